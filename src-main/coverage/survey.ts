import type { Task } from '../base/task';
import { memoryRaster, type Raster, sampledSize } from './raster';
import type { SourceMap } from './source-map';
import { cellCount, wholeOf, type Window, windowAround } from './window';

export interface ClassShare {
  key: number;
  /** Of all cells, from 0 to 1. */
  share: number;
}

export interface Histogram {
  min: number;
  max: number;
  /** The share of all cells in each of equal bins from `min` to `max`. */
  shares: number[];
}

/** What a map holds, from one pass over it or over a regular sample of it. */
export interface Survey {
  overview: Raster;
  cells: Float32Array;
  sampled: boolean;
  noDataShare: number;
  /** The commonest first. Null for numbers that are too varied to be classes. */
  classes: ClassShare[] | null;
}

const MOST_SURVEYED_CELLS = 4096 ** 2;
const MOST_NUMBER_CLASSES = 256;
const MOST_COLOURS_COUNTED = 2 ** 16;
const MOST_COLOURS_LISTED = 1024;
const HISTOGRAM_BINS = 96;
const ROWS_AT_ONCE = 256;

function countClasses(cells: Float32Array, holds: SourceMap['holds'], task: Task): ClassShare[] | null {
  const counts = new Map<number, number>();
  const most = holds === 'numbers' ? MOST_NUMBER_CLASSES : MOST_COLOURS_COUNTED;
  for (let start = 0, runs = 0, end; start < cells.length; start = end) {
    if (runs++ % 65536 === 0) task.checkpoint();
    const key = cells[start];
    for (end = start + 1; cells[end] === key;) end++;
    if (Number.isNaN(key)) continue;
    const before = counts.get(key);
    if (before !== undefined || counts.size < most) counts.set(key, (before ?? 0) + end - start);
    else if (holds === 'numbers') return null;
  }
  return [...counts]
    .map(([key, count]) => ({ key, share: count / cells.length }))
    .sort((a, b) => b.share - a.share || a.key - b.key)
    .slice(0, MOST_COLOURS_LISTED);
}

export function surveyMap(map: SourceMap, task: Task): Survey {
  // A stored overview may blend colours into ones that the map does not hold, so pictures are sampled afresh.
  const stored = map.holds === 'numbers' && cellCount(map.raster) > MOST_SURVEYED_CELLS ? map.overviews : [];
  const raster = stored.find((overview) => cellCount(overview) <= MOST_SURVEYED_CELLS) ?? map.raster;
  const step = Math.ceil(Math.sqrt(cellCount(raster) / MOST_SURVEYED_CELLS));
  const size = sampledSize(raster, step);
  const cells = new Float32Array(cellCount(size));
  for (let row = 0; row < size.height; row += ROWS_AT_ONCE) {
    task.report({ stage: `Reading ${map.name}`, fraction: row / size.height });
    const height = Math.min(ROWS_AT_ONCE * step, raster.height - row * step);
    cells.set(raster.read({ ...wholeOf(raster), top: row * step, height }, task, step), row * size.width);
  }
  let empty = 0;
  for (let index = 0; index < cells.length; index++) if (Number.isNaN(cells[index])) empty++;
  return {
    overview: memoryRaster(size, cells),
    cells,
    sampled: cells.length < cellCount(map.raster),
    noDataShare: empty / cells.length,
    classes: countClasses(cells, map.holds, task),
  };
}

/** The smallest window of the survey's cells that holds all of those with data. Null when there are none. */
export function dataWindowOf({ cells, overview: { width, height } }: Survey): Window | null {
  const ends = [];
  for (let y = 0; y < height; y++) {
    let first = 0;
    let last = width - 1;
    while (first < width && Number.isNaN(cells[y * width + first])) first++;
    while (last > first && Number.isNaN(cells[y * width + last])) last--;
    if (first < width) ends.push({ x: first, y }, { x: last, y });
  }
  return ends.length > 0 ? windowAround(ends) : null;
}

/** Null when no cell has a value. */
export function histogramOf(values: Float32Array): Histogram | null {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  if (min > max) return null;
  const counts = new Uint32Array(HISTOGRAM_BINS);
  const binsPerUnit = HISTOGRAM_BINS / (max - min || 1);
  for (let index = 0; index < values.length; index++) {
    if (values[index] >= min) counts[Math.min(HISTOGRAM_BINS - 1, Math.floor((values[index] - min) * binsPerUnit))]++;
  }
  return { min, max, shares: Array.from(counts, (count) => count / values.length) };
}
