import { clamp } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { FOOT_M } from '../base/units';
import type { SourceMap } from '../coverage/source-map';
import { blocksTouching, cellCount, grow, intersect, wholeOf, windowAround } from '../coverage/window';
import { describePosition, type Position } from '../geo/position';
import { boundsOf, type Shape } from '../geo/shape';

export interface Range {
  low: number;
  high: number;
}

/** No land lies outside this, so such a cell is a void that the file does not declare. */
const PLAUSIBLE: Range = { low: -500, high: 9000 };
const isPlausible = (height: number): boolean => height > PLAUSIBLE.low && height < PLAUSIBLE.high;

/** Ground heights above sea level, in metres. */
export class Terrain {
  readonly cellM: number;
  private readonly toMetres: number;

  constructor(
    private readonly map: SourceMap,
    /** How far the flight may stray from its set height above the ground. */
    readonly toleranceM: number,
  ) {
    if (map.isPicture)
      throw new Refusal('bad-input', `${map.name} is a picture. Terrain must hold heights as numbers.`);
    if (/\bdB/.test(map.label)) throw new Refusal('bad-input', `${map.name} holds "${map.label}", not heights.`);
    this.cellM = map.georeference.shorterSideM;
    this.toMetres = /\b(ft|feet|foot)\b/i.test(map.label) ? FOOT_M : 1;
  }

  /** Interpolated between the four nearest cell centres. */
  heightAt(position: Position, task: Task): number {
    const { georeference: grid, raster, name } = this.map;
    const point = grid.toGrid(position);
    const [x, y] = [clamp(point.x - 0.5, 0, grid.width - 1), clamp(point.y - 0.5, 0, grid.height - 1)];
    const window = windowAround([
      { x, y },
      { x: Math.ceil(x), y: Math.ceil(y) },
    ]);
    const cells = grid.contains(position) ? raster.read(window, task).map((height) => height * this.toMetres) : null;
    if (!cells?.every(isPlausible)) {
      throw new Refusal(
        'off-map',
        `${name} has no ground height at ${describePosition(position)}. Use terrain that spans the whole route.`,
      );
    }
    const along = (first: number): number => cells[first] + (x % 1) * (cells[first + window.width - 1] - cells[first]);
    return along(0) + (y % 1) * (along(cells.length - window.width) - along(0));
  }

  /** The ground under a shape, as far as this terrain reaches. No route can be flown where it does not. */
  rangeUnder(shape: Shape, marginM: number, task: Task): Range | null {
    const { georeference: grid, raster } = this.map;
    const { south, west, north, east } = boundsOf(shape, marginM);
    const corners = [south, north].flatMap((lat) =>
      [west, (west + east) / 2, east].map((lon) => grid.toGrid({ lat, lon })),
    );
    const window = corners.every(({ x }) => Number.isFinite(x))
      ? intersect(grow(windowAround(corners), 1), wholeOf(grid))
      : wholeOf(grid);
    const range = { low: Infinity, high: -Infinity };
    for (const block of blocksTouching(window, { width: 1024, height: 1024 })) {
      for (const cell of raster.read(intersect(block, window), task)) {
        const height = cell * this.toMetres;
        if (isPlausible(height)) [range.low, range.high] = [Math.min(range.low, height), Math.max(range.high, height)];
      }
    }
    return cellCount(window) > 0 && range.low <= range.high ? range : null;
  }
}
