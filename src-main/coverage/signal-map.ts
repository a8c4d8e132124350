import type { Task } from '../base/task';
import type { Georeference } from '../geo/georeference';
import type { Position } from '../geo/position';
import { type Bond, plainBond } from './bond';
import { commonGrid } from './common-grid';
import { type Layer, OBSTACLE, type Reading, type StrengthReader, strengthReader } from './layer';
import { blockRaster, type Raster } from './raster';
import { betterOf, resample, type Resampled, worseOf } from './resample';
import { cellCount, copyOverlap, intersect, wholeOf, type Window, windowAround } from './window';

/** "Any has signal" is the paper's strongest-signal map. */
export type Combination = 'any' | 'all' | Bond;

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

/** The strongest of a map's tiles in each cell. */
function mosaicOf(parts: readonly Resampled[], cells: number): Float32Array {
  const strengths = new Float32Array(cells).fill(NaN);
  const edges = new Uint16Array(cells);
  for (const { worst, partial } of parts) {
    for (let cell = 0; cell < cells; cell++) {
      const speaksForCell = !partial[cell] || worst[cell] === OBSTACLE;
      strengths[cell] = betterOf(strengths[cell], speaksForCell ? worst[cell] : NaN);
      edges[cell] += partial[cell];
    }
  }
  for (let cell = 0; cell < cells; cell++) {
    if (edges[cell] > 1) strengths[cell] = betterOf(strengths[cell], acrossSeam(parts, cell));
  }
  return strengths;
}

/** Merges grids of strengths into the first of them. */
export function mergedBy(merge: (a: number, b: number) => number, [first, ...others]: Float32Array[]): Float32Array {
  for (const other of others) {
    for (let cell = 0; cell < first.length; cell++) first[cell] = merge(first[cell], other[cell]);
  }
  return first;
}

/** All visible layers as one grid of strengths. Routes are planned and measured on its cells. */
export class SignalMap {
  readonly grid: Georeference;
  /** The reading whose unit and threshold the strengths follow. */
  readonly scale: Reading;
  readonly readers: readonly StrengthReader[];
  readonly bond: Bond;
  private readonly combined: Raster;

  constructor(
    readonly layers: readonly Layer[],
    combination: Combination,
    /** Another grid to lay them on, which other maps share. */
    grid = commonGrid(layers.map(({ map }) => map.georeference)),
  ) {
    this.grid = grid;
    this.scale = (layers.find(({ reading }) => reading.unit !== 'covered') ?? layers[0]).reading;
    this.readers = layers.map((layer) => strengthReader(layer, this.scale));
    this.bond = typeof combination === 'string' ? plainBond(combination, layers.length) : combination;
    this.combined = blockRaster(this.grid, BLOCK, (block, task) => this.combine(block, task));
  }

  strengths(window: Window, task: Task): Float32Array {
    if (this.layers.length > 1 || this.bond.length === 0 || !this.grid.isSameAs(this.layers[0].map.georeference))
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

  /** The best link's weakest map in each cell. `mapOf` gives a fresh grid of strengths for the tiles of one map. */
  bonded(cells: number, mapOf: (tiles: readonly number[]) => Float32Array): Float32Array {
    const links = this.bond.map((maps) => mergedBy(worseOf, maps.map(mapOf)));
    return links.length > 0 ? mergedBy(betterOf, links) : new Float32Array(cells).fill(NaN);
  }

  private combine(block: Window, task: Task): Float32Array {
    const resampled = (layer: number): Resampled | [] =>
      resample(this.layers[layer].map, this.readers[layer], this.grid, block, task) ?? [];
    return this.bonded(cellCount(block), (tiles) => mosaicOf(tiles.flatMap(resampled), cellCount(block)));
  }
}
