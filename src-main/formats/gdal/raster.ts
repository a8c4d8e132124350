import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Task } from '../../base/task';
import { blockRaster, type Raster } from '../../coverage/raster';
import type { Picture } from '../../coverage/source-map';
import { cellCount, type Size } from '../../coverage/window';
import type { Affine } from '../../geo/georeference';
import { damaged } from '../damage';
import { checkBand, checkSize } from '../maps/map-format';
import { fromPalette, hideWhereZero, toColours, toNumbers } from '../maps/pixels';
import type { Dataset, Gdal } from './gdal';

interface Band {
  band: number;
  type: string;
  colorInterpretation?: string;
  description?: string;
  unit?: string;
  scale?: number;
  offset?: number;
  colorTable?: { entries: number[][] };
}

/** What `gdalinfo -json` says of a raster. */
export interface RasterDescription {
  driverShortName: string;
  size: [number, number];
  geoTransform?: Affine;
  coordinateSystem?: { wkt: string };
  bands: Band[];
}

/** Which of GDAL's bands make a cell, and how. The mask of the first band follows them. */
interface CellRecipe {
  bands: number[];
  toCells(planes: Float32Array[]): Float32Array;
}

/** The whole raster is converted when it is opened, so the limit is lower than a GeoTIFF's. */
const MOST_CELLS = 100_000_000;
/** GDAL cannot be interrupted, so it is asked for a strip of about this many cells at a time. */
const STRIP_CELLS = 2 ** 20;
/** A larger raster is held compressed. */
const MOST_PLAIN_CELLS = 2 ** 22;
const PICTURE_DRIVERS = ['PNG', 'JPEG', 'GIF', 'BMP', 'PNM', 'WEBP'];
const LOSSY_DRIVERS = ['JPEG', 'WEBP'];
const LOSSY_NOTE =
  'is a lossy picture, as a JPEG is. That blurs its colours, and may have painted over small holes. Use a PNG or GeoTIFF of it if you can get one.';

export function describeRaster(gdal: Gdal, dataset: Dataset): RasterDescription & Size {
  const description = gdal.describe<RasterDescription>(dataset, 'GDALInfo', ['-nomd', '-norat', '-nofl']);
  const [width, height] = description.size;
  checkSize({ width, height }, MOST_CELLS);
  if (!(description.bands?.length > 0)) throw damaged('it has no band');
  return { ...description, width, height };
}

function paletteOf({ colorTable }: Band): Float32Array | null {
  if (!colorTable) return null;
  return Float32Array.from(colorTable.entries, ([red, green, blue, alpha]) =>
    alpha === 0 ? NaN : (red << 16) | (green << 8) | blue,
  );
}

function colourRecipe({ bands }: RasterDescription, palette: Float32Array | null): CellRecipe {
  if (palette) return { bands: [1], toCells: ([indices]) => fromPalette(indices, palette) };
  const bits = bands[0].type === 'Byte' ? 8 : 16;
  if (bands.length >= 3) return { bands: [1, 2, 3], toCells: (planes) => toColours(planes, bits, []) };
  return { bands: [1], toCells: ([grey]) => toColours([grey, grey, grey], bits, []) };
}

function numberRecipe({ band, scale = 1, offset = 0 }: Band): CellRecipe {
  return { bands: [band], toCells: ([samples]) => toNumbers(samples, { noData: null, scale, offset }) };
}

function convert(gdal: Gdal, dataset: Dataset, size: Size, recipe: CellRecipe, task: Task): Raster {
  const { width, height } = size;
  const stripRows = Math.ceil(STRIP_CELLS / width);
  const compress = cellCount(size) > MOST_PLAIN_CELLS;
  const picked = [...recipe.bands, `mask,${recipe.bands[0]}`];
  const flags = [
    '-of',
    'ENVI',
    '-co',
    'INTERLEAVE=BSQ',
    '-ot',
    'Float32',
    ...picked.flatMap((band) => ['-b', `${band}`]),
  ];
  const strips: Uint8Array[] = [];
  for (let top = 0; top < height; top += stripRows) {
    task.checkpoint();
    task.report({ stage: 'Converting the map', fraction: top / height });
    const rows = Math.min(stripRows, height - top);
    const bytes = gdal.translateRaster(dataset, [...flags, '-srcwin', ...[0, top, width, rows].map(String)]);
    const samples = new Float32Array(bytes.buffer);
    const planes = picked.map((_, index) => samples.subarray(index * width * rows, (index + 1) * width * rows));
    const cells = new Uint8Array(hideWhereZero(recipe.toCells(planes), planes[picked.length - 1]).buffer);
    strips.push(compress ? new Uint8Array(deflateRawSync(cells, { level: 1 })) : cells);
  }
  return stripRaster(size, stripRows, strips, compress);
}

/** A function of its own, so that the raster does not keep GDAL and its memory alive. */
function stripRaster(size: Size, stripRows: number, strips: Uint8Array[], isCompressed: boolean): Raster {
  return blockRaster(size, { width: size.width, height: stripRows }, ({ top }) => {
    const stored = strips[top / stripRows];
    return new Float32Array((isCompressed ? new Uint8Array(inflateRawSync(stored)) : stored).buffer);
  });
}

const labelOf = ({ description, unit }: Band): string => [description, unit].filter(Boolean).join(' ');

/** The cells of an open raster. `name` is for the notes. */
export function readRaster(
  gdal: Gdal,
  dataset: Dataset,
  description: RasterDescription & Size,
  chosen: { name: string; band: number | null },
  task: Task,
): Picture & { unit: string } {
  const { bands, driverShortName: driver } = description;
  checkBand(chosen.band, bands.length);
  const palette = paletteOf(bands[0]);
  // A Vertical Mapper grid has three bands of colours for display, and its measurements in a fourth.
  const measured = bands.find(({ type }) => type.startsWith('Float'));
  const isShades = PICTURE_DRIVERS.includes(driver) && bands[0].type === 'Byte';
  const isColoured = palette !== null || isShades || (bands.length >= 3 && bands[0].colorInterpretation === 'Red');
  const band = chosen.band === null ? (measured ?? (isColoured ? null : bands[0])) : bands[chosen.band - 1];
  const recipe = band ? numberRecipe(band) : colourRecipe(description, palette);
  return {
    raster: convert(gdal, dataset, { width: description.width, height: description.height }, recipe, task),
    holds: band ? 'numbers' : 'colours',
    isPicture: isColoured && band !== measured,
    overviews: [],
    bands: bands.map((each) => labelOf(each) || `Band ${each.band}`),
    band: band?.band,
    label: band ? labelOf(band) : '',
    unit: band?.unit ?? '',
    palette: (!band && palette) || undefined,
    notes: LOSSY_DRIVERS.includes(driver) ? [`${chosen.name} ${LOSSY_NOTE}`] : [],
  };
}
