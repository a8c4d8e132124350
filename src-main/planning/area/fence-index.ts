import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import type { Georeference, GridPoint } from '../../geo/georeference';
import { distanceToSegment, type Point } from '../../geo/plane';
import { type Segment, SegmentIndex } from '../../geo/segment-index';
import { boundsAround, OUTLINE_ERROR_M, outlineOf } from '../../geo/shape';
import { withPartsJoined } from '../../model/zone-parts';
import type { Conditions } from '../problem';
import type { GroundMetric } from './ground-metric';

/** A state bit for cells near a fence or an obstacle, where a move needs an exact check. */
export const GUARDED = 4;
/** A state bit for cells whose centre is too near a fence, so that no move can end there. */
export const FENCED = 8;

/** In metres. */
interface Edge extends Segment {
  /** The cells within the margin of the edge lie in here. */
  near: Window;
}

/**
 * The edges of the fences around a search area. A route starts on the right side of every fence, so it keeps them
 * all if it keeps its distance from every edge, however thin the zone between two edges is.
 */
export class FenceIndex {
  private readonly edges: Edge[];
  private readonly index: SegmentIndex<Edge>;
  private readonly marginM: number;
  /** These turn cells into metres. */
  private readonly across: number;
  private readonly shear: number;
  private readonly down: number;

  constructor(
    { fences, fenceMarginM }: Conditions,
    private readonly grid: Georeference,
    private readonly metric: GroundMetric,
  ) {
    this.marginM = (fenceMarginM + 2 * OUTLINE_ERROR_M) / metric.leastStretch;
    const { e, f, g } = metric.centre;
    this.across = Math.sqrt(e);
    this.shear = f / this.across;
    this.down = Math.sqrt(g - this.shear ** 2);
    this.edges = fences.length > 0 ? this.edgesOf(fences) : [];
    this.index = new SegmentIndex(this.edges);
  }

  markGuarded(states: Uint8Array): void {
    const reach = this.marginM + Math.max(this.metric.centralLength(0.5, 0.5), this.metric.centralLength(0.5, -0.5));
    for (const { a, b, near } of this.edges) {
      for (let y = near.top; y < near.top + near.height; y++) {
        for (let x = near.left; x < near.left + near.width; x++) {
          const cell = y * this.grid.width + x;
          if (states[cell] & FENCED) continue;
          const awayM = distanceToSegment(this.inMetres({ x: x + 0.5, y: y + 0.5 }), a, b);
          if (awayM <= reach) states[cell] |= awayM < this.marginM ? GUARDED | FENCED : GUARDED;
        }
      }
    }
  }

  blocks(from: GridPoint, to: GridPoint): boolean {
    return this.index.distanceWithin(this.inMetres(from), this.inMetres(to), this.marginM) < this.marginM;
  }

  private edgesOf(fences: Conditions['fences']): Edge[] {
    const { grid, marginM } = this;
    const bounds = boundsAround(grid.outline(), marginM + grid.shorterSideM);
    return withPartsJoined(fences)
      .flatMap(({ shape }) => outlineOf(shape, bounds))
      .map((ends) => {
        const [a, b] = ends.map((end) => grid.toGrid(end));
        const near = intersect(grow(windowAround([a, b]), Math.ceil(marginM / grid.shorterSideM) + 1), wholeOf(grid));
        return { a: this.inMetres(a), b: this.inMetres(b), near };
      });
  }

  private inMetres({ x, y }: GridPoint): Point {
    return { x: this.across * x + this.shear * y, y: this.down * y };
  }
}
