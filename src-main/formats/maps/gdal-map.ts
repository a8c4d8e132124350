import path from 'node:path';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import type { Picture, SourceMap } from '../../coverage/source-map';
import { heightsFromUnit, heightsFromWkt, mergeHeights } from '../../geo/vertical';
import { crsFromWkt } from '../../geo/wkt';
import { endingOf } from '../files';
import { companionsOf } from '../gdal/companions';
import { type Dataset, Gdal } from '../gdal/gdal';
import { describeRaster, readRaster } from '../gdal/raster';
import { readVrt } from '../gdal/vrt';
import type { MapFormat, MapReference } from './map-format';
import { Sidecars } from './sidecars';

const TERRAIN_DRIVERS = ['SRTMHGT', 'DTED', 'USGSDEM', 'BT'];
/** A VRT of these is terrain as they are. */
const TERRAIN_TILE = /\.(hgt|dt[012])$/i;
const PICTURE_DRIVERS = ['JPEG', 'GIF', 'BMP', 'PNM', 'WEBP', 'GTiff'];
const GRID_DRIVERS = ['EHdr', 'ENVI', 'NWT_GRD', 'NWT_GRC', 'GSAG', 'GSBG', 'GS7BG', 'HFA', 'XYZ', 'GPKG', 'VRT'];

function refusalFor(file: string): Refusal {
  const ending = endingOf(file);
  if (ending === '.hgt') {
    const rule = 'An SRTM tile is placed by its name, such as N46E014.hgt, and has 1201 or 3601 rows.';
    return new Refusal('bad-input', `${rule} Give it back its name, or get a fresh copy.`);
  }
  if (['.bil', '.bip', '.bsq', '.flt'].includes(ending)) {
    return new Refusal('bad-input', 'It is a raw grid, which needs its .hdr file. Put that beside it.');
  }
  return new Refusal('bad-input', `Linkway cannot read this kind of ${ending} file. Export the map as a GeoTIFF.`);
}

function copyInAndOpen(gdal: Gdal, file: string): { dataset: Dataset; files: string[] } {
  const vrt = endingOf(file) === '.vrt' ? readVrt(file) : null;
  const files = [...new Set([file, ...(vrt?.sources ?? [])].flatMap((each) => [each, ...companionsOf(each)]))];
  gdal.copyIn(path.dirname(file), files);
  if (vrt) gdal.write(path.basename(file), new TextEncoder().encode(vrt.text));
  const dataset = gdal.open(path.basename(file), 'raster', [...TERRAIN_DRIVERS, ...PICTURE_DRIVERS, ...GRID_DRIVERS]);
  if (!dataset) throw refusalFor(file);
  return { dataset, files };
}

async function open(reference: MapReference, task: Task): Promise<SourceMap> {
  const name = path.basename(reference.path);
  const gdal = await Gdal.start();
  const { dataset, files } = copyInAndOpen(gdal, reference.path);
  const description = describeRaster(gdal, dataset);
  const system = gdal.systemOf(dataset) || (description.coordinateSystem?.wkt ?? '');
  const sidecars = await Sidecars.beside(reference.path);
  const own = { affine: description.geoTransform ?? null, crs: async () => (system ? crsFromWkt(system) : null) };
  const georeference = await sidecars.place(description, own, reference);
  const { unit, ...picture } = readRaster(gdal, dataset, description, { name, band: reference.band }, task);
  const isTerrain =
    TERRAIN_DRIVERS.includes(description.driverShortName) || files.some((file) => TERRAIN_TILE.test(file));
  return {
    ...picture,
    name,
    georeference,
    heights: mergeHeights(
      isTerrain ? { isTerrainFormat: true } : {},
      heightsFromUnit(unit),
      heightsFromWkt(description.coordinateSystem?.wkt ?? ''),
      sidecars.heights(picture.band ?? 1),
    ),
    legendPicture: null,
    files,
  };
}

/** A picture of any other kind than PNG, which a KML overlay places. */
export async function decodeOtherPicture(
  bytes: Uint8Array,
  chosen: { name: string; band: number | null },
  task: Task,
): Promise<Picture> {
  const gdal = await Gdal.start();
  // GDAL takes the array over, and knows a picture by its first bytes.
  gdal.write('picture', bytes.slice());
  const dataset = gdal.open('picture', 'raster', PICTURE_DRIVERS);
  if (!dataset) {
    throw new Refusal('unsupported', 'Its picture is not a PNG, JPEG, GIF, BMP, PPM or TIFF. Export it with a PNG.');
  }
  return readRaster(gdal, dataset, describeRaster(gdal, dataset), chosen, task);
}

export const gdalMap: MapFormat = { open };
