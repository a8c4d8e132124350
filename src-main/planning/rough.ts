import type { Task } from '../base/task';
import { asWritten, type Position } from '../geo/position';
import { SearchArea } from './area/search-area';
import { type OnEarlyRoute, showing } from './early-routes';
import { ROUGH } from './lattice/label-search';
import { restring } from './polish/restring';
import type { LinkLimits, Problem } from './problem';
import { objectiveFor } from './refine';
import { AreaSearch } from './search/area-search';
import { effectiveLimits, findCandidates } from './search/candidates';
import { type Hull, shortestKeeping } from './search/hull-walk';

/** Barely polished lines, which may be a little over the share. They are for a search that goes on to move every waypoint. */
export interface RoughRoute {
  waypoints: Position[];
  /** The metres of length that a metre of outage is worth on this route. */
  price: number;
}

/** The routes that are pulled taut may be over the share by the first factor, and the one that is chosen by the second. */
const OVER_SHARE = { tried: 1.12, chosen: 1.03 };
/** Pulling taut at the hull's own price gives up outage for length, so the higher ones are tried in turn. */
const PRICE_FACTORS = [1.5, 6];
const LEAST_PRICE = 0.05;

/** The shortest of the hull's routes that is about within the share once it is taut, or else the nearest to that. */
function pulledTaut(area: SearchArea, hull: Hull, limits: LinkLimits): RoughRoute {
  const objective = objectiveFor(area, limits);
  const overOf = ({ outage, length }: { outage: number; length: number }): number =>
    outage / (limits.maxShare * length);
  const routes = hull.routes.filter((route) => overOf(route) <= OVER_SHARE.tried).sort((a, b) => a.length - b.length);
  let nearest = { points: routes[0].points, over: Infinity };
  for (const route of routes) {
    for (const factor of PRICE_FACTORS) {
      if (nearest.over <= OVER_SHARE.chosen) break;
      const points = restring(objective, route.points, factor * Math.max(LEAST_PRICE, hull.price));
      const over = overOf(objective.measure(points));
      if (over < nearest.over) nearest = { points, over };
    }
  }
  return { waypoints: area.toPositions(nearest.points).map(asWritten), price: hull.price };
}

export function planRoughly(problem: Problem, task: Task, onEarlyRoute?: OnEarlyRoute): RoughRoute | null {
  const limits = effectiveLimits(problem.limits);
  for (let area: SearchArea | null = SearchArea.around(problem, task); area;) {
    const search = new AreaSearch(area);
    const { hull, reachedOpenSide } = findCandidates(search, limits, showing(search, onEarlyRoute), 'rough');
    if (hull && shortestKeeping(hull.routes, limits)) return pulledTaut(area, hull, limits);
    area = reachedOpenSide ? area.widened() : null;
  }
  return null;
}

/** The cheapest lines at a price that is already known, near the straight way. The share is left to the caller. */
export function planRoughlyAt(problem: Problem, price: number, task: Task): Position[] | null {
  const area = SearchArea.near(problem, task);
  const search = new AreaSearch(area);
  const { maxOutageM } = effectiveLimits(problem.limits);
  if (search.gapBeyond(maxOutageM)) return null;
  const [route] = search.run({ lattice: search.fine, price, maxOutageM }, { breadth: ROUGH }).routes;
  return route
    ? area.toPositions(restring(objectiveFor(area, problem.limits), route.points, price)).map(asWritten)
    : null;
}
