import Papa from 'papaparse';

export interface CsvRow {
  line: number;
  fields: string[];
  /** Set when a quotation mark is not closed, so that the row may have swallowed those below it. */
  runsOn?: boolean;
}

export interface CsvTable {
  /** Lower case and trimmed. */
  header: string[];
  rows: CsvRow[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_LINES_ABOVE_HEADER = 20;

const isFilled = ({ fields }: CsvRow): boolean => fields.some((field) => field !== '');

function split(text: string, delimiter: string, preview = 0): CsvRow[] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  const misquoted = new Set(errors.map(({ row }) => row));
  return data.map((fields, index) => ({
    line: index + 1,
    ...(misquoted.has(index) && fields.some((field) => field.trim().includes('\n')) && { runsOn: true }),
    fields: fields.map((field) => field.trim().replace(/^"(.*)"$/, '$1')),
  }));
}

/**
 * Finds the delimiter, and any title lines to skip, by looking for the header that `isHeader` knows, by its
 * names or by the first rows below it.
 */
export function parseCsv(text: string, isHeader: (names: string[], below: CsvRow[]) => boolean): CsvTable | null {
  const namesIn = ({ fields }: CsvRow): string[] => fields.map((field) => field.normalize('NFKC').toLowerCase());
  for (const delimiter of DELIMITERS) {
    const opening = split(text, delimiter, MOST_LINES_ABOVE_HEADER + 1).filter(isFilled);
    const header = opening.find((row, index) => isHeader(namesIn(row), opening.slice(index + 1)));
    if (!header) continue;
    const rows = split(text, delimiter).slice(header.line);
    return { header: namesIn(header), rows: rows.filter(isFilled) };
  }
  return null;
}

/** Text that a spreadsheet would run as a formula is escaped. */
export function writeCsv(header: string[], rows: (string | number)[][]): string {
  const escapeFormulae = /^([=+@\t\r]|-(?![\d.]+$))/;
  return `${Papa.unparse([header, ...rows], { newline: '\n', escapeFormulae })}\n`;
}
