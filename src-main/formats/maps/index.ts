import path from 'node:path';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import type { SourceMap } from '../../coverage/source-map';
import { blaming, blamingLater } from '../blame';
import { endingOf, isFolder } from '../files';
import { openingOf } from '../text';
import { mapsUnder } from './collections';
import { GDAL_RASTER_ENDINGS, POLYGON_ENDINGS } from './endings';
import type { MapFormat, MapReference } from './map-format';

export { MAP_ENDINGS } from './endings';

const MOST_MAPS_TOGETHER = 256;

/**
 * Each reader is loaded when first used, since its parsers take longer to start than a small map takes to plan.
 * A file with an unknown ending is tried as a GeoTIFF.
 */
async function formatOf(file: string): Promise<MapFormat> {
  const ending = endingOf(file);
  // Three unrelated formats end in .grd.
  const isForeignGrid = ending === '.grd' && !/^\s*(n(cols|rows)|[xy]ll|cellsize)/i.test(openingOf(file));
  if (isForeignGrid || GDAL_RASTER_ENDINGS.includes(ending)) return (await import('./gdal-map')).gdalMap;
  if (POLYGON_ENDINGS.includes(ending)) return (await import('./polygon-map')).polygonMap;
  if (ending === '.kml' || ending === '.kmz') {
    const { groundOverlay, isOnlyPolygons } = await import('./ground-overlay');
    return isOnlyPolygons(file) ? (await import('./polygon-map')).polygonMap : groundOverlay;
  }
  if (['.asc', '.grd', '.txt'].includes(ending)) return (await import('./ascii-grid')).asciiGrid;
  if (ending === '.png') return (await import('./png/png')).png;
  if (ending === '.csv') return (await import('./csv-grid')).csvGrid;
  if (ending === '.zip') return archive;
  return (await import('./tiff/geotiff')).geoTiff;
}

async function partsIn(zip: string): Promise<{ path: string; part: number }[]> {
  const parts = [];
  for (const file of mapsUnder(zip)) {
    for (let part = 0, count = await countMapParts(file); part < count; part++) parts.push({ path: file, part });
  }
  if (parts.length <= MOST_MAPS_TOGETHER) return parts;
  throw new Refusal(
    'too-large',
    `It holds over ${MOST_MAPS_TOGETHER} maps. Unzip it, and open those of the flight area.`,
  );
}

const archive: MapFormat = {
  countParts: async (file) => (await partsIn(file)).length,
  async open(reference, task) {
    const inner = (await partsIn(reference.path))[reference.part];
    if (!inner) throw new Refusal('bad-input', `It has no map number ${reference.part + 1}.`);
    return { ...(await openMap({ ...reference, ...inner }, task)), files: [reference.path] };
  },
};

/** The file itself, or for a folder the maps in it. */
export function mapFilesAt(place: string): string[] {
  return blaming(place, () => {
    const files = isFolder(place) ? mapsUnder(path.resolve(place)) : [place];
    if (files.length <= MOST_MAPS_TOGETHER) return files;
    throw new Refusal('too-large', `It holds over ${MOST_MAPS_TOGETHER} maps. Open those of the flight area.`);
  });
}

export function countMapParts(file: string): Promise<number> {
  return blamingLater(file, async () => (await formatOf(file)).countParts?.(file) ?? 1);
}

export function openMap(reference: MapReference, task: Task): Promise<SourceMap> {
  return blamingLater(reference.path, async () => (await formatOf(reference.path)).open(reference, task));
}
