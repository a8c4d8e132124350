import { Refusal } from '../../base/refusal';
import { decodeText } from '../text';
import { isZip, openZip } from '../zip';

export const MOST_MISSION_POINTS = 10_000;
/** Commands for cameras and the like may outnumber a mission's waypoints by this much. */
const ITEMS_A_POINT = 5;

/** What marks one point or item in a file's text, and how many of those a mission within the limit can have. */
export const POINT_MARKS = {
  rows: { mark: /^[^\S\n]*["+-]?\d/gm, most: MOST_MISSION_POINTS },
  itemRows: { mark: /^[^\S\n]*"?\d/gm, most: ITEMS_A_POINT * MOST_MISSION_POINTS },
  jsonItems: { mark: /"command"/g, most: ITEMS_A_POINT * MOST_MISSION_POINTS },
  jsonPositions: { mark: /\[\s*-?\d/g, most: ITEMS_A_POINT * MOST_MISSION_POINTS },
  gpxPoints: { mark: /<(\w+:)?(rtept|trkpt|wpt)\b/g, most: ITEMS_A_POINT * MOST_MISSION_POINTS },
  kmlTuples: { mark: /,\s*-?\d[\d.,eE-]*/g, most: ITEMS_A_POINT * MOST_MISSION_POINTS },
};

export function refuseCount(): never {
  throw new Refusal(
    'too-large',
    `It has over ${MOST_MISSION_POINTS.toLocaleString('en')} waypoints. Split it into shorter missions.`,
  );
}

/** The text of a file, unless a count of its marks shows too many points. Parsing them takes forty times their size. */
export function countedText(bytes: Uint8Array, { mark, most }: { mark: RegExp; most: number }): string {
  const text = decodeText(bytes);
  const marks = text.matchAll(mark);
  for (let count = 0; !marks.next().done; count++) if (count >= most) refuseCount();
  return text;
}

/** The same count for a KML file, or for each document of a KMZ. */
export function checkKmlCount(bytes: Uint8Array): void {
  const zip = isZip(bytes) ? openZip(bytes) : null;
  const documents = zip
    ? zip.names.filter((name) => /\.(kml|wpml)$/i.test(name)).map((name) => zip.read(name))
    : [bytes];
  for (const document of documents) if (document) countedText(document, POINT_MARKS.kmlTuples);
}
