import { Refusal } from '../base/refusal';
import type { RoutePoint } from '../model/mission';
import { LostLink } from '../verdict/failsafe/lost-link';
import { flyIn, type Job, missionFor, withChanges } from '../verdict/job';
import type { Circle } from './fit/focus';
import { LEAST_PART_CELLS } from './loop';
import { planForLink, type Planned, type PlanOptions, replanParts, type Unplanned } from './plan-route';
import { Safety } from './safety';
import { withUnsafeCellsBlocked } from './unsafe-cells';

/**
 * The shares of a stop's or a turn's reach that are kept from trouble in turn: as the parts of a route are planned again,
 * each time wider, and as the whole of it is.
 */
const CAUTIONS = { parts: [0.4, 0.7, 1], whole: [0, 1] };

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

/** Where some vehicle breaks a limit on a lost link. */
function troublesOn(jobs: readonly Job[], route: readonly RoutePoint[]): Circle[] {
  return jobs.flatMap((job) => {
    const flown = flyIn(job, missionFor(job, route));
    return new LostLink(job, flown).breaches.map(({ fromM, toM }) => ({
      centre: flown.track.at((fromM + toM) / 2),
      radiusM: (toM - fromM) / 2,
    }));
  });
}

function narrowed(jobs: readonly Job[], blocked: Pick<Job, 'levels' | 'cells'>): Job[] {
  return withoutLostLinkLimits(jobs).map((job) => ({ ...job, ...blocked }));
}

/** Plans the parts of a route that are in trouble again, until none is. Null when that does not come about. */
function mended(jobs: readonly Job[], safety: Safety, first: Planned, firstTroubles: Circle[]): Planned | null {
  const leastM = LEAST_PART_CELLS * jobs[0].cells.georeference.shorterSideM + 2 * safety.failsafes.model.reachM;
  const within: Circle[] = [];
  let found = first;
  let troubles = firstTroubles;
  for (const [round, caution] of CAUTIONS.parts.entries()) {
    if (troubles.length === 0) break;
    const parts = troubles.map(({ centre, radiusM }) => ({ centre, radiusM: radiusM + leastM * 2 ** round }));
    within.push(...parts);
    const blocked = withUnsafeCellsBlocked(safety, { caution, within });
    const waypoints = unlessBlocked(() => replanParts(narrowed(jobs, blocked), found.waypoints, parts));
    if (!waypoints) continue;
    found = { ...found, waypoints };
    troubles = troublesOn(jobs, waypoints);
  }
  return troubles.length === 0 ? found : null;
}

/**
 * The quickest route that was found within the limits of all the jobs' vehicles. The same request gives the same route.
 * When none keeps the limits on a lost link, it is the quickest that keeps the others, and its verdict says so.
 */
export function planRoute(jobs: readonly Job[], options: PlanOptions = {}): Planned | Unplanned {
  const [job] = jobs;
  const plain = planForLink(withoutLostLinkLimits(jobs), options);
  const troubles = plain.kind === 'route' && hasLimits(job) ? troublesOn(jobs, plain.waypoints) : [];
  if (plain.kind !== 'route' || troubles.length === 0) return plain;
  const safety = new Safety(job, flyIn(job, missionFor(job, plain.waypoints)));
  if (safety.isHopeless) return plain;
  job.task.report({ stage: 'Keeping the failsafe within its limits', fraction: null });
  let kept = mended(jobs, safety, plain, troubles);
  for (const caution of CAUTIONS.whole) {
    if (kept) break;
    const blocked = withUnsafeCellsBlocked(safety, { caution, within: null });
    const found = unlessBlocked(() => planForLink(narrowed(jobs, blocked), options));
    if (found?.kind === 'confidence') return found;
    if (found?.kind !== 'route') break;
    kept = mended(jobs, safety, found, troublesOn(jobs, found.waypoints));
  }
  return kept ?? plain;
}
