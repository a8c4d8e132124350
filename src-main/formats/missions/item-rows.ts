// The rows of a "QGC WPL" file, which may be a mission or a list of rally points.
import { Refusal } from '../../base/refusal';
import { fieldNumber } from '../text';
import type { ItemList } from './mavlink/amend';
import { COMMANDS, type ReadItem, REFERENCE_OF_FRAME } from './mavlink/items';
import { countedText, POINT_MARKS } from './point-count';

interface Rows extends ItemList {
  version: string;
  homeRow: ReadItem | null;
  /** They are no part of the flight, and an autopilot refuses them among its items. */
  rallyRows: ReadItem[];
}

const FIELDS = 12;

/** Commas separate fields only when nothing else does, so a decimal comma is never taken for a separator. */
function readRow(text: string, line: number): ReadItem {
  const splits = [/\s*;\s*/, /,\s+/, /\s+/, /,/].map((separator) => text.replace(/[;,]+$/, '').split(separator));
  const fields = splits.find((split) => split.length === FIELDS)?.map((field) => field.replace(/^"(.*)"$/, '$1'));
  if (!fields) throw new Refusal('bad-input', `Line ${line} does not have ${FIELDS} fields.`);
  const numbers = fields.map(fieldNumber);
  const bad = fields.find((field, at) => Number.isNaN(numbers[at]) && !(at >= 4 && /^-?nan$/i.test(field)));
  if (bad !== undefined)
    throw new Refusal('bad-input', `Line ${line} holds "${bad.slice(0, 30)}", which is not a number.`);
  return {
    id: numbers[0],
    frame: numbers[2],
    command: numbers[3],
    params: numbers.slice(4, 11),
    autoContinue: numbers[11] !== 0,
  };
}

/** The rows of a file. The first is apart from the rest when it is home, whether or not it says where that is. */
export function parseRows(bytes: Uint8Array): Rows {
  const [header, ...lines] = countedText(bytes, POINT_MARKS.itemRows)
    .split('\n')
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => /[^\s;,]/.test(text) && !text.startsWith('#'));
  const version = /^"?QGC\s+WPL\s+(110|120)\b/i.exec(header?.text ?? '')?.[1];
  if (!version) throw new Refusal('bad-input', 'It is not a waypoint file, which begins with "QGC WPL 110".');
  const rows = lines.map(({ text, line }) => readRow(text, line));
  const hasHome =
    version === '110' && rows[0]?.id === 0 && (rows[0].command === 0 || rows[0].command === COMMANDS.waypoint);
  const [lat, lon, metres] = hasHome ? rows[0].params.slice(4) : [];
  // A height of 0 is what ground stations write when they do not know it.
  const aboveSeaM = (REFERENCE_OF_FRAME[rows[0]?.frame] === 'sea' && metres) || null;
  const home = lat || lon ? { lat, lon, aboveSeaM } : null;
  const isRally = ({ command }: ReadItem): boolean => command === COMMANDS.rallyPoint;
  const items = rows.slice(hasHome ? 1 : 0).filter((row) => !isRally(row));
  return { version, homeRow: hasHome ? rows[0] : null, home, items, rallyRows: rows.filter(isRally) };
}

/** Every digit is kept, and no reader is given an exponent. */
export function rowsText(version: string, rows: readonly ReadItem[]): string {
  const spelled = (value: number): string => (String(value).includes('e') ? value.toFixed(12) : String(value));
  const lines = rows.map(({ id, frame, command, params, autoContinue }, index) =>
    [id, Number(index === 0), frame, command, ...params.map(spelled), Number(autoContinue)].join('\t'),
  );
  return `QGC WPL ${version}\n${lines.join('\n')}\n`;
}
