import { namesSignal } from '../../coverage/proposal';
import { type CsvRow, parseCsv } from '../csv';
import { openingOf } from '../text';
import { isCellId } from './grid-cell-id';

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

/** Publishers give the column of ids many names, so the header is known by naming most of the columns of a row with one. */
export function isAboveCellIds(names: string[], below: CsvRow[]): boolean {
  const fields = below.find((row) => row.fields.some(isCellId))?.fields;
  return !!fields && !names.some(isCellId) && names.filter(Boolean).length > fields.filter(Boolean).length / 2;
}

/** Whether a table places its rows by the ids of grid cells alone. A log may name a cell beside each position. */
export function isCellTable(file: string): boolean {
  const header = parseCsv(openingOf(file), isAboveCellIds)?.header;
  return header !== undefined && !positionColumns(header)?.inDegrees;
}

/** A table of positions is a map if it has values for them, unless those are a mission's. */
export function csvKind(file: string): 'grid' | 'mission' | 'other' {
  if (isCellTable(file)) return 'grid';
  const header = parseCsv(openingOf(file), (names) => positionColumns(names) !== null)?.header.filter(Boolean);
  if (!header) return 'other';
  const isFlown = header.length === 2 || header.some((name) => MISSION_COLUMNS.test(name));
  return isFlown && !header.some(namesSignal) ? 'mission' : 'grid';
}
