import { LruCache } from '../base/lru-cache';
import { clamp } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import type { SourceMap } from '../coverage/source-map';
import { blocksTouching, cellCount, grow, intersect, wholeOf, windowAround } from '../coverage/window';
import type { Georeference } from '../geo/georeference';
import { type Bounds, describePosition, longitudeNear, type Position } from '../geo/position';
import { boundsOf, type Shape } from '../geo/shape';
import { GroundRanges } from './ground-ranges';

export interface Range {
  low: number;
  high: number;
}

const SAMPLES_A_CELL = 8;
/** Any sample may become a waypoint, and no vehicle takes legs under a metre. */
const LEAST_STEP_M = 1.05;
const TILE = 128;
const CACHED_TILES = 1024;
/** In a box of up to this many cells each way, the ground is found exactly. */
const EXACT_CELLS = 2;

/** Every request opens the terrain anew, and a drag makes many. */
const knownRanges = new WeakMap<SourceMap, GroundRanges>();

/** The corners of a mask of the whole world have no place on a local grid, so only its part over the terrain is asked about. */
function sharedBounds(shape: Bounds, terrain: Bounds): Bounds {
  const middle = (shape.west + shape.east) / 2;
  const shift = longitudeNear(middle, (terrain.west + terrain.east) / 2) - middle;
  const isAllRound = shape.east - shape.west + terrain.east - terrain.west >= 360;
  return {
    south: Math.max(shape.south, terrain.south),
    north: Math.min(shape.north, terrain.north),
    west: isAllRound ? terrain.west : Math.max(shape.west + shift, terrain.west),
    east: isAllRound ? terrain.east : Math.min(shape.east + shift, terrain.east),
  };
}

/** The ground is even between the centres of cells, so it is highest and lowest at one of these. */
function knotsBetween(from: number, to: number): number[] {
  const knots = [from, to];
  for (let centre = Math.ceil(from - 0.5) + 0.5; centre < to; centre++) knots.push(centre);
  return knots;
}

function widen(range: Range, heights: Float32Array): void {
  for (const height of heights) {
    if (Number.isNaN(height)) continue;
    range.low = Math.min(range.low, height);
    range.high = Math.max(range.high, height);
  }
}

/** Ground heights above sea level, in metres, from a map that holds them so, with NaN in its voids. */
export class Terrain {
  /** Samples this far apart miss next to nothing of the ground between them. */
  readonly stepM: number;
  readonly grid: Georeference;
  private knownStrayM: number | null = null;
  private knownBounds: Bounds | null = null;
  private lastKey = -1;
  private lastTile: Float32Array = new Float32Array(0);

  constructor(
    private readonly map: SourceMap,
    /** How far the flight may stray from its set height above the ground. */
    readonly toleranceM: number,
    private readonly tiles = new LruCache<number, Float32Array>(CACHED_TILES),
  ) {
    this.grid = map.georeference;
    this.stepM = Math.max(this.grid.shorterSideM / SAMPLES_A_CELL, LEAST_STEP_M);
  }

  withTolerance(toleranceM: number): Terrain {
    return toleranceM === this.toleranceM ? this : new Terrain(this.map, toleranceM, this.tiles);
  }

  heightAt(position: Position, task: Task): number {
    const { x, y } = this.grid.toGrid(position);
    const height = this.heightOnGrid(x, y, task);
    if (!Number.isNaN(height)) return height;
    throw new Refusal(
      'off-map',
      `${this.map.name} has no ground height at ${describePosition(position)}. It has a gap there, or does not reach that far. Add terrain that spans the whole route.`,
    );
  }

  /** Interpolated between the four nearest cell centres. NaN in a void, and off the terrain. */
  heightOnGrid(gridX: number, gridY: number, task: Task): number {
    const { width, height } = this.grid;
    if (!(gridX >= 0 && gridY >= 0 && gridX < width && gridY < height)) return NaN;
    const x = clamp(gridX - 0.5, 0, width - 1);
    const y = clamp(gridY - 0.5, 0, height - 1);
    const column = Math.floor(x);
    const row = Math.floor(y);
    const cells = this.tileAt(column - (column % TILE), row - (row % TILE), task);
    const upper = (row % TILE) * (TILE + 1) + (column % TILE);
    // Exactly on a centre the neighbour has no say, and it may be a void or lie beyond the edge.
    const lower = y > row ? upper + TILE + 1 : upper;
    const right = x > column ? 1 : 0;
    const above = cells[upper] + (x - column) * (cells[upper + right] - cells[upper]);
    const below = cells[lower] + (x - column) * (cells[lower + right] - cells[lower]);
    return above + (y - row) * (below - above);
  }

  /** The ground in a box on the grid, or a little more than that. Where it is not known, it may be any height. */
  rangeInBox(left: number, top: number, right: number, bottom: number, task: Task): Range {
    const { width, height } = this.grid;
    if (!(left >= 0 && top >= 0 && right < width && bottom < height)) return { low: -Infinity, high: Infinity };
    if (Math.max(right - left, bottom - top) > EXACT_CELLS) {
      const centres = windowAround([
        { x: left - 0.5, y: top - 0.5 },
        { x: right + 0.5, y: bottom + 0.5 },
      ]);
      let ranges = knownRanges.get(this.map);
      if (!ranges) knownRanges.set(this.map, (ranges = new GroundRanges(this.map.raster)));
      return ranges.within(intersect(centres, wholeOf(this.grid)), task);
    }
    const range = { low: Infinity, high: -Infinity };
    for (const y of knotsBetween(top, bottom)) {
      for (const x of knotsBetween(left, right)) {
        const groundM = this.heightOnGrid(x, y, task);
        if (Number.isNaN(groundM)) return { low: -Infinity, high: Infinity };
        range.low = Math.min(range.low, groundM);
        range.high = Math.max(range.high, groundM);
      }
    }
    return range;
  }

  /** The ground under a shape, as far as this terrain reaches. No route can be flown where it does not. */
  rangeUnder(shape: Shape, marginM: number, task: Task): Range | null {
    const { georeference: grid, raster } = this.map;
    const { south, west, north, east } = sharedBounds(boundsOf(shape, marginM), (this.knownBounds ??= grid.bounds()));
    if (south > north || west > east) return null;
    const corners = [south, (south + north) / 2, north].flatMap((lat) =>
      [west, (west + east) / 2, east].map((lon) => grid.toGrid({ lat, lon })),
    );
    const window = corners.every(({ x }) => Number.isFinite(x))
      ? intersect(grow(windowAround(corners), 1), wholeOf(grid))
      : wholeOf(grid);
    const range = { low: Infinity, high: -Infinity };
    for (const block of blocksTouching(window, { width: 1024, height: 1024 })) {
      widen(range, raster.read(intersect(block, window), task));
    }
    return cellCount(window) > 0 && range.low <= range.high ? range : null;
  }

  /** How far a flight that follows this ground can stray from its altitude: the tolerance, unless all of it is flatter. */
  strayM(task: Task): number {
    if (this.knownStrayM !== null) return this.knownStrayM;
    const whole = wholeOf(this.grid);
    const range = { low: Infinity, high: -Infinity };
    for (const block of blocksTouching(whole, { width: TILE, height: TILE })) {
      widen(range, this.map.raster.read(intersect(block, whole), task));
      if (range.high - range.low >= this.toleranceM) break;
    }
    return (this.knownStrayM = clamp(range.high - range.low, 0, this.toleranceM));
  }

  /** A tile has one more row and column than its share, so that interpolating never needs a second tile. */
  private tileAt(left: number, top: number, task: Task): Float32Array {
    const key = top * this.grid.width + left;
    if (key === this.lastKey) return this.lastTile;
    this.lastTile = this.tiles.obtain(key, () =>
      this.map.raster.read({ left, top, width: TILE + 1, height: TILE + 1 }, task),
    );
    this.lastKey = key;
    return this.lastTile;
  }
}
