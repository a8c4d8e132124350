import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import type { Clock } from '../../survey/clock';
import { COLUMN_ROLES, type ColumnRole, type Datum, type LogSettings } from '../../survey/log-settings';
import type { LogRow } from '../../survey/readings';
import type { RowCount } from '../../survey/row-tally';
import { readText } from '../text';
import { type Columns, findColumns, formatOf, heightMeaning, isIdentifier, type LogFormat } from './columns';
import { isBlank } from './levels';
import { type LogTable, logTableOf } from './log-table';
import { RowReader } from './row-reader';
import { findServingColumn } from './serving';
import { fieldAt } from './table';

const MOST_MEGABYTES = 200;
export const MOST_ROWS = 1_000_000;
/** When more of a column than this cannot be read, it is the wrong column, or in the wrong unit. */
const MOST_FAULTY_SHARE = 0.1;
const SAMPLED_CHARACTERS = 1_000_000;
const SAMPLED_VALUES = 20;
/** A handover also puts two cells in one second, but not this often. */
const MOST_RIVAL_SHARE = 0.3;
const ROWS_A_REPORT = 2000;

/** A modem's log as its file has it. It holds nothing of any column that is not named here. */
export interface SignalLog {
  format: string;
  /** The names that could be chosen for a role. */
  header: string[];
  /** The name of each role's column, or "". */
  columns: Record<ColumnRole, string>;
  /** What the format or the column's name says that the heights are above. */
  datum: Datum | null;
  clock: Clock | null;
  /** What it means when it writes nothing, if that is known of its kind. */
  silence: LogSettings['silence'];
  /** What the operator should know of its kind. */
  notes: string[];
  rows: LogRow[];
  carrierNames: Map<string, string>;
  skipped: RowCount[];
  takenAsLost: RowCount[];
  /** Why the rows cannot be used with these columns. The operator may yet choose others. */
  fault: string | null;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Some of the different values in each column. Exports often have columns for a technology that was never in use. */
function sampleColumns(text: string, table: LogTable): Set<string>[] {
  const samples = table.header.map(() => new Set<string>());
  const sample = text.length > SAMPLED_CHARACTERS ? text.slice(0, text.lastIndexOf('\n', SAMPLED_CHARACTERS)) : text;
  table.forEachRow(sample, (fields) =>
    samples.forEach((values, column) => {
      const value = values.size < SAMPLED_VALUES ? fieldAt(fields, column) : '';
      if (!isBlank(value) && value !== table.header[column]) values.add(value);
    }),
  );
  return samples;
}

function silenceOf(format: LogFormat, reader: RowReader, columns: Columns): LogSettings['silence'] {
  // A log of the cells that were heard has nothing to write where there are none.
  if (format.silence === 'lost' || reader.listsNeighbours) return 'lost';
  const goesOnWithoutService = reader.statesLosses || (format.silence === 'paused' && columns.lat.length > 0);
  return goesOnWithoutService ? 'paused' : undefined;
}

function faultOf({ faults, rivals }: RowReader, rowCount: number): string | null {
  const worst = faults.list().find(({ rows }) => rows > MOST_FAULTY_SHARE * rowCount);
  if (worst)
    return `Row ${worst.firstRow}: ${worst.example}. The same is true of ${worst.rows} of its ${rowCount} rows.`;
  const [rival] = rivals.list();
  return rival && rival.rows > MOST_RIVAL_SHARE * rowCount
    ? `It has several cells at each moment, as in row ${rival.firstRow}, and does not say which is the serving one. ` +
        'Remove the rows of the neighbouring cells, or add a column "serving" of yes and no.'
    : null;
}

/** `nearS` is a moment of the flight, which settles whether a date has its day or its month first. */
export function readSignalLog(file: string, chosen: LogSettings['columns'], nearS: number, task: Task): SignalLog {
  // A logger that loses power leaves zero bytes in its file.
  const text = readText(file, MOST_MEGABYTES).replaceAll('\0', '');
  const table = logTableOf(text);
  if (!table) throw new Refusal('bad-input', 'It is not a log. A log is a table whose first row names its columns.');
  const lines = countLines(text);
  if (lines - 1 > MOST_ROWS)
    throw new Refusal('too-large', `It has over ${MOST_ROWS.toLocaleString('en')} rows, the limit for a survey.`);
  const { header } = table;
  const samples = sampleColumns(text, table);
  const isFilled = (column: number): boolean => samples[column].size > 0;
  const columns = findColumns(header, chosen, isFilled);
  const reader = new RowReader(header, columns, findServingColumn(header, samples), nearS);
  let rowCount = 0;
  table.forEachRow(text, (fields, line) => {
    if (rowCount++ % ROWS_A_REPORT === 0) {
      task.checkpoint();
      task.report({ stage: 'Reading the log', fraction: line / (lines + 1) });
    }
    reader.read(fields, line);
  });
  if (rowCount === 0) throw new Refusal('bad-input', 'It has a header, but no rows.');
  const format = formatOf(header);
  const nameOf = (role: ColumnRole): string => fieldAt(header, columns[role].find(isFilled) ?? columns[role][0]);
  return {
    format: format.name,
    header: header.filter((name) => name !== '' && !isIdentifier(name)),
    columns: Object.fromEntries(COLUMN_ROLES.map((role) => [role, nameOf(role)])) as SignalLog['columns'],
    datum: heightMeaning(nameOf('height')).datum ?? format.datum ?? null,
    clock: reader.clock,
    silence: silenceOf(format, reader, columns),
    notes: columns.sinr.length === 0 && format.withoutSinr ? [format.withoutSinr] : [],
    rows: reader.rows,
    carrierNames: reader.carrierNames,
    skipped: reader.skipped.list(),
    takenAsLost: reader.takenAsLost.list(),
    fault: faultOf(reader, rowCount),
  };
}
