import { smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { isStack } from '../coverage/stack';
import type { RoutePoint } from '../model/mission';
import { secondsToBeHeard } from '../model/vehicle';
import { chanceOf, type DrawOptions } from '../verdict/chance/chance';
import type { CheckId } from '../verdict/check';
import { measureGround } from '../verdict/ground';
import { flyIn, type Job, missionFor, outageSecondsOf } from '../verdict/job';
import { judgeAsMapped, type Verdict } from '../verdict/judge';
import type { Budget } from './budget';
import type { Fitted } from './fit/fitter';
import type { Circle } from './fit/focus';
import { wingTopOf } from './headroom';
import { handedOut, type Problem, type Waypoint } from './problem';
import { straightLength } from './seed/area';

/** What the verdict says of a route, as far as a search can do something about it. */
export interface Judged {
  /** Whether every vehicle keeps its limits on the maps as they are. */
  isValid: boolean;
  /** Whether only link limits are broken, if any. */
  isClear: boolean;
  /** The outages that are too long. */
  troubles: Circle[];
  /** The largest share without link, over its limit. */
  shareUsed: number;
  /** Set when the route could not be judged at all, as over a void in the terrain. */
  refusal: Refusal | null;
}

export interface Candidate extends Fitted, Judged {
  /** A rough chance of keeping the limits in the air. It is 1 where no confidence is asked for. */
  chance: number;
  /** Whether it is valid and has the confidence, on the verdict's own draws. */
  isAccepted: boolean;
}

/** The endurance only asks for the quickest flight, which a search seeks anyway. */
const CLEARANCES: readonly CheckId[] = ['corridor', 'zones', 'obstacles', 'height'];
const SEARCHED: readonly CheckId[] = ['outage', 'share', 'timeout', 'approach', 'failsafe', 'site', ...CLEARANCES];
const NEARLY = 0.005;
/** The search's own draws. The verdict's, which it never sees, confirm its answer. */
const SEARCH_DRAWS = { seed: 1, mostDraws: 1200 };

function keepsSearched(job: Job, { checklist }: Verdict, ids = SEARCHED): boolean {
  // No route can help a single map that is for another height than the altitude.
  const isSearched = (id: CheckId): boolean =>
    ids.includes(id) && (id !== 'height' || isStack(job.levels) || wingTopOf(job) < Infinity);
  return checklist.every(({ id, status }) => status !== 'broken' || !isSearched(id));
}

/** Whether every vehicle flies a route within the limits that a search can keep, on the maps as they are. */
export function isFlyable(jobs: readonly Job[], route: readonly RoutePoint[]): boolean {
  return jobs.every((job) => keepsSearched(job, judgeAsMapped(job, missionFor(job, route))));
}

/** The least chance among the vehicles. Without options it is the verdict's own. */
export function chanceOn(jobs: readonly Job[], route: readonly RoutePoint[], options?: DrawOptions): number {
  return smallest(
    jobs.map((job) => {
      const trajectory = flyIn(job, missionFor(job, route));
      const ground = isStack(job.levels) ? measureGround(job, trajectory) : null;
      return chanceOf(job, trajectory, ground, options)?.holds ?? 1;
    }),
  );
}

function troublesIn({ scenario }: Job, { link, trajectory }: Verdict): Circle[] {
  const allowedS = outageSecondsOf({ ...scenario, maxOutage: null });
  let sinceS = 0;
  const tooLong = link.outages.filter(({ breaksLimit, startS, durationS }, index, all) => {
    const last = all[index - 1];
    if (!last || startS - last.startS - last.durationS >= secondsToBeHeard(scenario.reconnectS)) sinceS = startS;
    return breaksLimit || startS + durationS - sinceS > allowedS;
  });
  return tooLong.map(({ fromM, toM }) => ({
    centre: trajectory.track.at((fromM + toM) / 2),
    radiusM: (toM - fromM) / 2,
  }));
}

export function judged(problem: Problem, route: readonly Waypoint[], budget: Budget): Judged {
  const { jobs, limits, cellM } = problem;
  try {
    const verdicts = jobs.map((job) => judgeAsMapped(job, missionFor(job, handedOut(problem, route))));
    for (const { trajectory } of verdicts)
      budget.spend('judgedCell', trajectory.track.lengthM / cellM + trajectory.track.points.length);
    return {
      isValid: verdicts.every((verdict, index) => keepsSearched(jobs[index], verdict)),
      isClear: verdicts.every((verdict, index) => keepsSearched(jobs[index], verdict, CLEARANCES)),
      troubles: verdicts.flatMap((verdict, index) => troublesIn(jobs[index], verdict)),
      shareUsed: Math.max(...verdicts.map(({ link }) => link.share / limits.share || 0)),
      refusal: null,
    };
  } catch (error) {
    if (!(error instanceof Refusal) || !['off-map', 'in-obstacle'].includes(error.code)) throw error;
    return { isValid: false, isClear: false, troubles: [], shareUsed: 0, refusal: error };
  }
}

/** How sure a valid route is, and whether that is sure enough. */
export function weighed(
  problem: Problem,
  route: readonly Waypoint[],
  budget: Budget,
): Pick<Candidate, 'chance' | 'isAccepted'> {
  const { jobs } = problem;
  const against = (jobs[0].scenario.confidencePercent ?? 0) / 100;
  if (against === 0) return { chance: 1, isAccepted: true };
  const points = handedOut(problem, route);
  const chance = chanceOn(jobs, points, { ...SEARCH_DRAWS, against });
  budget.spend('weighedCell', straightLength(route) / problem.cellM);
  // A route may fall just short on the search's draws, and yet pass on the verdict's.
  return { chance, isAccepted: chance >= against - NEARLY && chanceOn(jobs, points, { against }) >= against };
}
