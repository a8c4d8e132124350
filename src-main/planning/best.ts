import type { Task } from '../base/task';
import { type Advice, advise } from './advice';
import { SearchArea, straightLength } from './area/search-area';
import { type OnEarlyRoute, showing } from './early-routes';
import { type LineRoute, measureLines } from './line-measure';
import type { Problem } from './problem';
import { fitVehicle, refine, refineHull } from './refine';
import { noLongerThanPublished } from './rivals';
import { AreaSearch } from './search/area-search';
import { type Candidate, type Candidates, findCandidates } from './search/candidates';

export type BestResult =
  | {
      route: LineRoute;
      /** No route within the limits that turns at cell centres, in steps of 32 directions, is shorter. */
      lowerBoundM: number;
    }
  | {
      route: null;
      /** Every way has an outage of at least this, which is over the limit. Null if something else is at fault. */
      leastGapM: number | null;
      explain(): Advice;
    };

function polished(area: SearchArea, { hull, findValid }: Candidates): Candidate | null {
  if (!hull) return null;
  const { limits } = area.problem;
  area.task.report({ stage: 'Straightening', fraction: null });
  const best = refineHull(area, limits, hull);
  if (best) return best;
  const valid = findValid();
  return valid && refine(area, limits, valid, hull.price);
}

function noRoute(search: AreaSearch): BestResult {
  const { limits } = search.area.problem;
  const gap = search.gapBeyond(limits.maxOutageM);
  const leastGapM = gap && gap.outageM < Infinity && !gap.reachedOpenSide ? gap.refusedM : null;
  return { route: null, leastGapM, explain: () => advise(search, limits) };
}

/** A route that other searches will start from. It is polished, but not proven against rivals outside or on the grid. */
export function planSeed(problem: Problem, task: Task): BestResult {
  return planRoute(problem, task, 'seed');
}

/** The default planner. docs/method.md describes its stages. The same problem always gives the same route. */
export function planBest(problem: Problem, task: Task, onEarlyRoute?: OnEarlyRoute): BestResult {
  return planRoute(problem, task, 'best', onEarlyRoute);
}

function planRoute(problem: Problem, task: Task, goal: 'seed' | 'best', onEarlyRoute?: OnEarlyRoute): BestResult {
  const { limits } = problem;
  const straight = measureLines(problem, problem.stops, task);
  if (straight.withinLimits) return { route: straight, lowerBoundM: straight.lengthM };

  task.report({ stage: 'Reading the map', fraction: null });
  let best: { route: LineRoute; lowerBoundM: number } | null = null;
  for (let area = SearchArea.around(problem, task); ;) {
    task.report({ stage: 'Searching', fraction: null });
    const search = new AreaSearch(area);
    const candidates = findCandidates(search, limits, showing(search, best ? undefined : onEarlyRoute));
    const { hull, reachedOpenSide } = candidates;
    const found = polished(area, candidates);
    if (found && goal === 'seed') return { route: found.lines, lowerBoundM: straight.lengthM };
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
    if (!wider) return best ?? noRoute(search);
    area = wider;
  }
}
