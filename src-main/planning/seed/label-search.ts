import FlatQueue from 'flatqueue';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { Window } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { Budget } from '../budget';
import { HOLE_CHANCES } from '../risk';
import type { SearchGrid } from './grid';
import { Labels } from './labels';
import { Lattice, LONGEST_MOVE, offsetsWithin } from './lattice';
import type { LineCost } from './line-cost';
import { CLIMB_S_A_METRE, type Section } from './section';
import { FENCED, GUARDED } from './zone-cells';

/** A turning point of a seed, with the index of its altitude. */
export interface Node {
  point: GridPoint;
  layer: number;
  /** The index of the stop that it is. */
  stop?: number;
}

/** A cost below any real one, so the test that rejects a dearer route also keeps a search out of a node. */
const EXCLUDED = 0;
/** A dearer label is followed too if it is this share of the limit less far into an outage. */
const LESS_OUTAGE = 1 / 24;
/** Among equals, the lower flight wins. */
const LAYER_S = 1e-4;
/** At a stop in a hole, a dearer way in may leave more of the limit for the way out. This many outages dearer are kept. */
const DEARER_ARRIVALS = 4;
const LABELS_A_CHECKPOINT = 2048;
/** Memory is bounded by giving up at this many labels. */
const MOST_LABELS = 24_000_000;

/**
 * Label-setting A* over the nodes of every altitude. A label has a cost and a running outage, and is followed unless
 * another at its node is as good in both. The paper's Algorithm 1 keeps one label a cell, and so can miss a route.
 */
export class LabelSearch {
  private readonly lattice: Lattice;
  private readonly labels = new Labels();
  private readonly queue = new FlatQueue<number>();
  private readonly cells: number;
  /** After the nodes of all the layers come the stop at which a section ends, one node for each layer. */
  private readonly arrival: number;
  /** For each node: the least cost with the link up, the cheapest label, and the least burden that has been followed. */
  private readonly settled: Float64Array;
  private readonly cheapest: Int32Array;
  private readonly leastBurdens: Float32Array;
  /** The ground under each node, plus one, once it has been asked for. */
  private readonly grounds: Float32Array;
  private section!: Section;
  private pricing!: LineCost;
  private readonly paces: Float64Array;
  private likeS = NaN;

  constructor(
    private readonly grid: SearchGrid,
    private readonly budget: Budget,
  ) {
    const layers = grid.problem.altitudesM.length;
    this.lattice = new Lattice(grid);
    this.cells = grid.width * grid.height;
    this.arrival = layers * this.cells;
    this.settled = new Float64Array(this.arrival + layers);
    this.cheapest = new Int32Array(this.settled.length);
    this.leastBurdens = new Float32Array(this.settled.length);
    this.grounds = new Float32Array(grid.hasTerrain ? this.cells : 0);
    this.paces = new Float64Array(this.lattice.offsets.length);
  }

  /** The cheapest route through all the sections, each within its own blocks of cells. Null if there is none. */
  find(sections: readonly Section[], corridors: readonly (readonly Window[])[]): Node[] | null {
    const { labels, lattice, grid } = this;
    const [{ pricing, departures }] = sections;
    labels.count = 0;
    let arrivals = departures.flatMap((outage, layer) => {
      if (!outage) return [];
      pricing.resume(0, 0);
      pricing.addOnTheSpot(outage);
      const cost = 1 + pricing.cost + layer * LAYER_S;
      return labels.add(this.arrival + layer, 0, lattice.offsets.length, true, cost, pricing.running.seconds, 0);
    });
    for (const [index, section] of sections.entries()) {
      this.admit(corridors[index], Infinity);
      arrivals = this.cross(section, arrivals, index === sections.length - 1);
      this.admit(corridors[index], EXCLUDED);
      if (arrivals.length === 0) return null;
    }
    const stops = [sections[0].from, ...sections.map(({ to }) => to)];
    let stop = 0;
    return labels.pathTo(arrivals[0]).map((node): Node => {
      if (node >= this.arrival) return { point: stops[stop], layer: node - this.arrival, stop: stop++ };
      return { point: grid.nodeIn(node % this.cells) as GridPoint, layer: Math.floor(node / this.cells) };
    });
  }

  private admit(blocks: readonly Window[], cost: number): void {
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

  /** Carries labels from one stop to the next. Those that arrive are returned, the cheapest first. */
  private cross(section: Section, starts: readonly number[], isLast: boolean): number[] {
    const { labels, queue, lattice, grid, leastBurdens } = this;
    const { from, to, pricing } = section;
    this.section = section;
    this.pricing = pricing;
    this.likeS = pricing.limitS === Infinity ? 0 : LESS_OUTAGE * Math.max(pricing.limitS, pricing.cellS);
    lattice.dx.forEach((dx, move) => (this.paces[move] = pricing.paceOf(dx, lattice.dy[move])));
    const around = (stop: GridPoint): number[] =>
      offsetsWithin(LONGEST_MOVE).map(([dx, dy]) => grid.cellAt(stop) + dy * grid.width + dx);
    queue.clear();
    for (const label of starts) {
      const layer = labels.nodes[label] - this.arrival;
      this.arrive(label, from, layer);
      for (const cell of around(from)) this.followLine(label, from, cell, layer, layer, lattice.offsets.length);
    }
    const nearEnd = new Set(around(to));
    const firstNear = grid.cellAt(to) - LONGEST_MOVE * (grid.width + 1);
    const lastNear = grid.cellAt(to) + LONGEST_MOVE * (grid.width + 1);
    const arrivals: number[] = [];
    for (let taken = 1, ceiling = Infinity; queue.length > 0 && labels.count < MOST_LABELS; taken++) {
      if (taken % LABELS_A_CHECKPOINT === 0) this.budget.spend('label', LABELS_A_CHECKPOINT);
      if ((queue.peekValue() as number) > ceiling) break;
      const label = queue.pop() as number;
      const node = labels.nodes[label];
      const burden = this.burdenOf(labels.runsS[label], labels.gapsM[label]);
      if (!this.isLighter(burden, leastBurdens[node])) continue;
      leastBurdens[node] = burden;
      if (node >= this.arrival) {
        arrivals.push(label);
        const spareS = isLast
          ? 0
          : DEARER_ARRIVALS * Math.min(labels.runsS[label], pricing.limitS) * (1 + pricing.terms.outagePrice);
        ceiling = Math.min(ceiling, labels.costs[label] + spareS + (isLast ? -1 : section.climbS));
        continue;
      }
      const layer = (node / this.cells) | 0;
      const cell = node - layer * this.cells;
      this.expand(label, cell, layer);
      if (cell >= firstNear && cell <= lastNear && nearEnd.has(cell))
        this.arrive(label, grid.nodeIn(cell) as GridPoint, layer);
    }
    return arrivals;
  }

  /** How far a label is from having its link back. With no limit on an outage, only whether it has matters. */
  private burdenOf(runS: number, gapM: number): number {
    const { limitS, reconnectM, leastPace } = this.pricing;
    return runS === 0 ? 0 : (limitS === Infinity ? 1 : runS) + 2 * (reconnectM - gapM) * leastPace;
  }

  private isLighter(burden: number, than: number): boolean {
    return burden === 0 ? than > 0 : burden < than * (1 - 1e-6) - this.likeS;
  }

  private expand(label: number, cell: number, layer: number): void {
    const { labels, lattice, grid, pricing, settled, paces } = this;
    const { offsets, lengthsM, firstMet, metOffsets, entersM, leavesM } = lattice;
    const sheet = grid.sheets[2 * layer];
    const { states } = sheet;
    const { riskPrice } = pricing.terms;
    const scores = riskPrice > 0 ? grid.scoresOf(sheet) : null;
    const cost = labels.costs[label];
    const runS = labels.runsS[label];
    const gapM = labels.gapsM[label];
    const base = layer * this.cells;
    const isByToll =
      pricing.terms.tolls.length > 0 && pricing.isNearToll(grid.centreOf(cell), LONGEST_MOVE * grid.lengthOf(1, 1));
    const turns = states[cell] === HOLE ? 'slight' : labels.metHoles[label] ? 'any' : 'square';
    const moves = lattice.onward[turns][labels.moves[label]];
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      const next = cell + offsets[move];
      const lengthM = lengthsM[move];
      if (cost + lengthM * paces[move] >= settled[base + next]) continue;
      const last = firstMet[move + 1];
      let seen = 0;
      for (let met = firstMet[move]; met < last; met++) seen |= states[cell + metOffsets[met]];
      if (seen & BLOCKED && !((states[cell] | states[next]) & FENCED)) continue;
      if (seen & GUARDED || isByToll) {
        this.followLine(label, grid.nodeIn(cell) as GridPoint, next, layer, layer, move);
        continue;
      }
      const pace = grid.hasTerrain ? pricing.paceOnSlope(paces[move], this.riseOn(cell, move) / lengthM) : paces[move];
      let total = cost + lengthM * pace;
      if (scores) {
        let riskM = 0;
        for (let met = firstMet[move]; met < last; met++)
          riskM += (leavesM[met] - entersM[met]) * HOLE_CHANCES[scores[cell + metOffsets[met]]];
        total += riskPrice * pace * riskM * lattice.riskShares[move];
      }
      if (!(total < settled[base + next])) continue;
      if (seen === 0 && runS === 0) {
        this.offer(base + next, label, move, false, total, 0, 0);
        continue;
      }
      pricing.resume(runS, gapM);
      let doneM = 0;
      for (let met = firstMet[move]; seen !== 0 && met < last; met++) {
        if (
          states[cell + metOffsets[met]] === 0 ||
          leavesM[met] <= doneM ||
          leavesM[met] - entersM[met] <= pricing.sliverM
        )
          continue;
        if (entersM[met] > doneM) pricing.addCovered(entersM[met] - doneM, pace);
        pricing.addHole(leavesM[met] - Math.max(entersM[met], doneM), pace);
        doneM = leavesM[met];
      }
      pricing.addCovered(lengthM - doneM, pace);
      this.offer(
        base + next,
        label,
        move,
        seen !== 0,
        total + pricing.cost,
        pricing.running.seconds,
        pricing.running.gapM,
      );
    }
    if (grid.sheets.length > 1) this.climb(label, cell, layer);
  }

  /** NaN if the move passes over a void in the terrain. */
  private riseOn(cell: number, move: number): number {
    const { firstMet, metOffsets, offsets } = this.lattice;
    for (let met = firstMet[move]; met < firstMet[move + 1]; met++)
      if (Number.isNaN(this.groundUnder(cell + metOffsets[met]))) return NaN;
    return this.groundUnder(cell + offsets[move]) - this.groundUnder(cell);
  }

  private groundUnder(cell: number): number {
    const { grid, grounds } = this;
    if (grounds[cell] === 0)
      grounds[cell] = grid.groundAt((cell % grid.width) + 0.5, Math.floor(cell / grid.width) + 0.5) + 1e-3;
    return grounds[cell];
  }

  /** A change of altitude goes on nearly straight, for as far as it takes at full speed. */
  private climb(label: number, cell: number, layer: number): void {
    const { lattice, grid, section } = this;
    const { altitudesM, rates } = grid.problem;
    const x = cell % grid.width;
    const y = (cell - x) / grid.width;
    for (let other = layer - 1; other <= layer + 1; other += 2) {
      if (other < 0 || other === altitudesM.length) continue;
      const riseM = Math.abs(altitudesM[other] - altitudesM[layer]);
      const rampM = (section.speedMps * riseM) / (other > layer ? rates.climbMps : rates.descentMps);
      for (const move of lattice.onward.slight[this.labels.moves[label]]) {
        const repeats = (rampM + grid.problem.cellM / 2) / lattice.lengthsM[move];
        const toX = x + Math.round(repeats * lattice.dx[move]);
        const toY = y + Math.round(repeats * lattice.dy[move]);
        if (toX < 0 || toY < 0 || toX >= grid.width || toY >= grid.height) continue;
        const least = this.labels.costs[label] + rampM * this.paces[move] + CLIMB_S_A_METRE * riseM;
        if (
          least < this.settled[other * this.cells + toY * grid.width + toX] &&
          grid.lengthOf(toX - x, toY - y) > rampM
        )
          this.followLine(label, grid.nodeIn(cell) as GridPoint, toY * grid.width + toX, layer, other, move);
      }
    }
  }

  /** Any step that the lattice's tables do not hold: from a stop, along a zone, or to another altitude. */
  private followLine(label: number, from: GridPoint, cell: number, layer: number, toLayer: number, move: number): void {
    const { grid, labels, pricing } = this;
    const node = toLayer * this.cells + cell;
    const to =
      this.settled[node] > labels.costs[label] &&
      !(grid.sheets[2 * toLayer].states[cell] & BLOCKED) &&
      grid.nodeIn(cell);
    if (!to) return;
    pricing.resume(labels.runsS[label], labels.gapsM[label]);
    if (!pricing.addLine(from, to, grid.sheets[layer + toLayer], toLayer > layer)) return;
    const { altitudesM } = grid.problem;
    const cost =
      labels.costs[label] + pricing.cost + CLIMB_S_A_METRE * Math.abs(altitudesM[toLayer] - altitudesM[layer]);
    this.offer(node, label, move, true, cost, pricing.running.seconds, pricing.running.gapM);
  }

  private arrive(label: number, from: GridPoint, layer: number): void {
    const { grid, labels, pricing, section } = this;
    const outage = section.arrivals[layer];
    pricing.resume(labels.runsS[label], labels.gapsM[label]);
    if (!outage || !pricing.addLine(from, section.to, grid.sheets[2 * layer])) return;
    pricing.addOnTheSpot(outage);
    const { seconds, gapM } = pricing.running;
    const move = this.lattice.offsets.length;
    this.queue.push(
      labels.add(this.arrival + layer, label, move, true, labels.costs[label] + pricing.cost, seconds, gapM),
      labels.costs[label] + pricing.cost,
    );
  }

  private offer(
    node: number,
    parent: number,
    move: number,
    metHole: boolean,
    cost: number,
    runS: number,
    gapM: number,
  ): void {
    const { labels, grid, section } = this;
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
    if (section.corridor && !section.corridor.holds({ x, y })) return;
    const label = labels.add(node, parent, move, metHole, cost, runS, gapM);
    if (runS === 0) this.settled[node] = cost - 1e-9;
    if (rival === 0 || cost < labels.costs[rival]) this.cheapest[node] = label;
    this.queue.push(label, cost + this.pricing.leastPace * grid.lengthOf(section.to.x - x, section.to.y - y));
  }
}
