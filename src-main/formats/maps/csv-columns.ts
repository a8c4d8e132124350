import { namesSignal } from '../../coverage/proposal';
import { parseCsv } from '../csv';
import { openingOf } from '../text';

export interface PositionColumns {
  x: number;
  y: number;
  inDegrees: boolean;
}

const PAIRS = [
  { x: /^(longitude|long?|lng)(?![a-z])/, y: /^(latitude|lat)(?![a-z])/, inDegrees: true },
  { x: /^(x|easting)(?![a-z])/, y: /^(y|northing)(?![a-z])/, inDegrees: false },
];
const MISSION_COLUMNS = /^(altitude|heading|curvesize|speed)/;

/** `names` are in lower case. */
export function positionColumns(names: string[]): PositionColumns | null {
  const found = PAIRS.map(({ x, y, inDegrees }) => ({
    x: names.findIndex((name) => x.test(name)),
    y: names.findIndex((name) => y.test(name)),
    inDegrees,
  }));
  return found.find(({ x, y }) => x >= 0 && y >= 0) ?? null;
}

/** A table of positions is a map if it has values for them, unless those are a mission's. */
export function csvKind(file: string): 'grid' | 'mission' | 'other' {
  const header = parseCsv(openingOf(file), (names) => positionColumns(names) !== null)?.header.filter(Boolean);
  if (!header) return 'other';
  const isFlown = header.length === 2 || header.some((name) => MISSION_COLUMNS.test(name));
  return isFlown && !header.some(namesSignal) ? 'mission' : 'grid';
}
