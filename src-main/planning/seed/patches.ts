import { enlarged } from '../../base/typed-arrays';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { Budget } from '../budget';
import { UnionFind } from '../union-find';
import type { SearchGrid } from './grid';

/** A block's side is this share of the root of the area's side, so blocks grow both in size and in number with the area. */
const BLOCK_SHARE = 0.25;
const LEAST_BLOCK_CELLS = 3;
/** Depths are whole numbers of this share of a cell. */
const DEPTHS_A_CELL = 12;
const DEEPEST = 65_000;
const NOT_COVERED = HOLE | BLOCKED;

/**
 * The coarse level: patches of coverage, joined by the gaps between them. A patch is a connected piece of coverage within
 * one block of cells. Each hole cell belongs to the nearest patch, and two patches are joined where their cells meet.
 */
export class Patches {
  readonly blockCells: number;
  /** Patches are numbered from 1. Those that were merged into another have no cells. */
  count = 1;
  xs = new Float64Array(1024);
  ys = new Float64Array(1024);
  sizes = new Int32Array(1024);
  /** The patch of each cell, or 0. */
  readonly owners: Int32Array;
  /** Each patch's first edge. Edge `e` and edge `e ^ 1` are one gap from its two sides, and 0 ends a list. */
  readonly firstEdges: Int32Array;
  nextEdges = new Int32Array(4096);
  targets = new Int32Array(4096);
  /** For each gap, its width and a cell in its middle. */
  gapsM = new Float32Array(2048);
  middles = new Int32Array(2048);
  private edgeCount = 2;

  constructor(
    readonly grid: SearchGrid,
    budget: Budget,
  ) {
    const states = grid.loosest();
    this.blockCells = Math.max(LEAST_BLOCK_CELLS, Math.round(BLOCK_SHARE * states.length ** 0.25));
    this.owners = new Int32Array(states.length);
    const roots = this.label(states);
    this.firstEdges = new Int32Array(this.count);
    this.join(states, roots);
    budget.spend('cell', states.length);
  }

  /** Numbers the runs of covered cells, and returns the patch that each number has become part of. */
  private label(states: Uint8Array): Int32Array {
    const { grid, owners, blockCells } = this;
    const { width, height } = grid;
    const sets = new UnionFind(1);
    for (let y = 0; y < height; y++) {
      if (y % 256 === 0) grid.task.checkpoint();
      const row = y * width;
      const hasAbove = y % blockCells > 0;
      for (let x = 0; x < width; x++) {
        if (states[row + x] & NOT_COVERED) continue;
        const first = x;
        const end = x - (x % blockCells) + blockCells;
        let patch = 0;
        for (; x < end && !(states[row + x] & NOT_COVERED); x++) {
          const above = hasAbove ? owners[row + x - width] : 0;
          if (above === 0 || above === patch) continue;
          if (patch === 0) patch = above;
          else sets.join(patch, above);
        }
        if (patch === 0) patch = this.addPatch(sets);
        for (let cell = row + first; cell < row + x; cell++) owners[cell] = patch;
        this.sizes[patch] += x - first;
        this.xs[patch] += ((x - first) * (x + first)) / 2;
        this.ys[patch] += (x - first) * (y + 0.5);
        x--;
      }
    }
    const roots = Int32Array.from({ length: this.count }, (_, patch) => sets.rootOf(patch));
    const { xs, ys, sizes } = this;
    roots.forEach((root, patch) => {
      if (root === patch) return;
      xs[root] += xs[patch];
      ys[root] += ys[patch];
      sizes[root] += sizes[patch];
      sizes[patch] = 0;
    });
    for (let patch = 1; patch < this.count; patch++) {
      xs[patch] /= sizes[patch];
      ys[patch] /= sizes[patch];
    }
    return roots;
  }

  private addPatch(sets: UnionFind): number {
    if (this.count === this.sizes.length) {
      this.xs = enlarged(this.xs);
      this.ys = enlarged(this.ys);
      this.sizes = enlarged(this.sizes);
    }
    this.count++;
    return sets.add();
  }

  /** A chamfer transform in two sweeps hands the holes to their patches, and the second finds where those meet. */
  private join(states: Uint8Array, roots: Int32Array): void {
    const { grid, owners } = this;
    const { width, height } = grid;
    const depthM = grid.problem.cellM / DEPTHS_A_CELL;
    const depths = new Uint16Array(states.length);
    const steps = Int32Array.of(1, width - 1, width, width + 1);
    const lengthsM = [grid.lengthOf(1, 0), grid.lengthOf(-1, 1), grid.lengthOf(0, 1), grid.lengthOf(1, 1)];
    const lengths = Int32Array.from(lengthsM, (lengthM) => Math.round(lengthM / depthM));
    const claim = (cell: number, sign: number): void => {
      let depth = owners[cell] === 0 ? DEEPEST : depths[cell];
      for (let step = 0; step < 4; step++) {
        const other = cell + sign * steps[step];
        if (owners[other] === 0 || depths[other] + lengths[step] >= depth) continue;
        depth = depths[other] + lengths[step];
        owners[cell] = owners[other];
      }
      depths[cell] = depth;
    };
    for (let y = 1; y < height - 1; y++) {
      if (y % 256 === 0) grid.task.checkpoint();
      for (let cell = y * width, end = cell + width; cell < end; cell++) {
        if ((states[cell] & NOT_COVERED) === HOLE) claim(cell, -1);
        else owners[cell] = roots[owners[cell]];
      }
    }
    for (let y = height - 2; y > 0; y--) {
      if (y % 256 === 0) grid.task.checkpoint();
      for (let end = y * width, cell = end + width - 1; cell >= end; cell--) {
        if ((states[cell] & NOT_COVERED) === HOLE) claim(cell, 1);
        const own = owners[cell];
        const isAmongOwn =
          own === owners[cell + 1] &&
          own === owners[cell + width] &&
          own === owners[cell + width + 1] &&
          own === owners[cell + width - 1];
        for (let step = 0; !isAmongOwn && own !== 0 && step < 4; step++) {
          const other = cell + steps[step];
          if (owners[other] !== own && owners[other] !== 0)
            this.addGap(own, owners[other], (depths[cell] + depths[other]) * depthM, cell);
        }
      }
    }
  }

  private addGap(from: number, to: number, gapM: number, cell: number): void {
    let edge = this.firstEdges[from];
    while (edge !== 0 && this.targets[edge] !== to) edge = this.nextEdges[edge];
    if (edge !== 0 && this.gapsM[edge >> 1] <= gapM) return;
    if (edge === 0) {
      edge = this.edgeCount;
      if (edge === this.targets.length) {
        this.nextEdges = enlarged(this.nextEdges);
        this.targets = enlarged(this.targets);
        this.gapsM = enlarged(this.gapsM);
        this.middles = enlarged(this.middles);
      }
      this.addEdge(from, to);
      this.addEdge(to, from);
    }
    this.gapsM[edge >> 1] = gapM;
    this.middles[edge >> 1] = cell;
  }

  private addEdge(from: number, to: number): void {
    const edge = this.edgeCount++;
    this.targets[edge] = to;
    this.nextEdges[edge] = this.firstEdges[from];
    this.firstEdges[from] = edge;
  }
}
