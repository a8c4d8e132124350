import { Refusal } from '../../base/refusal';
import type { SearchArea } from '../area/search-area';
import { type Corridor, corridorAround, corridorSlack } from './corridors';
import { CostField, type Pricing } from './cost-field';
import { type HoleDepths, holeDepths } from './hole-depth';
import { type Breadth, CHEAPEST, GREEDY, LabelSearch, type LatticeRoute } from './label-search';
import { Lattice } from './lattice';

const UNDECIDED =
  'The search ran out of room before it could tell whether there is a route. Ease the longest outage a little, plan the route in parts, or use a coarser map.';

const SECTION_SLACK = 0.25;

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
  protected readonly depths: HoleDepths;
  private readonly field: CostField;
  private readonly labels: LabelSearch;

  constructor(readonly area: SearchArea) {
    const depths = (this.depths = holeDepths(area));
    this.fine = new Lattice(area, 3);
    this.eightWay = new Lattice(area, 1);
    this.field = new CostField(this.fine, depths);
    this.labels = new LabelSearch(area, depths, this.field);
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
      // The slack is for the whole route, and a short section of it has no use for all of that.
      const slack = area.hasManyStops ? Math.min(breadth.slack, SECTION_SLACK * fieldCost) : breadth.slack;
      if (fieldCost < Infinity)
        field.extend(
          Math.min(ceiling - spent, fieldCost + slack + (wantsCorridor ? corridorSlack(fieldCost, area) : 0)),
        );
      found.reachedOpenSide ||= !within && area.reachedOpenSide((cell) => field.wasReached(cell));
      if (fieldCost === Infinity) return { ...found, provenCost: ceiling };
      if (!labels.advance(section, breadth, fieldCost, ceiling)) {
        const isInDoubt =
          (!labels.isExact || labels.isFull) && breadth.precision === 'adaptive' && ceiling === Infinity;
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
    const { labels } = this;
    const { provenCost, isFull: wasFull } = labels;
    const exactly = { ...options, breadth: { ...(options.breadth ?? CHEAPEST), precision: 'exact' } } as const;
    const any = this.run(pricing, { within: options.within, breadth: GREEDY });
    if (labels.isFull) throw new Refusal('too-large', UNDECIDED);
    if (any.routes.length === 0) return { ...any, provenCost, reachedOpenSide };
    const ceiling = labels.leastCost;
    const everywhere = wasFull ? null : this.run(pricing, { ...exactly, ceiling });
    const near = everywhere?.routes.length
      ? everywhere
      : this.run(pricing, { ...exactly, within: corridorAround(this.area, any.routes[0].points), ceiling });
    return { ...(near.routes.length > 0 ? near : any), provenCost, reachedOpenSide };
  }
}
