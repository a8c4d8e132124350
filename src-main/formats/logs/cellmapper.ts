// CellMapper's export, which has no header. Its columns are known by what they hold.
import { fieldNumber } from '../text';
import { DELIMITERS, fieldsIn, openingLines, type TableHead } from './table';

const within =
  (low: number, high: number) =>
  (field: string): boolean =>
    fieldNumber(field) >= low && fieldNumber(field) <= high;
const isNumber = within(-Infinity, Infinity);
const REQUIRED: [name: string, holds: (field: string) => boolean][] = [
  ['latitude', within(-90, 90)],
  ['longitude', within(-180, 180)],
  ['altitude', isNumber],
  ['mcc', within(1, 999)],
  ['mnc', within(0, 999)],
  ['lac', isNumber],
  ['cid', (field) => /\d/.test(field)],
  ['signal', isNumber],
  ['type', (field) => /^(gsm|umts|w?cdma|lte|nr)/i.test(field)],
];
const OPTIONAL = ['subtype', 'arfcn', 'pci'];

/** Null unless some row near the top has CellMapper's shape. */
export function cellMapperHead(text: string): TableHead | null {
  const lines = openingLines(text);
  for (const delimiter of DELIMITERS) {
    const rows = lines.map((line) => fieldsIn(line, delimiter));
    const shaped = rows.filter((fields) => REQUIRED.every(([, holds], column) => holds(fields[column] ?? '')));
    if (shaped.length === 0) continue;
    const names = [...REQUIRED.map(([name]) => name), ...OPTIONAL];
    const width = Math.max(names.length, ...shaped.map((fields) => fields.length));
    const header = Array.from({ length: width }, (_, column) => names[column] ?? '');
    return {
      header,
      delimiter,
      line: rows.findIndex((fields) => fields.some(isNumber) && fields.length >= REQUIRED.length),
    };
  }
  return null;
}
