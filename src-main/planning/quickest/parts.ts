import { smallest } from '../../base/numbers';
import { distanceBetween, pathThrough } from '../../geo/geodesic';
import { isSamePlace, type Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import type { Circle } from './focus';
import { type Groundwork, partSeed, type PartTerms } from './seeds';

/** Plans one part of a route again as exact lines, and keeps the rest. */

/** A smaller part could not choose another way round the holes. */
const LEAST_PART_CELLS = 40;

export function leastPartM({ problem }: Groundwork): number {
  return LEAST_PART_CELLS * problem.cells.georeference.shorterSideM;
}

/** The first waypoint from `index` on, in one direction, that is a stop or lies outside the circle. */
function endOfPart(
  { problem }: Groundwork,
  route: readonly RoutePoint[],
  circle: Circle,
  index: number,
  step: 1 | -1,
): number {
  const isEnd = (point: Position): boolean =>
    distanceBetween(point, circle.centre) >= circle.radiusM || problem.stops.some((stop) => isSamePlace(stop, point));
  let end = index;
  while (route[end + step] && !isEnd(route[end])) end += step;
  return end;
}

/** The route with the part in a circle planned again. It stays as it is if that part has no other lines. */
export function replannedIn(
  groundwork: Groundwork,
  route: RoutePoint[],
  circle: Circle,
  terms: PartTerms,
): RoutePoint[] {
  const awayM = route.map((point) => distanceBetween(point, circle.centre));
  const { startsM } = pathThrough(route);
  const detoursM = route.slice(1).map((_, leg) => awayM[leg] + awayM[leg + 1] - startsM[leg + 1] + startsM[leg]);
  const nearestLeg = detoursM.indexOf(smallest(detoursM));
  const first = endOfPart(groundwork, route, circle, nearestLeg, -1);
  const last = endOfPart(groundwork, route, circle, nearestLeg + 1, 1);
  const part = partSeed(groundwork, [route[first], route[last]], terms);
  return part ? route.toSpliced(first, last - first + 1, ...part) : route;
}

/** The route with the part about its waypoint `index`, which is a stop that has moved, planned again. */
export function replannedAbout(
  groundwork: Groundwork,
  route: RoutePoint[],
  index: number,
  radiusM: number,
  terms: PartTerms,
): RoutePoint[] | null {
  const circle = { centre: route[index], radiusM };
  const first = index > 0 ? endOfPart(groundwork, route, circle, index - 1, -1) : index;
  const last = index < route.length - 1 ? endOfPart(groundwork, route, circle, index + 1, 1) : index;
  const stops = [...new Set([first, index, last])].map((each) => route[each]);
  const part = partSeed(groundwork, stops, terms);
  return part && route.toSpliced(first, last - first + 1, ...part);
}
