import { smallest } from '../../base/numbers';
import { distanceBetween, pathThrough } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import { type Job, missionFor, outageSecondsOf } from '../../verdict/job';
import { judgeAsMapped } from '../../verdict/judge';
import type { RoughRoute } from '../rough';
import type { Circle, Fitting } from './fitting';
import { type Groundwork, partSeed } from './seeds';

/** The quick way to a flight: short runs of annealing on one good seed, which is planned again only where they fail. */

/** The share of its limit that an outage may use in a part that is planned again, after each run that fails. */
const EASINGS = [0.9, 0.7];
/** The rest of the route has used up the share, so a part pays this many times the price for its outage. */
const PART_PRICE = 2;
/** A part reaches at least this many cells to either side of its trouble. */
const PART_CELLS = 40;
/** More troubles than this are no accident, and other seeds are needed. */
const MOST_TROUBLES = 12;

/** The middles of the outages that break their limit. */
export function troubleOn(jobs: readonly Job[], route: readonly RoutePoint[]): Position[] {
  return jobs.flatMap((job) => {
    const { link, trajectory } = judgeAsMapped(job, missionFor(job, route));
    const over = link.outages.filter(
      ({ breaksLimit, durationS }) => breaksLimit || durationS > outageSecondsOf(job.scenario),
    );
    return over.map(({ fromM, toM }) => trajectory.track.at((fromM + toM) / 2));
  });
}

/** The route with the part about one place planned again. The stops stay, so a part never reaches past one. */
function replannedAt(
  groundwork: Groundwork,
  route: RoutePoint[],
  place: Position,
  price: number,
  easing: number,
): RoutePoint[] {
  const { stops, cells } = groundwork.problem;
  const awayM = route.map((point) => distanceBetween(point, place));
  const { startsM } = pathThrough(route);
  const detoursM = route.slice(1).map((_, leg) => awayM[leg] + awayM[leg + 1] - startsM[leg + 1] + startsM[leg]);
  const isEnd = (index: number): boolean =>
    awayM[index] >= PART_CELLS * cells.georeference.shorterSideM ||
    stops.some(({ lat, lon }) => lat === route[index].lat && lon === route[index].lon);
  let first = detoursM.indexOf(smallest(detoursM));
  let last = first + 1;
  while (!isEnd(first)) first--;
  while (!isEnd(last)) last++;
  const part = partSeed(groundwork, [route[first], route[last]], price, easing);
  return part ? [...route.slice(0, first + 1), ...part.slice(1, -1), ...route.slice(last)] : route;
}

/** Anneals a route, or some parts of it, and plans again where that leaves an outage too long. Null if all that fails. */
export function briskFlight(
  fitting: Fitting,
  groundwork: Groundwork,
  { waypoints, price }: RoughRoute,
  parts?: readonly Circle[],
): RoutePoint[] | null {
  const radiusM = PART_CELLS * groundwork.problem.cells.georeference.shorterSideM;
  let attempt = fitting.brisk(waypoints, parts);
  for (const easing of [...EASINGS, null]) {
    const kept = fitting.confirmed(attempt);
    if (kept) return fitting.routeOf(kept);
    let route = fitting.routeOf(attempt);
    const troubles = troubleOn(fitting.space.jobs, route);
    if (easing === null || troubles.length === 0 || troubles.length > MOST_TROUBLES) break;
    for (const place of troubles) route = replannedAt(groundwork, route, place, PART_PRICE * price, easing);
    attempt = fitting.brisk(
      route,
      troubles.map((centre) => ({ centre, radiusM })),
    );
  }
  return null;
}
