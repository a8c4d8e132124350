import type { Fix } from '../../survey/track';
import { fieldNumber, readText } from '../text';
import { descendants, numberAt, parseXml, textAt } from '../xml';
import { readTime } from './times';

/** Parsing XML takes some forty times the file's size in memory. */
const MOST_MEGABYTES = 16;

/** GPX times are in UTC even where they do not say so. */
export function readGpxTrack(file: string): Fix[] {
  return descendants(parseXml(readText(file, MOST_MEGABYTES)), 'trkpt').map((point) => ({
    timeS: readTime(textAt(point, 'time'), 0)?.seconds ?? NaN,
    lat: fieldNumber(point.getAttribute('lat') ?? ''),
    lon: fieldNumber(point.getAttribute('lon') ?? ''),
    heightM: numberAt(point, 'ele'),
    aboveTakeOffM: NaN,
  }));
}
