import type { Task } from '../../base/task';
import type { SourceMap } from '../../coverage/source-map';
import { blame, blaming } from '../blame';
import { endingOf } from '../files';
import type { MapFormat, MapReference } from './map-format';

/** Each reader is loaded when first used, since its parsers take longer to start than a small map takes to plan. */
const FORMATS: { endings: string[]; load(): Promise<MapFormat> }[] = [
  { endings: ['.tif', '.tiff', '.gtiff', '.geotiff'], load: async () => (await import('./tiff/geotiff')).geoTiff },
  { endings: ['.kmz', '.kml'], load: async () => (await import('./ground-overlay')).groundOverlay },
  { endings: ['.png'], load: async () => (await import('./png/png')).png },
  { endings: ['.asc', '.grd', '.txt'], load: async () => (await import('./ascii-grid')).asciiGrid },
];

export const MAP_ENDINGS: string[] = FORMATS.flatMap(({ endings }) => endings);

/** A file with an unknown ending is tried as a GeoTIFF, whose reader says what else it looks like. */
function formatOf(file: string): Promise<MapFormat> {
  return (FORMATS.find(({ endings }) => endings.includes(endingOf(file))) ?? FORMATS[0]).load();
}

export async function countMapParts(file: string): Promise<number> {
  const format = await formatOf(file);
  return blaming(file, () => format.countParts?.(file) ?? 1);
}

export async function openMap(reference: MapReference, task: Task): Promise<SourceMap> {
  try {
    return await (await formatOf(reference.path)).open(reference, task);
  } catch (error) {
    throw blame(reference.path, error);
  }
}
