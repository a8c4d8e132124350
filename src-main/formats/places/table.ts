import { Refusal } from '../../base/refusal';
import { PLAIN_NUMBER, plainCharacters } from '../../base/typed-number';
import type { Position } from '../../geo/position';
import { parsePosition } from '../../geo/typed-position';
import { type CsvRow, type CsvTable, parseCsv } from '../csv';
import { fieldNumber } from '../text';
import { isIdTitle, type PlaceColumns, placeColumns } from './columns';
import { checkMarkCount, PlaceList, positionOf, type ReadPlaces } from './place-list';

const WKT_POINT = /^(?:SRID=4326;)?(?:MULTI)?POINT ?Z?M? ?\(+ ?(\S+) ([^\s)]+)(?: [^\s),]+){0,2} ?\)+$/i;
/** Titles, and notes of several lines, make a table longer than its rows. */
const SPARE_LINES = 20_000;

/** A title above the table may have a word such as "location" in it too, so a row with digits must follow the header. */
export function placeTableIn(text: string): (CsvTable & { columns: PlaceColumns }) | null {
  const isPair = (names: string[]): boolean => (placeColumns(names)?.lat ?? -1) >= 0;
  const isSingle = (names: string[], below: CsvRow[]): boolean =>
    below.some(({ fields }) => /\d.*\d/.test(fields[placeColumns(names)?.position ?? -1] ?? ''));
  const table = parseCsv(text, isPair) ?? parseCsv(text, isSingle);
  return table && { ...table, columns: placeColumns(table.header) as PlaceColumns };
}

/** A spreadsheet may put a mark before a number to keep it as text, or write a small one with an exponent. */
function angleIn(field: string, name: string): string {
  const text = plainCharacters(field).replace(/^'|^="(.*)"$/, '$1');
  if (text === '') throw new Refusal('bad-position', `It has no ${name}.`);
  const number = fieldNumber(text);
  return Number.isFinite(number) && /e|^[+-]?[.,]|[.,]$/i.test(text) ? number.toFixed(10) : text;
}

function positionIn(fields: readonly string[], { lat, lon, position }: PlaceColumns): Position {
  if (position < 0) {
    const angles = [angleIn(fields[lat] ?? '', 'latitude'), angleIn(fields[lon] ?? '', 'longitude')];
    if (angles.some((angle) => Math.abs(fieldNumber(angle)) > 360))
      throw new Refusal('bad-position', `Its position "${angles.join('; ')}" is not in degrees.`);
    return parsePosition(angles.join('; '), 'Its position');
  }
  const text = angleIn(fields[position] ?? '', 'position');
  const [, x, y] = WKT_POINT.exec(text) ?? [];
  return x ? positionOf(fieldNumber(y), fieldNumber(x)) : parsePosition(text, 'Its position');
}

/** Without a column that is plainly the name, it is the first with words in it, or else an id. */
function nameColumn({ header, rows }: CsvTable, { name, ...others }: PlaceColumns): number {
  if (name >= 0) return name;
  const isFree = (column: number): boolean => !Object.values(others).includes(column);
  const hasWords = (column: number): boolean =>
    rows.some(({ fields }) => /\p{L}/u.test(fields[column] ?? '') && !PLAIN_NUMBER.test(fields[column]));
  const worded = header.findIndex((_, column) => isFree(column) && hasWords(column));
  return worded >= 0 ? worded : header.findIndex(isIdTitle);
}

export function readPlaceTable(text: string): ReadPlaces {
  checkMarkCount(text, /^.*?\d/gm, SPARE_LINES);
  const table = placeTableIn(text);
  if (!table) {
    const example = 'Put a row such as "name,latitude,longitude" above the places.';
    throw new Refusal('bad-input', `It has no header that names a latitude and a longitude. ${example}`);
  }
  const { header, rows, columns } = table;
  const name = nameColumn(table, columns);
  const width = header.findLastIndex(Boolean) + 1;
  const list = new PlaceList();
  for (const { line, fields, runsOn } of rows) {
    if (runsOn) throw new Refusal('bad-input', `Row ${line} has a quotation mark that is not closed.`);
    list.add(`Row ${line}`, fields[name] ?? '', () => {
      if (!fields.slice(width).some(Boolean)) return [positionIn(fields, columns)];
      const advice = 'Put quotation marks round a field that has a comma, or save the table with semicolons.';
      throw new Refusal('bad-input', `It has more fields than the header. ${advice}`);
    });
  }
  return list.finish();
}
