import { between } from '../base/numbers';
import type { Point } from './plane';

/** Keys of squares stay distinct up to this many squares from the origin. */
const KEY_STRIDE = 2 ** 15;

/** Stands in for a costly projection, by interpolating between a few places that are projected exactly. */
export class FlatMap {
  private readonly squares = new Map<number, Point[]>();
  private lastKey = NaN;
  private lastCorners: Point[] = [];

  constructor(
    private readonly exact: (point: Point) => Point,
    readonly spacing: number,
  ) {}

  at(x: number, y: number): Point {
    const column = Math.floor(x / this.spacing);
    const row = Math.floor(y / this.spacing);
    const key = row * KEY_STRIDE + column;
    if (key !== this.lastKey) {
      this.lastCorners = this.squares.get(key) ?? this.project(key, column, row);
      this.lastKey = key;
    }
    const corners = this.lastCorners;
    const u = x / this.spacing - column;
    const v = y / this.spacing - row;
    return {
      x: between(between(corners[0].x, corners[1].x, u), between(corners[2].x, corners[3].x, u), v),
      y: between(between(corners[0].y, corners[1].y, u), between(corners[2].y, corners[3].y, u), v),
    };
  }

  private project(key: number, column: number, row: number): Point[] {
    const corners = [row, row + 1].flatMap((y) =>
      [column, column + 1].map((x) => this.exact({ x: x * this.spacing, y: y * this.spacing })),
    );
    this.squares.set(key, corners);
    return corners;
  }
}
