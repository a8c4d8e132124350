import type { GridPoint } from '../geo/georeference';
import type { SearchArea } from './area/search-area';
import type { LatticeRoute } from './lattice/label-search';
import { Objective } from './polish/objective';
import { dropWaypoints, polish, tighten } from './polish/polish';
import type { LinkLimits } from './problem';
import { type Candidate, effectiveLimits, measured } from './search/candidates';
import { type Hull, keepsShare, promiseOf, shortestKeeping } from './search/hull-walk';

/** A waypoint must save this share of a cell to stay. */
const WAYPOINT_CELLS = 0.06;
const SQUEEZE = 3;

export function objectiveFor(area: SearchArea, limits: LinkLimits, squeeze = 1): Objective {
  return new Objective(
    area,
    effectiveLimits(limits),
    Math.max(WAYPOINT_CELLS * area.cellM, area.problem.waypointM ?? 0) * squeeze,
  );
}

/** Polishing also trims outage, so a shorter lattice route just over the share limit may end up the better one. */
function rivalOf(keeping: LatticeRoute, hull: Hull, limits: LinkLimits): LatticeRoute[] {
  const promise = (route: LatticeRoute): number => promiseOf(route, hull.price, limits);
  return hull.routes
    .filter((route) => !keepsShare(route, limits) && promise(route) < 0.997 * keeping.length)
    .sort((a, b) => promise(a) - promise(b))
    .slice(0, 1);
}

/** The last resort, for a route so close to a limit that the polishing model cannot tell which side it is on. */
function dropByMeasure(area: SearchArea, limits: LinkLimits, route: Candidate): Candidate {
  let best = route;
  for (const point of route.points.filter((each) => !area.stops.includes(each))) {
    const fewer = measured(
      area,
      limits,
      best.points.filter((each) => each !== point),
    );
    if (fewer.lines.withinLimits) best = fewer;
  }
  return best === route ? best : dropByMeasure(area, limits, best);
}

function shortestOf(candidates: Candidate[], waypointCost: number): Candidate | undefined {
  const score = ({ points, lines }: Candidate): number => lines.lengthM + waypointCost * points.length;
  return candidates.filter(({ lines }) => lines.withinLimits).sort((a, b) => score(a) - score(b))[0];
}

function bestOf(
  objective: Objective,
  limits: LinkLimits,
  routes: GridPoint[][],
  longestM: number,
): Candidate | undefined {
  const judged = routes.map((points) => measured(objective.area, limits, points));
  return shortestOf(
    judged.filter(({ lines }) => lines.lengthM <= longestM),
    objective.waypointCost,
  );
}

/** The best that polishing makes of the hull's routes, if one of them keeps the limits. */
export function refineHull(area: SearchArea, limits: LinkLimits, hull: Hull): Candidate | undefined {
  const objective = objectiveFor(area, limits);
  const effective = effectiveLimits(limits);
  const keeping = shortestKeeping(hull.routes, effective);
  if (!keeping) return undefined;
  const polished = [keeping, ...rivalOf(keeping, hull, effective)].flatMap(({ points }) =>
    polish(objective, points, hull.price),
  );
  return bestOf(objective, limits, polished, keeping.length * area.metric.mostStretch);
}

/** A valid route that is no longer than `valid`, with no waypoint to spare. It never fails. */
export function refine(area: SearchArea, limits: LinkLimits, valid: Candidate, price: number): Candidate {
  const objective = objectiveFor(area, limits);
  const noLonger = (routes: GridPoint[][]): Candidate | undefined =>
    bestOf(objective, limits, routes, valid.lines.lengthM);
  return (
    noLonger(polish(objective, valid.points, price)) ??
    noLonger([tighten(objective, dropWaypoints(objective, valid.points))]) ??
    dropByMeasure(area, limits, noLonger([dropWaypoints(objective, valid.points)]) ?? valid)
  );
}

/** Makes waypoints dearer until the vehicle can hold them. If it never can, the route with the fewest is returned. */
export function fitVehicle(area: SearchArea, limits: LinkLimits, route: Candidate, price: number): Candidate {
  let best = route;
  for (let squeeze = SQUEEZE; !area.problem.fitsVehicle(best.lines.waypoints); squeeze *= SQUEEZE) {
    const objective = objectiveFor(area, limits, squeeze);
    if (objective.waypointCost > route.lines.lengthM) break;
    const tried = [1, 4]
      .flatMap((factor) => polish(objective, best.points, factor * price + objective.waypointCost / area.cellM / 4))
      .map((points) => measured(area, limits, points));
    best = shortestOf([best, ...tried], objective.waypointCost) ?? best;
  }
  return best;
}
