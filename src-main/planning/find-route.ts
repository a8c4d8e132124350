import { smallest } from '../base/numbers';
import { withLateralMargin } from '../coverage/lateral-margin';
import type { Position } from '../geo/position';
import type { Method, Scenario } from '../model/scenario';
import type { Job } from '../verdict/job';
import type { Advice } from './advice';
import { type OnEarlyRoute, planBest } from './best';
import type { Problem } from './problem';
import type { GridMeasure } from './published/grid-measure';
import { planPublished } from './published/published';
import { outageSecondsOf } from './quickest/contest';
import { planQuickest } from './quickest/quickest';
import { problemOf } from './stops';

export interface Found {
  waypoints: Position[];
  /** Null where the method proves none. */
  lowerBoundM: number | null;
  grid: GridMeasure | null;
}

export type NotFound =
  | { kind: 'method' }
  /** Explaining takes further searches, so it waits until it is asked for. */
  | { kind: 'lines'; explain(): Advice }
  | { kind: 'flight'; nearest: Position[] | null };

/** With no vehicle and no drift, a flight is its lines, and the geometric search alone is exact. */
export function isExact(jobs: readonly Job[]): boolean {
  return jobs.every(({ scenario }) => !scenario.vehicle?.motion && scenario.lateralMarginM === 0);
}

/** The same jobs under other settings. */
export function withChanges(jobs: readonly Job[], changes: (scenario: Scenario) => Partial<Scenario>): Job[] {
  return jobs.map((job) => ({ ...job, scenario: { ...job.scenario, ...changes(job.scenario) } }));
}

export function withoutTimeout(jobs: readonly Job[]): Job[] {
  return withChanges(jobs, ({ vehicle }) => ({ vehicle: vehicle && { ...vehicle, timeoutS: null } }));
}

/** A route that keeps the link limits and trips the timeout is still shown, so that the operator can choose. */
function findFlight(jobs: readonly Job[], problem: Problem, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  const relaxed = withoutTimeout(jobs);
  const tightestS = (some: readonly Job[]): number => smallest(some.map(({ scenario }) => outageSecondsOf(scenario)));
  const maxOutageM = Math.min(problem.limits.maxOutageM, tightestS(jobs) * jobs[0].scenario.speedMps);
  let flight = planQuickest(jobs, { ...problem, limits: { ...problem.limits, maxOutageM } }, onEarlyRoute);
  if (!flight.keepsLimits && tightestS(jobs) < tightestS(relaxed)) flight = planQuickest(relaxed, problem);
  const { waypoints, keepsLimits } = flight;
  return waypoints && keepsLimits
    ? { waypoints, lowerBoundM: null, grid: null }
    : { kind: 'flight', nearest: waypoints };
}

/** Runs one method, for a route that the vehicles of all the jobs must fly. */
export function findRoute(jobs: readonly Job[], method: Method, onEarlyRoute?: OnEarlyRoute): Found | NotFound {
  const [{ scenario, task }] = jobs;
  const problem = problemOf(jobs);
  if (method !== 'best') {
    // The published methods know only cells, so for them a drift widens holes by whole ones. That makes exact lines
    // keep their limits. It would not do so for a vehicle, whose usual drift is therefore left to the verdict.
    const isSlight = scenario.vehicle?.motion && scenario.lateralMarginM < problem.cells.georeference.shorterSideM / 2;
    const cells = withLateralMargin(problem.cells, isSlight ? 0 : scenario.lateralMarginM);
    const published = planPublished({ ...problem, cells }, method, scenario.diagonalCost, task);
    return published
      ? { waypoints: published.lines.waypoints, lowerBoundM: null, grid: published.grid }
      : { kind: 'method' };
  }
  if (!isExact(jobs)) return findFlight(jobs, problem, onEarlyRoute);
  const best = planBest(problem, task, onEarlyRoute);
  return best.route
    ? { waypoints: best.route.waypoints, lowerBoundM: best.lowerBoundM, grid: null }
    : { kind: 'lines', explain: best.explain };
}
