import type { Task } from '../../base/task';
import { withLateralMargin } from '../../coverage/lateral-margin';
import { withLostAreas } from '../../coverage/lost-areas';
import { isSamePlace, type Position } from '../../geo/position';
import { reconnectDistance, ROUNDING } from '../../verdict/crossings';
import { reachOf } from '../../verdict/job';
import { planSeed } from '../best';
import type { OnEarlyRoute } from '../early-routes';
import type { Problem } from '../problem';
import { planRoughly, planRoughlyAt, type RoughRoute } from '../rough';
import type { Space } from './space';

/** Routes for the annealing to start from. They are exact lines, under limits tightened to leave room for flight. */

interface Rung {
  /** The shares of the two link limits that the lines may use. */
  outage: number;
  share: number;
  /**
   * How the reach of the aircraft is allowed for. Holes are always widened by the whole cells in it. The rest of it is
   * `traced` beside each line, or is `rounded` up to one more cell, which keeps lines out of passages that an aircraft must
   * slow for, or is `deducted` from the limit, which lets lines graze holes and so finds ways that the others miss.
   */
  reach: 'traced' | 'rounded' | 'deducted';
}

/** Its lines are so nearly a flight that a short run of annealing makes one of them. */
const FIRST_RUNG: Rung = { outage: 0.95, share: 0.95, reach: 'traced' };
const SECOND_RUNG: Rung = { outage: 0.88, share: 0.88, reach: 'traced' };
const LADDER: Rung[] = [
  { outage: 1, share: 1, reach: 'deducted' },
  { outage: 1, share: 1, reach: 'rounded' },
  { outage: 0.7, share: 0.7, reach: 'traced' },
];
/** Tried only when none of the first rungs leads to a flight within the limits. */
const LOWER_LADDER: Rung[] = [
  { outage: 0.65, share: 1, reach: 'deducted' },
  { outage: 0.35, share: 0.6, reach: 'deducted' },
  { outage: 1, share: 0.3, reach: 'traced' },
  { outage: 0.6, share: 0.6, reach: 'rounded' },
  { outage: 0, share: 0, reach: 'deducted' },
];
/** A cell's centre must stay out of reach of its neighbours, or no search could stand on it. */
const MOST_TRACED_CELLS = 0.45;
/** An aircraft cuts a usual corner by about half its corner radius, and by no more than this. */
const USUAL_CUT_M = 1;
/** The time that an aircraft loses at a usual corner. */
const USUAL_CORNER_S = 0.4;

/** What a geometric search needs to know of the flight. */
export interface Groundwork {
  /** With the limits as they would be at the top speed, and with holes as they are on the map. */
  problem: Problem;
  reachM: number;
  /** How much nearer to a hole a corner takes the aircraft, and the length that it could fly in the time lost there. */
  corner: { cutM: number; lostM: number };
  task: Task;
}

export function groundworkOf({ jobs: [{ scenario, task }], errorM }: Space, problem: Problem): Groundwork {
  const motion = scenario.vehicle?.motion;
  const corner = {
    cutM: Math.min(USUAL_CUT_M, (motion?.cornerM ?? 0) / 2),
    lostM: motion ? USUAL_CORNER_S * scenario.speedMps : 0,
  };
  return { problem, reachM: reachOf(scenario, errorM), corner, task: { ...task, report: () => undefined } };
}

/** The problem on cells that are holes only where no track through them can be out of reach of one. */
export function widestProblem({ problem, reachM }: Groundwork): Problem {
  const { cellWidthM, cellHeightM } = problem.cells.georeference;
  const sureM = reachM - Math.hypot(cellWidthM, cellHeightM);
  return sureM > 0 ? { ...problem, cells: withLateralMargin(problem.cells, sureM) } : problem;
}

export function tightened({ problem, reachM, corner }: Groundwork, { outage, share, reach }: Rung): Problem {
  const { shorterSideM } = problem.cells.georeference;
  const widenedM = shorterSideM * (reach === 'rounded' ? Math.ceil : Math.floor)(reachM / shorterSideM);
  const restM = Math.max(0, reachM - widenedM);
  const tracedM = reach === 'traced' ? Math.min(restM + corner.cutM, MOST_TRACED_CELLS * shorterSideM) : 0;
  // What is neither widened nor traced lengthens each outage at both ends.
  const leftM = Math.max(0, restM - tracedM);
  const { maxOutageM, maxShare } = problem.limits;
  return {
    ...problem,
    cells: withLateralMargin(problem.cells, Math.max(0, widenedM - ROUNDING * shorterSideM)),
    reachM: tracedM,
    fenceMarginM: problem.fenceMarginM + (reach === 'traced' ? corner.cutM : 0),
    waypointM: reach === 'traced' ? corner.lostM : 0,
    limits: {
      maxOutageM: maxOutageM === Infinity ? Infinity : Math.max(0, outage * maxOutageM - 2 * leftM),
      maxShare: maxShare >= 1 ? 1 : share * maxShare,
    },
    reconnectM: reconnectDistance(problem) + 2 * leftM,
  };
}

/** The seeds for short runs of annealing. Each leaves more room than the last, and is planned only if it is asked for. */
export function* briskSeeds(groundwork: Groundwork, onEarlyRoute?: OnEarlyRoute): Generator<RoughRoute> {
  for (const rung of [FIRST_RUNG, SECOND_RUNG]) {
    const seed = planRoughly(
      tightened(groundwork, rung),
      groundwork.task,
      rung === FIRST_RUNG ? onEarlyRoute : undefined,
    );
    if (!seed) return;
    yield seed;
  }
}

export interface PartTerms {
  /** The metres of length that a metre of outage is worth. */
  price: number;
  /** The share of its limit that an outage may use. */
  easing: number;
}

/** A seed for one part of a route. It knows of the share only through the price. */
export function partSeed(groundwork: Groundwork, stops: Position[], { price, easing }: PartTerms): Position[] | null {
  const whole = tightened(groundwork, { ...FIRST_RUNG, outage: easing * FIRST_RUNG.outage });
  const priorOutageM = isSamePlace(stops[0], whole.stops[0]) ? whole.priorOutageM : 0;
  return planRoughlyAt({ ...whole, stops, priorOutageM }, price, groundwork.task);
}

export function seedsOf(groundwork: Groundwork, ladder: 'upper' | 'lower'): Position[][] {
  const tried = new Set<string>();
  return (ladder === 'upper' ? LADDER : LOWER_LADDER).flatMap((rung) => {
    const problem = tightened(groundwork, rung);
    const key = [rung.reach, problem.limits.maxOutageM, problem.limits.maxShare].join();
    const route = tried.has(key) ? null : planSeed(problem, groundwork.task).route;
    tried.add(key);
    return route ? [route.waypoints] : [];
  });
}

/** A route that gives up on some places, where a flight could not be brought within the limits. */
export function seedAvoiding(groundwork: Groundwork, places: readonly Position[]): Position[] | null {
  const problem = tightened(groundwork, LADDER[0]);
  const radiusM = problem.cells.georeference.shorterSideM / 2;
  const cells = withLostAreas(
    problem.cells,
    places.map((centre) => ({ kind: 'circle', centre, radiusM })),
  );
  return planSeed({ ...problem, cells }, groundwork.task).route?.waypoints ?? null;
}
