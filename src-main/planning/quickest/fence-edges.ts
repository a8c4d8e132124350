import { between, clamp } from '../../base/numbers';
import { onPlaneAbout } from '../../geo/geodesic';
import { distanceBetweenSegments, type Point } from '../../geo/plane';
import type { Bounds, Position } from '../../geo/position';
import { boundsOf, outlineOf, overlap, shapeContains } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import type { Fence } from '../../model/zone';
import { fromPlaneAbout } from './flat-map';
import type { Place } from './place';

/** A fence, and the altitudes at which a planned flight must keep to it. */
export interface Barrier extends Fence {
  altitudes: Range;
}

interface Edge {
  a: Point;
  b: Point;
  altitudes: Range;
}

const BUCKET_M = 100;
const KEY_STRIDE = 2 ** 15;
/** Touching an edge counts as this many metres too near, since distance alone cannot tell how deep a crossing goes. */
const CROSSING_M = 50;

const meets = ({ low, high }: Range, from: Place, to: Place): boolean =>
  Math.max(from.altitudeM, to.altitudeM) >= low && Math.min(from.altitudeM, to.altitudeM) <= high;

/** The edges of fences on a plane, sorted into buckets so that a line is held only against those near it. */
export class FenceEdges {
  private readonly buckets = new Map<number, Edge[]>();
  /** The zones that can be entered from above or below, without crossing an edge. */
  private readonly partial: Barrier[];

  constructor(
    barriers: readonly Barrier[],
    private readonly origin: Position,
    bounds: Bounds,
    widestM: number,
  ) {
    const near = barriers.filter(({ shape }) => overlap(boundsOf(shape), bounds));
    this.partial = near.filter(({ altitudes }) => altitudes.low > -Infinity || altitudes.high < Infinity);
    for (const { shape, altitudes } of near) {
      for (const ends of outlineOf(shape, bounds)) {
        const [a, b] = ends.map((end) => onPlaneAbout(origin, end));
        const edge = { a, b, altitudes };
        for (const key of keysAlong(a, b, widestM)) {
          if (!this.buckets.get(key)?.push(edge)) this.buckets.set(key, [edge]);
        }
      }
    }
  }

  /** By how many metres a line comes nearer to a zone than `distanceM`. */
  intrusion(from: Place, to: Place, distanceM: number): number {
    if (from.altitudeM !== to.altitudeM && this.entersFromAbove(from, to)) return distanceM + CROSSING_M;
    if (this.buckets.size === 0) return 0;
    let nearestM = distanceM;
    for (const key of keysAlong(from, to, 0)) {
      for (const { a, b, altitudes } of this.buckets.get(key) ?? []) {
        if (meets(altitudes, from, to)) nearestM = Math.min(nearestM, distanceBetweenSegments(from, to, a, b));
      }
    }
    return distanceM - nearestM + (nearestM === 0 ? CROSSING_M : 0);
  }

  private entersFromAbove(from: Place, to: Place): boolean {
    const met = this.partial.filter(({ altitudes }) => meets(altitudes, from, to));
    const position = met.length > 0 && fromPlaneAbout(this.origin, from);
    return position && met.some(({ shape }) => shapeContains(shape, position));
  }
}

/** The buckets within `reachM` of a line, a column at a time. */
function keysAlong(a: Point, b: Point, reachM: number): number[] {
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
