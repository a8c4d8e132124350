import type { Task } from '../base/task';
import type { Georeference } from '../geo/georeference';
import type { Position } from '../geo/position';
import { commonGrid } from './common-grid';
import { type Layer, OBSTACLE, type Reading, type StrengthReader, strengthReader } from './layer';
import { blockRaster, type Raster } from './raster';
import { betterOf, resample, type Resampled, worseOf } from './resample';
import { cellCount, copyOverlap, intersect, wholeOf, type Window, windowAround } from './window';

/** "Any has signal" is the paper's strongest-signal map. */
export type Combination = 'any' | 'all';

const BLOCK = { width: 128, height: 128 };
/** A seam is probed every hundredth of a cell, the width below which the line measure ignores a hole. */
const SEAM_PROBES = 100;

/** A cell that no one layer spans counts only as far as the layers together reach all round its edge. */
function acrossSeam(parts: readonly Resampled[], cell: number): number {
  let worst = Infinity;
  for (let probe = 0; probe < 4 * SEAM_PROBES && !Number.isNaN(worst); probe++) {
    const along = (probe % SEAM_PROBES) / (SEAM_PROBES - 1);
    const side = Math.floor(probe / SEAM_PROBES);
    const [u, v] = side < 2 ? [along, side] : [side - 2, along];
    const best = parts.reduce(
      (most, part) => (part.reaches(cell, u, v) ? betterOf(most, part.worst[cell]) : most),
      NaN,
    );
    worst = worseOf(worst, best);
  }
  return worst;
}

/** All visible layers as one grid of strengths. Routes are planned and measured on its cells. */
export class SignalMap {
  readonly grid: Georeference;
  /** The reading whose unit and threshold the strengths follow. */
  readonly scale: Reading;
  readonly readers: readonly StrengthReader[];
  readonly merge: (a: number, b: number) => number;
  private readonly combined: Raster;

  constructor(
    readonly layers: readonly Layer[],
    readonly combination: Combination,
    /** Another grid to lay them on, which other maps share. */
    grid = commonGrid(layers.map(({ map }) => map.georeference)),
  ) {
    this.grid = grid;
    this.scale = (layers.find(({ reading }) => reading.unit !== 'covered') ?? layers[0]).reading;
    this.readers = layers.map((layer) => strengthReader(layer, this.scale));
    this.merge = combination === 'any' ? betterOf : worseOf;
    this.combined = blockRaster(this.grid, BLOCK, (block, task) => this.combine(block, task));
  }

  strengths(window: Window, task: Task): Float32Array {
    if (this.layers.length > 1 || !this.grid.isSameAs(this.layers[0].map.georeference))
      return this.combined.read(window, task);
    const inside = intersect(window, wholeOf(this.grid));
    const strengths = this.readers[0](this.layers[0].map.raster, inside, task);
    if (cellCount(inside) === cellCount(window)) return strengths;
    const padded = new Float32Array(cellCount(window)).fill(NaN);
    copyOverlap(strengths, inside, padded, window);
    return padded;
  }

  strengthAt(position: Position, task: Task): number {
    if (!this.grid.contains(position)) return NaN;
    return this.strengths(windowAround([this.grid.toGrid(position)]), task)[0];
  }

  private combine(block: Window, task: Task): Float32Array {
    const parts = this.layers.flatMap(
      ({ map }, index) => resample(map, this.readers[index], this.grid, block, task) ?? [],
    );
    const start = this.combination === 'all' && parts.length === this.layers.length ? Infinity : NaN;
    const strengths = new Float32Array(cellCount(block)).fill(start);
    const edges = new Uint16Array(strengths.length);
    for (const { worst, partial } of parts) {
      for (let cell = 0; cell < strengths.length; cell++) {
        const speaksForCell = !partial[cell] || worst[cell] === OBSTACLE;
        strengths[cell] = this.merge(strengths[cell], speaksForCell ? worst[cell] : NaN);
        edges[cell] += partial[cell];
      }
    }
    for (let cell = 0; this.combination === 'any' && cell < strengths.length; cell++) {
      if (edges[cell] > 1) strengths[cell] = betterOf(strengths[cell], acrossSeam(parts, cell));
    }
    return strengths;
  }
}
