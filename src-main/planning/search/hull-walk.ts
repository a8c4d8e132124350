import { clamp } from '../../base/numbers';
import { type Corridor, corridorSlack } from '../lattice/corridors';
import type { Pricing } from '../lattice/cost-field';
import { type LatticeRoute, ROUGH } from '../lattice/label-search';
import type { Lattice } from '../lattice/lattice';
import type { LinkLimits } from '../problem';
import { type AreaSearch, TOP_PRICE } from './area-search';

/** A corridor serves for prices within this factor of the one that it was found at. */
const PRICE_DRIFT = 4;
const MOST_CORRIDORS = 4;
const MOST_STEPS = 6;
/** A higher price seldom cuts the least share in a corridor by more than this factor. */
const WITHIN_REACH = 1.6;
/** No corridor gives up any more outage above this price. */
const HIGHEST_CORRIDOR_PRICE = 100;
/** A walk stops when the route in hand is within this share of the best that the hull could hold. */
const CLOSE_ENOUGH = 0.004;
const ROUGH_ENOUGH = 0.012;
const MOST_HASTE = 0.15;
/** Polishing sheds about this much of the share for nothing, and more at this many times the price. */
const SHEDDING = { free: 1.1, price: 1.5 };

/** The search inside the hull tells this many amounts of outage apart, and stops at this many labels. */
const OUTAGE_STEPS = 6;
const GAP_LABELS = { narrow: 30_000, wide: 200_000 };
/** Only a gap of this share of the length is worth searching the whole area again. */
const WIDE_GAP = 0.02;

export interface Hull {
  /** Every route seen. All keep the outage limit, but not all the share. */
  routes: LatticeRoute[];
  /** The price of outage at which the share limit is just kept. */
  price: number;
  /** No route on the lattice, within the search area and both limits, is shorter. */
  lowerBound: number;
  reachedOpenSide: boolean;
}

/** With C the least cost at a price, a route within the share r has length × (1 + price × r) ≥ C. */
export function lagrangianBound({ area: { metric } }: Lattice, cost: number, price: number, maxShare: number): number {
  return (metric.leastStretch * cost) / (1 + (price * maxShare * metric.mostStretch) / metric.leastStretch);
}

export function keepsShare({ length, outage }: LatticeRoute, { maxShare }: LinkLimits): boolean {
  return outage <= maxShare * length + 1e-9;
}

export function shortestKeeping(routes: readonly LatticeRoute[], limits: LinkLimits): LatticeRoute | undefined {
  return routes.filter((route) => keepsShare(route, limits)).sort((a, b) => a.length - b.length)[0];
}

/** The length that a route is likely to have once polishing has brought it within the share. */
export function promiseOf({ length, outage }: LatticeRoute, price: number, { maxShare }: LinkLimits): number {
  return length + SHEDDING.price * price * Math.max(0, outage - SHEDDING.free * maxShare * length);
}

/** A `rough` walk hurries its searches, and looks inside the hull only across a wide gap. Its bound is not to be used. */
export type Effort = 'rough' | 'full';

/**
 * Lagrangian relaxation of the share limit: minimise length + price × outage, and take each next price from the
 * line through the two routes that bracket the limit, which walks the convex hull of (length, outage).
 * Only the first search at a price covers the whole area; the steps around it keep to that search's corridor.
 */
export class HullWalk {
  private readonly hull: Hull = { routes: [], price: 0, lowerBound: 0, reachedOpenSide: false };
  private isDone = false;

  constructor(
    private readonly search: AreaSearch,
    private readonly lattice: Lattice,
    private readonly limits: LinkLimits,
    /** Hears of each route within both limits. Returning true ends the walk. */
    private readonly onRoute: (route: LatticeRoute) => boolean,
    private readonly effort: Effort,
  ) {}

  walk(firstPrice: number, known: readonly LatticeRoute[]): Hull {
    const { hull, limits, lattice } = this;
    for (const route of known) this.add(route);
    if (this.isDone) return hull;
    let price = firstPrice;
    let breakingPrice = 0;
    for (let round = 1; ; round++) {
      const options = { wantsCorridor: limits.maxShare < 1, ceiling: this.ceilingAt(price) };
      const found =
        price === TOP_PRICE
          ? this.search.leanest(lattice, limits.maxOutageM)
          : this.search.run(this.pricing(price), options);
      const [route = this.cheapestAt(price)] = found.routes;
      hull.reachedOpenSide = found.reachedOpenSide;
      if (!route) return hull;
      this.add(route);
      hull.price = price;
      hull.lowerBound = Math.max(hull.lowerBound, lagrangianBound(lattice, found.provenCost, price, limits.maxShare));
      const keeps = keepsShare(route, limits);
      if (this.isDone || (keeps ? price === 0 : price === TOP_PRICE)) return hull;

      if (!keeps) breakingPrice = Math.max(breakingPrice, price);
      const next = found.corridor.length > 0 ? this.walkCorridor(price, found.corridor) : this.nextPrice(price);
      const hasRoute = shortestKeeping(this.hull.routes, this.limits) !== undefined;
      if (this.isDone) return hull;
      const isSettled = Math.max(next + 0.05, price + 0.05) < PRICE_DRIFT * Math.min(next + 0.05, price + 0.05);
      if (hasRoute && price < TOP_PRICE && (isSettled || round >= MOST_CORRIDORS)) {
        hull.price = next;
        this.closeGap(next, found.corridor);
        return hull;
      }
      // A corridor must never turn a route that exists into none, so the last try is the top price, everywhere.
      if (hasRoute) price = Math.min(next, 3 * breakingPrice || next);
      else price = round === 1 && this.isWithinReach() ? Math.max(5 * price, 2) : TOP_PRICE;
    }
  }

  private isWithinReach(): boolean {
    return this.hull.routes.some(({ length, outage }) => outage < WITHIN_REACH * this.limits.maxShare * length);
  }

  private pricing(price: number): Pricing {
    const { lattice, limits, effort } = this;
    const isHurried = effort === 'rough' && lattice.area.isLarge;
    // Each metre ahead costs more by the price of its share of outage, and about as much again in going round holes.
    const surcharge = isHurried ? Math.min(MOST_HASTE, 2 * price * limits.maxShare) : 0;
    return { lattice, price, maxOutageM: limits.maxOutageM, haste: 1 + surcharge };
  }

  private cheapestAt(price: number): LatticeRoute | undefined {
    return [...this.hull.routes].sort((a, b) => a.length - b.length + price * (a.outage - b.outage))[0];
  }

  /** No search need look at routes dearer than one already in hand. */
  private ceilingAt(price: number): number {
    const route = this.cheapestAt(price);
    return route ? (route.length + price * route.outage) * (1 + 1e-9) : Infinity;
  }

  private add(route: LatticeRoute): void {
    this.hull.routes.push(route);
    if (keepsShare(route, this.limits) && this.onRoute(route)) this.isDone = true;
  }

  /** The routes on either side of the limit that are neighbours on the hull of those seen. */
  private bracket(): { keeping: LatticeRoute; breaking: LatticeRoute; price: number; bound: number } | null {
    const { limits, hull } = this;
    const excess = ({ length, outage }: LatticeRoute): number => outage - limits.maxShare * length;
    let best = null;
    for (const keeping of hull.routes.filter((route) => keepsShare(route, limits))) {
      for (const breaking of hull.routes.filter((route) => !keepsShare(route, limits))) {
        if (breaking.length >= keeping.length || breaking.outage <= keeping.outage) continue;
        const saved = keeping.length - breaking.length;
        const bound = breaking.length + (saved * excess(breaking)) / (excess(breaking) - excess(keeping));
        if (!best || bound < best.bound)
          best = { keeping, breaking, price: saved / (breaking.outage - keeping.outage), bound };
      }
    }
    return best;
  }

  private nextPrice(price: number): number {
    const bracket = this.bracket();
    if (bracket) return bracket.price;
    const { length, outage } = this.hull.routes[this.hull.routes.length - 1];
    // Outage falls roughly as the price rises. Overshooting a little gets a bracket at once.
    const factor = (outage / (this.limits.maxShare * length)) ** 1.5;
    if (!shortestKeeping(this.hull.routes, this.limits)) return Math.max(price, 0.05) * clamp(factor, 1.5, 16);
    const lower = price * clamp(factor, 1 / 8, 1 / 1.5);
    return lower < 0.05 ? 0 : lower;
  }

  private walkCorridor(firstPrice: number, within: Corridor): number {
    let price = firstPrice;
    for (let step = 0, misses = 0; step < MOST_STEPS && misses < 3 && !this.isDone; step++) {
      const before = this.bracket();
      if (before && before.keeping.length < (1 + CLOSE_ENOUGH) * before.bound) break;
      const next = this.nextPrice(price);
      if (next === price || (!before && next > price && price > HIGHEST_CORRIDOR_PRICE)) break;
      price = before ? next : next * (next > price ? 1 + misses : 1 / (1 + misses));
      const ceiling = this.ceilingAt(price) * (1 - CLOSE_ENOUGH / 8);
      const [route] = this.search.run(this.pricing(price), { within, breadth: ROUGH, ceiling }).routes;
      if (route) this.add(route);
      else if (before) break;
      else misses++;
    }
    return this.bracket()?.price ?? price;
  }

  /** The best route may lie inside the hull, where no price finds it. Labels that also differ in outage do. */
  private closeGap(price: number, corridor: Corridor): void {
    const bracket = this.bracket();
    const best = shortestKeeping(this.hull.routes, this.limits);
    const enough = this.effort === 'rough' ? ROUGH_ENOUGH : CLOSE_ENOUGH;
    if (!bracket || !best || best.length < (1 + enough) * bracket.bound) return;
    const { maxShare } = this.limits;
    const slack = (best.length - bracket.bound) * (1 + price * maxShare);
    const outageStep = (bracket.breaking.outage - bracket.keeping.outage) / OUTAGE_STEPS;
    const fitsCorridor =
      corridor.length > 0 && slack < Math.max(corridorSlack(best.length, this.search.area), WIDE_GAP * best.length);
    const mostLabels = fitsCorridor || this.effort === 'rough' ? GAP_LABELS.narrow : GAP_LABELS.wide;
    const options = {
      breadth: { ...ROUGH, slack, outageStep, mostLabels, maxShare },
      within: fitsCorridor ? corridor : undefined,
      ceiling: best.length * (1 + price * maxShare),
    };
    for (const route of this.search.run(this.pricing(price), options).routes) this.add(route);
  }
}
