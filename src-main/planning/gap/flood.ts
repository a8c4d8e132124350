import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { Stretch } from '../area/stretch';
import type { Lattice, Link } from '../lattice/lattice';
import { MinHeap } from '../lattice/min-heap';
import { CoverageFill, type Territory } from './coverage-fill';
import { ShoreBlocks } from './shore-blocks';

/** One of the two stops that a flood runs between. */
export interface FloodEnd {
  stop: GridPoint;
  /** The outage that lies beyond the stop. */
  outageM: number;
  bit: number;
}

/** Runs are stored plus one, so that a fresh array, which costs nothing until touched, means "not reached". */
const REACHED = 1;
const QUEUED = 1;
const SPENT = 2;

/**
 * All that can be reached from one stop with no outage above a level, which may be raised as it goes. A fill takes
 * what is easy. Where that leaves something out, Dijkstra's algorithm on the running outage crosses the holes.
 */
export class Flood {
  /** The lowest level at which the other stop has been reached. */
  arrivalM = Infinity;
  private readonly fill: CoverageFill;
  private readonly blocks: ShoreBlocks;
  /** The running outage at each hole reached. */
  private readonly runs: Float32Array;
  private readonly marks: Uint8Array;
  private readonly ready = new MinHeap();
  /** Cells with a move that the level does not yet allow, by the outage that it needs. First links count down from -1. */
  private readonly waiting = new MinHeap();
  private readonly firstLinks: Link[];
  private readonly lastLinks: Map<number, Stretch>;
  /** Waking few blocks finds a way soonest, and waking many at once crosses each hole least often. So it doubles. */
  private wakesAtOnce = 4;
  private wakesLeft = 0;

  constructor(
    private readonly lattice: Lattice,
    private readonly territory: Territory,
    from: FloodEnd,
    to: FloodEnd,
  ) {
    const { area, reconnectM } = lattice;
    const notCovered = territory.mask & (HOLE | BLOCKED);
    this.blocks = new ShoreBlocks(area, to.stop, (cell) => !(area.states[cell] & notCovered) && !this.fill.has(cell));
    this.fill = new CoverageFill(territory, from.bit, to.stop, (first, last) => this.blocks.note(first, last));
    this.runs = new Float32Array(area.states.length);
    this.marks = new Uint8Array(area.states.length);
    this.firstLinks = lattice
      .linksOf(from.stop, 'leaving')
      .map(({ cell, stretch }) => ({ cell, stretch: new Stretch(reconnectM).resume(from.outageM).append(stretch) }));
    this.lastLinks = new Map(
      lattice
        .linksOf(to.stop, 'arriving')
        .map(({ cell, stretch }) => [cell, to.outageM > 0 ? stretch.addHole(to.outageM) : stretch]),
    );
    this.firstLinks.forEach(({ stretch }, index) =>
      this.waiting.push(-1 - index, this.seesHoles ? stretch.longest : 0),
    );
  }

  /** The lowest level at which more might be reached. */
  get nextLevelM(): number {
    return Math.min(this.ready.leastKey, this.waiting.leastKey, this.blocks.nextLevelM, this.arrivalM);
  }

  get isCrossingHoles(): boolean {
    return this.ready.size > 0;
  }

  private get seesHoles(): boolean {
    return (this.territory.mask & HOLE) !== 0;
  }

  reachedOpenSide(): boolean {
    return this.lattice.area.reachedOpenSide((cell) => this.fill.has(cell) || this.runs[cell] !== 0);
  }

  /** Does a batch of work, and returns false if there was none left at this level. */
  spread(levelM: number): boolean {
    const { fill, ready, waiting, blocks } = this;
    if (waiting.leastKey <= levelM) {
      for (let batch = 0; batch < 4096 && waiting.leastKey <= levelM; batch++) this.release(waiting.pop());
    } else if (fill.isPending) {
      fill.spread(levelM);
    } else if (blocks.nextLevelM <= levelM && (this.wakesLeft > 0 || ready.leastKey > levelM)) {
      if (this.wakesLeft <= 0) this.wakesLeft = this.wakesAtOnce *= 2;
      for (let batch = 0; batch < 8 && blocks.nextLevelM <= levelM; batch++, this.wakesLeft--) {
        blocks.wakeNext(levelM, (cell) => fill.has(cell) && this.marks[cell] === 0 && this.expand(cell, levelM));
      }
    } else if (ready.leastKey <= levelM) {
      for (let batch = 0; batch < 256 && ready.leastKey <= levelM; batch++) {
        const cell = ready.pop();
        if (this.marks[cell] === QUEUED) this.expand(cell, levelM);
      }
    } else {
      return false;
    }
    return true;
  }

  private release(item: number): void {
    if (item >= 0) return this.enqueue(item);
    const { cell, stretch } = this.firstLinks[-1 - item];
    this.offer(cell, stretch.last);
  }

  private offer(cell: number, run: number): void {
    if ((this.lattice.area.states[cell] & this.territory.mask & HOLE) === 0) return this.fill.add(cell);
    if (this.runs[cell] !== 0 && this.runs[cell] <= Math.fround(run + REACHED)) return;
    this.runs[cell] = run + REACHED;
    this.enqueue(cell);
  }

  private enqueue(cell: number): void {
    this.marks[cell] = QUEUED;
    this.ready.push(cell, Math.max(0, this.runs[cell] - REACHED));
  }

  private expand(cell: number, levelM: number): void {
    const { lattice, runs, fill, seesHoles } = this;
    const { offsets, opening, ending, longest } = lattice;
    const leastScale = seesHoles ? lattice.area.metric.leastStretch : 0;
    const run = fill.has(cell) ? 0 : runs[cell] - REACHED;
    this.marks[cell] = SPENT;
    let leastRefused = Infinity;
    for (let move = 0; move < offsets.length; move++) {
      const next = cell + offsets[move];
      if (fill.has(next)) continue;
      const pattern = lattice.patternOf(cell, move);
      const isAllOutage = ending[pattern] < 0;
      // Most moves lose before their true length is worked out.
      const least = isAllOutage ? run + opening[pattern] * leastScale : ending[pattern] * leastScale;
      if ((runs[next] !== 0 && runs[next] <= least + REACHED) || lattice.isBlocked(cell, move)) continue;
      const scale = seesHoles ? lattice.scaleOf(cell, move) : 0;
      const joined = run + opening[pattern] * scale;
      const needed = Math.max(joined, longest[pattern] * scale);
      // A move that is all outage is taken at any level, and its end then waits its turn in `ready`.
      if (needed > levelM && !isAllOutage) leastRefused = Math.min(leastRefused, needed);
      else this.offer(next, isAllOutage ? joined : ending[pattern] * scale);
    }
    if (leastRefused < Infinity) this.waiting.push(cell, leastRefused);
    const link = this.lastLinks.get(cell);
    const neededM = link && new Stretch(lattice.reconnectM).resume(run).append(link).longest * Number(seesHoles);
    if (neededM !== undefined) this.arrivalM = Math.min(this.arrivalM, Math.max(levelM, neededM));
  }
}
