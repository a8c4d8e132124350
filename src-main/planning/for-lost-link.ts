import { Refusal } from '../base/refusal';
import type { RoutePoint } from '../model/mission';
import { LostLink } from '../verdict/failsafe/lost-link';
import { flyIn, type Job, missionFor, withChanges } from '../verdict/job';
import { planForLink, type Planned, type PlanOptions, type Unplanned } from './plan-route';
import { handedOut, problemOf, straightAt } from './problem';
import { withUnsafeCellsBlocked } from './unsafe-cells';

/** The shares of a stop's or a turn's reach that are kept from trouble in turn, until the verdict passes a route. */
const CAUTIONS = [0, 0.4, 1];

function hasLimits({ scenario }: Job): boolean {
  return scenario.clearFailsafe || scenario.siteWithinM !== null;
}

/** The jobs of a search, which judges many routes and leaves the lost link to whoever asked. */
export function withoutLostLinkLimits(jobs: readonly Job[]): Job[] {
  return withChanges(jobs, () => ({ clearFailsafe: false, siteWithinM: null, landingSites: [] }));
}

export function keepsLostLinkLimits(jobs: readonly Job[], route: readonly RoutePoint[]): boolean {
  return jobs.filter(hasLimits).every((job) => new LostLink(job, flyIn(job, missionFor(job, route))).keepsLimits);
}

/** What a change to the maps makes a plan refuse is no fault of the request. */
function unlessBlocked<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal && ['in-obstacle', 'off-map'].includes(error.code)) return null;
    throw error;
  }
}

/**
 * The quickest route that was found within the limits of all the jobs' vehicles. The same request gives the same route.
 * When none keeps the limits on a lost link, it is the quickest that keeps the others, and its verdict says so.
 */
export function planRoute(jobs: readonly Job[], options: PlanOptions = {}): Planned | Unplanned {
  const free = withoutLostLinkLimits(jobs);
  const [job] = jobs;
  if (!hasLimits(job)) return planForLink(free, options);
  const keeps = (found: Planned | Unplanned): boolean =>
    found.kind === 'route' && keepsLostLinkLimits(jobs, found.waypoints);
  let known: Planned | Unplanned | undefined;
  const plain = (): Planned | Unplanned => (known ??= planForLink(free, options));

  const problem = problemOf(free);
  const straight = handedOut(problem, straightAt(problem, problem.altitudesM[0]));
  const flown = unlessBlocked(() => flyIn(job, missionFor(job, straight)));
  // Where the straight way keeps them, the quickest route most likely does too.
  if (!flown || new LostLink(job, flown).keepsLimits) {
    const found = plain();
    if (found.kind !== 'route' || keeps(found)) return found;
  }
  const sample = flown ?? flyIn(job, missionFor(job, (known as Planned).waypoints));
  for (const caution of CAUTIONS) {
    const { isHopeless, ...blocked } = withUnsafeCellsBlocked(job, sample, caution);
    if (isHopeless) break;
    const narrowed = free.map((each) => ({ ...each, ...blocked }));
    const found = unlessBlocked(() => planForLink(narrowed, options));
    if (!found) break;
    if (keeps(found) || found.kind === 'confidence') return found;
    if (found.kind !== 'route') break;
  }
  return plain();
}
