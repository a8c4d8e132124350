import { onPlaneAbout } from '../../geo/geodesic';
import type { Bounds, Position } from '../../geo/position';
import { type Segment, SegmentIndex } from '../../geo/segment-index';
import { boundsOf, outlineOf, overlap, shapeContains } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import type { Fence } from '../../model/zone';
import { withPartsJoined } from '../../model/zone-parts';
import { fromPlaneAbout } from './flat-map';
import type { Place } from './place';

/** A fence, and the altitudes at which a planned flight must keep to it. */
export interface Barrier extends Fence {
  altitudes: Range;
}

interface Edge extends Segment {
  altitudes: Range;
}

/** Touching an edge counts as this many metres too near, since distance alone cannot tell how deep a crossing goes. */
const CROSSING_M = 50;

const meets = ({ low, high }: Range, from: Place, to: Place): boolean =>
  Math.max(from.altitudeM, to.altitudeM) >= low && Math.min(from.altitudeM, to.altitudeM) <= high;

/** The edges of fences on a plane about the routes that are being fitted. */
export class FenceEdges {
  private readonly edges: SegmentIndex<Edge>;
  /** The zones that can be entered from above or below, without crossing an edge. */
  private readonly partial: Barrier[];

  constructor(
    barriers: readonly Barrier[],
    private readonly origin: Position,
    bounds: Bounds,
  ) {
    const near = withPartsJoined(barriers).filter(({ shape }) => overlap(boundsOf(shape), bounds));
    this.partial = near.filter(({ altitudes }) => altitudes.low > -Infinity || altitudes.high < Infinity);
    const edges = near.flatMap(({ shape, altitudes }) =>
      outlineOf(shape, bounds).map(([a, b]) => ({ a: onPlaneAbout(origin, a), b: onPlaneAbout(origin, b), altitudes })),
    );
    this.edges = new SegmentIndex(edges);
  }

  /** By how many metres a line comes nearer to a zone than `distanceM`. */
  intrusion(from: Place, to: Place, distanceM: number): number {
    if (from.altitudeM !== to.altitudeM && this.entersFromAbove(from, to)) return distanceM + CROSSING_M;
    const nearestM = this.edges.distanceWithin(from, to, distanceM, ({ altitudes }) => meets(altitudes, from, to));
    return distanceM - nearestM + (nearestM === 0 ? CROSSING_M : 0);
  }

  private entersFromAbove(from: Place, to: Place): boolean {
    const met = this.partial.filter(({ altitudes }) => meets(altitudes, from, to));
    const position = met.length > 0 && fromPlaneAbout(this.origin, from);
    return position && met.some(({ shape }) => shapeContains(shape, position));
  }
}
