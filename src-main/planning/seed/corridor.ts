import FlatQueue from 'flatqueue';
import { between } from '../../base/numbers';
import { HOLE } from '../../coverage/cell-grid';
import type { Window } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { Budget } from '../budget';
import { HOLE_CHANCES } from '../risk';
import type { Patches } from './patches';
import type { Section } from './section';

/** A gap that is a second over the limit costs this many. It is less than on the cells, as gaps are measured roughly here. */
const OVER_PRICE = 300;
/** A gap may be this much wider on the cells than it seems here. */
const DOUBT_CELLS = 2.5;
/** A way is measured straight across up to this many patches, or it would zigzag between their middles. */
const MOST_SKIPPED = 2;
/** Beyond the best way, the search goes on until it has seen this many times the cells that are wanted. */
const OVERSHOOT = 2;

/** The least cost from one end to each patch. Zero is not reached. */
class Field {
  readonly costs: Float64Array;
  readonly isClosed: Uint8Array;
  readonly parents: Int32Array;
  /** The patch from which each is measured straight, the cost without that last stretch, and the patches skipped on it. */
  readonly anchors: Int32Array;
  readonly baseCosts: Float64Array;
  readonly skipped: Uint8Array;
  /** The patches that have been closed, in order. */
  closed: number[] = [];
  touched: number[] = [];

  constructor(count: number) {
    this.costs = new Float64Array(count);
    this.isClosed = new Uint8Array(count);
    this.parents = new Int32Array(count);
    this.anchors = new Int32Array(count);
    this.baseCosts = new Float64Array(count);
    this.skipped = new Uint8Array(count);
  }

  clear(): void {
    for (const patch of this.touched) this.costs[patch] = this.isClosed[patch] = 0;
    this.closed = [];
    this.touched = [];
  }
}

/** Chooses the cells that are worth a search: those of the patches through which the coarse level has its cheapest ways. */
export class Corridors {
  private readonly outwards: Field;
  private readonly back: Field;
  private readonly queue = new FlatQueue<number>();
  /** For each patch, the chance of a hole along a careful way through it. */
  private risks: Float32Array | null = null;

  constructor(
    private readonly patches: Patches,
    private readonly budget: Budget,
  ) {
    this.outwards = new Field(patches.count);
    this.back = new Field(patches.count);
  }

  /** About `cellsAcross` times the section's length in cells, as blocks. Null when the coarse level knows no way. */
  of(section: Section, cellsAcross: number, leastCells: number): Window[] | null {
    const { patches, outwards, back } = this;
    const { grid, blockCells, owners, sizes } = patches;
    const { from, to } = section;
    const wanted = Math.max(leastCells, cellsAcross * Math.hypot(to.x - from.x, to.y - from.y));
    const first = owners[grid.cellAt(from)];
    const last = owners[grid.cellAt(to)];
    if (first === 0 || last === 0) return null;
    let seen = 0;
    this.grow(
      outwards,
      first,
      last,
      section,
      1,
      (patch) => (seen += sizes[patch]) < OVERSHOOT * wanted || !outwards.isClosed[last],
    );
    if (!outwards.isClosed[last]) return null;
    this.grow(back, last, first, section, -1, () => true);

    const totalOf = (patch: number): number => outwards.costs[patch] + back.costs[patch];
    const across = Math.ceil(grid.width / blockCells);
    const blocks = new Set<number>();
    const addLine = (a: GridPoint, b: GridPoint): void => {
      const steps = Math.ceil((2 * Math.hypot(b.x - a.x, b.y - a.y)) / blockCells) || 1;
      for (let step = 0; step <= steps; step++) {
        const row = Math.floor(between(a.y, b.y, step / steps) / blockCells);
        blocks.add(row * across + Math.floor(between(a.x, b.x, step / steps) / blockCells));
      }
    };
    const middleOf = (patch: number): GridPoint => ({ x: patches.xs[patch], y: patches.ys[patch] });
    const chosen = new Set<number>();
    const choose = (patch: number): void => {
      if (chosen.size === chosen.add(patch).size) return;
      addLine(middleOf(patch), middleOf(patch));
      for (let edge = patches.firstEdges[patch]; edge !== 0; edge = patches.nextEdges[edge]) {
        const other = patches.targets[edge];
        if (!chosen.has(other) || patches.gapsM[edge >> 1] === 0) continue;
        for (const end of [patch, other]) addLine(middleOf(end), grid.centreOf(patches.middles[edge >> 1]));
      }
    };
    for (let patch = last; patch !== 0; patch = outwards.parents[patch]) choose(patch);
    const leastBlocks = blocks.size;
    for (const patch of back.closed.sort((a, b) => totalOf(a) - totalOf(b))) {
      if (blocks.size > Math.max(wanted / blockCells ** 2, (cellsAcross * leastBlocks) / blockCells / 2)) break;
      choose(patch);
    }
    addLine(from, middleOf(first));
    addLine(to, middleOf(last));
    return [...blocks].map((block) => {
      const left = (block % across) * blockCells;
      const top = Math.floor(block / across) * blockCells;
      return {
        left,
        top,
        width: Math.min(blockCells, grid.width - left),
        height: Math.min(blockCells, grid.height - top),
      };
    });
  }

  /**
   * Gaps are measured roughly here. Where the search has found one too wide, those near it that seemed only just narrow
   * enough take on that width. False when there were none, so that another corridor would be no better.
   */
  correct(overruns: readonly { point: GridPoint; overM: number }[], { pricing }: Section): boolean {
    const { grid, gapsM, middles } = this.patches;
    const limitM = pricing.limitS / pricing.leastPace - 2 * grid.reach.x * grid.problem.cellM;
    const doubtM = DOUBT_CELLS * grid.problem.cellM;
    let isCorrected = false;
    for (let gap = 0; gap < gapsM.length; gap++) {
      if (gapsM[gap] === 0 || gapsM[gap] > limitM || gapsM[gap] < limitM - doubtM) continue;
      const { x, y } = grid.centreOf(middles[gap]);
      const near = overruns.find(({ point }) => grid.lengthOf(point.x - x, point.y - y) < limitM + doubtM);
      if (near) gapsM[gap] = limitM + near.overM;
      isCorrected ||= near !== undefined;
    }
    return isCorrected;
  }

  /** A* from one end for as long as `goesOn` says. The way back keeps to the patches that the way out has closed. */
  private grow(
    field: Field,
    origin: number,
    aim: number,
    section: Section,
    sign: number,
    goesOn: (patch: number) => boolean,
  ): void {
    const { patches, queue, outwards } = this;
    const { grid, xs, ys, firstEdges, nextEdges, targets, gapsM } = patches;
    const { costs, isClosed, anchors, baseCosts, skipped, parents } = field;
    const { pricing } = section;
    const { outagePrice, riskPrice } = pricing.terms;
    const risks = riskPrice > 0 ? (this.risks ??= this.measureRisks()) : null;
    const edgesM = 2 * grid.reach.x * grid.problem.cellM;
    const apartM = (a: number, b: number): number => grid.lengthOf(xs[b] - xs[a], ys[b] - ys[a]);
    field.clear();
    queue.clear();
    costs[origin] = baseCosts[origin] = 1;
    anchors[origin] = origin;
    parents[origin] = skipped[origin] = 0;
    field.touched.push(origin);
    queue.push(origin, 0);
    for (let patch; (patch = queue.pop()) !== undefined;) {
      if (isClosed[patch]) continue;
      isClosed[patch] = 1;
      field.closed.push(patch);
      if (!goesOn(patch)) break;
      const goesStraight = skipped[patch] < MOST_SKIPPED;
      const anchor = goesStraight ? anchors[patch] : patch;
      const baseCost = goesStraight ? baseCosts[patch] : costs[patch];
      for (let edge = firstEdges[patch]; edge !== 0; edge = nextEdges[edge]) {
        const next = targets[edge];
        if (isClosed[next] || (field !== outwards && !outwards.isClosed[next])) continue;
        const pace = pricing.paceOf(sign * (xs[next] - xs[anchor]), sign * (ys[next] - ys[anchor]));
        const gapM = gapsM[edge >> 1];
        let tollS = 0;
        if (gapM > 0) {
          const outageS = (gapM + edgesM) * pace;
          const overS = pricing.countedSeconds(gapM + edgesM, pace) - pricing.limitS;
          tollS =
            (outagePrice + riskPrice) * outageS + (overS > 0 ? OVER_PRICE * (1 + outagePrice + riskPrice) * overS : 0);
        }
        if (risks) tollS += (riskPrice * pace * apartM(patch, next) * (risks[patch] + risks[next])) / 2;
        const cost = baseCost + tollS + pace * apartM(anchor, next);
        if (costs[next] === 0) field.touched.push(next);
        else if (cost >= costs[next]) continue;
        costs[next] = cost;
        parents[next] = patch;
        anchors[next] = anchor;
        baseCosts[next] = baseCost + tollS;
        skipped[next] = goesStraight ? skipped[patch] + 1 : 1;
        queue.push(next, cost + pricing.leastPace * apartM(next, aim));
      }
    }
    this.budget.spend('patch', field.closed.length);
  }

  /** Halfway between the mean of a patch and its best cell. */
  private measureRisks(): Float32Array {
    const { grid, owners, sizes, count } = this.patches;
    const states = grid.loosest();
    const layers = grid.sheets.filter((_, index) => index % 2 === 0).map((sheet) => grid.scoresOf(sheet));
    const sums = new Float32Array(count);
    const least = new Float32Array(count).fill(1);
    for (let cell = 0; cell < states.length; cell++) {
      if (states[cell] & HOLE) continue;
      let score = 0;
      for (const scores of layers) score = Math.max(score, scores[cell]);
      sums[owners[cell]] += HOLE_CHANCES[score];
      least[owners[cell]] = Math.min(least[owners[cell]], HOLE_CHANCES[score]);
    }
    return sums.map((total, patch) => (total / sizes[patch] + least[patch]) / 2);
  }
}
