import { pairs } from '../../base/numbers';
import { enlarged } from '../../base/typed-arrays';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { Position } from '../../geo/position';
import { shapeContains } from '../../geo/shape';
import type { RoutePoint } from '../../model/mission';
import { GUARDED } from '../area/fence-index';
import type { SearchArea } from '../area/search-area';
import { MinHeap } from '../lattice/min-heap';
import { HOLE_CHANCES } from './risk-map';

/**
 * A* from cell to cell through several heights, for routes to start the annealing from. It minimises the length plus a
 * price on each metre of outage, or of the chance of one, and lets no outage pass its limit.
 */

/** The cells at one height, or those that a climb between two meets. */
export interface Floor {
  area: SearchArea;
  /** Stored scores, where the price is on the chance of a hole. */
  scores: Uint8Array | null;
}

export interface Storeys {
  heightsM: readonly number[];
  floors: Floor[];
  /** Between each floor and the next. */
  ramps: Floor[];
  slopes: { up: number; down: number };
}

/** A move to a nearby cell, with the cells that it crosses and the metres in each. */
interface Step {
  dx: number;
  dy: number;
  lengthM: number;
  offsets: number[];
  metres: number[];
}

const REACH = 2;
const SAMPLES_A_STEP = 120;
/** A label must be this many cells less far into an outage than a cheaper one, to be worth following too. */
const LESS_OUTAGE_CELLS = 0.3;
const LABELS_A_CHECKPOINT = 4096;
/** On more cells than this, the search leans towards the goal, and may miss the cheapest route by as much. */
const HASTE = { beyondCells: 300_000, factor: 1.12 };

function stepsOf({ metric, width }: SearchArea): Step[] {
  const range = Array.from({ length: 2 * REACH + 1 }, (_, index) => index - REACH);
  const directions = range
    .flatMap((dx) => range.map((dy) => ({ dx, dy })))
    .filter(({ dx, dy }) => Math.abs(dx) === 1 || Math.abs(dy) === 1);
  return directions.map(({ dx, dy }) => {
    const lengthM = metric.centralLength(dx, dy);
    const step: Step = { dx, dy, lengthM, offsets: [], metres: [] };
    for (let sample = 0; sample < SAMPLES_A_STEP; sample++) {
      const share = (sample + 0.5) / SAMPLES_A_STEP;
      const offset = Math.round(share * dy) * width + Math.round(share * dx);
      if (offset !== step.offsets.at(-1)) step.metres[step.offsets.push(offset) - 1] = 0;
      step.metres[step.offsets.length - 1] += lengthM / SAMPLES_A_STEP;
    }
    return step;
  });
}

class SeedSearch {
  private readonly area: SearchArea;
  private readonly steps: Step[];
  private readonly cellCount: number;
  private readonly haste: number;
  /** For each cell of each floor: the least outage of the labels followed from it, and the cheapest label queued. */
  private readonly leastRuns: Float32Array;
  private readonly cheapest: Int32Array;
  private readonly queue = new MinHeap();
  /** Labels. The first stands for none. */
  private count = 1;
  private nodes = new Int32Array(2 ** 14);
  private parents = new Int32Array(2 ** 14);
  private costs = new Float32Array(2 ** 14);
  private runs = new Float32Array(2 ** 14);
  private gaps = new Float32Array(2 ** 14);
  private goal: GridPoint = { x: 0, y: 0 };

  constructor(
    private readonly storeys: Storeys,
    private readonly price: number,
    private readonly changeCost: number,
  ) {
    this.area = storeys.floors[0].area;
    this.steps = stepsOf(this.area);
    this.cellCount = this.area.states.length;
    this.leastRuns = new Float32Array(this.cellCount * storeys.floors.length);
    this.cheapest = new Int32Array(this.leastRuns.length);
    this.haste = this.leastRuns.length > HASTE.beyondCells ? HASTE.factor : 1;
  }

  /** The nodes from one stop to the next, starting on any of some floors. */
  section(from: GridPoint, to: GridPoint, floors: readonly number[], runM: number): number[] | null {
    const { area, cellCount, leastRuns, queue } = this;
    leastRuns.fill(Infinity);
    this.cheapest.fill(0);
    this.count = 1;
    queue.size = 0;
    this.goal = area.centreOf(area.cellAt(to));
    for (const floor of floors) this.push(floor * cellCount + area.cellAt(from), 0, 0, runM, 0);
    for (let taken = 0; queue.size > 0; taken++) {
      if (taken % LABELS_A_CHECKPOINT === 0) area.task.checkpoint();
      const label = queue.pop();
      const node = this.nodes[label];
      if (!this.isLessFarIn(this.runs[label], leastRuns[node])) continue;
      leastRuns[node] = this.runs[label];
      if (node % cellCount === area.cellAt(to)) return this.pathTo(label);
      this.expand(label);
    }
    return null;
  }

  private isLessFarIn(runM: number, thanM: number): boolean {
    return runM < thanM - LESS_OUTAGE_CELLS * this.area.cellM;
  }

  private expand(label: number): void {
    const { heightsM, floors, ramps, slopes } = this.storeys;
    const floor = Math.floor(this.nodes[label] / this.cellCount);
    for (const step of this.steps) {
      this.follow(label, floors[floor], step, 1, floor, 0);
      for (let other = floor - 1; other <= floor + 1; other += 2) {
        if (other < 0 || other >= floors.length) continue;
        const riseM = Math.abs(heightsM[other] - heightsM[floor]);
        const repeats = Math.ceil(riseM / (other > floor ? slopes.up : slopes.down) / step.lengthM);
        this.follow(label, ramps[Math.min(floor, other)], step, repeats, other, this.changeCost * riseM);
      }
    }
  }

  /** Takes a step some times over, and queues where that ends unless it is blocked or is no gain. */
  private follow(
    label: number,
    { area, scores }: Floor,
    step: Step,
    repeats: number,
    toFloor: number,
    extraCost: number,
  ): void {
    const { states, width, height, reconnectM } = area;
    const start = this.nodes[label] % this.cellCount;
    const x = (start % width) + repeats * step.dx;
    const y = Math.floor(start / width) + repeats * step.dy;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    const node = toFloor * this.cellCount + y * width + x;
    const rival = this.cheapest[node];
    let cost = this.costs[label] + repeats * step.lengthM + extraCost;
    if (this.leastRuns[node] === 0 || (rival > 0 && cost >= this.costs[rival] && this.runs[rival] === 0)) return;

    const { offsets, metres } = step;
    const { maxOutageM } = area.problem.limits;
    let runM = this.runs[label];
    let gapM = this.gaps[label];
    let seen = 0;
    for (let repeat = 0, base = start; repeat < repeats; repeat++, base += step.dy * width + step.dx) {
      for (let part = 0; part < offsets.length; part++) {
        const state = states[base + offsets[part]];
        seen |= state;
        if (state & HOLE) {
          runM += (runM > 0 ? gapM : 0) + metres[part];
          gapM = 0;
          if (runM > maxOutageM || state & BLOCKED) return;
        } else if ((gapM += metres[part]) >= reconnectM) runM = 0;
        cost += this.price * metres[part] * (scores ? HOLE_CHANCES[scores[base + offsets[part]]] : state & HOLE);
      }
    }
    if (!this.isLessFarIn(runM, this.leastRuns[node])) return;
    if (rival > 0 && cost >= this.costs[rival] && !this.isLessFarIn(runM, this.runs[rival])) return;
    if (seen & GUARDED && area.fences.blocks(area.centreOf(start), { x: x + 0.5, y: y + 0.5 })) return;
    if (extraCost > 0 && this.isInZone(area, start)) return;
    this.push(node, label, cost, runM, gapM);
  }

  /** A climb can enter a zone from below without crossing its edge. */
  private isInZone(area: SearchArea, cell: number): boolean {
    const { fences } = area.problem;
    const own = fences.filter(
      (fence) => !this.storeys.floors.every((floor) => floor.area.problem.fences.includes(fence)),
    );
    return own.length > 0 && own.some(({ shape }) => shapeContains(shape, area.grid.toPosition(area.centreOf(cell))));
  }

  private push(node: number, parent: number, cost: number, runM: number, gapM: number): void {
    if (this.count === this.nodes.length) {
      this.nodes = enlarged(this.nodes);
      this.parents = enlarged(this.parents);
      this.costs = enlarged(this.costs);
      this.runs = enlarged(this.runs);
      this.gaps = enlarged(this.gaps);
    }
    const label = this.count++;
    this.nodes[label] = node;
    this.parents[label] = parent;
    this.costs[label] = cost;
    // With no limit on outages, how far one has gone makes no difference.
    this.runs[label] = this.area.problem.limits.maxOutageM === Infinity ? 0 : runM;
    this.gaps[label] = gapM;
    if (this.cheapest[node] === 0 || cost < this.costs[this.cheapest[node]]) this.cheapest[node] = label;
    const { x, y } = this.area.centreOf(node % this.cellCount);
    this.queue.push(label, cost + this.haste * this.area.metric.centralLength(this.goal.x - x, this.goal.y - y));
  }

  private pathTo(label: number): number[] {
    const path: number[] = [];
    for (let each = label; each > 0; each = this.parents[each]) path.push(this.nodes[each]);
    return path.reverse();
  }
}

/** The cheapest route at a price. `changeCost` is the metres of length that a metre of climb or descent counts for. */
export function searchSeed(storeys: Storeys, price: number, changeCost: number): RoutePoint[] | null {
  const { heightsM } = storeys;
  const { area } = storeys.floors[0];
  const search = new SeedSearch(storeys, price, changeCost);
  const floorOf = (node: number): number => Math.floor(node / area.states.length);
  const route: RoutePoint[] = [];
  let floors = heightsM.map((_, floor) => floor);
  for (const [index, [from, to]] of pairs(area.stops).entries()) {
    const path = search.section(from, to, floors, index === 0 ? area.problem.priorOutageM : 0);
    if (!path) return null;
    const last = path[path.length - 1];
    const turns = path.filter(
      (node, at) => at > 0 && at < path.length - 1 && node - path[at - 1] !== path[at + 1] - node,
    );
    const at = (position: Position, node: number): RoutePoint => ({ ...position, altitudeM: heightsM[floorOf(node)] });
    if (index === 0) route.push(at(area.problem.stops[0], path[0]));
    route.push(
      ...turns.map((node) => at(area.grid.toPosition(area.centreOf(node % area.states.length)), node)),
      at(area.problem.stops[index + 1], last),
    );
    floors = [floorOf(last)];
  }
  return route;
}
