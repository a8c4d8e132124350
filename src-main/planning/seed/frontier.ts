import FlatQueue from 'flatqueue';
import type { Window } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { SearchGrid } from './grid';
import { Labels } from './labels';
import type { LineCost } from './line-cost';
import type { Section } from './section';

/** A cost below any real one, so the test that rejects a dearer route also keeps a search out of a node. */
export const EXCLUDED = 0;
/** A dearer label is followed too if it is this share of the limit less far into an outage. */
const LESS_OUTAGE = 1 / 24;
/** Memory is bounded by giving up at this many labels. */
const MOST_LABELS = 24_000_000;

/**
 * Which labels are worth following, and in what order. A label has a cost and a running outage, and is followed unless
 * another at its node is as good in both. The paper's Algorithm 1 keeps one label a cell, and so can miss a route.
 */
export class Frontier {
  readonly labels = new Labels();
  readonly cells: number;
  /** After the nodes of all the layers come the stop at which a section ends, one node for each layer. */
  readonly arrival: number;
  /** For each node: the least cost with the link up, the cheapest label, and the least burden that has been followed. */
  readonly settled: Float64Array;
  private readonly cheapest: Int32Array;
  private readonly leastBurdens: Float32Array;
  private readonly queue = new FlatQueue<number>();
  private pricing!: LineCost;
  private corridor: Section['corridor'] = null;
  private aim: GridPoint | null = null;
  private likeS = NaN;

  constructor(private readonly grid: SearchGrid) {
    const layers = grid.problem.altitudesM.length;
    this.cells = grid.width * grid.height;
    this.arrival = layers * this.cells;
    this.settled = new Float64Array(this.arrival + layers);
    this.cheapest = new Int32Array(this.settled.length);
    this.leastBurdens = new Float32Array(this.settled.length);
  }

  /** With an aim, the labels that head for it come first. Without one, the cheapest do. */
  begin({ pricing, corridor }: Section, aim: GridPoint | null): void {
    this.pricing = pricing;
    this.corridor = corridor;
    this.aim = aim;
    this.likeS = pricing.limitS === Infinity ? 0 : LESS_OUTAGE * Math.max(pricing.limitS, pricing.cellS);
    this.queue.clear();
  }

  /** Opens some blocks of cells to the search with a cost of Infinity, or closes them. */
  admit(blocks: readonly Window[], cost: number): void {
    const { settled, cheapest, leastBurdens, grid, arrival } = this;
    const reset = (first: number, end: number): void => {
      for (let node = first; node < end; node++) settled[node] = cost;
      if (cost === EXCLUDED) return;
      for (let node = first; node < end; node++) {
        cheapest[node] = 0;
        leastBurdens[node] = Infinity;
      }
    };
    reset(arrival, settled.length);
    for (let base = 0; base < arrival; base += this.cells) {
      for (const { left, top, width, height } of blocks)
        for (let y = top; y < top + height; y++)
          reset(base + y * grid.width + left, base + y * grid.width + left + width);
    }
  }

  /** The least that a route by any waiting label can cost. Infinity when none waits, or memory is full. */
  get leastCost(): number {
    return this.labels.count < MOST_LABELS ? (this.queue.peekValue() ?? Infinity) : Infinity;
  }

  /** The next label to follow, or 0 if that one has been beaten while it waited. */
  take(): number {
    const { labels, leastBurdens } = this;
    const label = this.queue.pop() as number;
    const node = labels.nodes[label];
    const burden = this.burdenOf(labels.runsS[label], labels.gapsM[label]);
    if (this.isLighter(burden, leastBurdens[node])) {
      leastBurdens[node] = burden;
      return label;
    }
    if (this.cheapest[node] !== label) labels.release(label);
    return 0;
  }

  /** Queues a label that has reached the section's end. */
  arrive(label: number): void {
    this.queue.push(label, this.labels.costs[label]);
  }

  offer(node: number, parent: number, move: number, metHole: boolean, cost: number, runS: number, gapM: number): void {
    const { labels, grid, corridor, aim } = this;
    const rival = this.cheapest[node];
    if (cost >= this.settled[node]) return;
    if (runS > 0) {
      const burden = this.burdenOf(runS, gapM);
      if (!this.isLighter(burden, this.leastBurdens[node])) return;
      const isDearer = rival > 0 && cost >= labels.costs[rival];
      if (isDearer && !this.isLighter(burden, this.burdenOf(labels.runsS[rival], labels.gapsM[rival]))) return;
    }
    const cell = node % this.cells;
    const x = (cell % grid.width) + 0.5;
    const y = ((cell / grid.width) | 0) + 0.5;
    if (corridor && !corridor.holds({ x, y })) return;
    const label = labels.add(node, parent, move, metHole, cost, runS, gapM);
    if (runS === 0) this.settled[node] = cost - 1e-9;
    if (rival === 0 || cost < labels.costs[rival]) this.cheapest[node] = label;
    this.queue.push(label, aim ? cost + this.pricing.leastPace * grid.lengthOf(aim.x - x, aim.y - y) : cost);
  }

  /** How far a label is from having its link back. With no limit on an outage, only whether it has matters. */
  private burdenOf(runS: number, gapM: number): number {
    const { limitS, reconnectM, leastPace } = this.pricing;
    return runS === 0 ? 0 : (limitS === Infinity ? 1 : runS) + 2 * (reconnectM - gapM) * leastPace;
  }

  private isLighter(burden: number, than: number): boolean {
    return burden === 0 ? than > 0 : burden < than * (1 - 1e-6) - this.likeS;
  }
}
