import { blaming } from '../blame';
import { endingOf, readBytes } from '../files';
import { decodeText } from '../text';
import { readGeoJsonPlaces, readGpxPlaces, readKmlPlaces } from './drawings';
import type { ReadPlaces } from './place-list';
import { readPlaceTable } from './table';

export type { ReadPlaces };

export const PLACE_ENDINGS = ['.csv', '.tsv', '.txt', '.kml', '.kmz', '.geojson', '.json', '.gpx'];
export const MOST_PLACES_MB = 32;

/** The named points of a file. Whatever else it holds is named in `unread`, and a file with no point is refused. */
export function readPlaces(file: string): ReadPlaces {
  return blaming(file, () => {
    const bytes = readBytes(file, MOST_PLACES_MB);
    const ending = endingOf(file);
    if (ending === '.kml' || ending === '.kmz') return readKmlPlaces(bytes);
    const text = decodeText(bytes);
    if (ending === '.gpx') return readGpxPlaces(text);
    return ending.endsWith('json') ? readGeoJsonPlaces(text) : readPlaceTable(text);
  });
}
