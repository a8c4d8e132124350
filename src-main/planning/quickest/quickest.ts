import { modelOf } from '../../flight/models';
import type { Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import { type Job, outageSecondsOf } from '../../verdict/job';
import { straightLength } from '../area/search-area';
import { planSeed } from '../best';
import type { OnEarlyRoute } from '../early-routes';
import type { Problem } from '../problem';
import { briskFlight, troubleOn } from './brisk';
import { columnOutage } from './columns';
import { type Attempt, Fitting, isFlyable } from './fitting';
import { briskSeeds, groundworkOf, seedAvoiding, seedsOf, widestProblem } from './seeds';
import { type Space, stamped } from './space';
import { StoreySeeds } from './storeys';
import { loosenedSeeds } from './through-stack';

export interface Quickest {
  /** Null when it was plain without annealing that no flight keeps the limits. */
  waypoints: RoutePoint[] | null;
  /** When false, the waypoints are the nearest that the search came. */
  keepsLimits: boolean;
  /** Set when not even exact lines keep the limit on the longest outage, because every way has one of at least this. */
  leastGapM?: number | null;
}

const MOST_AVOIDANCES = 6;
const BERTH_PRICES = [3, 10, 40];
const MOST_RETRIES = 4;
const NEAR_MISS_S = 1.5;
/** On a route of more cells than this, each search is costly and the luck of each choice evens out, so one seed will do. */
const LONG_CELLS = 400;
const FITTING = { stage: 'Fitting the route to the aircraft', fraction: null };

function isLong({ stops, cells }: Problem): boolean {
  return straightLength(stops) > LONG_CELLS * cells.georeference.shorterSideM;
}

/** Whether the take-off or the landing alone is too long without link, which no route can help. */
function isStuckAtAnEnd(job: Job, { stops }: Problem): boolean {
  const { scenario } = job;
  const model = modelOf(scenario);
  const columns = [
    columnOutage(job, model, stops[0], 'takeOff', scenario.altitudeM),
    columnOutage(job, model, stops[stops.length - 1], 'landing', scenario.altitudeM),
  ];
  return columns.some(({ seconds }) => seconds > outageSecondsOf(scenario));
}

/** Routes that give holes a wide berth, and so have few of the slight outages that add up in flight. */
function wideBerthSeeds(space: Space): RoutePoint[][] {
  const storeys = new StoreySeeds(space, 1, 'holes and their edges');
  return BERTH_PRICES.map((price) => storeys.at(price)).filter((seed) => seed !== null);
}

/**
 * The quickest level flight that keeps the limits on its trajectory, for the first job's vehicle and for every other's.
 * Geometric searches choose between the ways round the holes, annealing places the waypoints for the aircraft, and the
 * verdict has the last word.
 */
export function planQuickest(space: Space, onEarlyRoute?: OnEarlyRoute): Quickest {
  const { jobs } = space;
  const [problem] = space.problems;
  const [{ task }] = jobs;
  if (isFlyable(jobs, stamped(space, problem.stops)))
    return { waypoints: stamped(space, problem.stops), keepsLimits: true };
  if (jobs.some((job) => isStuckAtAnEnd(job, problem))) return { waypoints: null, keepsLimits: false };
  const groundwork = groundworkOf(space, problem);
  task.report({ stage: 'Searching', fraction: null });
  const fitting = new Fitting(space);
  let first: RoutePoint[] | null = null;
  let brisk: RoutePoint[] | null = null;
  for (const seed of briskSeeds(groundwork, onEarlyRoute)) {
    task.report(FITTING);
    first ??= seed.waypoints;
    brisk = briskFlight(fitting, groundwork, seed);
    if (brisk && isLong(problem)) return { waypoints: brisk, keepsLimits: true };
    if (!isLong(problem)) break;
  }

  const upper = [...(first ? [brisk ?? first] : []), ...seedsOf(groundwork, 'upper')];
  const loosest = upper.length > 0 ? null : planSeed(widestProblem(groundwork), groundwork.task);
  if (loosest?.route === null) return { waypoints: null, keepsLimits: false, leastGapM: loosest.leastGapM };
  task.report(FITTING);
  let latest = fitting.improve(loosest ? [loosest.route.waypoints] : upper);
  let nearest = latest;
  let kept = fitting.confirmed(latest);
  const avoided: Position[] = [];
  for (let round = 0; !kept && latest && round <= MOST_AVOIDANCES; round++) {
    const trouble = troubleOn(jobs, fitting.routeOf(latest));
    // Going round one place at a time mends a few breaches, but not many.
    if (round > 0 && (trouble.length === 0 || trouble.length > MOST_AVOIDANCES)) break;
    avoided.push(...trouble);
    const detour = trouble.length > 0 ? seedAvoiding(groundwork, avoided) : null;
    latest = fitting.improve([
      ...(round === 0 ? [...seedsOf(groundwork, 'lower'), ...wideBerthSeeds(space)] : []),
      ...(detour ? [detour] : []),
    ]);
    if (latest && nearest && latest.score < nearest.score) nearest = latest;
    kept = fitting.confirmed(latest);
  }
  // A near miss is often the annealing's bad luck. Each new try also allows for a longer flight, which has more to share.
  for (let round = 0; !kept && nearest && nearest.breachS < NEAR_MISS_S && round < MOST_RETRIES; round++) {
    latest = fitting.improve([fitting.routeOf(nearest)]) as Attempt;
    if (latest.score < nearest.score) nearest = latest;
    kept = fitting.confirmed(latest);
  }
  if (!kept && brisk) return { waypoints: brisk, keepsLimits: true };
  const found = kept ?? nearest;
  return { waypoints: found && fitting.routeOf(found), keepsLimits: kept !== null };
}

/** When not even exact lines keep the limits: the lines that come nearest, brought as near again as a flight can be. */
export function nearestFlight(space: Space): RoutePoint[] | null {
  const seeds = space.problems.flatMap((problem, floor) => {
    const groundwork = groundworkOf(space, problem);
    const best = planSeed(widestProblem(groundwork), groundwork.task);
    // The route that comes with the advice is not polished, and has a waypoint at nearly every cell.
    const remedy = best.route ? null : best.explain().remedy;
    const lines =
      best.route ??
      (remedy &&
        (planSeed({ ...widestProblem(groundwork), limits: remedy.limits }, groundwork.task).route ?? remedy.route));
    return lines ? [lines.waypoints.map((point) => ({ ...point, altitudeM: space.heightsM[floor] }))] : [];
  });
  const fitting = new Fitting(space);
  const [attempt] = fitting.trials([...seeds, ...(space.heightsM.length > 1 ? loosenedSeeds(space) : [])]);
  return attempt ? fitting.routeOf(attempt) : null;
}
