import { between } from '../../base/numbers';
import type { Point } from '../../geo/plane';
import type { Position } from '../../geo/position';

/** Metres east and north on the plane, and the altitude above the ground. */
export interface Place extends Point {
  altitudeM: number;
}

/** A waypoint while it is being placed. */
export interface Pin extends Place {
  groundM: number;
  /** The start, a via point or the goal, which moves only up or down. */
  stop: Position | null;
}

export function partWay(from: Place, to: Place, share: number): Place {
  return {
    x: between(from.x, to.x, share),
    y: between(from.y, to.y, share),
    altitudeM: between(from.altitudeM, to.altitudeM, share),
  };
}

export function levelDistance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}
