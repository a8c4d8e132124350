import { anyGap, type Gap, narrowestGap } from '../gap/narrowest-gap';
import { corridorAlongStops, corridorAround } from '../lattice/corridors';
import type { Pricing } from '../lattice/cost-field';
import { ROUGH } from '../lattice/label-search';
import type { Lattice } from '../lattice/lattice';
import { type PricedRoutes, PricedSearch } from '../lattice/priced-search';

/** At this price a search minimises outage, and length only among equals. */
export const TOP_PRICE = 1e5;

/** A flood keeps its outages as 32-bit floats, and must not refuse one that is exactly at the limit. */
const LIMIT_NOISE = 1e-6;

/** The two costly questions that settle whether an area holds a route. Explaining asks them again, so answers are kept. */
export class AreaSearch extends PricedSearch {
  private readonly leanestRoutes = new Map<string, PricedRoutes>();
  private gap: Gap | null = null;
  /** NaN until a way has been seen. */
  private passableAtM = NaN;

  /** Null when there is a way with no outage over `maxOutageM`. Otherwise, the least longest outage that has one. */
  gapBeyond(maxOutageM: number): Gap | null {
    const limitM = maxOutageM * (1 + LIMIT_NOISE);
    if (limitM >= this.passableAtM) return null;
    if (this.gap && limitM <= this.gap.refusedM) return this.gap;
    const gap = narrowestGap(this.fine, this.depths, limitM);
    if (gap?.outageM !== Infinity) this.passableAtM = gap?.outageM ?? limitM;
    this.gap = gap ?? this.gap;
    return gap;
  }

  /** The route with the least outage. */
  leanest(lattice: Lattice, maxOutageM: number): PricedRoutes {
    const key = [lattice.offsets.length, lattice.reconnectM, maxOutageM].join();
    const pricing = { lattice, price: TOP_PRICE, maxOutageM };
    const found =
      this.leanestRoutes.get(key) ?? this.leanestNearby(pricing) ?? this.leanestShortcut(pricing) ?? this.run(pricing);
    this.leanestRoutes.set(key, found);
    return found;
  }

  /** Among many stops, the least outage is looked for near the straight way between each two. */
  private leanestNearby(pricing: Pricing): PricedRoutes | null {
    if (!this.area.hasManyStops) return null;
    return { ...this.run(pricing, { within: corridorAlongStops(this.area), breadth: ROUGH }), provenCost: 0 };
  }

  /** On a large area, eight directions find where the least outage lies in a quarter of the time. */
  private leanestShortcut(pricing: Pricing): PricedRoutes | null {
    const { area, eightWay } = this;
    if (!area.isLarge) return null;
    if (pricing.lattice === eightWay) {
      const gap = anyGap(eightWay, pricing.maxOutageM * (1 + LIMIT_NOISE));
      return gap && { routes: [], provenCost: Infinity, reachedOpenSide: gap.reachedOpenSide, corridor: [] };
    }
    const { routes, reachedOpenSide } = this.leanest(eightWay, pricing.maxOutageM);
    if (routes.length === 0) return null;
    const found = this.run(pricing, { within: corridorAround(area, routes[0].points) });
    return found.routes.length > 0 ? { ...found, provenCost: 0, reachedOpenSide } : null;
  }
}
