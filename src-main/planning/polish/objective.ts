import type { GridPoint } from '../../geo/georeference';
import { LegModel, safeClearance } from '../area/leg-model';
import type { SearchArea } from '../area/search-area';
import { Stretch } from '../area/stretch';
import type { LinkLimits } from '../problem';

/** The cost of a metre beyond a limit. No saving in length outweighs it. */
export const BREACH = 1e5;
/** The model and the line measure agree to far better than this share. */
const SAFETY = 5e-5;

/** What the polishing steps minimise. */
export class Objective {
  /** The cost of a metre of outage when the total is at the budget. */
  price = NaN;
  /** When set, outage is free up to the share limit, and costs this much a metre beyond it. */
  overdraft: number | null = null;
  private budgetLength = Infinity;
  private readonly model: LegModel;
  private readonly maxOutageM: number;
  private readonly maxShare: number;

  constructor(
    readonly area: SearchArea,
    limits: LinkLimits,
    public waypointCost: number,
  ) {
    this.model = new LegModel(area, safeClearance(area));
    this.maxOutageM = Math.max(0, limits.maxOutageM * (1 - SAFETY) - 0.002);
    this.maxShare = limits.maxShare >= 1 ? Infinity : limits.maxShare * (1 - 4 * SAFETY);
  }

  emptyStretch(): Stretch {
    return new Stretch(this.area.reconnectM * (1 + 0.002), this.maxOutageM);
  }

  /** The state at the start of the route. */
  departure(): Stretch {
    return this.emptyStretch().resume(this.area.problem.priorOutageM);
  }

  /** A leg that is blocked, or too short for the vehicle, comes back with an excess. */
  trace(from: GridPoint, to: GridPoint, result: Stretch): Stretch {
    if (!this.model.trace(from, to, result)) result.innerExcess += BREACH;
    result.innerExcess += Math.max(0, 1.01 * this.area.problem.shortestLegM - result.length);
    return result;
  }

  measure(points: readonly GridPoint[]): Stretch {
    const whole = this.departure();
    const leg = this.emptyStretch();
    for (let index = 1; index < points.length; index++) whole.append(this.trace(points[index - 1], points[index], leg));
    return whole;
  }

  /** Fixes the outage budget by this route's length, so that flying further never earns more of it. */
  budgetBy(route: Stretch): void {
    this.budgetLength = route.length;
  }

  isValid(route: Stretch): boolean {
    return route.excess === 0 && route.outage <= this.maxShare * route.length;
  }

  /** The price doubles with every few percent over the budget, as in the exponential method of multipliers. */
  marginalPrice(route: Stretch): number {
    return this.maxShare === Infinity ? 0 : this.price * Math.exp(this.overBudget(route));
  }

  /** The cost of a whole route, its waypoints aside. */
  cost(route: Stretch): number {
    const { length, outage } = route;
    if (this.maxShare === Infinity) return length + BREACH * route.excess;
    if (this.overdraft === null) return length + BREACH * route.excess + this.marginalPrice(route) * this.softness;
    const over = outage - this.maxShare * Math.min(length, this.budgetLength);
    return length + BREACH * route.excess + (over > 0 ? this.overdraft * over : 0);
  }

  private get softness(): number {
    return 0.2 * this.maxShare * this.budgetLength;
  }

  private overBudget({ outage }: Stretch): number {
    return Math.min(50, (outage - this.maxShare * this.budgetLength) / this.softness);
  }
}
