import { HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { SearchArea } from '../area/search-area';
import { Stretch } from '../area/stretch';
import type { CostField, Pricing } from './cost-field';
import type { HoleDepths } from './hole-depth';
import { Labels, type Likeness } from './labels';
import { MinHeap } from './min-heap';

export interface LatticeRoute {
  length: number;
  outage: number;
  /** Stops are the search area's own objects. */
  points: GridPoint[];
}

/** How much more than the cheapest route a search looks for. */
export interface Breadth {
  /** Routes that cost up to this much more are returned too. */
  slack: number;
  /** Labels whose total outage differs by more than this are kept apart. */
  outageStep: number;
  /** Once it has one route, the search of a section stops at its share of this many labels. */
  mostLabels: number;
  /** The search also stops once no route within this share can be shorter than one in hand. */
  maxShare: number;
  /**
   * An `adaptive` search is exact until it grows large, and then turns `rough`. A `greedy` one finds a route if
   * there is any, with few labels, but not the cheapest.
   */
  precision: 'exact' | 'adaptive' | 'rough' | 'greedy';
}

export const CHEAPEST: Breadth = {
  slack: 0,
  outageStep: Infinity,
  mostLabels: 200_000,
  maxShare: 0,
  precision: 'adaptive',
};

export const ROUGH: Breadth = { ...CHEAPEST, precision: 'rough' };
export const GREEDY: Breadth = { ...CHEAPEST, precision: 'greedy' };

/** An adaptive search stays exact for this many labels to each cell of the route's cost. */
const EXACT_LABELS_A_CELL = 25;
/** However many sections share the labels, each gets this many. */
const LEAST_LABELS = 1000;
/** A rough search merges labels whose running outages differ by this share of the limit. */
const ROUGHNESS = 1 / 8;
/** A greedy search counts the way ahead this many times. */
const GREED = 2;
/** These bound the memory. Where a search that minimises cost gives up, a greedy one takes over. */
const MOST_LABELS = { exact: 4_000_000, adaptive: 4_000_000, rough: 2_000_000, greedy: 8_000_000 };

/**
 * Label-setting A* on (cost, running outage), guided by a cost field. Keeping every label that no other beats on
 * both makes it exact in the outage limit, where the paper's Algorithm 1 can miss a route.
 * A route is searched a section at a time, each starting from the labels that arrived at the stop before it.
 */
export class LabelSearch {
  /** No route through the sections searched so far costs less. */
  provenCost = NaN;
  /** False once labels were merged or left out, so that finding no route proves nothing. */
  isExact = true;
  /** Whether a section was given up for want of room. */
  isFull = false;
  private readonly labels: Labels;
  private readonly heap = new MinHeap();
  private arrivals: number[] = [];
  private pricing!: Pricing;
  private readonly likeness: Likeness = {
    price: NaN,
    cost: NaN,
    run: NaN,
    gap: NaN,
    outage: Infinity,
    keepsLeastRun: false,
  };
  private scratch = new Stretch(0);
  private ceiling = Infinity;
  private isRough = false;
  private greed = 1;
  /** A covered centre ends an outage this early, because any move from it begins with half a cell of coverage. */
  private reconnectedAt = NaN;

  constructor(
    private readonly area: SearchArea,
    private readonly depths: HoleDepths,
    private readonly field: CostField,
  ) {
    this.labels = new Labels(area.states.length + area.stops.length);
  }

  begin(pricing: Pricing): void {
    const { area, labels } = this;
    this.pricing = pricing;
    Object.assign(this.likeness, { price: pricing.price, cost: 0, run: 0, gap: 0 });
    this.scratch = new Stretch(pricing.lattice.reconnectM);
    const halfCellM = (area.grid.shorterSideM * area.metric.leastStretch) / 2;
    this.reconnectedAt = pricing.lattice.reconnectM - halfCellM + (area.problem.reachM ?? 0);
    this.provenCost = labels.count = 0;
    [this.isExact, this.isFull] = [true, false];
    this.arrivals = [labels.offer(area.states.length, 0, 0, 0, area.problem.priorOutageM, 0, this.likeness)];
    labels.unlistAfter(0);
  }

  /** Carries the routes on to the stop after `section`, which the field must lead to. False if none gets there. */
  advance(section: number, breadth: Breadth, fieldCost: number, ceiling: number): boolean {
    const { area, labels, heap } = this;
    const { lattice, price, maxOutageM } = this.pricing;
    const [from, to] = area.stops.slice(section);
    const goal = area.states.length + section + 1;
    const isLast = section === area.stops.length - 2;
    const before = labels.count;
    const lastLinks = new Map(lattice.linksOf(to, 'arriving').map(({ cell, stretch }) => [cell, stretch]));
    const isGreedy = breadth.precision === 'greedy';
    Object.assign(this.likeness, { cost: isGreedy ? Infinity : 0, run: 0, gap: 0, outage: breadth.outageStep });
    this.likeness.keepsLeastRun = breadth.precision === 'adaptive';
    this.greed = isGreedy ? GREED : 1;
    this.isExact &&= !isGreedy;
    this.ceiling = ceiling;
    this.isRough = false;
    const isExhaustive = breadth.precision === 'exact';
    const exactLabels = {
      exact: Infinity,
      greedy: Infinity,
      adaptive:
        4000 + (EXACT_LABELS_A_CELL * lattice.area.metric.centralLength(to.x - from.x, to.y - from.y)) / area.cellM,
      rough: 0,
    }[breadth.precision];
    const mostLabels = isGreedy
      ? breadth.mostLabels
      : Math.max(LEAST_LABELS, breadth.mostLabels / (area.stops.length - 1));
    const room = breadth.outageStep < Infinity ? 10 * mostLabels : MOST_LABELS[breadth.precision];
    heap.size = 0;
    const direct = lattice.directLeg(from, to);
    const firstLinks = [...lattice.linksOf(from, 'leaving'), ...(direct ? [{ cell: goal, stretch: direct }] : [])];
    for (const label of this.arrivals)
      for (const { cell, stretch } of firstLinks)
        this.extend(label, cell, stretch, 1, cell === goal ? 0 : this.field.estimate(cell));
    const wasExact = this.isExact;
    this.provenCost += fieldCost;
    this.arrivals = [];

    for (let taken = 1; heap.leastKey < Infinity && heap.leastKey <= this.ceiling; taken++) {
      const made = labels.count - before;
      if (wasExact && this.isExact && this.arrivals.length === 0)
        this.provenCost = Math.max(this.provenCost, heap.leastKey);
      if (taken % 256 === 0) area.task.checkpoint();
      this.isFull = this.arrivals.length === 0 && made > room;
      if (this.isFull || (this.arrivals.length > 0 && made > mostLabels)) break;
      if (made > exactLabels && !this.isRough) this.roughen();
      const label = heap.pop();
      if (!labels.isAlive(label)) continue;
      const place = labels.place(label);
      if (place !== goal) {
        this.expand(label, place);
        const link = lastLinks.get(place);
        if (link) this.extend(label, goal, link, 1, 0);
        continue;
      }
      this.arrivals.push(label);
      const cost = labels.cost(label);
      const outage = labels.outage(label);
      // At a via point in a hole, a dearer way in may leave more of the limit for the way out.
      const mayPay = !isLast && labels.run(label) > 0 && maxOutageM < Infinity;
      const slack = breadth.slack + (mayPay ? (isExhaustive ? Infinity : 4 * maxOutageM * (1 + price)) : 0);
      this.ceiling = Math.min(this.ceiling, cost + slack - 1e-6);
      const length = cost - price * outage;
      if (isLast && outage <= breadth.maxShare * length)
        this.ceiling = Math.min(this.ceiling, length * (1 + price * breadth.maxShare));
      if (!isLast && labels.run(label) > 0) this.isExact = false;
    }
    if (wasExact && this.isExact && this.arrivals.length === 0 && heap.leastKey > ceiling) this.provenCost = ceiling;
    labels.unlistAfter(before);
    return this.arrivals.length > 0;
  }

  get leastCost(): number {
    return this.labels.cost(this.arrivals[0]);
  }

  /** The routes that have arrived, cheapest first. */
  routes(): LatticeRoute[] {
    const { area, labels } = this;
    return this.arrivals.map((arrival) => {
      const points: GridPoint[] = [];
      for (let label = arrival; label !== 0; label = labels.parent(label)) {
        points.push(area.stops[labels.place(label) - area.states.length] ?? area.centreOf(labels.place(label)));
      }
      const outage = labels.outage(arrival);
      return { length: labels.cost(arrival) - this.pricing.price * outage, outage, points: points.reverse() };
    });
  }

  private roughen(): void {
    this.likeness.run = ROUGHNESS * this.pricing.maxOutageM;
    this.likeness.gap = ROUGHNESS * this.pricing.lattice.reconnectM;
    this.isRough = true;
    this.isExact = false;
  }

  private expand(label: number, cell: number): void {
    const { labels, depths } = this;
    const { lattice, maxOutageM } = this.pricing;
    const { metric, states } = this.area;
    const { offsets, lengths, outages } = lattice;
    const cost = labels.cost(label);
    const run = labels.run(label);
    const byCostAlone = this.likeness.outage === Infinity;
    const from = labels.place(labels.parent(label));
    const lastMove = from < states.length ? offsets.indexOf(cell - from) : offsets.length;
    // Inside a hole nothing is gained by turning.
    const moves = lattice.onward[!this.isRough ? 'any' : states[cell] === HOLE ? 'slight' : 'gentle'][lastMove];
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      const next = cell + offsets[move];
      if (byCostAlone && labels.isSettledBelow(next, cost + lengths[move] + this.likeness.cost)) continue;
      const estimate = this.field.estimate(next);
      if (cost + lengths[move] + estimate > this.ceiling || estimate === Infinity) continue;
      if (lattice.isBlocked(cell, move)) continue;
      const pattern = lattice.patternOf(cell, move);
      let scale = 1;
      if (outages[pattern] > 0) {
        const least = lattice.leastOutage(pattern, labels.gap(label) > 0 ? 0 : run, depths.steps[next] * depths.stepM);
        if (least * metric.leastStretch > maxOutageM) continue;
        scale = lattice.scaleOf(cell, move);
      }
      this.extend(label, next, lattice.stretches[pattern], scale, estimate);
    }
  }

  private extend(label: number, place: number, leg: Stretch, scale: number, estimate: number): void {
    const { labels, scratch } = this;
    const { price, maxOutageM, lattice } = this.pricing;
    let run = labels.run(label);
    let gap = 0;
    let outage = 0;
    if (run > 0 || leg.count > 0) {
      scratch.resume(run / scale, labels.gap(label) / scale).append(leg);
      if (scratch.longest * scale > maxOutageM) return;
      const isOver =
        scratch.tail * scale >= (place < this.area.states.length ? this.reconnectedAt : lattice.reconnectM);
      // With no limit on one outage, only whether the link is down matters, and labels need not differ in how long.
      run = isOver ? 0 : maxOutageM === Infinity ? 1 : scratch.last * scale;
      gap = isOver ? 0 : scratch.tail * scale;
      outage = scratch.outage;
    }
    const cost = labels.cost(label) + leg.length + price * outage;
    if (cost + estimate > this.ceiling || estimate === Infinity) return;
    const made = labels.offer(place, label, cost, labels.outage(label) + outage, run, gap, this.likeness);
    if (made !== 0) this.heap.push(made, cost + this.greed * estimate);
  }
}
