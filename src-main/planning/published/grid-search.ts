import { HOLE } from '../../coverage/cell-grid';
import type { Lattice } from '../lattice/lattice';
import { MinHeap } from '../lattice/min-heap';

/** The paper's d1 and d2, in cells. Oblong cells have a d1 for each axis. */
export interface StepCosts {
  across: number;
  down: number;
  diagonal: number;
}

export interface GridRules {
  /** δ, added to every step into a hole. Infinity forbids holes. */
  penalty: number;
  /** d, in cells. */
  maxCod: number;
}

export function stepCost({ across, down, diagonal }: StepCosts, dx: number, dy: number): number {
  return dx === 0 ? down : dy === 0 ? across : diagonal;
}

const UNSEEN = 0;
const QUEUED = 1;
const VISITED = 2;

/**
 * The paper's Algorithm 1: A* with the octile heuristic, refusing a step that takes the running outage past d.
 * As published it keeps one label a cell, so it can miss a route that exists. With no d it is plain A*.
 */
export class GridSearch {
  private readonly weights: Float64Array;
  private readonly runs: Float32Array;
  private readonly cameBy: Uint8Array;
  private readonly marks: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(
    private readonly lattice: Lattice,
    private readonly costs: StepCosts,
  ) {
    const cells = lattice.area.states.length;
    this.weights = new Float64Array(cells);
    this.runs = new Float32Array(cells);
    this.cameBy = new Uint8Array(cells);
    this.marks = new Uint8Array(cells);
  }

  /** The cells of the path, both ends included, or null. `firstRun` is the outage already running at `start`. */
  find(start: number, goal: number, { penalty, maxCod }: GridRules, firstRun = 0): number[] | null {
    const { lattice, weights, runs, cameBy, marks, heap } = this;
    const { states, task } = lattice.area;
    const steps = Array.from(lattice.dx, (dx, move) => stepCost(this.costs, dx, lattice.dy[move]));
    if (penalty === Infinity && states[start] & HOLE) return null;
    marks.fill(UNSEEN);
    [weights[start], runs[start], heap.size] = [0, firstRun, 0];
    heap.push(start, 0);
    for (let taken = 0; heap.size > 0; taken++) {
      if (taken % 4096 === 0) task.checkpoint();
      const cell = heap.pop();
      if (cell === goal) return this.backTrace(start, goal);
      if (marks[cell] === VISITED) continue;
      marks[cell] = VISITED;
      for (let move = 0; move < steps.length; move++) {
        const next = cell + lattice.offsets[move];
        if (marks[next] === VISITED) continue;
        const isHole = (states[next] & HOLE) !== 0;
        // The outage sums true step lengths, never penalised weights.
        const run = isHole ? runs[cell] + steps[move] : 0;
        const weight = weights[cell] + steps[move] + (isHole ? penalty : 0);
        if (run > maxCod + 1e-5 || weight >= (marks[next] === QUEUED ? weights[next] - 1e-9 : Infinity)) continue;
        if (lattice.isBlocked(cell, move)) continue;
        marks[next] = QUEUED;
        weights[next] = weight;
        runs[next] = run;
        cameBy[next] = move;
        heap.push(next, weight + this.octile(next, goal));
      }
    }
    return null;
  }

  private octile(cell: number, goal: number): number {
    const { width } = this.lattice.area;
    const { across, down, diagonal } = this.costs;
    const dx = Math.abs((cell % width) - (goal % width));
    const dy = Math.abs(Math.floor(cell / width) - Math.floor(goal / width));
    return across * dx + down * dy + (diagonal - across - down) * Math.min(dx, dy);
  }

  private backTrace(start: number, goal: number): number[] {
    const path = [goal];
    for (let cell = goal; cell !== start;) path.push((cell -= this.lattice.offsets[this.cameBy[cell]]));
    return path.reverse();
  }
}
