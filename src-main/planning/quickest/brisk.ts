import type { Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import { type Job, missionFor, outageSecondsOf } from '../../verdict/job';
import { judgeAsMapped } from '../../verdict/judge';
import type { RoughRoute } from '../rough';
import type { Fitting } from './fitting';
import type { Circle } from './focus';
import { leastPartM, replannedIn } from './parts';
import type { Groundwork } from './seeds';

/** The quick way to a flight: short runs of annealing on one good seed, which is planned again only where they fail. */

/** The share of its limit that an outage may use in a part that is planned again, after each run that fails. */
const EASINGS = [0.9, 0.7];
/** The rest of the route has used up the share, so a part pays this many times the price for its outage. */
const PART_PRICE = 2;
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

/** Anneals a route, or some parts of it, and plans again where that leaves an outage too long. Null if all that fails. */
export function briskFlight(
  fitting: Fitting,
  groundwork: Groundwork,
  { waypoints, price }: RoughRoute,
  parts?: readonly Circle[],
): RoutePoint[] | null {
  const radiusM = leastPartM(groundwork);
  let attempt = fitting.brisk(waypoints, parts);
  for (const easing of [...EASINGS, null]) {
    const kept = fitting.confirmed(attempt);
    if (kept) return fitting.routeOf(kept);
    let route = fitting.routeOf(attempt);
    const troubles = troubleOn(fitting.space.jobs, route);
    if (easing === null || troubles.length === 0 || troubles.length > MOST_TROUBLES) break;
    const circles = troubles.map((centre) => ({ centre, radiusM }));
    for (const circle of circles) route = replannedIn(groundwork, route, circle, { price: PART_PRICE * price, easing });
    attempt = fitting.brisk(route, circles);
  }
  return null;
}
