import FlatQueue from 'flatqueue';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { BORDER, type SearchGrid } from '../seed/grid';
import { offsetsWithin } from '../seed/lattice';
import { FENCED, GUARDED } from '../seed/zone-cells';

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

const MOVES = offsetsWithin(1).filter(([dx, dy]) => dx !== 0 || dy !== 0);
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
  private readonly offsets: number[];
  private readonly heap = new FlatQueue<number>();

  constructor(
    private readonly grid: SearchGrid,
    private readonly costs: StepCosts,
  ) {
    const cells = grid.width * grid.height;
    this.offsets = MOVES.map(([dx, dy]) => dy * grid.width + dx);
    this.weights = new Float64Array(cells);
    this.runs = new Float32Array(cells);
    this.cameBy = new Uint8Array(cells);
    this.marks = new Uint8Array(cells);
  }

  /** The cells of the path, both ends included, or null. `firstRun` is the outage already running at `start`. */
  find(start: number, goal: number, { penalty, maxCod }: GridRules, firstRun = 0): number[] | null {
    const { grid, offsets, weights, runs, cameBy, marks, heap } = this;
    const [{ states }] = grid.sheets;
    const steps = MOVES.map(([dx, dy]) => stepCost(this.costs, dx, dy));
    if (penalty === Infinity && states[start] & HOLE) return null;
    marks.fill(UNSEEN);
    weights[start] = 0;
    runs[start] = firstRun;
    heap.clear();
    heap.push(start, 0);
    for (let taken = 0; heap.length > 0; taken++) {
      if (taken % 4096 === 0) grid.task.checkpoint();
      const cell = heap.pop() as number;
      if (cell === goal) return this.backTrace(start, goal);
      if (marks[cell] === VISITED) continue;
      marks[cell] = VISITED;
      for (let move = 0; move < steps.length; move++) {
        const next = cell + offsets[move];
        if (marks[next] === VISITED) continue;
        const isHole = (states[next] & HOLE) !== 0;
        // The outage sums true step lengths, never penalised weights.
        const run = isHole ? runs[cell] + steps[move] : 0;
        const weight = weights[cell] + steps[move] + (isHole ? penalty : 0);
        if (run > maxCod + 1e-5 || weight >= (marks[next] === QUEUED ? weights[next] - 1e-9 : Infinity)) continue;
        if (this.isBlocked(cell, move)) continue;
        marks[next] = QUEUED;
        weights[next] = weight;
        runs[next] = run;
        cameBy[next] = move;
        heap.push(next, weight + this.octile(next, goal));
      }
    }
    return null;
  }

  /** The methods know only the map's own cells. A diagonal step may not touch the corner of an obstacle. */
  private isBlocked(cell: number, move: number): boolean {
    const { grid } = this;
    const [{ states, low }] = grid.sheets;
    const [dx, dy] = MOVES[move];
    const next = cell + this.offsets[move];
    const { x, y } = grid.centreOf(next);
    if (x < BORDER || y < BORDER || x > grid.width - BORDER || y > grid.height - BORDER) return true;
    const seen = states[cell] | states[next] | states[cell + dx] | states[cell + dy * grid.width];
    if (seen & BLOCKED || states[next] & FENCED) return true;
    if (!(seen & GUARDED)) return false;
    return grid.airspace.intrusion(grid.placeAt(grid.centreOf(cell), low), grid.placeAt({ x, y }, low), grid.zoneM) > 0;
  }

  private octile(cell: number, goal: number): number {
    const { width } = this.grid;
    const { across, down, diagonal } = this.costs;
    const dx = Math.abs((cell % width) - (goal % width));
    const dy = Math.abs(Math.floor(cell / width) - Math.floor(goal / width));
    return across * dx + down * dy + (diagonal - across - down) * Math.min(dx, dy);
  }

  private backTrace(start: number, goal: number): number[] {
    const path = [goal];
    for (let cell = goal; cell !== start;) path.push((cell -= this.offsets[this.cameBy[cell]]));
    return path.reverse();
  }
}
