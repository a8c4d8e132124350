import type { RoutePoint } from '../../model/mission';
import { missionFor } from '../../verdict/job';
import { judgeAsMapped } from '../../verdict/judge';
import { type Attempt, Fitting } from './fitting';
import type { Quickest } from './quickest';
import type { Space } from './space';
import { StoreySeeds } from './storeys';

/** The shares of the limit on the longest outage that seeds may use. Later ones are tried if the first lead nowhere. */
const OUTAGE_SHARES = [1, 0.6, 0.25];
/** The prices on outage to try. With no limit on the share, the first alone is. */
const PRICES = [0.15, 0.8, 3, 15];
/** How far the limit on the longest outage is loosened, in turn, to find how near a route can come to it. */
const LOOSENINGS = [1.5, 2.2, 3.3, 5, 8];

function seedsThrough(space: Space, outageShare: number): RoutePoint[][] {
  const storeys = new StoreySeeds(space, outageShare, 'holes');
  const [job] = space.jobs;
  const seeds: RoutePoint[][] = [];
  for (const price of PRICES) {
    const seed = storeys.at(price);
    if (!seed) break;
    seeds.push(seed);
    // A higher price would only buy less outage than the share already allows.
    if (judgeAsMapped(job, missionFor(job, seed)).link.keepsShare) break;
  }
  return seeds;
}

/** The quickest flight that was found among those that may change height. `known` are level ones to start from too. */
export function planThroughStack(space: Space, known: readonly RoutePoint[][]): Quickest {
  space.jobs[0].task.report({ stage: 'Searching through the heights', fraction: null });
  const fitting = new Fitting(space);
  let nearest: Attempt | null = null;
  for (const outageShare of OUTAGE_SHARES) {
    const seeds = seedsThrough(space, outageShare);
    if (seeds.length === 0) break;
    const attempt = fitting.improve([...seeds, ...known]) as Attempt;
    const kept = fitting.confirmed(attempt);
    if (kept) return { waypoints: fitting.routeOf(kept), keepsLimits: true };
    if (!nearest || attempt.score < nearest.score) nearest = attempt;
  }
  return { waypoints: nearest && fitting.routeOf(nearest), keepsLimits: false };
}

/** A route through the stack under the least loosened limit that has one. */
export function loosenedSeeds(space: Space): RoutePoint[][] {
  const floorM = space.problems[0].cells.georeference.shorterSideM;
  const problems = space.problems.map((problem) => ({
    ...problem,
    limits: { ...problem.limits, maxOutageM: Math.max(floorM, problem.limits.maxOutageM) },
  }));
  for (const factor of LOOSENINGS) {
    const seed = new StoreySeeds({ ...space, problems }, factor, 'holes').at(PRICES[PRICES.length - 1]);
    if (seed) return [seed];
  }
  return [];
}
