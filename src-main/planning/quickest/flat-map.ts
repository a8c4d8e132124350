import { between } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { travel } from '../../geo/geodesic';
import type { Georeference, GridPoint } from '../../geo/georeference';
import type { Point } from '../../geo/plane';
import type { Position } from '../../geo/position';

/** A lattice finer than this would gain nothing: over it, every projection is even to a millimetre or two. */
const LEAST_SPACING_M = 300;
const EARTH_RADIUS_M = 6_371_000;
/** Keys of lattice nodes stay distinct up to this many nodes from the origin. */
const KEY_STRIDE = 2 ** 15;

export function fromPlaneAbout(origin: Position, { x, y }: Point): Position {
  return travel(origin, Math.atan2(x, y) / RADIANS, Math.hypot(x, y));
}

/** Takes places on the plane about `origin` to a grid, by interpolating between a few that are projected exactly. */
export class FlatMap {
  /** A line on the plane is straight on the grid over this length. */
  readonly spacingM: number;
  /** What interpolating can misplace a point by, on a grid in degrees. */
  readonly errorM: number;
  private readonly squares = new Map<number, GridPoint[]>();

  constructor(
    private readonly origin: Position,
    private readonly grid: Georeference,
  ) {
    this.spacingM = Math.max(LEAST_SPACING_M, 2 * grid.shorterSideM);
    this.errorM = (this.spacingM ** 2 * Math.abs(Math.tan(origin.lat * RADIANS))) / (4 * EARTH_RADIUS_M);
  }

  toGrid(x: number, y: number): GridPoint {
    const column = Math.floor(x / this.spacingM);
    const row = Math.floor(y / this.spacingM);
    const nodes = this.squares.get(row * KEY_STRIDE + column) ?? this.project(column, row);
    const u = x / this.spacingM - column;
    const v = y / this.spacingM - row;
    return {
      x: between(between(nodes[0].x, nodes[1].x, u), between(nodes[2].x, nodes[3].x, u), v),
      y: between(between(nodes[0].y, nodes[1].y, u), between(nodes[2].y, nodes[3].y, u), v),
    };
  }

  private project(column: number, row: number): GridPoint[] {
    const nodes = [row, row + 1].flatMap((y) =>
      [column, column + 1].map((x) =>
        this.grid.toGrid(fromPlaneAbout(this.origin, { x: x * this.spacingM, y: y * this.spacingM })),
      ),
    );
    this.squares.set(row * KEY_STRIDE + column, nodes);
    return nodes;
  }
}
