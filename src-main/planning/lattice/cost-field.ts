import { HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { SearchArea } from '../area/search-area';
import { BucketQueue } from './bucket-queue';
import type { HoleDepths } from './hole-depth';
import type { Lattice, Link } from './lattice';

/** What a search minimises, length + price × outage, and where it may go. */
export interface Pricing {
  lattice: Lattice;
  price: number;
  maxOutageM: number;
}

/**
 * A cost below any real one, so the test that rejects a dearer route also keeps a search out of the cell.
 * A fresh array holds it already, so a first search in a corridor touches only the memory that it uses.
 */
const EXCLUDED = 0;
/** Wider buckets make cells be improved more often; narrower ones are mostly empty. */
const BUCKETS_A_CELL = 32;
/** Above this price buckets widen with it, so that a move over holes still lands within the queue's ring. */
const FINEST_BUCKETS_PRICE = 32;
/** Equal routes differ by rounding, which must not count as an improvement. */
const NOISE = 1e-7;
const WRITE_BATCH = 2 ** 14;
/** The bits of a cell's flags. The low ones hold the move that reached it. */
const [LAST_MOVE, OPEN, IN_CORRIDOR] = [63, 64, 128];

/**
 * The least cost from each cell to a stop, by A* outwards from that stop. It keeps one number a cell, and so knows
 * the outage limit only as far as single moves and hole depths show it. That makes it fast, and a lower bound.
 */
export class CostField {
  private readonly area: SearchArea;
  private readonly costs: Float64Array;
  /** Scratch space for `corridor`, zero between calls. */
  private totals: Float64Array | undefined;
  private readonly flags: Uint8Array;
  private readonly queue = new BucketQueue();
  private bucketsAMetre = NaN;
  /** The cells that may hold anything but EXCLUDED, or null for all. */
  private admitted: Int32Array | null = new Int32Array(0);
  private price = NaN;
  private maxOutageM = NaN;
  /** As x and y, measured from the centre of the first cell. */
  private readonly origin = new Float64Array(2);
  private readonly target = new Float64Array(2);
  /** Every cell whose cost plus distance to the target is below this has its final cost. */
  private horizon = NaN;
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
    this.origin.set([origin.x - 0.5, origin.y - 0.5]);
    this.target.set([target.x - 0.5, target.y - 0.5]);
    this.bucketsAMetre = BUCKETS_A_CELL / this.area.cellM / Math.max(1, pricing.price / FINEST_BUCKETS_PRICE);
    this.admit(corridor);
    this.onward = pricing.lattice.onward[corridor ? 'gentle' : 'any'];
    this.queue.clear();
    for (const { cell, stretch } of pricing.lattice.linksOf(origin, 'leaving')) {
      const cost = Math.max(Number.MIN_VALUE, stretch.length + this.price * stretch.outage);
      if (cost >= this.costs[cell] || stretch.longest > this.maxOutageM) continue;
      this.costs[cell] = cost;
      this.flags[cell] = OPEN | pricing.lattice.offsets.length;
      this.queue.push(cell, Math.floor((cost + this.distanceTo(this.target, cell)) * this.bucketsAMetre));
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
    const beyond = this.horizon - this.distanceTo(this.target, cell);
    return cost <= beyond ? cost : Math.max(beyond, this.distanceTo(this.origin, cell));
  }

  wasReached(cell: number): boolean {
    return this.costs[cell] > EXCLUDED && this.costs[cell] < Infinity;
  }

  /** The cells of all routes from `links` to the origin that cost at most `ceiling`. It uses up the field. */
  corridor(links: readonly Link[], ceiling: number): Int32Array {
    this.extend(ceiling);
    const { costs, flags, queue } = this;
    const { lattice, price } = this;
    const { offsets, lengths, outages, longest } = lattice;
    const cells: number[] = [];
    // Dijkstra from the other end, on the cost of the whole route through a cell.
    const totals = (this.totals ??= new Float64Array(costs.length));
    const offer = (cell: number, total: number, move: number): void => {
      if (total > ceiling || (totals[cell] > 0 && totals[cell] <= total)) return;
      totals[cell] = total;
      flags[cell] = (flags[cell] & IN_CORRIDOR) | move;
      queue.push(cell, Math.floor(total * this.bucketsAMetre));
    };
    queue.clear();
    for (const { cell, stretch } of links) {
      if (costs[cell] > EXCLUDED) offer(cell, stretch.length + price * stretch.outage + costs[cell], offsets.length);
    }
    for (let cell; (cell = queue.pop()) >= 0;) {
      if (flags[cell] & IN_CORRIDOR) continue;
      flags[cell] |= IN_CORRIDOR;
      if (cells.push(cell) % 4096 === 0) this.area.task.checkpoint();
      const spent = totals[cell] - costs[cell];
      const moves = lattice.onward.gentle[flags[cell] & LAST_MOVE];
      for (let index = 0; index < moves.length; index++) {
        const move = moves[index];
        const next = cell + offsets[move];
        const pattern = lattice.patternOf(cell, move);
        const total = spent + lengths[move] + price * outages[pattern] + costs[next];
        if (total > ceiling || costs[next] === EXCLUDED || (totals[next] > 0 && totals[next] <= total + NOISE))
          continue;
        if (longest[pattern] <= this.maxOutageM && !lattice.isBlocked(cell, move)) offer(next, total, move);
      }
    }
    for (const cell of cells) totals[cell] = flags[cell] = 0;
    return Int32Array.from(cells);
  }

  private admit(corridor: Int32Array | null): void {
    const { costs, admitted } = this;
    if (corridor && admitted) this.setCosts(admitted, EXCLUDED);
    else this.inBatches(costs.length, (start, end) => costs.fill(corridor ? EXCLUDED : Infinity, start, end));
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

  private distanceTo(point: Float64Array, cell: number): number {
    const y = (cell / this.area.width) | 0;
    return this.area.metric.centralLength(cell - y * this.area.width - point[0], y - point[1]);
  }

  /** Expands a batch of cells, and returns false once nothing below `ceiling` is left. */
  private grow(ceiling: number): boolean {
    const { flags, queue, bucketsAMetre } = this;
    this.area.task.checkpoint();
    for (let batch = 0; batch < 512; batch++) {
      const cell = queue.pop();
      if (cell < 0) {
        this.horizon = Infinity;
        return false;
      }
      if (flags[cell] & OPEN) this.expand(cell);
      if (queue.current > ceiling * bucketsAMetre) break;
    }
    this.horizon = queue.current / bucketsAMetre;
    return this.horizon <= ceiling;
  }

  private expand(cell: number): void {
    const { lattice, price, maxOutageM } = this;
    const { costs, flags, queue, target, bucketsAMetre } = this;
    const { offsets, lengths, outages, dx, dy } = lattice;
    const { width, metric, states } = this.area;
    const { e, f, g } = metric.centre;
    const { steps, stepM } = this.depths;
    const row = (cell / width) | 0;
    const x = cell - row * width - target[0];
    const y = row - target[1];
    const longestMove = maxOutageM / metric.leastStretch;
    const halfCell = price * lattice.leastInEndCell;
    const cost = costs[cell];
    const leaving = cost + NOISE + halfCell * (states[cell] & HOLE);
    const moves = this.onward[flags[cell] & LAST_MOVE];
    flags[cell] = 0;
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      const next = cell + offsets[move];
      // Most moves lose before the cells between their ends are looked at.
      if (leaving + lengths[move] + halfCell * (states[next] & HOLE) >= costs[next]) continue;
      const pattern = lattice.patternOf(cell, move);
      const total = cost + lengths[move] + price * outages[pattern];
      if (total + NOISE >= costs[next]) continue;
      if (lattice.leastOutage(pattern, steps[cell] * stepM, steps[next] * stepM) > longestMove) continue;
      if (lattice.isBlocked(cell, move)) continue;
      costs[next] = total;
      flags[next] = OPEN | move;
      const toX = x + dx[move];
      const toY = y + dy[move];
      queue.push(
        next,
        Math.floor((total + Math.sqrt(e * toX * toX + 2 * f * toX * toY + g * toY * toY)) * bucketsAMetre),
      );
    }
  }
}
