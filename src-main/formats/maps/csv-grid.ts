import path from 'node:path';
import { pairs, smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { memoryRaster } from '../../coverage/raster';
import type { SourceMap } from '../../coverage/source-map';
import { cellCount, type Size } from '../../coverage/window';
import { WGS84 } from '../../geo/crs';
import { heightsFromUnit, mergeHeights } from '../../geo/vertical';
import { type CsvRow, type CsvTable, parseCsv } from '../csv';
import { fieldNumber, readText } from '../text';
import { type Attribute, chooseAttribute, isBlank, isUsable, readAttribute } from './attributes';
import { cellTableIn } from './cell-table';
import { positionColumns } from './csv-columns';
import type { MapFormat, MapReference } from './map-format';
import { Sidecars } from './sidecars';
import { checkFieldCounts, type TableLayout } from './table-layout';

/** Evenly spaced coordinates. */
interface Axis {
  first: number;
  step: number;
  count: number;
}

const MOST_MB = 32;
/** Coordinates are rounded when they are written, so a point may be this share of a step from its place. */
const ROUNDING = 0.15;
/** Any scattered points fit a grid that is fine enough, but they leave nearly all of it empty. */
const LEAST_FILLED = 0.05;

export const NOT_A_GRID = 'Its points do not form a regular grid';

function notAGrid(): Refusal {
  const found = `${NOT_A_GRID}, so it may be a log of readings or a list of sites.`;
  return new Refusal('bad-input', `${found} Export the map as a grid in its own coordinates, or as a GeoTIFF.`);
}

function axisOf(coordinates: readonly number[]): Axis {
  const distinct = [...new Set(coordinates)].sort((a, b) => a - b);
  const gaps = pairs(distinct).map(([low, high]) => high - low);
  if (gaps.length === 0) throw notAGrid();
  // Rounding makes single gaps too long or too short, so the step is refined as the span grows.
  let step = smallest(gaps);
  let steps = 0;
  gaps.forEach((gap, index) => {
    steps += Math.round(gap / step);
    step = (distinct[index + 1] - distinct[0]) / steps;
  });
  const first = distinct[0];
  const isOnGrid = (value: number): boolean =>
    Math.abs((value - first) / step - indexOn({ first, step }, value)) <= ROUNDING;
  if (!distinct.every(isOnGrid)) throw notAGrid();
  return { first, step, count: steps + 1 };
}

function indexOn({ first, step }: Omit<Axis, 'count'>, value: number): number {
  return Math.round((value - first) / step);
}

function numbersUnder({ header, rows }: CsvTable, column: number): number[] {
  return rows.map(({ line, fields }) => {
    const number = fieldNumber((fields[column] ?? '').normalize('NFKC'));
    if (Number.isFinite(number)) return number;
    const text = (fields[column] ?? '').slice(0, 30);
    throw new Refusal('bad-input', `Line ${line} has "${text}" under "${header[column]}", which is not a number.`);
  });
}

/** A slip in a column of numbers is refused, and does not turn it into a column of words. */
function valuesUnder({ header, rows }: CsvTable, column: number): Attribute {
  const texts = rows.map(({ fields }) => fields[column] ?? '');
  const isMostlyFigures = texts.filter((text) => /^[^a-z]+$/i.test(text)).length > texts.filter(Boolean).length / 2;
  const attribute = isUsable(texts) ? readAttribute(texts) : null;
  if (attribute && !(attribute.classNames && isMostlyFigures)) return attribute;
  numbersUnder({ header, rows: rows.filter((_, index) => !isBlank(texts[index])) }, column);
  return { values: texts.map(() => NaN) };
}

function cellsOf(rows: CsvRow[], values: number[], size: Size, cellOf: (row: number) => number): Float32Array {
  const cells = new Float32Array(cellCount(size)).fill(NaN);
  const isGiven = new Uint8Array(cells.length);
  values.forEach((value, index) => {
    const cell = cellOf(index);
    if (isGiven[cell] && !Object.is(cells[cell], Math.fround(value))) {
      const advice = 'Keep one height and one network in a file.';
      throw new Refusal('bad-input', `Line ${rows[index].line} gives a second value for the same place. ${advice}`);
    }
    isGiven[cell] = 1;
    cells[cell] = value;
  });
  return cells;
}

function pointTableIn(text: string): TableLayout {
  const table = parseCsv(text, (names) => positionColumns(names) !== null);
  const position = table && positionColumns(table.header);
  if (!table || !position) {
    const wanted =
      '"latitude" and "longitude" (or "x" and "y", or a column of European grid cells), and a column of values';
    throw new Refusal('bad-input', `It is not a grid. A CSV grid has a header row with ${wanted}.`);
  }
  checkFieldCounts(table);
  const xs = numbersUnder(table, position.x);
  const ys = numbersUnder(table, position.y);
  const across = axisOf(xs);
  const up = axisOf(ys);
  const size = { width: across.count, height: up.count };
  if (table.rows.length < LEAST_FILLED * cellCount(size)) throw notAGrid();
  const north = up.first + (up.count - 0.5) * up.step;
  return {
    table,
    placeColumns: [position.x, position.y],
    size,
    affine: [across.first - across.step / 2, across.step, 0, north, 0, -up.step],
    crs: position.inDegrees ? WGS84 : null,
    cellOf: (row) => (up.count - 1 - indexOn(up, ys[row])) * size.width + indexOn(across, xs[row]),
  };
}

async function open(reference: MapReference, task: Task): Promise<SourceMap> {
  task.report({ stage: 'Reading the grid', fraction: null });
  const text = readText(reference.path, MOST_MB);
  const { table, placeColumns, size, affine, crs, cellOf } = cellTableIn(text) ?? pointTableIn(text);
  const { header, rows } = table;
  task.checkpoint();

  const columns = [...header.keys()].filter((column) => !placeColumns.includes(column) && header[column]);
  const bands = columns.map((column) => header[column]);
  if (bands.length === 0) throw new Refusal('bad-input', 'It has positions, but no column of values.');
  const choice = chooseAttribute(bands, reference.band);
  const label = bands[choice.band - 1];
  const { values, classNames } = valuesUnder(table, columns[choice.band - 1]);
  const cells = cellsOf(rows, values, size, cellOf);
  const sidecars = await Sidecars.beside(reference.path);
  return {
    ...choice,
    name: path.basename(reference.path),
    georeference: await sidecars.place(size, { affine, crs: async () => crs }, reference),
    holds: 'numbers',
    isPicture: classNames !== undefined,
    raster: memoryRaster(size, cells),
    overviews: [],
    bands,
    label,
    classNames,
    heights: mergeHeights(sidecars.heights(1), heightsFromUnit(/[ _([]([a-z]+)[)\]]?$/.exec(label)?.[1] ?? '')),
    legendPicture: null,
    files: [reference.path, ...sidecars.files],
  };
}

export const csvGrid: MapFormat = { open };
