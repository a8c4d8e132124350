import { Refusal } from '../../base/refusal';
import type { SearchArea } from '../area/search-area';
import { type Corridor, corridorSlack, tubeAround } from './corridors';
import { CostField, type Pricing } from './cost-field';
import { type HoleDepths, holeDepths } from './hole-depth';
import { type Breadth, CHEAPEST, GREEDY, LabelSearch, type LatticeRoute } from './label-search';
import { Lattice } from './lattice';
import { anyGap, type Gap, narrowestGap } from '../gap/narrowest-gap';

/** At this price a search minimises outage, and length only among equals. */
export const TOP_PRICE = 1e5;

/** Up to this size, a search of the whole area at the top price takes about a tenth of a second. */
const QUICK_AREA_CELLS = 600 ** 2;
/** How far from a route a better one is looked for. */
const TUBE_CELLS = 32;
const UNDECIDED =
  'The search ran out of room before it could tell whether there is a route. Ease the longest outage a little, plan the route in parts, or use a coarser map.';
/** A flood keeps its outages as 32-bit floats, and must not refuse one that is exactly at the limit. */
const LIMIT_NOISE = 1e-6;

export interface PricedRoutes {
  /** Cheapest first. Empty when no route keeps the outage limit. */
  routes: LatticeRoute[];
  provenCost: number;
  /** Whether a larger search area could change the answer. */
  reachedOpenSide: boolean;
  corridor: Corridor;
}

export interface SearchOptions {
  within?: Corridor;
  breadth?: Breadth;
  /** Also find the corridor of all routes that cost little more than the cheapest. */
  wantsCorridor?: boolean;
  /** Routes that cost more than this are of no interest. */
  ceiling?: number;
}

/** Finds the routes that minimise length + price × outage within the outage limit. It owns the large arrays. */
export class PricedSearch {
  readonly fine: Lattice;
  readonly eightWay: Lattice;
  private readonly depths: HoleDepths;
  private readonly field: CostField;
  private readonly labels: LabelSearch;
  /** Proving that there is no route and explaining why ask the same costly questions, so the answers are kept. */
  private readonly leanestRoutes = new Map<string, PricedRoutes>();
  private gap: Gap | null = null;
  /** NaN until a way has been seen. */
  private passableAtM = NaN;

  constructor(readonly area: SearchArea) {
    const depths = (this.depths = holeDepths(area));
    this.fine = new Lattice(area, 3);
    this.eightWay = new Lattice(area, 1);
    this.field = new CostField(this.fine, depths);
    this.labels = new LabelSearch(area, depths, this.field);
  }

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
    const found = this.leanestRoutes.get(key) ?? this.leanestShortcut(pricing) ?? this.run(pricing);
    this.leanestRoutes.set(key, found);
    return found;
  }

  /** On a large area, eight directions find where the least outage lies in a quarter of the time. */
  private leanestShortcut(pricing: Pricing): PricedRoutes | null {
    const { area, eightWay } = this;
    if (area.states.length <= QUICK_AREA_CELLS) return null;
    if (pricing.lattice === eightWay) {
      const gap = anyGap(eightWay, pricing.maxOutageM * (1 + LIMIT_NOISE));
      return gap && { routes: [], provenCost: Infinity, reachedOpenSide: gap.reachedOpenSide, corridor: [] };
    }
    const { routes, reachedOpenSide } = this.leanest(eightWay, pricing.maxOutageM);
    if (routes.length === 0) return null;
    const found = this.run(pricing, { within: this.around(routes[0]) });
    return found.routes.length > 0 ? { ...found, provenCost: 0, reachedOpenSide } : null;
  }

  run(pricing: Pricing, options: SearchOptions = {}): PricedRoutes {
    const { area, field, labels } = this;
    const { within, breadth = CHEAPEST, wantsCorridor, ceiling = Infinity } = options;
    const found: PricedRoutes = { routes: [], provenCost: 0, reachedOpenSide: false, corridor: [] };
    labels.begin(pricing);
    for (let section = 0, spent = 0; section < area.stops.length - 1; section++) {
      const [from, to] = area.stops.slice(section);
      const links = pricing.lattice.linksOf(from, 'leaving');
      const direct = pricing.lattice.directLeg(from, to);
      const directCost =
        direct && direct.longest <= pricing.maxOutageM ? direct.length + pricing.price * direct.outage : Infinity;
      field.begin(pricing, to, from, within?.[section] ?? null);
      const fieldCost = Math.min(field.reach(links, ceiling - spent), directCost);
      if (fieldCost < Infinity)
        field.extend(
          Math.min(ceiling - spent, fieldCost + breadth.slack + (wantsCorridor ? corridorSlack(fieldCost, area) : 0)),
        );
      found.reachedOpenSide ||= !within && area.reachedOpenSide((cell) => field.wasReached(cell));
      if (fieldCost === Infinity) return { ...found, provenCost: ceiling };
      if (!labels.advance(section, breadth, fieldCost, ceiling)) {
        const isInDoubt = (!labels.isExact || labels.isFull) && breadth.precision === 'adaptive' && ceiling === Infinity;
        return isInDoubt ? this.settleDoubt(pricing, options, found) : { ...found, provenCost: labels.provenCost };
      }
      const cost = labels.leastCost - spent;
      if (wantsCorridor) found.corridor.push(field.corridor(links, cost + corridorSlack(cost, area)));
      spent += cost;
    }
    return { ...found, routes: labels.routes(), provenCost: labels.provenCost };
  }

  /** A search that merged labels, or ran out of room, has found nothing. That must not pass for a proof. */
  private settleDoubt(pricing: Pricing, options: SearchOptions, { reachedOpenSide }: PricedRoutes): PricedRoutes {
    const { area, labels } = this;
    const { provenCost } = labels;
    const exactly = { ...options, breadth: { ...(options.breadth ?? CHEAPEST), precision: 'exact' } } as const;
    if (area.states.length <= QUICK_AREA_CELLS) {
      const exact = this.run(pricing, exactly);
      if (!labels.isFull) return exact;
    }
    const any = this.run(pricing, { within: options.within, breadth: GREEDY });
    if (labels.isFull) throw new Refusal('too-large', UNDECIDED);
    const near =
      any.routes.length > 0
        ? this.run(pricing, { ...exactly, within: this.around(any.routes[0]), ceiling: labels.leastCost })
        : any;
    return { ...(near.routes.length > 0 ? near : any), provenCost, reachedOpenSide };
  }

  private around({ points }: LatticeRoute): Corridor {
    const tube = tubeAround(this.area, points, TUBE_CELLS);
    return this.area.stops.slice(1).map(() => tube);
  }
}
