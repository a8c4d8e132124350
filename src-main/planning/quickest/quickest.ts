import { clamp, largest } from '../../base/numbers';
import { seededRandom } from '../../base/random';
import { modelOf } from '../../flight/models';
import type { Position } from '../../geo/position';
import type { Range } from '../../model/terrain';
import type { CheckId } from '../../verdict/check';
import { findCrossings } from '../../verdict/crossings';
import { type Job, missionFor, reachOf } from '../../verdict/job';
import { judge } from '../../verdict/judge';
import { type OnEarlyRoute, planBest } from '../best';
import type { Problem } from '../problem';
import { anneal, type Contest, type Placed } from './anneal';
import { contestFor, entrantsOf, outageSecondsOf, pinsOf } from './contest';
import { type Groundwork, seedAvoiding, seedsOf, widestProblem } from './seeds';
import { type Pin, Surroundings } from './surroundings';

export interface Quickest {
  /** Null when it was plain without annealing that no flight keeps the limits. */
  waypoints: Position[] | null;
  /** When false, the waypoints are the nearest that the search came. */
  keepsLimits: boolean;
}

interface Attempt extends Placed {
  contest: Contest;
}

/** What the search can do something about. The endurance only asks for the quickest flight, which it seeks anyway. */
const SEARCHED: readonly CheckId[] = ['outage', 'share', 'timeout', 'zones', 'obstacles'];
/** Every seed gets a short run, and the best of them a long one. Moves are for each waypoint. */
const HEAT = { trial: { low: 0.02, high: 0.5 }, final: { low: 0.004, high: 0.4 }, mend: { low: 0.002, high: 0.02 } };
const MOVES = { trial: 250, final: 1200, mend: 200 };
const COUNTED_PINS: Range = { low: 8, high: 150 };
const MOST_AVOIDANCES = 6;
/** When the verdict refuses what the sketch passed, the route is mended this much further from its limits. */
const CAUTIONS = [4, 16, 64];
const SEED = 1;

/** Whether every vehicle flies a route within the limits that a search can keep. */
export function isFlyable(jobs: readonly Job[], route: readonly Position[]): boolean {
  return jobs.every((job) =>
    judge(job, missionFor(job, route)).checklist.every(
      ({ id, status }) => status !== 'broken' || !SEARCHED.includes(id),
    ),
  );
}

/** Whether the take-off or the landing alone is too long without link, which no route can help. */
function isStuckAtAnEnd(job: Job, { stops }: Problem): boolean {
  const { scenario, cells, task } = job;
  const model = modelOf(scenario);
  const isTooLong = (end: Position, seconds: number): boolean =>
    seconds > outageSecondsOf(scenario) &&
    findCrossings(cells, [end, end], reachOf(scenario, model.errorM), task).holes.length > 0;
  const climbS = scenario.inFlight ? 0 : model.takeOffSeconds(scenario.altitudeM);
  return (
    model.errorM > 0 &&
    (isTooLong(stops[0], climbS) || isTooLong(stops[stops.length - 1], model.landingSeconds(scenario.altitudeM)))
  );
}

class Search {
  private readonly random = seededRandom(SEED);
  private readonly mostErrorM: number;

  constructor(
    private readonly jobs: readonly Job[],
    private readonly problem: Problem,
  ) {
    this.mostErrorM = largest(jobs.map(({ scenario }) => modelOf(scenario).errorM));
  }

  get groundwork(): Groundwork {
    const [{ scenario, task }] = this.jobs;
    return {
      problem: this.problem,
      reachM: reachOf(scenario, this.mostErrorM),
      task: { ...task, report: () => undefined },
    };
  }

  /** The best that annealing makes of some routes. */
  improve(seeds: readonly Position[][]): Attempt | null {
    const { jobs, problem } = this;
    if (seeds.length === 0) return null;
    const around = new Surroundings(jobs[0], problem.fences, seeds, this.mostErrorM + 1);
    const entrants = entrantsOf(jobs, problem, around, 1);
    const trials = seeds.map((seed) => {
      const pins = pinsOf(jobs, problem, around, seed);
      return this.run(contestFor(jobs, around, entrants, pins), pins, 'trial');
    });
    const [best] = trials.sort((a, b) => a.score - b.score);
    return this.run(best.contest, best.pins, 'final');
  }

  /** The attempt's waypoints, if the verdict agrees with the sketch, at once or after a little mending. */
  confirmed(attempt: Attempt | null): Position[] | null {
    let latest = attempt;
    for (const caution of [...CAUTIONS, null]) {
      if (!latest?.isValid) return null;
      if (isFlyable(this.jobs, waypointsOf(latest))) return waypointsOf(latest);
      const { contest, pins }: Attempt = latest;
      const entrants = entrantsOf(this.jobs, this.problem, contest.around, caution ?? 1);
      latest = caution === null ? null : this.run({ ...contest, entrants }, pins, 'mend');
    }
    return null;
  }

  /** The middles of the outages that break their limit. */
  troubleOn(attempt: Attempt): Position[] {
    return this.jobs.flatMap((job) => {
      const { link, trajectory } = judge(job, missionFor(job, waypointsOf(attempt)));
      const over = link.outages.filter(
        ({ breaksLimit, durationS }) => breaksLimit || durationS > outageSecondsOf(job.scenario),
      );
      return over.map(({ fromM, toM }) => trajectory.track.at((fromM + toM) / 2));
    });
  }

  private run(contest: Contest, pins: readonly Pin[], stage: keyof typeof MOVES): Attempt {
    const moves = MOVES[stage] * clamp(pins.length, COUNTED_PINS.low, COUNTED_PINS.high);
    return { ...anneal(contest, pins, { moves, heatS: HEAT[stage] }, this.random), contest };
  }
}

function waypointsOf({ pins, contest }: Attempt): Position[] {
  return pins.map((pin) => contest.around.positionOf(pin));
}

const better = (a: Attempt | null, b: Attempt | null): Attempt | null => (!a || (b && b.score < a.score) ? b : a);

/**
 * The quickest flight that keeps the limits on its trajectory, for the first job's vehicle and for every other's.
 * Geometric searches choose between the ways round the holes, annealing places the waypoints for the aircraft, and the
 * verdict has the last word. The same problem always gives the same route.
 */
export function planQuickest(jobs: readonly Job[], problem: Problem, onEarlyRoute?: OnEarlyRoute): Quickest {
  const [{ task }] = jobs;
  if (isFlyable(jobs, problem.stops)) return { waypoints: [...problem.stops], keepsLimits: true };
  if (jobs.some((job) => isStuckAtAnEnd(job, problem))) return { waypoints: null, keepsLimits: false };
  const search = new Search(jobs, problem);
  const { groundwork } = search;
  task.report({ stage: 'Searching', fraction: null });
  const upper = seedsOf(groundwork, 'upper', onEarlyRoute);
  const loosest = upper.length > 0 ? null : planBest(widestProblem(groundwork), groundwork.task).route;
  if (upper.length === 0 && !loosest) return { waypoints: null, keepsLimits: false };

  task.report({ stage: 'Fitting the route to the aircraft', fraction: null });
  let nearest = search.improve(loosest ? [loosest.waypoints] : upper);
  let waypoints = search.confirmed(nearest);
  let latest = nearest;
  const avoided: Position[] = [];
  for (let round = 0; !waypoints && latest && round <= MOST_AVOIDANCES; round++) {
    const trouble = search.troubleOn(latest);
    if (round > 0 && trouble.length === 0) break;
    avoided.push(...trouble);
    const detour = trouble.length > 0 ? seedAvoiding(groundwork, avoided) : null;
    latest = search.improve([...(round === 0 ? seedsOf(groundwork, 'lower') : []), ...(detour ? [detour] : [])]);
    nearest = better(nearest, latest);
    waypoints = search.confirmed(latest);
  }
  return waypoints
    ? { waypoints, keepsLimits: true }
    : { waypoints: nearest && waypointsOf(nearest), keepsLimits: false };
}

/** When not even exact lines keep the limits: the lines that come nearest, brought as near again as a flight can be. */
export function nearestFlight(jobs: readonly Job[], problem: Problem): Position[] | null {
  const search = new Search(jobs, problem);
  const { groundwork } = search;
  const best = planBest(widestProblem(groundwork), groundwork.task);
  const lines = best.route ?? best.explain().remedy?.route;
  const attempt = lines && search.improve([lines.waypoints]);
  return attempt ? waypointsOf(attempt) : null;
}
