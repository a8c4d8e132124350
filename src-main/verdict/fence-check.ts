import { pairs } from '../base/numbers';
import { distanceBetween, legBetween, onPlaneAbout } from '../geo/geodesic';
import { distanceBetweenSegments, distanceToSegment, type Point } from '../geo/plane';
import { type Bounds, longitudeNear, type Position } from '../geo/position';
import { boundsAround, boundsOf, outlineOf, overlap, shapeContains } from '../geo/shape';
import type { Fence } from '../model/zone';
import { withPartsJoined } from '../model/zone-parts';

/** Over this length a geodesic strays under a millimetre from a line in latitude and longitude. */
const PIECE_M = 100;
/** Touching a fence counts as crossing it. */
const TOUCH_M = 0.01;
const PIECES_A_BATCH = 16;
const ORIGIN = { x: 0, y: 0 };

/** Some pieces of a line, so that those far from a fence can be passed over together. */
interface Batch {
  points: Position[];
  bounds: Bounds;
  /** The plane about the start of each piece, once some fence has needed it. */
  planes: ((position: Position) => Point)[];
}

/** Metres east and north of `origin`, exact in its neighbourhood. */
function flatAround(origin: Position): (position: Position) => Point {
  const step = 1e-4;
  const east = distanceBetween(origin, { ...origin, lon: origin.lon + step }) / step;
  const north = distanceBetween(origin, { ...origin, lat: origin.lat + (origin.lat > 0 ? -step : step) }) / step;
  return ({ lat, lon }) => ({ x: longitudeNear(lon - origin.lon, 0) * east, y: (lat - origin.lat) * north });
}

function nearsEdge({ rule, shape }: Fence, { points, bounds, planes }: Batch, marginM: number): boolean {
  if (shape.kind === 'circle') {
    const around = points.map((point) => onPlaneAbout(shape.centre, point));
    return rule === 'no-fly'
      ? pairs(around).some(([from, to]) => distanceToSegment(ORIGIN, from, to) < shape.radiusM + marginM)
      : around.some(({ x, y }) => Math.hypot(x, y) > shape.radiusM - marginM);
  }
  const edges = outlineOf(shape, bounds);
  return (
    edges.length > 0 &&
    pairs(points).some(([from, to], piece) => {
      const flat = (planes[piece] ??= flatAround(from));
      return edges.some(([a, b]) => distanceBetweenSegments(ORIGIN, flat(to), flat(a), flat(b)) < marginM);
    })
  );
}

function batchesOf(line: readonly Position[], marginM: number): Batch[] {
  const points = pairs(line).flatMap(([from, to]) => {
    const leg = legBetween(from, to);
    const pieces = Math.ceil(leg.lengthM / PIECE_M) || 1;
    return Array.from({ length: pieces }, (_, piece) => leg.at((leg.lengthM * piece) / pieces));
  });
  points.push(line[line.length - 1]);
  return Array.from({ length: Math.ceil((points.length - 1) / PIECES_A_BATCH) }, (_, batch) => {
    const own = points.slice(batch * PIECES_A_BATCH, (batch + 1) * PIECES_A_BATCH + 1);
    return { points: own, bounds: boundsAround(own, marginM + 1), planes: [] };
  });
}

/** The fences that a line crosses or comes within `marginM` of, judged on their geometry and not on cells. */
export function brokenFences<Kind extends Fence>(
  fences: readonly Kind[],
  line: readonly Position[],
  marginM: number,
): Kind[] {
  if (fences.length === 0) return [];
  const batches = batchesOf(line, marginM);
  return withPartsJoined(fences).filter((fence) => {
    const bounds = boundsOf(fence.shape);
    const near = batches.filter((batch) => overlap(bounds, batch.bounds));
    if (near.length < batches.length && fence.rule === 'keep-in') return true;
    if (near.length === 0) return false;
    // A line that starts on the right side stays there unless it comes to the edge.
    if (shapeContains(fence.shape, line[0]) !== (fence.rule === 'keep-in')) return true;
    return near.some((batch) => nearsEdge(fence, batch, Math.max(marginM, TOUCH_M)));
  });
}
