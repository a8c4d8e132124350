import Papa from 'papaparse';
import { Refusal } from '../../base/refusal';
import { fieldNumber } from '../text';
import { rolesIn } from './columns';

export const DELIMITERS = [',', ';', '\t', '|'];
const MOST_LINES_ABOVE_HEADER = 60;
export const OPENING_CHARACTERS = 200_000;

export interface TableHead {
  header: string[];
  delimiter: string;
  /** The number of the header's line, from 1, or of the last line above the rows. */
  line: number;
}

const tidy = (field: string): string => field.trim().replace(/^"(.*)"$/, '$1');
const mayBeName = (field: string): boolean => Number.isNaN(fieldNumber(field)) && !/[^\t\P{Cc}]/u.test(field);
const filledCount = (fields: readonly string[]): number => fields.filter((field) => field !== '').length;

export const openingLines = (text: string): string[] =>
  text.slice(0, OPENING_CHARACTERS).split('\n', MOST_LINES_ABOVE_HEADER);
export const fieldsIn = (line: string, delimiter: string): string[] =>
  (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []).map(tidy);

/** Finds the header below any titles and comments: the row of words with the most known names, or else the widest. */
export function findHeader(text: string): TableHead | null {
  const lines = openingLines(text);
  let best: TableHead | null = null;
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const rows = lines.map((line) => fieldsIn(line, delimiter));
    for (const [index, fields] of rows.entries()) {
      const width = filledCount(fields);
      if (width < 2 || !fields.every(mayBeName)) continue;
      const score = 1000 * rolesIn(fields).length + width;
      if (score <= bestScore) continue;
      best = { header: [fields[0].replace(/^#+\s*/, ''), ...fields.slice(1)], delimiter, line: index + 1 };
      bestScore = score;
    }
  }
  return best;
}

/** Hands over the rows below the header one at a time, as a long log would not fit in memory as fields. */
export function forEachRow(
  text: string,
  { delimiter, line: headerLine }: TableHead,
  use: (fields: string[], line: number) => void,
): void {
  let start = 0;
  for (let line = 0; line < headerLine; line++) start = text.indexOf('\n', start) + 1 || text.length;
  const body = text.slice(start);
  let line = headerLine + 1;
  let cursor = 0;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    // The quick mode splits the whole text at once.
    fastMode: false,
    step({ data, errors, meta }) {
      const first = line;
      for (let at = body.indexOf('\n', cursor); at >= 0 && at < meta.cursor; at = body.indexOf('\n', at + 1)) line++;
      cursor = meta.cursor;
      if (errors.length > 0 && line - first > 1)
        throw new Refusal('bad-input', `Row ${first} opens a quotation mark that is not closed.`);
      if (!data[0].startsWith('#') && data.some((field) => field.trim() !== '')) use(data, first);
    },
  });
}

export function fieldAt(fields: readonly string[], column: number | undefined): string {
  return column === undefined ? '' : tidy(fields[column] ?? '');
}
