import { clamp } from '../../base/numbers';
import type { GridPoint } from '../../geo/georeference';
import { nudge } from './nudge';
import { BREACH, type Objective } from './objective';
import { restring } from './restring';

/** In cells. */
const LOOSE_STEPS = [1, 0.4, 0.15];
const STRICT_STEPS = [0.5, 0.12, 0.03, 0.008];
const REPAYMENTS = 4;
/** On a long route a third round gains little, as its many small choices already average out. */
const LONG_ROUTE_POINTS = 300;

function scoreOf(objective: Objective, points: readonly GridPoint[]): number {
  return objective.cost(objective.measure(points)) + objective.waypointCost * points.length;
}

/** Keeps `points` unless restringing at the price does better. */
function restrung(objective: Objective, points: GridPoint[], price: number): GridPoint[] {
  const tried = restring(objective, points, price);
  return scoreOf(objective, tried) < scoreOf(objective, points) ? tried : points;
}

/** Raises the price of outage beyond the budget step by step, so that it is shed where that costs the least. */
function repay(objective: Objective, route: GridPoint[]): GridPoint[] {
  let points = route;
  objective.budgetBy(objective.measure(points));
  for (
    let price = objective.price, round = 0;
    round < REPAYMENTS && !objective.isValid(objective.measure(points));
    round++
  ) {
    objective.overdraft = price *= 1.4 + 0.2 * round;
    points = restrung(objective, points, price);
    points = nudge(objective, nudge(objective, points, 0.5), 0.15);
  }
  return points;
}

/** Drops waypoints until none is left that the limits do not need. */
export function dropWaypoints(objective: Objective, route: GridPoint[]): GridPoint[] {
  objective.overdraft = BREACH;
  objective.budgetBy(objective.measure(route));
  const fewer = nudge(objective, route, 0);
  return fewer.length < route.length ? dropWaypoints(objective, fewer) : fewer;
}

/** Shortens a route without ever leaving the limits. */
export function tighten(objective: Objective, route: GridPoint[]): GridPoint[] {
  objective.overdraft = BREACH;
  objective.budgetBy(objective.measure(route));
  return dropWaypoints(
    objective,
    STRICT_STEPS.reduce((points, step) => nudge(objective, points, step), route),
  );
}

/**
 * Turns a lattice route into a short one with few waypoints. Outage is first traded at a price, which follows how
 * far the route is from its budget, so that the budget goes where it saves the most. Only then are the limits made
 * strict. It returns one or two attempts, which the line measure must still judge.
 */
export function polish(objective: Objective, route: GridPoint[], firstPrice: number): GridPoint[][] {
  objective.overdraft = null;
  objective.price = clamp(firstPrice, 0.01, 100);
  let points = route;
  let lastValid: GridPoint[] | null = null;
  objective.budgetBy(objective.measure(points));
  for (let round = 0; round < (route.length > LONG_ROUTE_POINTS ? 2 : 3); round++) {
    points = restrung(objective, points, objective.price);
    for (const step of LOOSE_STEPS) {
      points = nudge(objective, points, step);
      const measured = objective.measure(points);
      if (objective.isValid(measured)) lastValid = points;
      objective.budgetBy(measured);
      const { price } = objective;
      objective.price = clamp(Math.sqrt(price * objective.marginalPrice(measured)), price / 2, 2 * price);
    }
  }
  const endings = new Set([repay(objective, points), lastValid].filter((ending) => ending !== null));
  return [...endings].map((ending) => tighten(objective, ending));
}
