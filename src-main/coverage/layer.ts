import type { Task } from '../base/task';
import { applyLegend, type Legend, legendReader } from './legend';
import { isPossible, SCALES } from './physics';
import type { Raster } from './raster';
import type { SourceMap } from './source-map';
import type { Window } from './window';

/**
 * `sinr`, `loss` and `gain` (a loss written as negative) are in dB, and `field` is in dBµV/m. Only for `loss` is lower
 * better. `covered` is a yes or no map.
 */
export const UNITS = ['dBm', 'dBW', 'sinr', 'loss', 'gain', 'field', 'covered', 'other'] as const;
export type Unit = (typeof UNITS)[number];

/** What the operator says a map means. */
export interface Reading {
  legend: Legend | null;
  unit: Unit;
  threshold: number;
  noData: 'hole' | 'obstacle';
  /** Set while the unit and threshold are only Linkway's proposal. Nothing is exported until they are accepted. */
  proposed?: true;
}

export interface Layer {
  map: SourceMap;
  reading: Reading;
  /** Stored values that mean no data, although the file does not say so. */
  filler?: number[];
  /** The values that can be real, for a map that holds no signal, such as an error band. */
  range?: { low: number; high: number };
}

/**
 * Layers are compared as strengths: values on the first layer's scale, signed so that higher is better and
 * shifted so that all thresholds coincide. NaN is no data.
 */
export const OBSTACLE = -Infinity;
/** The strength of a yes, and minus that of a no, beside a layer in decibels: no margin changes either. */
export const CERTAIN = 1e30;

export function isInDecibels(unit: Unit): boolean {
  return unit !== 'covered' && unit !== 'other';
}

export function signOf(unit: Unit): 1 | -1 {
  return unit === 'loss' ? -1 : 1;
}

/** Rounded as the cells are, so that a cell stored as exactly the threshold counts as covered. */
export function thresholdStrength({ unit, threshold }: Reading): number {
  return Math.fround(signOf(unit) * threshold);
}

export type StrengthReader = (raster: Raster, window: Window, task: Task, step?: number) => Float32Array;

/** From a stored cell to the value that it stands for. NaN for filler, and for what the legend does not explain. */
export function valueReader({ map, reading: { legend, unit }, filler = [] }: Layer): (cell: number) => number {
  if (legend) return legendReader(legend, map.holds);
  return (cell) => (isPossible(unit, cell) && !filler.includes(cell) ? cell : NaN);
}

/** The same for a map without a legend, in place, and quick enough for millions of cells. */
export function blankFiller(
  cells: Float32Array,
  { low, high }: { low: number; high: number },
  filler: readonly number[] = [],
): Float32Array {
  for (let index = 0; index < cells.length; index++)
    if (cells[index] <= low || cells[index] >= high) cells[index] = NaN;
  for (const value of filler) {
    for (let index = 0; index < cells.length; index++) if (cells[index] === value) cells[index] = NaN;
  }
  return cells;
}

/** Reads a layer's raster, or an overview of it, as strengths. The window must lie inside the raster. */
export function strengthReader(layer: Layer, scale: Reading): StrengthReader {
  const { map, reading } = layer;
  const valueOf = valueReader(layer);
  const sign = signOf(reading.unit);
  const own = thresholdStrength(reading);
  const common = thresholdStrength(scale);
  const yesOrNo = reading.unit === 'covered' && scale.unit !== 'covered';
  const fullSize = map.weakestBy?.((cell) => sign * valueOf(cell)) ?? map.raster;
  return (raster, window, task, step) => {
    const cells = (raster === map.raster ? fullSize : raster).read(window, task, step);
    if (!reading.legend) blankFiller(cells, layer.range ?? SCALES[reading.unit], layer.filler);
    const stored = reading.noData === 'obstacle' ? cells.slice() : null;
    if (reading.legend) applyLegend(cells, valueOf);
    if (sign < 0 || own !== common || yesOrNo) {
      for (let index = 0; index < cells.length; index++) {
        const margin = sign * cells[index] - own;
        cells[index] = yesOrNo ? CERTAIN * (Math.sign(margin) || margin + 1) : common + margin;
      }
    }
    // Only what the file leaves empty is an obstacle. A colour that the legend gives no signal is a hole.
    for (let index = 0; stored && index < cells.length; index++) {
      if (Number.isNaN(stored[index])) cells[index] = OBSTACLE;
    }
    return cells;
  };
}
