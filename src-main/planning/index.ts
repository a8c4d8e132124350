// The planner's door. docs/method.md says what is behind it.
import { smallest } from '../base/numbers';
import { type Job, outageSecondsOf, withChanges } from '../verdict/job';
import { planRoute } from './for-lost-link';
import type { Planned, PlanOptions, Unplanned } from './plan-route';

export { keepsLostLinkLimits, planRoute, withoutLostLinkLimits } from './for-lost-link';
export { chanceOn, isFlyable } from './candidate';
export { nearestCoveredPlace, stopsInHoles, stopsNearHoles } from './covered-place';
export { wingTopOf } from './headroom';
export { type Planned, type PlanOptions, type Unplanned } from './plan-route';
export { limitsOf, type LinkLimits } from './problem';
export type { GridMeasure } from './published/grid-measure';
export { planPublished } from './published/published';
export { planToSites, requireUsableHub } from './sites';
export { Safety } from './safety';
export { straightLength } from './seed/area';
export type { ServedArea } from './served-area';
export { stopsOf } from './stops';
export { tradeoffPoints } from './tradeoff';

export function withoutTimeout(jobs: readonly Job[]): Job[] {
  return withChanges(jobs, ({ vehicle }) => ({ vehicle: vehicle && { ...vehicle, timeoutS: null } }));
}

/** A route that keeps the link limits and trips the link-loss timeout is returned when there is no other, so that the operator can choose. */
export function findRoute(jobs: readonly Job[], options: PlanOptions = {}): Planned | Unplanned {
  const strict = planRoute(jobs, options);
  const relaxed = withoutTimeout(jobs);
  const tightestS = (some: readonly Job[]): number => smallest(some.map(({ scenario }) => outageSecondsOf(scenario)));
  const isTimeoutTighter = tightestS(jobs) < tightestS(relaxed);
  return strict.kind === 'route' || strict.kind === 'confidence' || !isTimeoutTighter
    ? strict
    : planRoute(relaxed, { effort: options.effort });
}
