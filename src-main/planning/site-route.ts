// What is done for each site of a hub, before the search that they share and after it.
import { smallest } from '../base/numbers';
import type { RoutePoint } from '../model/mission';
import { flyIn, type Job, missionFor } from '../verdict/job';
import { usableBatterySeconds } from '../verdict/vehicle-checks';
import { Budget } from './budget';
import { judged, weighed } from './candidate';
import type { Ends } from './fit/columns';
import { firstTerms, Loop } from './loop';
import { EFFORTS, type Planned, type Unplanned } from './plan-route';
import { handedOut, type Problem, straightAt, type Waypoint } from './problem';
import type { SearchGrid } from './seed/grid';
import type { Node } from './seed/label-search';
import type { Terms } from './seed/line-cost';
import { type Section, sectionsOf } from './seed/section';
import { PRICE } from './seed/share';
import { measured } from './seed/straighten';
import { pulledTaut } from './seed/taut';

export interface SiteOutcome {
  /** Null when only a plan of its own can tell. `too-far` has the straight route, which the battery does not last for. */
  found: Planned | Unplanned | { kind: 'too-far'; straight: RoutePoint[] } | null;
  /** The route that came nearest, where none was accepted. */
  nearest?: RoutePoint[];
}

/** The price that must rise for another search to do better. */
export type Lack = 'outagePrice' | 'riskPrice';

/** A plan of its own also tries seeds with this much more room in the limit, and a fit saves up to this many cells at each side of a gap. */
const MENDABLE = { room: 1.15, cells: 1.5 };

function planned(problem: Problem, route: readonly Waypoint[]): SiteOutcome {
  return { found: { kind: 'route', waypoints: handedOut(problem, route), isFollowed: false } };
}

/** The seconds of the battery that a straight flight over level ground leaves. No other flight leaves more. */
export function batteryToSpare(problem: Problem): { usableS: number; spareS: number } {
  const job: Job = { ...problem.jobs[0], terrain: null };
  const mission = missionFor(job, handedOut(problem, straightAt(problem, problem.altitudesM[0])));
  const usableS = usableBatterySeconds(job.scenario, mission);
  return { usableS, spareS: usableS - flyIn(job, mission).batteryS };
}

/** The outcome for a site that needs no search. For any other, how far over its share the straight way is. */
export function withoutSearch(problem: Problem): SiteOutcome | { shareUsed: number } {
  const budget = new Budget(problem.jobs[0].task);
  const straights = problem.altitudesM.map((altitudeM) => straightAt(problem, altitudeM));
  if (batteryToSpare(problem).spareS < 0)
    return { found: { kind: 'too-far', straight: handedOut(problem, straights[0]) } };
  const sharesUsed = [];
  for (const route of straights) {
    const { isValid, shareUsed } = judged(problem, route, budget);
    if (isValid && weighed(problem, route, budget).isAccepted) return planned(problem, route);
    sharesUsed.push(shareUsed);
  }
  return { shareUsed: smallest(sharesUsed) };
}

/** How far over the limit a path may be, and yet a plan of its own find a route. That need not return the way it went. */
function mendableS(sections: readonly Section[]): number {
  const pricings = sections.map(({ pricing }) => pricing);
  const [{ limitS, cellS }] = pricings;
  const unevenness =
    Math.max(...pricings.map(({ mostPace }) => mostPace)) / smallest(pricings.map(({ leastPace }) => leastPace));
  return limitS * (MENDABLE.room * (pricings.length > 1 ? unevenness : 1) - 1) + 2 * MENDABLE.cells * cellS;
}

/** Straightens, fits and judges the path to a site. A flight that returns starts from the same path, backwards. */
export function alongPath(
  grid: SearchGrid,
  ends: Ends,
  out: readonly Node[],
  { outagePrice, riskPrice }: Terms,
  hasSeenAll: boolean,
): SiteOutcome & { lacks?: Lack } {
  const { problem } = grid;
  const budget = new Budget(grid.task);
  const back = problem.stops.length > 2 ? [...out.slice(1, -1).reverse(), { ...out[0], stop: 2 }] : [];
  const { shareRoom, ...usual } = firstTerms(problem);
  const { share } = problem.limits;
  const terms = { ...usual, riskPrice, outagePrice: share < Infinity ? Math.max(outagePrice, PRICE.least) : 0 };
  const path = [...out, ...back];
  const sections = sectionsOf(grid, terms, ends);
  const seed = pulledTaut(grid, ends, budget, path, terms, shareRoom * share);
  const isOver = measured(grid, path, sections).overS > mendableS(sections);
  if (seed.isHopeless && !isOver && outagePrice < PRICE.enough) return { found: null, lacks: 'outagePrice' };

  const isOutOfReach = isOver || seed.isHopeless;
  const loop = new Loop(problem, budget, EFFORTS.first, null, seed.outagePrice);
  loop.finish(seed.route, riskPrice, !isOutOfReach);
  if (loop.best) return planned(problem, loop.best.route);
  if (loop.surest) return { found: null, nearest: handedOut(problem, loop.surest.route), lacks: 'riskPrice' };
  if (!loop.nearest?.isClear) return { found: null };
  const nearest = handedOut(problem, loop.nearest.route);
  if (isOutOfReach && hasSeenAll) return { found: { kind: 'limits', nearest } };
  return { found: null, nearest, ...(loop.nearest.shareUsed > 1 && { lacks: 'outagePrice' }) };
}
