import FlatQueue from 'flatqueue';
import { enlarged } from '../../base/typed-arrays';
import { HOLE } from '../../coverage/cell-grid';
import { wholeOf } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { Budget } from '../budget';
import { Frontier } from './frontier';
import type { SearchGrid } from './grid';
import { LABELS_A_CHECKPOINT, type Node } from './label-search';
import type { Section } from './section';
import { Steps } from './steps';

/** A place that a spread is to reach, with the outage on the spot there at each altitude. */
export type Target = Pick<Section, 'to' | 'arrivals'>;

/** What the way to a cell may use, for that cell to count as served. */
export interface Allowance {
  seconds: number;
  share: number;
}

interface Approach {
  label: number;
  cost: number;
}

/**
 * The label search from one stop to many. With no aim it is Dijkstra's, so it passes every place by its cheapest way.
 * A way may go over the limit on an outage, at a price, and then shows how much a place that is out of reach would need.
 */
export class Spread {
  private readonly frontier: Frontier;
  private readonly steps: Steps;
  /** For each label that was followed: its time, which is Infinity once it has broken the limit, and its time without link. */
  private seconds = new Float32Array(1);
  private outagesS = new Float32Array(1);
  private taken = 0;

  constructor(
    private readonly grid: SearchGrid,
    private readonly section: Section,
    private readonly budget: Budget,
    private readonly allowance: Allowance,
    /** The cells that are served are set to 1 here. Null when nobody asks. */
    private readonly served: Uint8Array | null,
  ) {
    const frontier = (this.frontier = new Frontier(grid));
    const steps = (this.steps = new Steps(grid, frontier));
    const { labels, arrival } = frontier;
    frontier.admit([wholeOf(grid)], Infinity);
    frontier.begin(section, null);
    steps.begin(section);
    for (const label of steps.departures(section)) {
      this.makeRoomFor(label);
      this.seconds[label] = labels.costs[label] < section.pricing.leastOverCost ? 0 : Infinity;
      steps.leave(label, labels.nodes[label] - arrival);
    }
  }

  /** The path to each target that can be reached, by its index, as soon as no cheaper one can come. */
  *pathsTo(targets: readonly Target[]): Generator<[target: number, path: Node[]]> {
    const { frontier, steps, grid } = this;
    const near = new Map<number, number[]>();
    const isNear = new Uint8Array(frontier.cells);
    targets.forEach(({ to }, target) => {
      for (const cell of steps.around(to)) {
        near.set(cell, [...(near.get(cell) ?? []), target]);
        isNear[cell] = 1;
      }
    });
    const best: (Approach | undefined)[] = [];
    const waiting = new FlatQueue<number>();
    const done = new Set<number>();
    while (done.size < targets.length) {
      const { leastCost } = frontier;
      if (waiting.length > 0 && (waiting.peekValue() as number) <= leastCost) {
        const target = waiting.pop() as number;
        if (done.size < done.add(target).size)
          yield [target, this.pathOf((best[target] as Approach).label, targets[target].to)];
        continue;
      }
      if (leastCost === Infinity) return;
      const label = this.take();
      if (label === 0) continue;
      const node = frontier.labels.nodes[label];
      const layer = (node / frontier.cells) | 0;
      const cell = node - layer * frontier.cells;
      steps.expand(label, cell, layer);
      if (!isNear[cell]) continue;
      for (const target of near.get(cell) ?? []) {
        const cost = this.costOfArrival(label, grid.nodeIn(cell) as GridPoint, layer, targets[target]);
        if (cost >= (best[target]?.cost ?? Infinity)) continue;
        best[target] = { label, cost };
        waiting.push(target, cost);
      }
    }
  }

  /** Goes on until every cell that is served has been marked. */
  finish(): void {
    const { frontier, steps, allowance } = this;
    while (frontier.leastCost < Infinity) {
      const label = this.take();
      if (label === 0 || !(this.seconds[label] < allowance.seconds)) continue;
      const node = frontier.labels.nodes[label];
      steps.expand(label, node % frontier.cells, (node / frontier.cells) | 0);
    }
  }

  private take(): number {
    if (++this.taken % LABELS_A_CHECKPOINT === 0) this.budget.spend('label', LABELS_A_CHECKPOINT);
    const label = this.frontier.take();
    if (label > 0 && this.served) this.mark(label, this.served);
    return label;
  }

  /** The figures are rough: a step counts as without link if it ends so, and the slope of the ground is left out. */
  private mark(label: number, served: Uint8Array): void {
    const { grid, allowance } = this;
    const { pricing, from } = this.section;
    const { labels, cells, arrival } = this.frontier;
    const parent = labels.parents[label];
    const cell = labels.nodes[label] % cells;
    const before = labels.nodes[parent] < arrival ? labels.nodes[parent] % cells : grid.cellAt(from);
    const dx = (cell % grid.width) - (before % grid.width);
    const dy = ((cell / grid.width) | 0) - ((before / grid.width) | 0);
    const stepS = grid.lengthOf(dx, dy) * pricing.paceOf(dx, dy);
    const isOver = labels.costs[label] - labels.costs[parent] >= pricing.leastOverCost;
    this.makeRoomFor(label);
    const seconds = (this.seconds[label] = isOver ? Infinity : this.seconds[parent] + stepS);
    const isInHole = grid.sheets[2 * ((labels.nodes[label] / cells) | 0)].states[cell] & HOLE;
    const outageS = (this.outagesS[label] = this.outagesS[parent] + (isInHole ? stepS : 0));
    if (!isInHole && seconds < allowance.seconds && !(outageS > allowance.share * seconds)) served[cell] = 1;
  }

  private makeRoomFor(label: number): void {
    while (label >= this.seconds.length) {
      this.seconds = enlarged(this.seconds);
      this.outagesS = enlarged(this.outagesS);
    }
  }

  private costOfArrival(label: number, from: GridPoint, layer: number, { to, arrivals }: Target): number {
    const { labels } = this.frontier;
    const { pricing } = this.section;
    const outage = arrivals[layer];
    pricing.resume(labels.runsS[label], labels.gapsM[label]);
    if (!outage || !pricing.addLine(from, to, this.grid.sheets[2 * layer])) return Infinity;
    // A flight that turns back in a hole has as far to go out of it again.
    const outS = pricing.terms.isBothWays ? pricing.running.seconds : 0;
    pricing.addOnTheSpot({ ...outage, seconds: outage.seconds + outS });
    return labels.costs[label] + pricing.cost;
  }

  private pathOf(label: number, to: GridPoint): Node[] {
    const { labels, arrival, cells } = this.frontier;
    const nodes = labels.pathTo(label).map((node): Node => {
      if (node >= arrival) return { point: this.section.from, layer: node - arrival, stop: 0 };
      return { point: this.grid.nodeIn(node % cells) as GridPoint, layer: Math.floor(node / cells) };
    });
    return [...nodes, { point: to, layer: nodes[nodes.length - 1].layer, stop: 1 }];
  }
}
