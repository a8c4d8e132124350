import path from 'node:path';
import type { GeoTIFFImage } from 'geotiff';
import { Refusal } from '../../../base/refusal';
import { blockRaster, type Raster } from '../../../coverage/raster';
import type { SourceMap } from '../../../coverage/source-map';
import { cellCount } from '../../../coverage/window';
import { heightsFromUnit, mergeHeights } from '../../../geo/vertical';
import { isInRange } from '../../../model/fields';
import { blaming } from '../../blame';
import { damaged, decoded } from '../../damage';
import { fieldNumber } from '../../text';
import { checkBand, type MapFormat, type MapReference } from '../map-format';
import { fromPalette, hideWhereZero, type Samples, type Scaling, toColours, toNumbers, UNSCALED } from '../pixels';
import { Sidecars } from '../sidecars';
import { openBlocks, type TiffBlocks } from './blocks';
import { readDirectories, tagNumbers } from './directory';
import { heightsOf, placementOf } from './placement';

/** Which samples of a pixel make a cell, and how. */
interface CellRecipe {
  samples: number[];
  alpha: number | null;
  palette?: Float32Array;
  toCells(planes: Samples[]): Float32Array;
}

interface BandMetadata {
  scaling: Scaling;
  label: string;
  unit: string;
}

const RGB = 2;
const PALETTE = 3;
const OVERVIEW_BIT = 1;
const MASK_BIT = 4;

function rasterOf(file: string, blocks: TiffBlocks, recipe: CellRecipe, mask: Raster | null): Raster {
  const samples = recipe.alpha === null ? recipe.samples : [...recipe.samples, recipe.alpha];
  return blockRaster(blocks, blocks.blockSize, (block, task) => {
    const pixels = blaming(file, () => blocks.read(block, samples));
    if (!pixels) return new Float32Array(cellCount(block)).fill(NaN);
    const cells = recipe.toCells(pixels.planes);
    if (recipe.alpha !== null) hideWhereZero(cells, pixels.planes[samples.length - 1]);
    if (pixels.mask) hideWhereZero(cells, pixels.mask);
    return mask ? hideWhereZero(cells, mask.read(block, task)) : cells;
  });
}

async function maskRaster(file: string, image: GeoTIFFImage): Promise<Raster> {
  const recipe: CellRecipe = { samples: [0], alpha: null, toCells: ([mask]) => toNumbers(mask, UNSCALED) };
  return rasterOf(file, await openBlocks(file, image), recipe, null);
}

function paletteOf(image: GeoTIFFImage, noData: number | null): Float32Array {
  const table = Uint16Array.from(tagNumbers(image, 'ColorMap'));
  const size = Math.floor(table.length / 3);
  // The table should have 16 bits a channel, but some writers fill in 8.
  const bytes = table.some((channel) => channel > 255) ? table.map((channel) => channel >> 8) : table;
  const palette = toColours(
    [0, 1, 2].map((channel) => bytes.subarray(channel * size, (channel + 1) * size)),
    8,
    [],
  );
  if (noData !== null) palette[noData] = NaN;
  return palette;
}

function recipeFor(image: GeoTIFFImage, blocks: TiffBlocks, band: number | null, scaling: Scaling): CellRecipe {
  const [photometric] = tagNumbers(image, 'PhotometricInterpretation');
  const extras = tagNumbers(image, 'ExtraSamples');
  const extraAlpha = extras.findIndex((kind) => kind === 1 || kind === 2);
  let alpha = extraAlpha < 0 ? null : blocks.samplesPerPixel - extras.length + extraAlpha;
  if (band !== null) {
    const toCells = ([samples]: Samples[]): Float32Array => toNumbers(samples, scaling);
    return { samples: [band - 1], alpha: alpha === band - 1 ? null : alpha, toCells };
  }
  if (photometric === PALETTE) {
    const palette = paletteOf(image, scaling.noData);
    return { samples: [0], alpha, palette, toCells: ([indices]) => fromPalette(indices, palette) };
  }
  if (photometric !== RGB || blocks.samplesPerPixel < 3) {
    throw new Refusal('unsupported', 'Its colours are neither RGB nor a palette. Save it as an RGB GeoTIFF.');
  }
  if (blocks.samplesPerPixel === 4) alpha = 3;
  const empty = Array<number>(3).fill(scaling.noData ?? NaN);
  return { samples: [0, 1, 2], alpha, toCells: (planes) => toColours(planes, blocks.type.bits, empty) };
}

async function bandMetadata(image: GeoTIFFImage, band: number): Promise<BandMetadata> {
  const items = (await decoded(image.getGDALMetadata(band - 1))) ?? {};
  const noData = String(image.fileDirectory.getValue('GDAL_NODATA') ?? '')
    .replaceAll('\0', '')
    .trim();
  return {
    scaling: {
      noData: noData === '' ? null : Number(noData.replace(',', '.')),
      scale: Number(items.SCALE ?? 1),
      offset: Number(items.OFFSET ?? 0),
    },
    unit: String(items.UNITTYPE ?? ''),
    label: [items.DESCRIPTION, items.UNITTYPE].filter(Boolean).join(' '),
  };
}

/** Maps that are built from flight logs say for which height they hold. */
async function statedHeight(image: GeoTIFFImage): Promise<number | undefined> {
  const heightM = fieldNumber(String((await decoded(image.getGDALMetadata(null)))?.HEIGHT_M ?? ''));
  return isInRange('mapHeightM', heightM) ? heightM : undefined;
}

/** Overviews only speed up display, so one that is refused is left out. A fault of ours is not hidden. */
function leaveOut(error: unknown): null {
  if (error instanceof Refusal && error.code !== 'internal') return null;
  throw error;
}

async function open(reference: MapReference): Promise<SourceMap> {
  const file = reference.path;
  const images = await readDirectories(file);
  const [image] = images;
  const blocks = await openBlocks(file, image);
  checkBand(reference.band, blocks.samplesPerPixel);
  const sidecars = await Sidecars.beside(file);
  const georeference = await sidecars.place(blocks, placementOf(image), reference);

  const [photometric] = tagNumbers(image, 'PhotometricInterpretation');
  const isPicture = photometric >= RGB && blocks.type.kind === 'unsigned';
  const band = reference.band ?? (isPicture ? null : 1);
  const metadata = await Promise.all(
    Array.from({ length: blocks.samplesPerPixel }, (_, index) => bandMetadata(image, index + 1)),
  );
  const labels = metadata.map(({ label }, index) => sidecars.label(index + 1) || label);
  const recipe = recipeFor(image, blocks, band, sidecars.scaling(band ?? 1, metadata[(band ?? 1) - 1].scaling));

  const subfileType = (other: GeoTIFFImage): number => tagNumbers(other, 'NewSubfileType')[0] ?? 0;
  const masks = images.filter((other) => subfileType(other) & MASK_BIT).map((mask) => ({ file, mask }));
  const { maskFile } = sidecars;
  if (maskFile) masks.push(...(await readDirectories(maskFile)).map((mask) => ({ file: maskFile, mask })));
  const levelOf = async (level: GeoTIFFImage): Promise<Raster | null> => {
    const found = masks.find(
      ({ mask }) => mask.getWidth() === level.getWidth() && mask.getHeight() === level.getHeight(),
    );
    if (!found && masks.length > 0) return null;
    const mask = found ? await maskRaster(found.file, found.mask) : null;
    return rasterOf(file, level === image ? blocks : await openBlocks(file, level), recipe, mask);
  };
  const raster = await levelOf(image);
  if (!raster) throw damaged('its mask is not the size of the map');
  const levels = images.slice(1).filter((other) => subfileType(other) === OVERVIEW_BIT);
  const overviews = await Promise.all(levels.map((level) => levelOf(level).catch(leaveOut)));

  return {
    name: path.basename(file),
    georeference,
    holds: band === null ? 'colours' : 'numbers',
    isPicture,
    raster,
    overviews: overviews.filter((overview) => overview !== null),
    bands: labels.map((label, index) => label || `Band ${index + 1}`),
    label: band === null ? '' : labels[band - 1],
    palette: recipe.palette,
    heights: mergeHeights(
      heightsOf(image),
      heightsFromUnit(metadata[(band ?? 1) - 1].unit),
      sidecars.heights(band ?? 1),
    ),
    heightM: await statedHeight(image),
    legendPicture: null,
    files: [file, ...sidecars.files],
  };
}

export const geoTiff: MapFormat = { open };
