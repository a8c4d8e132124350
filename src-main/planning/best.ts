import type { Task } from '../base/task';
import { type Advice, advise } from './advice';
import { SearchArea, straightLength } from './area/search-area';
import type { LatticeRoute } from './lattice/label-search';
import { type LineRoute, measureLines } from './line-measure';
import { dropWaypoints } from './polish/polish';
import type { Problem } from './problem';
import { fitVehicle, objectiveFor, refine, refineHull } from './refine';
import { noLongerThanPublished } from './rivals';
import { AreaSearch } from './search/area-search';
import {
  type Candidate,
  type Candidates,
  effectiveLimits,
  findCandidates,
  isTiny,
  measured,
} from './search/candidates';
import { draftRoute } from './search/draft';

export type BestResult =
  | {
      route: LineRoute;
      /** No route within the limits that turns at cell centres, in steps of 32 directions, is shorter. */
      lowerBoundM: number;
    }
  | { route: null; explain(): Advice };

/** Hears of valid routes, each shorter than the last, while the search goes on. */
export type OnEarlyRoute = (route: LineRoute) => void;

function earlyRoutes(area: SearchArea, onEarlyRoute: OnEarlyRoute | undefined): (route: LatticeRoute) => boolean {
  const { limits } = area.problem;
  let shownM = Infinity;
  return ({ length, points }) => {
    if (onEarlyRoute && length < 0.995 * shownM) {
      shownM = length;
      const { lines } = measured(area, limits, dropWaypoints(objectiveFor(area, limits), points));
      if (lines.withinLimits) onEarlyRoute(lines);
    }
    return false;
  };
}

function polished(area: SearchArea, { hull, findValid }: Candidates): Candidate | null {
  if (!hull) return null;
  const { limits } = area.problem;
  area.task.report({ stage: 'Straightening', fraction: null });
  const best = refineHull(area, limits, hull);
  if (best) return best;
  const valid = findValid();
  return valid && refine(area, limits, valid, hull.price);
}

/** A route that other searches will start from. It is polished, but not proven against rivals outside or on the grid. */
export function planSeed(problem: Problem, task: Task, onEarlyRoute?: OnEarlyRoute): BestResult {
  return planRoute(problem, task, true, onEarlyRoute);
}

/** The default planner. docs/method.md describes its stages. The same problem always gives the same route. */
export function planBest(problem: Problem, task: Task, onEarlyRoute?: OnEarlyRoute): BestResult {
  return planRoute(problem, task, false, onEarlyRoute);
}

function planRoute(problem: Problem, task: Task, isSeed: boolean, onEarlyRoute?: OnEarlyRoute): BestResult {
  const { limits } = problem;
  const straight = measureLines(problem, problem.stops, task);
  if (straight.withinLimits) return { route: straight, lowerBoundM: straight.lengthM };

  task.report({ stage: 'Reading the map', fraction: null });
  let best: { route: LineRoute; lowerBoundM: number } | null = null;
  for (let area = SearchArea.around(problem, task); ;) {
    task.report({ stage: 'Searching', fraction: null });
    const search = new AreaSearch(area);
    const show = earlyRoutes(area, best ? undefined : onEarlyRoute);
    const draft = onEarlyRoute && !best && !isTiny(area) ? draftRoute(search, effectiveLimits(limits)) : undefined;
    if (draft) show(draft);
    const candidates = findCandidates(search, limits, show);
    const { hull, reachedOpenSide } = candidates;
    const found = polished(area, candidates);
    if (found && isSeed) return { route: found.lines, lowerBoundM: straight.lengthM };
    let wider: SearchArea | null;
    if (found && hull) {
      const shortest = noLongerThanPublished(search, hull, found);
      const { lines } = fitVehicle(area, limits, shortest, hull.price);
      const outsideM = area.isWholeMap ? Infinity : straight.lengthM + area.detourM;
      const lowerBoundM = Math.max(straight.lengthM, Math.min(hull.lowerBound, outsideM));
      best = { route: best && best.route.lengthM < lines.lengthM ? best.route : lines, lowerBoundM };
      // A route this long may have a shorter rival outside the area.
      wider =
        lines.lengthM > outsideM && reachedOpenSide
          ? area.widened(lines.lengthM - straightLength(problem.stops))
          : null;
    } else {
      wider = reachedOpenSide ? area.widened() : null;
    }
    if (!wider) return best ?? { route: null, explain: () => advise(search, limits) };
    area = wider;
  }
}
