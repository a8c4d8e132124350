import { pairs } from '../../base/numbers';
import { distanceBetween, type Leg, legBetween } from '../../geo/geodesic';
import { distanceBetweenSegments, type Point } from '../../geo/plane';
import { longitudeNear, type Position } from '../../geo/position';
import { boundsAround, boundsOf, outlineOf, overlap, shapeContains } from '../../geo/shape';
import type { Fence } from '../../model/zone';

/** Over this length a geodesic strays under a millimetre from a line in latitude and longitude. */
const PIECE_M = 100;
/** Touching a fence counts as crossing it. */
const TOUCH_M = 0.01;

/** The distance to a point falls and then rises along a leg, so a ternary search finds the closest approach. */
function closestApproach(leg: Leg, point: Position): number {
  let [low, high] = [0, leg.lengthM];
  const distanceAt = (along: number): number => distanceBetween(leg.at(along), point);
  while (high - low > TOUCH_M / 10) {
    const third = (high - low) / 3;
    if (distanceAt(low + third) < distanceAt(high - third)) high -= third;
    else low += third;
  }
  return distanceAt(low);
}

/** Metres east and north of `origin`, exact in its neighbourhood. */
function flatAround(origin: Position): (position: Position) => Point {
  const step = 1e-4;
  const east = distanceBetween(origin, { ...origin, lon: origin.lon + step }) / step;
  const north = distanceBetween(origin, { ...origin, lat: origin.lat + (origin.lat > 0 ? -step : step) }) / step;
  return ({ lat, lon }) => ({ x: longitudeNear(lon - origin.lon, 0) * east, y: (lat - origin.lat) * north });
}

function breaks({ rule, shape }: Fence, leg: Leg, points: Position[], marginM: number): boolean {
  const bounds = boundsAround(points, marginM + 1);
  if (!overlap(boundsOf(shape), bounds)) return rule === 'keep-in';
  if (shapeContains(shape, points[0]) !== (rule === 'keep-in')) return true;
  if (shape.kind === 'circle') {
    if (rule === 'no-fly') return closestApproach(leg, shape.centre) < shape.radiusM + marginM;
    return [0, leg.lengthM].some((end) => distanceBetween(leg.at(end), shape.centre) > shape.radiusM - marginM);
  }
  const edges = outlineOf(shape, bounds);
  return (
    edges.length > 0 &&
    pairs(points).some(([from, to]) => {
      const flat = flatAround(from);
      return edges.some(([a, b]) => distanceBetweenSegments(flat(from), flat(to), flat(a), flat(b)) < marginM);
    })
  );
}

/** The fences that a route crosses or comes within `marginM` of, judged on their geometry and not on cells. */
export function brokenFences(fences: readonly Fence[], waypoints: readonly Position[], marginM: number): Fence[] {
  if (fences.length === 0) return [];
  const legs = pairs(waypoints).map(([from, to]) => {
    const leg = legBetween(from, to);
    const pieces = Math.ceil(leg.lengthM / PIECE_M) || 1;
    return { leg, points: Array.from({ length: pieces + 1 }, (_, index) => leg.at((leg.lengthM * index) / pieces)) };
  });
  const whole = boundsAround(
    legs.flatMap(({ points }) => points),
    marginM + 1,
  );
  return fences
    .filter(({ rule, shape }) => rule === 'keep-in' || overlap(boundsOf(shape), whole))
    .filter((fence) => legs.some(({ leg, points }) => breaks(fence, leg, points, Math.max(marginM, TOUCH_M))));
}
