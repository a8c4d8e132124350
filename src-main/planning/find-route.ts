import { pairs, smallest, sum } from '../base/numbers';
import { withLateralMargin } from '../coverage/lateral-margin';
import type { PublishedMethod } from '../model/method';
import type { RoutePoint } from '../model/mission';
import type { Method } from '../model/scenario';
import { flyIn, type Job, missionFor, outageSecondsOf, withChanges } from '../verdict/job';
import type { Advice } from './advice';
import { straightLength } from './area/search-area';
import { planBest } from './best';
import type { OnEarlyRoute } from './early-routes';
import type { GridMeasure } from './published/grid-measure';
import { planPublished } from './published/published';
import { chanceOn, planConfident, type Sure } from './quickest/confident';
import { planQuickest, type Quickest } from './quickest/quickest';
import { type Space, spaceOf, stamped } from './quickest/space';
import { CLIMB_S_A_METRE } from './quickest/standing';
import { planThroughStack } from './quickest/through-stack';

export interface Found {
  waypoints: RoutePoint[];
  /** Null where the method proves none. */
  lowerBoundM: number | null;
  grid: GridMeasure | null;
}

export type NotFound =
  | { kind: 'method' }
  /** Explaining takes further searches, so it waits until it is asked for. */
  | { kind: 'lines'; leastGapM: number | null; explain(): Advice }
  | { kind: 'flight'; leastGapM: number | null; nearest: RoutePoint[] | null }
  | { kind: 'confidence'; surest: Sure };

const SAME_TIME_S = 0.01;
const SAME_LENGTH_M = 0.01;

export function isFound(result: Found | NotFound): result is Found {
  return 'waypoints' in result;
}

/** With no vehicle and no drift, a flight is its lines, and the geometric search alone is exact. */
export function isExact(jobs: readonly Job[]): boolean {
  return jobs.every(({ scenario }) => !scenario.vehicle?.motion && scenario.lateralMarginM === 0);
}

export function withoutTimeout(jobs: readonly Job[]): Job[] {
  return withChanges(jobs, ({ vehicle }) => ({ vehicle: vehicle && { ...vehicle, timeoutS: null } }));
}

export const plainly = (waypoints: RoutePoint[]): Found => ({ waypoints, lowerBoundM: null, grid: null });

function outcomeOf({ waypoints, keepsLimits, leastGapM = null }: Quickest): Found | NotFound {
  return waypoints && keepsLimits ? plainly(waypoints) : { kind: 'flight', leastGapM, nearest: waypoints };
}

function findPublished(jobs: readonly Job[], method: PublishedMethod): Found | NotFound {
  const [{ scenario, task }] = jobs;
  const space = spaceOf(withoutTimeout(jobs));
  const [problem] = space.problems;
  // The published methods know only cells, so for them a drift widens holes by whole ones. That makes exact lines
  // keep their limits. It would not do so for a vehicle, whose usual drift is therefore left to the verdict.
  const isSlight = scenario.vehicle?.motion && scenario.lateralMarginM < problem.cells.georeference.shorterSideM / 2;
  const cells = withLateralMargin(problem.cells, isSlight ? 0 : scenario.lateralMarginM);
  const published = planPublished({ ...problem, cells }, method, scenario.diagonalCost, task);
  return published
    ? { waypoints: stamped(space, published.lines.waypoints), lowerBoundM: null, grid: published.grid }
    : { kind: 'method' };
}

function findLevel(space: Space, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  if (!isExact(space.jobs)) return outcomeOf(planQuickest(space, onEarlyRoute));
  const best = planBest(space.problems[0], space.jobs[0].task, onEarlyRoute);
  if (!best.route) return { kind: 'lines', leastGapM: best.leastGapM, explain: best.explain };
  return { waypoints: stamped(space, best.route.waypoints), lowerBoundM: best.lowerBoundM, grid: null };
}

/** The time of a route, with what its climbs and descents must save to be worth making. */
function worthOf({ jobs: [job] }: Space, route: readonly RoutePoint[]): number {
  const changeM = sum(pairs(route).map(([from, to]) => Math.abs((to.altitudeM ?? 0) - (from.altitudeM ?? 0))));
  return flyIn(job, missionFor(job, route)).cruiseS + CLIMB_S_A_METRE * changeM;
}

/** Among equals, the earlier wins: a level flight before one that climbs, and a low one before a high one. */
function quickestOf(space: Space, routes: readonly RoutePoint[][]): RoutePoint[] | undefined {
  const worths = routes.map((route) => worthOf(space, route));
  const leastS = smallest(worths);
  return routes.find((_, index) => worths[index] <= leastS + SAME_TIME_S);
}

/** A route that is found anyway stays if it is sure enough. */
function withConfidence(space: Space, plain: Found | NotFound): Found | NotFound {
  const confidence = (space.jobs[0].scenario.confidencePercent ?? 0) / 100;
  if (!isFound(plain) || confidence === 0) return plain;
  const chance = chanceOn(space.jobs, plain.waypoints, { against: confidence });
  if (chance >= confidence) return plain;
  const own = { waypoints: plain.waypoints, chance, isConfirmed: false };
  const surer = planConfident(space, confidence, [plain.waypoints]) ?? own;
  // The surest route may fall just short on the search's draws and yet pass on the verdict's.
  if (surer.isConfirmed || chanceOn(space.jobs, surer.waypoints, { against: confidence }) >= confidence)
    return plainly(surer.waypoints);
  return { kind: 'confidence', surest: surer.chance > own.chance ? surer : own };
}

/** The best of the level flights at each height and of one that may change height, so it is never worse than any. */
function findThroughStack(space: Space, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  const straightM = straightLength(space.problems[0].stops);
  const plains: RoutePoint[][] = [];
  const results: (Found | NotFound)[] = [];
  for (const heightM of space.heightsM) {
    const level = spaceOf(space.jobs, [heightM]);
    const plain = findLevel(level, plains.length === 0 ? onEarlyRoute : undefined);
    const result = withConfidence(level, plain);
    if (isFound(result) && straightLength(result.waypoints) <= straightM + SAME_LENGTH_M)
      return plainly(result.waypoints);
    if (isFound(plain)) plains.push(plain.waypoints);
    results.push(result);
  }
  const level = quickestOf(space, plains);
  const climbing = outcomeOf(planThroughStack(space, level ? [level] : []));
  results.push(withConfidence(space, isFound(climbing) || !level ? climbing : plainly(level)));
  const best = quickestOf(
    space,
    results.filter(isFound).map(({ waypoints }) => waypoints),
  );
  if (best) return plainly(best);
  const [surest] = results
    .flatMap((result) => (!isFound(result) && result.kind === 'confidence' ? result : []))
    .sort((a, b) => b.surest.chance - a.surest.chance);
  return surest ?? climbing;
}

function findBest(space: Space, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  return space.heightsM.length > 1
    ? findThroughStack(space, onEarlyRoute)
    : withConfidence(space, findLevel(space, onEarlyRoute));
}

/**
 * Runs one method, for a route that the vehicles of all the jobs must fly. A route that keeps the link limits and trips
 * the link-loss timeout is still returned when there is no other, so that the operator can choose.
 */
export function findRoute(jobs: readonly Job[], method: Method, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  if (method !== 'best') return findPublished(jobs, method);
  const relaxed = withoutTimeout(jobs);
  const tightestS = (some: readonly Job[]): number => smallest(some.map(({ scenario }) => outageSecondsOf(scenario)));
  // Exact lines are planned for the link limits alone, as the timeout says little about them.
  if (isExact(jobs) || tightestS(jobs) === tightestS(relaxed))
    return findBest(spaceOf(isExact(jobs) ? relaxed : jobs), onEarlyRoute);
  const strict = findBest(spaceOf(jobs), onEarlyRoute);
  return isFound(strict) || strict.kind === 'confidence' ? strict : findBest(spaceOf(relaxed));
}
