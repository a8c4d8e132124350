import { colourText, parseColour } from '../base/colour';
import { Refusal } from '../base/refusal';
import type { Unit } from '../coverage/layer';
import { type LegendEntry, MOST_LEGEND_ENTRIES } from '../coverage/legend';
import { blaming } from './blame';
import { parseCsv, writeCsv } from './csv';
import { endingOf } from './files';
import { fieldNumber, readText } from './text';

export interface LegendFile {
  unit: Unit;
  /** Whether the keys are colours or class numbers. */
  keys: 'colours' | 'numbers';
  entries: LegendEntry[];
}

const VALUE_COLUMNS: [RegExp, Unit][] = [
  [/db ?[uµμ]|^field/, 'field'],
  [/gain/, 'gain'],
  [/dbw/, 'dBW'],
  [/dbm|rsrp|rssi/, 'dBm'],
  [/si?nr/, 'sinr'],
  [/loss/, 'loss'],
  [/^covered/, 'covered'],
  [/^other$/, 'other'],
];
/** SPLAT!'s three tables look alike, and only their endings tell what their levels are. */
const SPLAT_UNITS: Record<string, Unit | undefined> = { '.lcf': 'loss', '.scf': 'field' };
export const LEGEND_ENDINGS = ['.csv', '.dcf', '.lcf', '.scf'];
const DCF_LINE = /^([^:]+):\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)$/;

const refuse = (line: number, problem: string): Refusal => new Refusal('bad-input', `Line ${line}: ${problem}.`);

function colourOf(text: string, line: number): number {
  const colour = parseColour(text);
  if (colour === null) throw refuse(line, `"${text}" is not a colour such as #1a9850`);
  return colour;
}

function numberOf(text: string, line: number): number {
  const number = fieldNumber(text.replace(/\s*dB[mW]?$/i, ''));
  if (!Number.isFinite(number)) throw refuse(line, `"${text}" is not a number`);
  return number;
}

function valueOf(text: string, unit: Unit, line: number): number | null {
  if (/^(|none|no signal)$/i.test(text)) return null;
  if (unit !== 'covered') return numberOf(text, line);
  if (/^(yes|true|1|no|false|0)$/i.test(text)) return Number(/^[yt1]/i.test(text));
  throw refuse(line, `"${text}" is neither yes nor no`);
}

/** SPLAT! paints a colour where the signal is at least as good as its level, so the level is safe to take as the value. */
function parseSplat(lines: string[], unit: Unit | null): LegendFile {
  const entries = lines.flatMap((text, index) => {
    if (text === '') return [];
    const match = DCF_LINE.exec(text);
    if (!match) throw refuse(index + 1, `"${text.slice(0, 40)}" is not of the form "-90: 0, 148, 255"`);
    return { key: colourOf(match.slice(2).join(), index + 1), value: numberOf(match[1], index + 1) };
  });
  if (!unit && entries.every(({ value }) => value > 0)) {
    const remedy = 'Give it the ending .lcf if they are path loss, or .scf if they are field strength.';
    throw new Refusal('bad-input', `Its levels are all positive, so they are not dBm. ${remedy}`);
  }
  return { unit: unit ?? 'dBm', keys: 'colours', entries };
}

function keyColumns(names: string[]): number[] {
  const find = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const choices = [[find(/^(colou?r|hex|rgb)$/)], [/^r(ed)?$/, /^g(reen)?$/, /^b(lue)?$/].map(find), [find(/^class$/)]];
  return choices.find((columns) => !columns.includes(-1)) ?? [];
}

function parseTable(text: string): LegendFile {
  const unitOf = (name: string): Unit | undefined => VALUE_COLUMNS.find(([pattern]) => pattern.test(name))?.[1];
  const table = parseCsv(text, (names) => keyColumns(names).length > 0 && names.some(unitOf));
  if (!table) {
    const wanted =
      '"colour" (or "r,g,b", or "class") and "dBm" (or "dBW", "SINR", "loss", "gain", "dBuV/m", "covered")';
    throw new Refusal('bad-input', `It is not a legend. A CSV legend has a header row with ${wanted}.`);
  }
  const columns = keyColumns(table.header);
  const valueColumn = table.header.findIndex(unitOf);
  const unit = unitOf(table.header[valueColumn]) as Unit;
  const keys = table.header[columns[0]] === 'class' ? 'numbers' : 'colours';
  const entries = table.rows.map(({ line, fields }) => {
    if (fields.slice(table.header.length).some(Boolean)) {
      throw refuse(line, 'it has more fields than the header. Write decimals with a point');
    }
    const key = columns.map((column) => fields[column] ?? '').join();
    return {
      key: keys === 'numbers' ? numberOf(key, line) : colourOf(key, line),
      value: valueOf(fields[valueColumn] ?? '', unit, line),
    };
  });
  return { unit, keys, entries };
}

const keyText = (key: number, keys: LegendFile['keys']): string => (keys === 'numbers' ? String(key) : colourText(key));

export function parseLegend(text: string, splatUnit: Unit | null = null): LegendFile {
  const lines = text.split('\n').map((line) => line.split(';')[0].trim());
  const legend = lines.some((line) => DCF_LINE.test(line)) ? parseSplat(lines, splatUnit) : parseTable(text);
  if (legend.entries.length === 0) throw new Refusal('bad-input', 'The legend has no entries.');
  if (legend.entries.length > MOST_LEGEND_ENTRIES) {
    throw new Refusal('too-large', `The legend has over ${MOST_LEGEND_ENTRIES} entries.`);
  }
  const seen = new Map<number, number | null>();
  for (const { key, value } of legend.entries) {
    if (seen.has(key) && seen.get(key) !== value) {
      throw new Refusal('bad-input', `The legend gives ${keyText(key, legend.keys)} two different values.`);
    }
    seen.set(key, value);
  }
  return legend;
}

/** `stated` is the unit that the operator gives for a SPLAT! table whose ending leaves it open. */
export function readLegend(file: string, stated: Unit | null = null): LegendFile {
  return blaming(file, () => parseLegend(readText(file, 1), SPLAT_UNITS[endingOf(file)] ?? stated));
}

export function writeLegend({ unit, keys, entries }: LegendFile): string {
  const shown = (value: number): string | number => (unit !== 'covered' ? value : value ? 'yes' : 'no');
  return writeCsv(
    [keys === 'colours' ? 'colour' : 'class', unit],
    entries.map(({ key, value }) => [keyText(key, keys), value === null ? 'none' : shown(value)]),
  );
}
