import { between, clamp } from '../../base/numbers';
import { onPlaneAbout } from '../../geo/geodesic';
import { distanceBetweenSegments, type Point } from '../../geo/plane';
import type { Bounds, Position } from '../../geo/position';
import { outlineOf } from '../../geo/shape';
import type { Fence } from '../../model/zone';

type Edge = [Point, Point];

const BUCKET_M = 100;
const KEY_STRIDE = 2 ** 15;
/** Touching an edge counts as this many metres too near, since distance alone cannot tell how deep a crossing goes. */
const CROSSING_M = 50;

/** The edges of fences on a plane, sorted into buckets so that a line is held only against those near it. */
export class FenceEdges {
  private readonly buckets = new Map<number, Edge[]>();

  constructor(
    fences: readonly Fence[],
    origin: Position,
    bounds: Bounds,
    private readonly widestM: number,
  ) {
    for (const ends of fences.flatMap(({ shape }) => outlineOf(shape, bounds))) {
      const edge = ends.map((end) => onPlaneAbout(origin, end)) as Edge;
      for (const key of this.keysAlong(...edge, this.widestM)) {
        if (!this.buckets.get(key)?.push(edge)) this.buckets.set(key, [edge]);
      }
    }
  }

  /** By how many metres a line comes nearer to an edge than `distanceM`. */
  intrusion(from: Point, to: Point, distanceM: number): number {
    if (this.buckets.size === 0) return 0;
    let nearestM = distanceM;
    for (const key of this.keysAlong(from, to, 0)) {
      for (const [a, b] of this.buckets.get(key) ?? [])
        nearestM = Math.min(nearestM, distanceBetweenSegments(from, to, a, b));
    }
    return distanceM - nearestM + (nearestM === 0 ? CROSSING_M : 0);
  }

  /** The buckets within `reachM` of a line, a column at a time. */
  private keysAlong(a: Point, b: Point, reachM: number): number[] {
    const keys: number[] = [];
    const leftM = Math.min(a.x, b.x);
    const rightM = Math.max(a.x, b.x);
    const yAt = (x: number, upright: number): number =>
      leftM < rightM ? between(a.y, b.y, (clamp(x, leftM, rightM) - a.x) / (b.x - a.x)) : upright;
    for (let column = Math.floor((leftM - reachM) / BUCKET_M); column * BUCKET_M <= rightM + reachM; column++) {
      const first = yAt(column * BUCKET_M - reachM, a.y);
      const last = yAt((column + 1) * BUCKET_M + reachM, b.y);
      const topM = Math.max(first, last) + reachM;
      for (let row = Math.floor((Math.min(first, last) - reachM) / BUCKET_M); row * BUCKET_M <= topM; row++) {
        keys.push(row * KEY_STRIDE + column);
      }
    }
    return keys;
  }
}
