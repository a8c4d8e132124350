import { largest, rounded, roundUp, smallest } from '../../base/numbers';
import { isInRange } from '../../model/fields';
import type { RoutePoint } from '../../model/mission';
import type { Scenario } from '../../model/scenario';
import { timeoutNeededFor } from '../../model/vehicle';
import { type Job, missionFor, outageSecondsOf, quiet, withChanges } from '../../verdict/job';
import { judgeAsMapped } from '../../verdict/judge';
import type { LinkFigures } from '../../verdict/link';
import { findRoute, isFound, withoutTimeout } from '../find-route';
import { isFlyable } from './fitting';
import { nearestFlight } from './quickest';
import { spaceOf } from './space';

export interface EasedLimits extends Pick<Scenario, 'maxOutage' | 'sharePercent'> {
  /** Set when the vehicle's link-loss timeout must grow with the outage. */
  timeoutS: number | null;
}

/** Limits at which planning is known to find a flight, and that flight. */
export interface FlightRemedy {
  limits: EasedLimits;
  waypoints: RoutePoint[];
}

/** The nearest flight's own figures are tried first, and then more, since a search may not find it again. */
const SLACKS = [1.01, 1.06, 1.2, 1.5, 2.5];
const DIGITS = 3;

function easedFor(jobs: readonly Job[], route: readonly RoutePoint[], slack: number): EasedLimits {
  const { maxOutage, sharePercent, reconnectS } = jobs[0].scenario;
  const links = jobs.map((job) => judgeAsMapped(job, missionFor(job, route)).link);
  const eased = (limit: number, figure: (link: LinkFigures) => number): number => {
    const most = largest(links.map(figure));
    return most <= limit ? limit : rounded(roundUp(slack * most, DIGITS), 1, 'up');
  };
  const outage = maxOutage && {
    ...maxOutage,
    value: eased(maxOutage.value, (link) => (maxOutage.unit === 's' ? link.maxOutageS : link.maxOutageM)),
  };
  const allowedS = smallest(jobs.map(({ scenario }) => outageSecondsOf({ ...scenario, maxOutage: null })));
  const neededS = eased(allowedS, (link) => link.maxOutageS);
  const timeoutS = timeoutNeededFor(neededS, reconnectS);
  return {
    maxOutage: outage,
    sharePercent:
      sharePercent === null
        ? null
        : Math.min(
            100,
            eased(sharePercent, (link) => 100 * link.share),
          ),
    timeoutS: neededS > allowedS && isInRange('timeoutS', timeoutS) ? timeoutS : null,
  };
}

export function underLimits(jobs: readonly Job[], { timeoutS, ...limits }: EasedLimits): Job[] {
  return withChanges(jobs, ({ vehicle }) => ({
    ...limits,
    vehicle: vehicle?.timeoutS && timeoutS ? { ...vehicle, timeoutS } : vehicle,
  }));
}

/** Routes that keep clear of zones and obstacles, and come as near to the link limits as was found. */
function* nearestRoutes(jobs: readonly Job[], nearest: RoutePoint[] | null): Generator<RoutePoint[]> {
  const unlimited = withChanges(withoutTimeout(jobs), () => ({ maxOutage: null, sharePercent: null }));
  const near = nearest ?? nearestFlight(spaceOf(withoutTimeout(jobs)));
  if (near && isFlyable(unlimited, near)) yield near;
  const any = findRoute(unlimited, 'best');
  if (isFound(any)) yield any.waypoints;
}

/** Each suggestion is planned as the operator would plan it, so one that is given works. Null when none does. */
export function remedyFor(jobs: readonly Job[], nearest: RoutePoint[] | null): FlightRemedy | null {
  const [{ task }] = jobs;
  task.report({ stage: 'No route. Finding limits that work', fraction: null });
  const unwatched = quiet(jobs);
  for (const route of nearestRoutes(unwatched, nearest)) {
    for (const slack of SLACKS) {
      const limits = easedFor(unwatched, route, slack);
      const eased = underLimits(unwatched, limits);
      const found = findRoute(eased, 'best');
      if (isFound(found) && isFlyable(eased, found.waypoints)) return { limits, waypoints: found.waypoints };
    }
  }
  return null;
}
