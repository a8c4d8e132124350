import type { Task } from '../../base/task';
import { withLateralMargin } from '../../coverage/lateral-margin';
import { withLostAreas } from '../../coverage/lost-areas';
import type { Position } from '../../geo/position';
import { reconnectDistance, ROUNDING } from '../../verdict/crossings';
import { reachOf } from '../../verdict/job';
import { straightLength } from '../area/search-area';
import { type OnEarlyRoute, planSeed } from '../best';
import type { Problem } from '../problem';
import type { Space } from './space';

/** Routes for the annealing to start from. They are exact lines, under limits tightened to leave room for flight. */

interface Rung {
  /** The shares of the two link limits that the lines may use. */
  outage: number;
  share: number;
  /** Whether holes are widened by whole cells, which keeps lines out of passages that an aircraft must slow for. */
  isRoomy: boolean;
}

const LADDER: Rung[] = [
  { outage: 1, share: 1, isRoomy: false },
  { outage: 0.8, share: 0.75, isRoomy: false },
  { outage: 1, share: 1, isRoomy: true },
  { outage: 0.55, share: 0.5, isRoomy: false },
];
/** Tried only when none of the first rungs leads to a flight within the limits. */
const LOWER_LADDER: Rung[] = [
  { outage: 0.65, share: 1, isRoomy: false },
  { outage: 0.35, share: 0.6, isRoomy: false },
  { outage: 1, share: 0.3, isRoomy: false },
  { outage: 0.6, share: 0.6, isRoomy: true },
  { outage: 0, share: 0, isRoomy: false },
];

/** On a route of more cells than this, each search is costly and the luck of each choice evens out, so one is tried first. */
const LONG_CELLS = 600;

/** What a geometric search needs to know of the flight. */
export interface Groundwork {
  /** With the limits as they would be at the top speed, and with holes as they are on the map. */
  problem: Problem;
  reachM: number;
  task: Task;
}

export function groundworkOf({ jobs: [{ scenario, task }], errorM }: Space, problem: Problem): Groundwork {
  return { problem, reachM: reachOf(scenario, errorM), task: { ...task, report: () => undefined } };
}

/** The problem on cells that are holes only where no track through them can be out of reach of one. */
export function widestProblem({ problem, reachM }: Groundwork): Problem {
  const { cellWidthM, cellHeightM } = problem.cells.georeference;
  const sureM = reachM - Math.hypot(cellWidthM, cellHeightM);
  return sureM > 0 ? { ...problem, cells: withLateralMargin(problem.cells, sureM) } : problem;
}

export function tightened({ problem, reachM }: Groundwork, { outage, share, isRoomy }: Rung): Problem {
  const { shorterSideM } = problem.cells.georeference;
  // Widening goes by whole cells. What it leaves of the reach lengthens each outage at both ends instead.
  const widenedM = shorterSideM * (isRoomy ? Math.ceil(reachM / shorterSideM) : Math.floor(reachM / shorterSideM));
  const leftM = Math.max(0, reachM - widenedM);
  const { maxOutageM, maxShare } = problem.limits;
  return {
    ...problem,
    cells: withLateralMargin(problem.cells, Math.max(0, widenedM - ROUNDING * shorterSideM)),
    limits: {
      maxOutageM: maxOutageM === Infinity ? Infinity : Math.max(0, outage * maxOutageM - 2 * leftM),
      maxShare: maxShare >= 1 ? 1 : share * maxShare,
    },
    reconnectM: reconnectDistance(problem) + 2 * leftM,
  };
}

export function seedsOf(groundwork: Groundwork, ladder: 'upper' | 'lower', onEarlyRoute?: OnEarlyRoute): Position[][] {
  const tried = new Set<string>();
  const { stops, cells } = groundwork.problem;
  const isLong = straightLength(stops) > LONG_CELLS * cells.georeference.shorterSideM;
  const upper = isLong ? [LADDER[1]] : LADDER;
  const lower = [...LADDER.filter((rung) => !upper.includes(rung)), ...LOWER_LADDER];
  return (ladder === 'upper' ? upper : lower).flatMap((rung) => {
    const problem = tightened(groundwork, rung);
    const key = [rung.isRoomy, problem.limits.maxOutageM, problem.limits.maxShare].join();
    const route = tried.has(key)
      ? null
      : planSeed(problem, groundwork.task, tried.size === 0 ? onEarlyRoute : undefined).route;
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
