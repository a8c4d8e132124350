import { rounded, roundUp, smallest } from '../base/numbers';
import { isInRange } from '../model/fields';
import type { RoutePoint } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { outageAllowedBy, timeoutNeededFor } from '../model/vehicle';
import { type Unplanned, withoutTimeout } from '../planning';
import { type Draw, worstOf } from '../verdict/chance/chance';
import { type Job, missionFor, outageSecondsOf, withChanges } from '../verdict/job';
import { judge, judgeAsMapped } from '../verdict/judge';
import { attempt } from './attempt';

export type LimitSettings = Pick<Scenario, 'maxOutage' | 'sharePercent'>;

export interface EasedLimits extends LimitSettings {
  /** Set when the vehicle's link-loss timeout must grow with the outage. */
  timeoutS: number | null;
}

/** Limits at which planning is known to find a route, and that route. */
export interface Remedy {
  limits: EasedLimits;
  waypoints: RoutePoint[];
}

/** What a failure shows to be needed is tried first, and then more, since a search may not find that route again. */
const SLACKS = [1.01, 1.04, 1.1, 1.25, 1.5, 2.5];
/** The least share takes a long detour, and a search seldom finds it twice. */
const SHARE_SLACK = 1.12;
const DIGITS = 3;
/** The shares of flights that each limit is eased for in turn. Two limits that each fail one in ten fail more together. */
const SURE_SHARES = [0.9, 0.925, 0.95, 0.98];

function needsOn(jobs: readonly Job[], route: readonly RoutePoint[]): Draw {
  return worstOf(jobs.map((job) => judgeAsMapped(job, missionFor(job, route)).link));
}

/** The figures that the limits must allow, as far as a failure tells. Null when no limit would help. */
function needsOf(jobs: readonly Job[], failure: Unplanned): Draw | null {
  const { speedMps, confidencePercent } = jobs[0].scenario;
  const outage = (maxOutageM: number, maxOutageS: number): Draw => ({
    maxOutageM,
    maxOutageS,
    silenceS: maxOutageS,
    share: 0,
  });
  if (failure.kind === 'gap') return outage(failure.gap.likelyM, failure.gap.likelyM / speedMps);
  if (failure.kind === 'stops') return outage(failure.outage.lengthM, failure.outage.seconds);
  if (failure.kind === 'limits') return needsOn(jobs, failure.nearest);
  if (failure.kind === 'confidence') {
    // Half of the failures that are allowed are kept in hand, since each limit has its own.
    const quantile = 1 - (1 - (confidencePercent ?? 0) / 100) / 2;
    return worstOf(
      jobs.map((job) => worstOf(judge(job, missionFor(job, failure.surest)).chance?.drawn ?? [], quantile)),
    );
  }
  if (failure.isProven) return null;
  const unlimited = withChanges(withoutTimeout(jobs), () => ({
    maxOutage: null,
    sharePercent: null,
    confidencePercent: null,
  }));
  const any = attempt(unlimited);
  return any.kind === 'route' ? needsOn(jobs, any.waypoints) : null;
}

export function easedFor(jobs: readonly Job[], needs: Draw, slack: number): EasedLimits {
  const { maxOutage, outageFollowsTimeout, sharePercent, reconnectS } = jobs[0].scenario;
  const eased = (limit: number, needed: number, decimals = 1, more = 1): number =>
    needed <= limit ? limit : rounded(roundUp(more * slack * needed, DIGITS), decimals, 'up');
  const allowedS = smallest(jobs.map(({ scenario }) => outageSecondsOf({ ...scenario, maxOutage: null })));
  const silenceS = eased(allowedS, needs.silenceS);
  const timeoutS = silenceS > allowedS ? timeoutNeededFor(silenceS, reconnectS) : null;
  const followed = outageFollowsTimeout &&
    timeoutS !== null && { unit: 's' as const, value: outageAllowedBy(timeoutS, reconnectS) };
  return {
    maxOutage:
      followed ||
      (maxOutage && {
        ...maxOutage,
        value: eased(maxOutage.value, maxOutage.unit === 's' ? needs.maxOutageS : needs.maxOutageM),
      }),
    sharePercent:
      sharePercent === null
        ? null
        : Math.min(100, eased(sharePercent, 100 * needs.share, needs.share < 0.01 ? 2 : 1, SHARE_SLACK)),
    timeoutS,
  };
}

/** Limits that ever more flights of a route keep under the maps' error, from nine in ten. None has been planned with. */
export function limitsToBeSure(job: Job, route: readonly RoutePoint[]): EasedLimits[] {
  const { chance } = judge(job, missionFor(job, route));
  if (!chance) return [];
  const all = SURE_SHARES.map((share) => easedFor([job], worstOf(chance.drawn, share), 1));
  const distinct = new Map(all.map((limits) => [JSON.stringify(limits), limits]));
  return [...distinct.values()].filter(({ timeoutS }) => timeoutS === null || isInRange('timeoutS', timeoutS));
}

/** What a scenario becomes under eased limits. */
export function changesFor({ vehicle }: Scenario, { timeoutS, ...limits }: EasedLimits): Partial<Scenario> {
  return { ...limits, vehicle: vehicle?.timeoutS && timeoutS ? { ...vehicle, timeoutS } : vehicle };
}

/**
 * Eases the limits by what each failure shows to be needed, until a route is found. Each step is planned as the operator
 * would plan it, so the limits that are returned work. Null when none do, or none that are wanted.
 */
export function remedyFor(
  jobs: readonly Job[],
  first: Unplanned,
  isWanted?: (limits: EasedLimits) => boolean,
): Remedy | null {
  let failure = first;
  let tried = jobs;
  let needs: Draw | null = null;
  for (const slack of SLACKS) {
    const shown = needsOf(tried, failure);
    if (!shown) return null;
    needs = worstOf([shown, needs ?? shown]);
    const limits = easedFor(jobs, needs, slack);
    if (limits.timeoutS !== null && !isInRange('timeoutS', limits.timeoutS)) return null;
    if (isWanted && !isWanted(limits)) return null;
    tried = withChanges(jobs, (scenario) => changesFor(scenario, limits));
    const outcome = attempt(tried);
    if (outcome.kind === 'route') return { limits, waypoints: outcome.waypoints };
    failure = outcome;
  }
  return null;
}
