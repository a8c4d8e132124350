import { largest, roundUp, smallest } from '../../base/numbers';
import type { Position } from '../../geo/position';
import { isInRange } from '../../model/fields';
import type { Scenario } from '../../model/scenario';
import { timeoutNeededFor } from '../../model/vehicle';
import { type Job, missionFor } from '../../verdict/job';
import { judge } from '../../verdict/judge';
import type { LinkFigures } from '../../verdict/link';
import { findRoute, withChanges, withoutTimeout } from '../find-route';
import { problemOf } from '../stops';
import { outageSecondsOf } from './contest';
import { isFlyable, nearestFlight } from './quickest';

export interface EasedLimits extends Pick<Scenario, 'maxOutage' | 'sharePercent'> {
  /** Set when the vehicle's link-loss timeout must grow with the outage. */
  timeoutS: number | null;
}

/** Limits at which planning is known to find a flight, and that flight. */
export interface FlightRemedy {
  limits: EasedLimits;
  waypoints: Position[];
}

/** The nearest flight's own figures are tried first, and then more, since a search may not find it again. */
const SLACKS = [1.01, 1.06, 1.2, 1.5, 2.5];
const DIGITS = 3;

function easedFor(jobs: readonly Job[], route: readonly Position[], slack: number): EasedLimits {
  const { maxOutage, sharePercent, reconnectS } = jobs[0].scenario;
  const links = jobs.map((job) => judge(job, missionFor(job, route)).link);
  const eased = (limit: number, figure: (link: LinkFigures) => number): number => {
    const most = largest(links.map(figure));
    return most <= limit ? limit : roundUp(slack * most, DIGITS);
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

function under(jobs: readonly Job[], { timeoutS, ...limits }: EasedLimits): Job[] {
  return withChanges(jobs, ({ vehicle }) => ({
    ...limits,
    vehicle: vehicle?.timeoutS && timeoutS ? { ...vehicle, timeoutS } : vehicle,
  }));
}

/** Routes that keep clear of zones and obstacles, and come as near to the link limits as was found. */
function* nearestRoutes(jobs: readonly Job[], nearest: Position[] | null): Generator<Position[]> {
  const unlimited = withChanges(withoutTimeout(jobs), () => ({ maxOutage: null, sharePercent: null }));
  const near = nearest ?? nearestFlight(withoutTimeout(jobs), problemOf(jobs));
  if (near && isFlyable(unlimited, near)) yield near;
  const any = findRoute(unlimited, 'best');
  if ('waypoints' in any) yield any.waypoints;
}

/** Each suggestion is planned as the operator would plan it, so one that is given works. Null when none does. */
export function remedyFor(jobs: readonly Job[], nearest: Position[] | null): FlightRemedy | null {
  const [{ task }] = jobs;
  task.report({ stage: 'No route. Finding limits that work', fraction: null });
  const quiet = jobs.map((job) => ({ ...job, task: { ...task, report: () => undefined } }));
  for (const route of nearestRoutes(quiet, nearest)) {
    for (const slack of SLACKS) {
      const limits = easedFor(quiet, route, slack);
      const eased = under(quiet, limits);
      const found = findRoute(eased, 'best');
      if ('waypoints' in found && isFlyable(eased, found.waypoints)) return { limits, waypoints: found.waypoints };
    }
  }
  return null;
}
