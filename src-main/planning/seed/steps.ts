import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { HOLE_CHANCES } from '../risk';
import type { Frontier } from './frontier';
import type { SearchGrid } from './grid';
import { Lattice, LONGEST_MOVE, offsetsWithin } from './lattice';
import type { LineCost } from './line-cost';
import { CLIMB_S_A_METRE, type Section } from './section';
import { FENCED, GUARDED } from './zone-cells';

/** Among equals, the lower flight wins. */
const LAYER_S = 1e-4;

/** Prices the steps that lead on from a label, and offers them to the frontier. */
export class Steps {
  private readonly lattice: Lattice;
  /** The ground under each node, plus one, once it has been asked for. */
  private readonly grounds: Float32Array;
  private readonly paces: Float64Array;
  private section!: Section;
  private pricing!: LineCost;

  constructor(
    private readonly grid: SearchGrid,
    private readonly frontier: Frontier,
  ) {
    this.lattice = new Lattice(grid);
    this.grounds = new Float32Array(grid.hasTerrain ? frontier.cells : 0);
    this.paces = new Float64Array(this.lattice.offsets.length);
  }

  begin(section: Section): void {
    const { lattice } = this;
    this.section = section;
    this.pricing = section.pricing;
    lattice.dx.forEach((dx, move) => (this.paces[move] = section.pricing.paceOf(dx, lattice.dy[move])));
  }

  /** The first labels of a route, one for each altitude at which it can begin. */
  departures({ pricing, departures }: Section): number[] {
    const { labels, arrival } = this.frontier;
    return departures.flatMap((outage, layer) => {
      if (!outage) return [];
      pricing.resume(0, 0);
      pricing.addOnTheSpot(outage);
      const cost = 1 + pricing.cost + layer * LAYER_S;
      return labels.add(arrival + layer, 0, this.lattice.offsets.length, true, cost, pricing.running.seconds, 0);
    });
  }

  /** The cells that one step joins to a stop. */
  around(stop: GridPoint): number[] {
    const { grid } = this;
    return offsetsWithin(LONGEST_MOVE).map(([dx, dy]) => grid.cellAt(stop) + dy * grid.width + dx);
  }

  /** Offers the steps away from the section's first stop. */
  leave(label: number, layer: number): void {
    const { from } = this.section;
    for (const cell of this.around(from)) this.followLine(label, from, cell, layer, layer, this.lattice.offsets.length);
  }

  /** Offers the step to the section's last stop. */
  arrive(label: number, from: GridPoint, layer: number): void {
    const { grid, frontier, pricing, section } = this;
    const { labels } = frontier;
    const outage = section.arrivals[layer];
    pricing.resume(labels.runsS[label], labels.gapsM[label]);
    if (!outage || !pricing.addLine(from, section.to, grid.sheets[2 * layer])) return;
    pricing.addOnTheSpot(outage);
    const { seconds, gapM } = pricing.running;
    const cost = labels.costs[label] + pricing.cost;
    frontier.arrive(
      labels.add(frontier.arrival + layer, label, this.lattice.offsets.length, true, cost, seconds, gapM),
    );
  }

  /** Offers every move that may follow a label. */
  expand(label: number, cell: number, layer: number): void {
    const { lattice, grid, pricing, paces } = this;
    const { labels, settled, cells } = this.frontier;
    const { offsets, lengthsM, firstMet, metOffsets, entersM, leavesM } = lattice;
    const sheet = grid.sheets[2 * layer];
    const { states } = sheet;
    const { riskPrice } = pricing.terms;
    const scores = riskPrice > 0 ? grid.scoresOf(sheet) : null;
    const cost = labels.costs[label];
    const runS = labels.runsS[label];
    const gapM = labels.gapsM[label];
    const base = layer * cells;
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
      if (grid.steepness) total += lengthM * pace * grid.steepness.priceAt(grid.centreOf(next), sheet.high);
      if (scores) {
        let riskM = 0;
        for (let met = firstMet[move]; met < last; met++)
          riskM += (leavesM[met] - entersM[met]) * HOLE_CHANCES[scores[cell + metOffsets[met]]];
        total += riskPrice * pace * riskM * lattice.riskShares[move];
      }
      if (!(total < settled[base + next])) continue;
      if (seen === 0 && runS === 0) {
        this.frontier.offer(base + next, label, move, false, total, 0, 0);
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
      this.frontier.offer(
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
    const { labels, settled, cells } = this.frontier;
    const { altitudesM, rates } = grid.problem;
    const x = cell % grid.width;
    const y = (cell - x) / grid.width;
    for (let other = layer - 1; other <= layer + 1; other += 2) {
      if (other < 0 || other === altitudesM.length) continue;
      const riseM = Math.abs(altitudesM[other] - altitudesM[layer]);
      const rampM = (section.speedMps * riseM) / (other > layer ? rates.climbMps : rates.descentMps);
      for (const move of lattice.onward.slight[labels.moves[label]]) {
        const repeats = (rampM + grid.problem.cellM / 2) / lattice.lengthsM[move];
        const toX = x + Math.round(repeats * lattice.dx[move]);
        const toY = y + Math.round(repeats * lattice.dy[move]);
        if (toX < 0 || toY < 0 || toX >= grid.width || toY >= grid.height) continue;
        const least = labels.costs[label] + rampM * this.paces[move] + CLIMB_S_A_METRE * riseM;
        if (least < settled[other * cells + toY * grid.width + toX] && grid.lengthOf(toX - x, toY - y) > rampM)
          this.followLine(label, grid.nodeIn(cell) as GridPoint, toY * grid.width + toX, layer, other, move);
      }
    }
  }

  /** Any step that the lattice's tables do not hold: from a stop, along a zone, or to another altitude. */
  private followLine(label: number, from: GridPoint, cell: number, layer: number, toLayer: number, move: number): void {
    const { grid, pricing } = this;
    const { labels, settled, cells } = this.frontier;
    const node = toLayer * cells + cell;
    const to =
      settled[node] > labels.costs[label] && !(grid.sheets[2 * toLayer].states[cell] & BLOCKED) && grid.nodeIn(cell);
    if (!to) return;
    pricing.resume(labels.runsS[label], labels.gapsM[label]);
    if (!pricing.addLine(from, to, grid.sheets[layer + toLayer], toLayer > layer)) return;
    const { altitudesM } = grid.problem;
    const cost =
      labels.costs[label] + pricing.cost + CLIMB_S_A_METRE * Math.abs(altitudesM[toLayer] - altitudesM[layer]);
    this.frontier.offer(node, label, move, true, cost, pricing.running.seconds, pricing.running.gapM);
  }
}
