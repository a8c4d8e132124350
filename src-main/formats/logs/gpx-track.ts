import type { Fix } from '../../survey/track';
import { fieldNumber, readText } from '../text';
import { descendants, numberAt, parseXml, textAt } from '../xml';
import { pastMidnight, readTime } from './times';

/** Parsing XML takes some forty times the file's size in memory. */
const MOST_MEGABYTES = 16;

/** GPX times are in UTC even where they do not say so. Nemo writes them with no date. */
export function readGpxTrack(file: string): Fix[] {
  let previousS = NaN;
  const timeOf = (text: string): number => {
    const time = readTime(text, 0);
    if (time?.clock !== 'time-of-day') return time?.seconds ?? NaN;
    return (previousS = pastMidnight(time.seconds, previousS));
  };
  return descendants(parseXml(readText(file, MOST_MEGABYTES)), 'trkpt').map((point) => ({
    timeS: timeOf(textAt(point, 'time')),
    lat: fieldNumber(point.getAttribute('lat') ?? ''),
    lon: fieldNumber(point.getAttribute('lon') ?? ''),
    heightM: numberAt(point, 'ele'),
    aboveTakeOffM: NaN,
  }));
}
