// CellMapper's export, which has no header. Its columns are known by what they hold.
import { DELIMITERS, fieldsIn, openingLines, type TableHead } from './table';

const DEGREES = /^[-+−]?\d{1,3}([.,]\d+)?$/;
const NUMBER = /^[-+−]?\d+([.,]\d+)?$/;
const REQUIRED: [name: string, holds: RegExp][] = [
  ['latitude', DEGREES],
  ['longitude', DEGREES],
  ['altitude', NUMBER],
  ['mcc', /^\d{3}$/],
  ['mnc', /^\d{1,3}$/],
  ['lac', NUMBER],
  ['cid', NUMBER],
  ['signal', NUMBER],
  ['type', /^(gsm|umts|w?cdma|lte|nr)/i],
];
const OPTIONAL = ['subtype', 'arfcn', 'pci'];

/** Null unless some row near the top has CellMapper's shape. */
export function cellMapperHead(text: string): TableHead | null {
  const lines = openingLines(text);
  for (const delimiter of DELIMITERS) {
    const rows = lines.map((line) => fieldsIn(line, delimiter));
    const shaped = rows.filter((fields) => REQUIRED.every(([, holds], column) => holds.test(fields[column] ?? '')));
    if (shaped.length === 0) continue;
    const names = [...REQUIRED.map(([name]) => name), ...OPTIONAL];
    const width = Math.max(names.length, ...shaped.map((fields) => fields.length));
    const header = Array.from({ length: width }, (_, column) => names[column] ?? '');
    return { header, delimiter, line: rows.findIndex(([latitude = '']) => DEGREES.test(latitude)) };
  }
  return null;
}
