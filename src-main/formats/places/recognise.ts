import { namesSignal } from '../../coverage/proposal';
import { MOST_PLACES } from '../../model/place';
import { endingOf, fileSize, readBytes } from '../files';
import { decodeText, fieldNumber, openingOf } from '../text';
import { isIdTitle } from './columns';
import { kmlTexts } from './drawings';
import { MOST_PLACES_MB, PLACE_ENDINGS } from './index';
import { placeTableIn } from './table';

/** What a file that could be places holds beside their positions. */
export interface PlaceLikeness {
  hasNames: boolean;
  /** Whether it has figures that could be a map's or a log's. */
  hasValues: boolean;
}

const OF_A_MISSION = /^(heading|curvesize|rotationdir|gimbal|actiontype)/;
const NO_VALUES = { hasNames: true, hasValues: false };

function tableLikeness(file: string): PlaceLikeness | null {
  const table = placeTableIn(openingOf(file));
  if (!table || table.header.some((title) => OF_A_MISSION.test(title))) return null;
  const { header, rows, columns } = table;
  const hasNames = columns.name >= 0;
  const isValue = (title: string, column: number): boolean =>
    !Object.values(columns).includes(column) &&
    !isIdTitle(title) &&
    rows.some(({ fields }) => Number.isFinite(fieldNumber(fields[column] ?? '')));
  const isLong = (): boolean => decodeText(readBytes(file, MOST_PLACES_MB)).trim().split('\n').length > MOST_PLACES + 1;
  if (!hasNames && (header.some(namesSignal) || isLong())) return null;
  return { hasNames, hasValues: header.some(isValue) };
}

/** Null for a file that is no list of places: one with a line or an area, a mission's commands, or readings with no names. */
export function placeLikeness(file: string): PlaceLikeness | null {
  const ending = endingOf(file);
  if (!PLACE_ENDINGS.includes(ending) || fileSize(file) > MOST_PLACES_MB * 2 ** 20) return null;
  const bytes = (): Uint8Array => readBytes(file, MOST_PLACES_MB);
  const hasOnly = (text: string, points: RegExp, others: RegExp): PlaceLikeness | null =>
    points.test(text) && !others.test(text) ? NO_VALUES : null;
  if (ending === '.gpx') return hasOnly(decodeText(bytes()), /<(\w+:)?wpt\b/, /<(\w+:)?(rte|trk)pt\b/);
  if (ending.endsWith('json')) return hasOnly(decodeText(bytes()), /"(Multi)?Point"/, /(Polygon|LineString)"/);
  if (!ending.startsWith('.km')) return tableLikeness(file);
  const others = /<(\w+:)?(LineString|LinearRing|Track|GroundOverlay|missionConfig)\b/;
  return hasOnly(kmlTexts(bytes()).join(), /<(\w+:)?Point\b/, others);
}
