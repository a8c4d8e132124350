import { blocksTouching, grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import type { Georeference, GridPoint } from '../../geo/georeference';
import { distanceBetweenSegments, distanceToSegment, type Point } from '../../geo/plane';
import { boundsAround, OUTLINE_ERROR_M, outlineOf } from '../../geo/shape';
import type { Conditions } from '../problem';
import type { GroundMetric } from './ground-metric';

/** A state bit for cells near a fence or an obstacle, where a move needs an exact check. */
export const GUARDED = 4;

interface Edge {
  /** In metres. */
  a: Point;
  b: Point;
  /** The cells within the margin of the edge lie in here. */
  near: Window;
}

const BUCKET = { width: 16, height: 16 };

/**
 * The edges of the fences around a search area. A route starts on the right side of every fence, so it keeps them
 * all if it keeps its distance from every edge, however thin the zone between two edges is.
 */
export class FenceIndex {
  private readonly edges: Edge[] = [];
  private readonly buckets = new Map<number, Edge[]>();
  private readonly marginM: number;

  constructor(
    { fences, fenceMarginM }: Conditions,
    private readonly grid: Georeference,
    private readonly metric: GroundMetric,
  ) {
    this.marginM = (fenceMarginM + 2 * OUTLINE_ERROR_M) / metric.leastStretch;
    if (fences.length === 0) return;
    const bounds = boundsAround(grid.outline(), this.marginM + grid.shorterSideM);
    for (const ends of fences.flatMap(({ shape }) => outlineOf(shape, bounds))) {
      const [a, b] = ends.map((end) => grid.toGrid(end));
      const near = intersect(
        grow(windowAround([a, b]), Math.ceil(this.marginM / grid.shorterSideM) + 1),
        wholeOf(grid),
      );
      const edge = { a: this.inMetres(a), b: this.inMetres(b), near };
      this.edges.push(edge);
      for (const key of this.bucketsUnder(near)) {
        if (!this.buckets.get(key)?.push(edge)) this.buckets.set(key, [edge]);
      }
    }
  }

  markGuarded(states: Uint8Array): void {
    const reach = this.marginM + Math.max(this.metric.centralLength(0.5, 0.5), this.metric.centralLength(0.5, -0.5));
    for (const { a, b, near } of this.edges) {
      for (let y = near.top; y < near.top + near.height; y++) {
        for (let x = near.left; x < near.left + near.width; x++) {
          const cell = y * this.grid.width + x;
          if (states[cell] & GUARDED) continue;
          if (distanceToSegment(this.inMetres({ x: x + 0.5, y: y + 0.5 }), a, b) <= reach) states[cell] |= GUARDED;
        }
      }
    }
  }

  blocks(from: GridPoint, to: GridPoint): boolean {
    if (this.edges.length === 0) return false;
    const p = this.inMetres(from);
    const q = this.inMetres(to);
    return this.bucketsUnder(windowAround([from, to])).some((key) =>
      this.buckets.get(key)?.some(({ a, b }) => distanceBetweenSegments(p, q, a, b) < this.marginM),
    );
  }

  private bucketsUnder(window: Window): number[] {
    return Array.from(blocksTouching(window, BUCKET), ({ left, top }) => top * this.grid.width + left);
  }

  private inMetres({ x, y }: GridPoint): Point {
    const { e, f, g } = this.metric.centre;
    return { x: (e * x + f * y) / Math.sqrt(e), y: y * Math.sqrt(g - (f * f) / e) };
  }
}
