import { HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { BORDER, type SearchArea } from '../area/search-area';
import { BucketQueue } from './bucket-queue';
import type { HoleDepths } from './hole-depth';
import type { Lattice, Link } from './lattice';

/** What a search minimises, length + price × outage, and where it may go. */
export interface Pricing {
  lattice: Lattice;
  price: number;
  maxOutageM: number;
  /** Counts the distance ahead this many times. Above 1 the search covers far fewer cells, and proves nothing. */
  haste?: number;
}

/**
 * A cost below any real one, so the test that rejects a dearer route also keeps a search out of the cell.
 * A fresh array holds it already, so a first search in a corridor touches only the memory that it uses.
 */
const EXCLUDED = 0;
/** Above this price buckets widen with it, so that a move over holes still lands within the queue's ring. */
const FINEST_BUCKETS_PRICE = 500;
/** A band is at least this many cells deep, and this share of what the field has cost beyond the straight line. */
const BAND = { leastCells: 2, share: 0.1 };
/** Equal routes differ by rounding, which must not count as an improvement. */
const NOISE = 1e-7;
const WRITE_BATCH = 2 ** 14;
const CHECKPOINT_CELLS = 2 ** 12;
/** The bits of a cell's flags. The low ones hold the move that reached it. */
const LAST_MOVE = 63;
const OPEN = 64;
const QUEUED = 128;

/**
 * The least cost from each cell to a stop, by A* outwards from that stop. It keeps one number a cell, and so knows
 * the outage limit only as far as single moves and hole depths show it. That makes it fast, and a lower bound.
 *
 * A* proper takes cells by cost plus distance to the target, which jumps all round its frontier and must tell nearly
 * equal keys apart. So that sum only sorts the cells into bands, and within a band they are taken by cost alone. No move
 * is shorter than a cell, so buckets a cell wide then keep the order exactly, and few improvements change a bucket.
 */
export class CostField {
  private readonly area: SearchArea;
  private readonly costs: Float64Array;
  /** Scratch space for `corridor`, zero between calls. */
  private totals: Float64Array | undefined;
  private readonly flags: Uint8Array;
  /** The open cells of this band, by cost. */
  private readonly queue = new BucketQueue();
  /** The open cells beyond the horizon, by cost plus distance to the target. */
  private readonly later = new BucketQueue();
  private bucketsAMetre = NaN;
  /** The cells that may hold anything but EXCLUDED, or null for all. */
  private admitted: Int32Array | null = new Int32Array(0);
  /** The field has grown only within a move of the cells between these, so a short section leaves little to clear. */
  private firstGrown = 0;
  private lastGrown = 0;
  private price = NaN;
  private maxOutageM = NaN;
  private haste = NaN;
  /** As x and y, measured from the centre of the first cell. */
  private readonly origin = new Float64Array(2);
  private readonly target = new Float64Array(2);
  /** Every cell whose cost plus distance to the target is below this has its final cost. */
  private horizon = NaN;
  private straightM = NaN;
  private onward: Int32Array[];

  constructor(
    private lattice: Lattice,
    private readonly depths: HoleDepths,
  ) {
    const { area } = lattice;
    [this.area, this.onward] = [area, lattice.onward.any];
    this.costs = new Float64Array(area.states.length);
    this.flags = new Uint8Array(area.states.length);
  }

  /**
   * Starts over from the stop `origin`, aiming at the stop `target`, within `corridor` if there is one.
   * Searches in a corridor prove nothing anyway, so they save two thirds of their moves by turning gently.
   */
  begin(pricing: Pricing, origin: GridPoint, target: GridPoint, corridor: Int32Array | null): void {
    // Copied into fields of one fixed layout, or the hot loops would be compiled again for each caller's.
    [this.lattice, this.price, this.maxOutageM] = [pricing.lattice, pricing.price, pricing.maxOutageM];
    this.haste = pricing.haste ?? 1;
    this.origin.set([origin.x - 0.5, origin.y - 0.5]);
    this.target.set([target.x - 0.5, target.y - 0.5]);
    this.bucketsAMetre = 1 / this.area.cellM / Math.max(1, pricing.price / FINEST_BUCKETS_PRICE);
    this.admit(corridor, origin);
    this.onward = pricing.lattice.onward[corridor ? 'gentle' : 'any'];
    this.queue.clear();
    this.later.clear();
    this.straightM = this.haste * this.area.metric.centralLength(target.x - origin.x, target.y - origin.y);
    this.horizon = 0;
    for (const { cell, stretch } of pricing.lattice.linksOf(origin, 'leaving')) {
      const cost = Math.max(Number.MIN_VALUE, stretch.length + this.price * stretch.outage);
      if (cost >= this.costs[cell] || stretch.longest > this.maxOutageM) continue;
      this.costs[cell] = cost;
      this.flags[cell] = OPEN | pricing.lattice.offsets.length;
      this.later.push(cell, Math.floor((cost + this.ahead(cell)) * this.bucketsAMetre));
    }
  }

  /** Grows the field until it has the cheapest way over one of `links`, and returns that cost, or Infinity above `ceiling`. */
  reach(links: readonly Link[], ceiling: number): number {
    const usable = links.filter(
      ({ cell, stretch }) => stretch.longest <= this.maxOutageM && this.costs[cell] > EXCLUDED,
    );
    const cheapest = (): number =>
      usable.reduce(
        (least, { cell, stretch }) => Math.min(least, this.costs[cell] + stretch.length + this.price * stretch.outage),
        Infinity,
      );
    while (usable.length > 0 && this.grow(Math.min(cheapest(), ceiling)));
    return cheapest() <= ceiling ? cheapest() : Infinity;
  }

  /** Grows the field over every cell of every route that costs at most `ceiling`. */
  extend(ceiling: number): void {
    while (this.grow(ceiling));
  }

  /** A lower bound on the cost from a cell to the origin. It is exact within the horizon. */
  estimate(cell: number): number {
    const cost = this.costs[cell];
    if (cost === EXCLUDED) return Infinity;
    const beyond = this.horizon - this.ahead(cell);
    return cost <= beyond ? cost : Math.max(beyond, this.distanceTo(this.origin, cell));
  }

  wasReached(cell: number): boolean {
    return this.costs[cell] > EXCLUDED && this.costs[cell] < Infinity;
  }

  /** The cells of all routes from `links` to the origin that cost at most `ceiling`. It uses up the field. */
  corridor(links: readonly Link[], ceiling: number): Int32Array {
    this.extend(ceiling);
    const { costs, flags, queue, lattice, price, bucketsAMetre } = this;
    const { offsets, lengths, outages, longest } = lattice;
    const cells: number[] = [];
    // Dijkstra from the other end. A cell's total is the cost of the whole route through it.
    const totals = (this.totals ??= new Float64Array(costs.length));
    const offer = (cell: number, total: number, move: number): void => {
      if (total > ceiling || (totals[cell] > 0 && totals[cell] <= total)) return;
      if (totals[cell] === 0 && cells.push(cell) % CHECKPOINT_CELLS === 0) this.area.task.checkpoint();
      totals[cell] = total;
      flags[cell] = OPEN | move;
      queue.push(cell, Math.floor((total - costs[cell]) * bucketsAMetre));
    };
    queue.clear();
    for (const { cell, stretch } of links) {
      if (costs[cell] > EXCLUDED) offer(cell, stretch.length + price * stretch.outage + costs[cell], offsets.length);
    }
    for (let cell; (cell = queue.pop()) >= 0;) {
      if ((flags[cell] & OPEN) === 0) continue;
      const spent = totals[cell] - costs[cell];
      const moves = lattice.onward.gentle[flags[cell] & LAST_MOVE];
      flags[cell] = 0;
      for (let index = 0; index < moves.length; index++) {
        const move = moves[index];
        const next = cell + offsets[move];
        const least = spent + lengths[move] + costs[next];
        if (least > ceiling || costs[next] === EXCLUDED || (totals[next] > 0 && totals[next] <= least + NOISE))
          continue;
        const pattern = lattice.patternOf(cell, move);
        if (longest[pattern] <= this.maxOutageM && !lattice.isBlocked(cell, move))
          offer(next, least + price * outages[pattern], move);
      }
    }
    for (const cell of cells) totals[cell] = 0;
    return Int32Array.from(cells);
  }

  private admit(corridor: Int32Array | null, origin: GridPoint): void {
    const { costs, admitted } = this;
    const margin = BORDER * this.area.width;
    if (corridor && admitted) this.setCosts(admitted, EXCLUDED);
    else if (!corridor && !admitted)
      costs.fill(Infinity, Math.max(0, this.firstGrown - margin), this.lastGrown + margin);
    else this.inBatches(costs.length, (start, end) => costs.fill(corridor ? EXCLUDED : Infinity, start, end));
    this.firstGrown = this.lastGrown = this.area.cellAt(origin);
    if (corridor) this.setCosts(corridor, Infinity);
    this.admitted = corridor;
  }

  private setCosts(cells: Int32Array, cost: number): void {
    const { costs } = this;
    this.inBatches(cells.length, (start, end) => {
      for (let index = start; index < end; index++) costs[cells[index]] = cost;
    });
  }

  /** The first write also commits the memory, which on a large area takes too long to leave uncancellable. */
  private inBatches(count: number, write: (start: number, end: number) => void): void {
    for (let start = 0; start < count; start += WRITE_BATCH) {
      this.area.task.checkpoint();
      write(start, Math.min(count, start + WRITE_BATCH));
    }
  }

  private ahead(cell: number): number {
    return this.haste * this.distanceTo(this.target, cell);
  }

  private distanceTo(point: Float64Array, cell: number): number {
    const y = (cell / this.area.width) | 0;
    return this.area.metric.centralLength(cell - y * this.area.width - point[0], y - point[1]);
  }

  /** Expands the next band of cells, and returns false once nothing below `ceiling` is left. */
  private grow(ceiling: number): boolean {
    const { costs, flags, queue, later, bucketsAMetre } = this;
    const first = later.hasAnyBelow(Infinity) ? later.current : Infinity;
    this.horizon = Math.max(this.horizon, first / bucketsAMetre);
    if (this.horizon > ceiling || first === Infinity) return false;
    const depthM = Math.max(BAND.leastCells * this.area.cellM, BAND.share * (this.horizon - this.straightM));
    const beyond = 1 + Math.max(first, Math.floor(Math.min(this.horizon + depthM, ceiling) * bucketsAMetre));
    queue.clear();
    while (later.hasAnyBelow(beyond)) {
      const cell = later.pop();
      if ((flags[cell] & (OPEN | QUEUED)) !== OPEN) continue;
      flags[cell] |= QUEUED;
      queue.push(cell, Math.floor(costs[cell] * bucketsAMetre));
    }
    for (let cell, taken = 0; (cell = queue.pop()) >= 0; taken++) {
      if (taken % CHECKPOINT_CELLS === 0) this.area.task.checkpoint();
      if ((flags[cell] & QUEUED) === 0) continue;
      flags[cell] ^= QUEUED;
      const bucket = Math.floor((costs[cell] + this.ahead(cell)) * bucketsAMetre);
      if (bucket < beyond) this.expand(cell);
      else later.push(cell, bucket);
    }
    this.horizon = beyond / bucketsAMetre;
    return true;
  }

  private expand(cell: number): void {
    const { lattice, price, maxOutageM, costs, flags, bucketsAMetre } = this;
    const { offsets, lengths, outages } = lattice;
    const { metric, states } = this.area;
    const { steps, stepM } = this.depths;
    const longestMove = maxOutageM / metric.leastStretch;
    const halfCell = price * lattice.leastInEndCell;
    const cost = costs[cell];
    const leaving = cost + NOISE + halfCell * (states[cell] & HOLE);
    const moves = this.onward[flags[cell] & LAST_MOVE];
    flags[cell] = 0;
    if (cell < this.firstGrown) this.firstGrown = cell;
    if (cell > this.lastGrown) this.lastGrown = cell;
    // Most moves lose before the cells between their ends are looked at. Sifting them without a branch lets the
    // processor fetch all their ends at once.
    let promising = 0;
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      const next = cell + offsets[move];
      promising |= +(leaving + lengths[move] + halfCell * (states[next] & HOLE) < costs[next]) << move;
    }
    while (promising !== 0) {
      const move = 31 - Math.clz32(promising);
      promising ^= 1 << move;
      const next = cell + offsets[move];
      const pattern = lattice.patternOf(cell, move);
      const total = cost + lengths[move] + price * outages[pattern];
      const before = costs[next];
      if (total + NOISE >= before) continue;
      if (lattice.leastOutage(pattern, steps[cell] * stepM, steps[next] * stepM) > longestMove) continue;
      if (lattice.isBlocked(cell, move)) continue;
      const bucket = Math.floor(total * bucketsAMetre);
      if (before * bucketsAMetre >= bucket + 1 || (flags[next] & QUEUED) === 0) this.queue.push(next, bucket);
      costs[next] = total;
      flags[next] = OPEN | QUEUED | move;
    }
  }
}
