import { LruCache } from '../base/lru-cache';
import type { Task } from '../base/task';
import type { Raster } from '../coverage/raster';
import type { Window } from '../coverage/window';
import type { Range } from './terrain';

/** The lowest and the highest ground of each of some square blocks of cells. */
interface Chunk {
  lows: Float32Array;
  highs: Float32Array;
}

/** A chunk has this many blocks along each side. */
const SIDE = 16;
const CACHED_CHUNKS = 32_768;
/** A window is covered by at most about this many blocks each way, so they reach little beyond it. */
const BLOCKS_ACROSS = 6;

/** Bounds the ground in any window of a terrain in a few steps. A void, and what lies outside, may have any height. */
export class GroundRanges {
  private readonly chunks = new LruCache<number, Chunk>(CACHED_CHUNKS);
  private last: { key: number; chunk: Chunk } | null = null;

  constructor(private readonly raster: Raster) {}

  within({ left, top, width, height }: Window, task: Task): Range {
    const { raster } = this;
    if (!(left >= 0 && top >= 0 && left + width <= raster.width && top + height <= raster.height))
      return { low: -Infinity, high: Infinity };
    const level = Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / BLOCKS_ACROSS)));
    const range = { low: Infinity, high: -Infinity };
    for (let row = top >> level; row <= (top + height - 1) >> level; row++) {
      for (let column = left >> level; column <= (left + width - 1) >> level; column++) {
        const { lows, highs } = this.chunkAt(level, Math.floor(column / SIDE), Math.floor(row / SIDE), task);
        const block = (row % SIDE) * SIDE + (column % SIDE);
        range.low = Math.min(range.low, lows[block]);
        range.high = Math.max(range.high, highs[block]);
      }
    }
    return range;
  }

  private chunkAt(level: number, column: number, row: number, task: Task): Chunk {
    const key = 32 * (row * this.raster.width + column) + level;
    if (this.last?.key !== key) {
      const chunk = this.chunks.obtain(key, () => this.measured(level, column, row, task));
      this.last = { key, chunk };
    }
    return this.last.chunk;
  }

  private measured(level: number, column: number, row: number, task: Task): Chunk {
    task.checkpoint();
    const chunk = {
      lows: new Float32Array(SIDE * SIDE).fill(Infinity),
      highs: new Float32Array(SIDE * SIDE).fill(-Infinity),
    };
    const cells = SIDE << level;
    const left = column * cells;
    const top = row * cells;
    const width = Math.min(cells, this.raster.width - left);
    const heights = this.raster.read({ left, top, width, height: Math.min(cells, this.raster.height - top) }, task);
    for (let cell = 0; cell < heights.length; cell++) {
      const block = (Math.floor(cell / width) >> level) * SIDE + ((cell % width) >> level);
      const isVoid = Number.isNaN(heights[cell]);
      chunk.lows[block] = Math.min(chunk.lows[block], isVoid ? -Infinity : heights[cell]);
      chunk.highs[block] = Math.max(chunk.highs[block], isVoid ? Infinity : heights[cell]);
    }
    return chunk;
  }
}
