import { between, pairs } from '../base/numbers';
import { distanceBetweenSegments, distanceToSegment, type Point, side } from './plane';

/** A corner of the ring that is being thinned, with the first and the last of the given corners that it stands for. */
interface Corner extends Point {
  first: number;
  last: number;
  before: Corner;
  after: Corner;
  cut: Cut | null;
}

/** A way to lose one corner. It is dropped, or it and the next become one at `tip`. */
interface Cut {
  tip: Point | null;
  /** About how far from the given ring that leaves the edge. */
  costM: number;
}

/** Files round positions, so edges stay this far apart. */
const GAP_M = 0.005;
const MEASURED_TO_M = 0.25;

/** Where the edges on either side of the one after a corner meet, if they do so outside. */
function tipAfter(corner: Corner): Point | null {
  const { before, after } = corner;
  const fromLine = (point: Point): number => side(after, after.after, point);
  const closing = fromLine(before) - fromLine(corner);
  if (side(corner, after, after.after) < 0 || closing <= 0) return null;
  const share = fromLine(before) / closing;
  return { x: between(before.x, corner.x, share), y: between(before.y, corner.y, share) };
}

function cutAt(corner: Corner, given: readonly Point[]): Cut | null {
  const { before, after } = corner;
  const indexAfter = (index: number): number => (index + 1) % given.length;
  if (side(before, corner, after) <= 0) {
    let costM = 0;
    for (let index = before.last; index !== after.first; index = indexAfter(index))
      costM = Math.max(costM, distanceToSegment(given[index], before, after));
    return { tip: null, costM };
  }
  const tip = tipAfter(corner);
  if (!tip) return null;
  let costM = Infinity;
  for (let index = corner.first; index !== after.last; index = indexAfter(index))
    costM = Math.min(costM, distanceToSegment(tip, given[index], given[indexAfter(index)]));
  return { tip, costM };
}

function staysSimple(corner: Corner): boolean {
  const { before, after } = corner;
  const tip = corner.cut?.tip;
  const line = tip ? [corner, tip, after] : [before, after];
  const xs = line.map(({ x }) => x);
  const ys = line.map(({ y }) => y);
  const west = Math.min(...xs) - GAP_M;
  const east = Math.max(...xs) + GAP_M;
  const south = Math.min(...ys) - GAP_M;
  const north = Math.max(...ys) + GAP_M;
  const end = tip ? before : before.before;
  for (let a = after.after; a !== end; a = a.after) {
    const b = a.after;
    if (Math.max(a.x, b.x) < west || Math.min(a.x, b.x) > east) continue;
    if (Math.max(a.y, b.y) < south || Math.min(a.y, b.y) > north) continue;
    if (pairs(line).some(([from, to]) => distanceBetweenSegments(from, to, a, b) < GAP_M)) return false;
  }
  return true;
}

/**
 * A ring of at most `most` corners, and no fewer than four, that holds an anticlockwise one and never crosses itself.
 * The cheapest corner goes first: a hollow one is bridged, and two others give way to the meeting of the edges beside them.
 */
export function enclosingRing(given: readonly Point[], most: number): Point[] {
  const corners = given.map(({ x, y }, index) => ({ x, y, first: index, last: index }) as Corner);
  corners.forEach((corner, index) => {
    corner.after = corners[(index + 1) % corners.length];
    corner.after.before = corner;
  });
  for (const corner of corners) corner.cut = cutAt(corner, given);
  while (corners.length > most) {
    let cheapest: Corner | null = null;
    for (const corner of corners)
      if (corner.cut && corner.cut.costM < (cheapest?.cut?.costM ?? Infinity)) cheapest = corner;
    if (!cheapest) {
      // What stood in the way of a cut may have gone since.
      for (const corner of corners) corner.cut = cutAt(corner, given);
      if (corners.some((corner) => corner.cut && staysSimple(corner))) continue;
      break;
    }
    if (!staysSimple(cheapest)) {
      cheapest.cut = null;
      continue;
    }
    const { before, after, cut, first } = cheapest;
    if (cut?.tip) Object.assign(after, cut.tip, { first });
    before.after = after;
    after.before = before;
    corners.splice(corners.indexOf(cheapest), 1);
    for (const corner of [before.before, before, after, after.after]) corner.cut = cutAt(corner, given);
  }
  return corners.map(({ x, y }) => ({ x, y }));
}

/** The furthest that the edge of one ring lies from the edge of another. It errs on the far side. */
export function furthestFrom(ring: readonly Point[], other: readonly Point[]): number {
  const edges = pairs([...other, other[0]]);
  let furthestM = 0;
  const parts = pairs([...ring, ring[0]]);
  for (const [from, to] of parts) {
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    let nearest = { metres: Infinity, edge: edges[0] };
    for (const edge of edges) {
      const metres = distanceToSegment(middle, edge[0], edge[1]);
      if (metres < nearest.metres) nearest = { metres, edge };
    }
    furthestM = Math.max(furthestM, nearest.metres);
    // Along a line, the distance from one edge is greatest at an end.
    const boundM = Math.max(...[from, to].map((end) => distanceToSegment(end, ...nearest.edge)));
    if (boundM > furthestM + MEASURED_TO_M) parts.push([from, middle], [middle, to]);
  }
  return furthestM + MEASURED_TO_M;
}
