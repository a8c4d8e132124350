import Flatbush from 'flatbush';
import { between } from '../base/numbers';
import { distanceBetweenSegments, type Point } from './plane';

export interface Segment {
  a: Point;
  b: Point;
}

/** A slanting line is looked up in pieces of this length, as the box round all of it would hold much that is far from it. */
const PIECE_M = 200;

/** A quick test that spares most distances: both ends of a segment are beyond `reachM`, on one side of a line. */
function liesAside(from: Point, to: Point, { a, b }: Segment, reachM: number): boolean {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const first = dx * (a.y - from.y) - dy * (a.x - from.x);
  const second = dx * (b.y - from.y) - dy * (b.x - from.x);
  return first * second > 0 && Math.min(first * first, second * second) > reachM * reachM * (dx * dx + dy * dy);
}

/** Segments on a plane in metres, indexed so that a line is held only against those near it. */
export class SegmentIndex<Kind extends Segment> {
  private readonly boxes: Flatbush | null;

  constructor(private readonly segments: readonly Kind[]) {
    this.boxes = segments.length > 0 ? new Flatbush(segments.length) : null;
    for (const { a, b } of segments)
      this.boxes?.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
    this.boxes?.finish();
  }

  /** The segments that may lie within `reachM` of a point. */
  near({ x, y }: Point, reachM: number): Kind[] {
    return (
      this.boxes?.search(x - reachM, y - reachM, x + reachM, y + reachM).map((index) => this.segments[index]) ?? []
    );
  }

  /** The distance from a line to the nearest segment, or `reachM` if none is nearer. */
  distanceWithin(from: Point, to: Point, reachM: number): number {
    if (!this.boxes) return reachM;
    const pieces = Math.ceil((Math.abs(to.x - from.x) + Math.abs(to.y - from.y)) / PIECE_M) || 1;
    let nearestM = reachM;
    for (let piece = 0; piece < pieces && nearestM > 0; piece++) {
      const x = between(from.x, to.x, (piece + 0.5) / pieces);
      const y = between(from.y, to.y, (piece + 0.5) / pieces);
      const acrossM = Math.abs(to.x - from.x) / (2 * pieces) + nearestM;
      const downM = Math.abs(to.y - from.y) / (2 * pieces) + nearestM;
      for (const index of this.boxes.search(x - acrossM, y - downM, x + acrossM, y + downM)) {
        const segment = this.segments[index];
        if (!liesAside(from, to, segment, nearestM))
          nearestM = Math.min(nearestM, distanceBetweenSegments(from, to, segment.a, segment.b));
      }
    }
    return nearestM;
  }
}
