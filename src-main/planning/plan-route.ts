import { largest } from '../base/numbers';
import { cellCount } from '../coverage/window';
import { distanceBetween } from '../geo/geodesic';
import type { RoutePoint } from '../model/mission';
import type { Job } from '../verdict/job';
import { Budget } from './budget';
import { type Candidate, judged, weighed } from './candidate';
import { type Column, endsOf } from './fit/columns';
import type { Circle } from './fit/focus';
import { type Effort, LEAST_PART_CELLS, Loop } from './loop';
import { handedOut, type Problem, problemOf, straightAt, type Waypoint } from './problem';
import { type Gap, isProvenBlocked, provenGap } from './proof';
import { RISK_PRICE } from './risk-price';
import { firstArea, straightLength } from './seed/area';
import { SearchGrid } from './seed/grid';
import { Seeder } from './seed/seeder';
import { withSlowLinksNarrowed } from './slow-links';

export interface PlanOptions {
  /**
   * `first` stops at the first route that is accepted, and gives up sooner. The rounds until then are the same, so
   * whatever it finds a route for, the full effort does too.
   */
  effort?: keyof typeof EFFORTS;
  /** A route for the same settings, through stops that have since moved. Most of it may still hold. */
  previous?: readonly RoutePoint[] | null;
  /** Hears of routes to show while the search goes on. */
  onRoute?(route: RoutePoint[]): void;
}

export interface Planned {
  kind: 'route';
  waypoints: RoutePoint[];
  /** Whether it only follows the previous route. */
  isFollowed: boolean;
}

/** Why there is no route. Only a proof says that there is none. Otherwise none was found. */
export type Unplanned =
  | { kind: 'gap'; gap: Gap }
  /** The outage at a stop is too long, whatever the route. */
  | { kind: 'stops'; outage: Column }
  /** A wing has the route that came `nearest`, which shows what is in its way. */
  | { kind: 'blocked'; isProven: boolean; nearest?: RoutePoint[] }
  | { kind: 'limits'; nearest: RoutePoint[] }
  | { kind: 'confidence'; surest: RoutePoint[]; chance: number };

/** The work for any plan, and what each cell of the area adds before it gives up. */
export const EFFORTS = {
  full: { spare: 450_000, most: 1_500_000, aCell: 0.6 },
  first: { spare: 0, most: 400_000, aCell: 0.3 },
};
/** A stop that moves by more than this share of the straight way is likely to have a better way altogether. */
const FURTHEST_MOVE = 0.1;
/** So is a route that has grown by this share more than the straight way has. */
const MOST_GROWTH = 0.02;
/** The part that is planned again reaches this many times as far as its stop has moved. */
const PART_MOVES = 2.5;
/** About what a second without link is worth, when a share only just holds. */
const USUAL_PRICE = 1.5;
const SAME_STOP_M = 0.01;

/** A first guess from how far over its share the straight way is, fitted to simulated maps. */
export function firstPrice(shareUsed: number): number {
  return shareUsed > 1 ? Math.min(100, 0.25 * Math.log(shareUsed) * Math.sqrt(Math.max(1, shareUsed / 8))) : 0;
}

function followed(problem: Problem, previous: readonly RoutePoint[], budget: Budget): Candidate | null {
  const { stops, cellM, altitudesM, limits } = problem;
  const before = previous.filter(({ stopId }) => stopId !== undefined);
  if (before.length !== stops.length || before.some(({ stopId }, index) => stopId !== stops[index].id)) return null;
  const movesM = stops.map(({ position }, index) => distanceBetween(position, before[index]));
  const straightM = straightLength(stops.map(({ position }) => position));
  if (largest(movesM) === 0 || largest(movesM) > FURTHEST_MOVE * straightM) return null;
  const route = previous.map((point): Waypoint => ({
    altitudeM: altitudesM[0],
    ...point,
    ...stops[before.indexOf(point)]?.position,
  }));
  const parts = stops
    .map(({ position }, index) => ({
      centre: position,
      radiusM: Math.max(LEAST_PART_CELLS * cellM, PART_MOVES * movesM[index]),
    }))
    .filter((_, index) => movesM[index] > 0);
  const loop = new Loop(problem, budget, EFFORTS.first, null, limits.share < Infinity ? USUAL_PRICE : 0);
  loop.follow(route, parts);
  const longestM = straightM * (straightLength(previous) / straightLength(before) + MOST_GROWTH);
  return loop.best && straightLength(loop.best.route) <= longestM ? loop.best : null;
}

/** A route with its parts in some circles planned again. Null when it does not keep the limits after that. */
export function replanParts(
  jobs: readonly Job[],
  route: readonly RoutePoint[],
  parts: readonly Circle[],
): RoutePoint[] | null {
  const problem = withSlowLinksNarrowed(problemOf(jobs));
  const { stops, altitudesM, limits } = problem;
  const [{ task, scenario }] = jobs;
  // A route that is handed out no longer names the planner's own stops.
  let passed = 0;
  const points = route.map((point): Waypoint => {
    const isStop = passed < stops.length && distanceBetween(point, stops[passed].position) < SAME_STOP_M;
    return { altitudeM: altitudesM[0], ...point, ...(isStop && { stopId: stops[passed++].id }) };
  });
  if (passed < stops.length) return null;
  const loop = new Loop(problem, new Budget(task), EFFORTS.first, null, limits.share < Infinity ? USUAL_PRICE : 0);
  loop.follow(points, parts, scenario.confidencePercent === null ? 0 : RISK_PRICE.first);
  return loop.best && handedOut(problem, loop.best.route);
}

/** The quickest route that was found within all the limits but those on a lost link. */
export function planForLink(jobs: readonly Job[], options: PlanOptions = {}): Planned | Unplanned {
  const problem = problemOf(jobs);
  const { limits, altitudesM, stops } = problem;
  const [{ task, cells }] = jobs;
  const budget = new Budget(task);
  const planned = (route: readonly Waypoint[], isFollowed = false): Planned => ({
    kind: 'route',
    waypoints: handedOut(problem, route),
    isFollowed,
  });

  const straights = [];
  for (const altitudeM of altitudesM) {
    const route = straightAt(problem, altitudeM);
    const verdict = judged(problem, route, budget);
    if (verdict.isValid && weighed(problem, route, budget).isAccepted) return planned(route);
    straights.push(verdict);
  }
  const searched = withSlowLinksNarrowed(problem);
  const following = options.previous && followed(searched, options.previous, budget);
  if (following) return planned(following.route, true);

  const ends = endsOf(problem);
  const isTooLong = ({ seconds, lengthM }: Column): boolean => seconds > limits.outageS || lengthM > limits.outageM;
  const stuck = ends.unavoidable.filter(isTooLong).sort((a, b) => b.seconds - a.seconds);
  if (stuck.length > 0) return { kind: 'stops', outage: stuck[0] };

  task.report({ stage: 'Reading the map', fraction: null });
  const first = new SearchGrid(
    problem,
    firstArea(
      cells.georeference,
      stops.map(({ position }) => position),
    ),
    task,
  );
  const { gap, area } = provenGap(first, ends, budget);
  if (gap) return { kind: 'gap', gap };

  const { spare, most, aCell } = EFFORTS[options.effort ?? 'full'];
  const effort: Effort = { spare, most: most + aCell * cellCount(area.window) * altitudesM.length };
  const grid = area === first.area && searched === problem ? first : new SearchGrid(searched, area, task);
  const seeder = new Seeder(
    grid,
    budget,
    EFFORTS.full.most + EFFORTS.full.aCell * cellCount(area.window) * altitudesM.length,
    ends,
  );
  const price = firstPrice(Math.min(...straights.map(({ shareUsed }) => shareUsed)));
  const loop = new Loop(
    searched,
    budget,
    effort,
    seeder,
    price,
    options.onRoute && ((route) => options.onRoute?.(handedOut(problem, route))),
  );
  loop.run();
  const { best, surest, nearest } = loop;
  if (best) return planned(best.route);
  if (surest) return { kind: 'confidence', surest: handedOut(problem, surest.route), chance: surest.chance };
  if (nearest?.isClear) return { kind: 'limits', nearest: handedOut(problem, nearest.route) };
  // With no way round it, what kept a route from being judged is the cause.
  const refusal = nearest?.refusal ?? straights[0].refusal;
  if (refusal) throw refusal;
  const isProven = isProvenBlocked(seeder.grid);
  return {
    kind: 'blocked',
    isProven,
    ...(problem.hasWings && nearest && { nearest: handedOut(problem, nearest.route) }),
  };
}
