import { pairs, sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { cellCount, copyOverlap, grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import { distanceBetween, legBetween } from '../../geo/geodesic';
import type { Georeference, GridPoint } from '../../geo/georeference';
import type { Position } from '../../geo/position';
import { reconnectDistance } from '../../verdict/crossings';
import { type CellReach, reachInCells } from '../../verdict/near-crossings';
import type { Problem } from '../problem';
import { FenceIndex, GUARDED } from './fence-index';
import { GroundMetric } from './ground-metric';

/** A frame of blocked cells, wider than the longest move, saves the searches all bounds checks. */
export const BORDER = 4;
export const MAX_AREA_CELLS = 36_000_000;
/** A map this small is searched whole: trying a part first would save less than it risks. */
const SMALL_MAP_CELLS = 520 ** 2;
const FIRST_DETOUR = 0.25;
const LEAST_DETOUR_CELLS = 64;
const GROWTH = 4;
const QUICK_AREA_CELLS = 600 ** 2;
const MANY_STOPS = 16;
const REACH_SAFETY = 1.01;

export function straightLength(stops: readonly Position[]): number {
  return sum(pairs(stops).map(([from, to]) => distanceBetween(from, to)));
}

/** The cells of all routes at most `detourM` longer than the straight line: an ellipse about each pair of stops. */
function windowFor({ cells: { georeference: map }, stops }: Problem, detourM: number): Window {
  const corners = pairs(stops).flatMap(([from, to]) => {
    const leg = legBetween(from, to);
    const [a, b, middle] = [from, to, leg.at(leg.lengthM / 2)].map((position) => map.toGrid(position));
    const minorM = 1.05 * Math.sqrt((detourM * (detourM + 2 * leg.lengthM)) / 4);
    const reachX = Math.hypot(minorM / map.cellWidthM, (a.x - b.x) / 2);
    const reachY = Math.hypot(minorM / map.cellHeightM, (a.y - b.y) / 2);
    return [a, b, { x: middle.x - reachX, y: middle.y - reachY }, { x: middle.x + reachX, y: middle.y + reachY }];
  });
  return intersect(grow(windowAround(corners), 2), wholeOf(map));
}

function wholeIfMost(window: Window, map: Georeference): Window {
  const isMostOfMap = cellCount(map) <= Math.min(MAX_AREA_CELLS, Math.max(SMALL_MAP_CELLS, 1.1 * cellCount(window)));
  return isMostOfMap ? wholeOf(map) : window;
}

/** The part of the map that is searched, with coordinates of its own. Time and memory follow its size. */
export class SearchArea {
  readonly width: number;
  readonly height: number;
  /** Its cells on the map, with the border. */
  readonly framed: Window;
  readonly states: Uint8Array;
  readonly grid: Georeference;
  readonly metric: GroundMetric;
  readonly fences: FenceIndex;
  readonly stops: GridPoint[];
  readonly cellM: number;
  readonly reconnectM: number;
  /** The problem's reach, a little widened so that it holds all over the area. Null for exact lines. */
  readonly reach: CellReach | null;
  readonly isWholeMap: boolean;
  /** Whether anything but the frame can block a move. */
  readonly hasBarriers: boolean;

  private constructor(
    readonly problem: Problem,
    private readonly window: Window,
    /** A route that leaves the area is longer than the straight line by more than this. */
    readonly detourM: number,
    readonly task: Task,
  ) {
    const map = problem.cells.georeference;
    const framed = (this.framed = grow(window, BORDER));
    [this.width, this.height] = [framed.width, framed.height];
    this.grid = map.reframed(framed.left, framed.top, framed.width, framed.height);
    this.metric = new GroundMetric(this.grid, BORDER);
    this.stops = problem.stops
      .map((stop) => map.toGrid(stop))
      .map(({ x, y }) => ({ x: x - framed.left, y: y - framed.top }));
    this.cellM = map.shorterSideM;
    this.reconnectM = reconnectDistance(problem);
    const reachM = (REACH_SAFETY * (problem.reachM ?? 0)) / this.metric.leastStretch;
    this.reach = reachM > 0 ? reachInCells(this.grid, { x: framed.width / 2, y: framed.height / 2 }, reachM) : null;
    this.isWholeMap = cellCount(window) === cellCount(map);

    const inner = problem.cells.states(window, task);
    this.states = new Uint8Array(cellCount(framed)).fill(HOLE | BLOCKED);
    task.checkpoint();
    copyOverlap(inner, window, this.states, framed);
    task.checkpoint();
    this.hasBarriers = problem.fences.length > 0 || inner.includes(HOLE | BLOCKED);
    this.guardObstacles(inner);
    this.fences = new FenceIndex(problem, this.grid, this.metric);
    this.fences.markGuarded(this.states);
  }

  static around(problem: Problem, task: Task): SearchArea {
    const { shorterSideM } = problem.cells.georeference;
    const wantedM = Math.max(FIRST_DETOUR * straightLength(problem.stops), LEAST_DETOUR_CELLS * shorterSideM);
    const area = SearchArea.largest(problem, wantedM, shorterSideM, task);
    if (area) return area;
    throw new Refusal(
      'too-large',
      `This route spans over ${MAX_AREA_CELLS / 1e6} million cells, the most that are searched at once. Plan it in parts, or use a coarser map.`,
    );
  }

  /** For one short part of a route, which is not worth the whole of even a small map. */
  static near(problem: Problem, task: Task): SearchArea {
    const detourM = LEAST_DETOUR_CELLS * problem.cells.georeference.shorterSideM;
    const window = windowFor(problem, detourM);
    return cellCount(window) < SMALL_MAP_CELLS
      ? new SearchArea(problem, window, detourM, task)
      : this.around(problem, task);
  }

  private static largest(problem: Problem, wantedM: number, leastM: number, task: Task): SearchArea | null {
    for (let detourM = wantedM; detourM > leastM; detourM *= 0.8) {
      const window = wholeIfMost(windowFor(problem, detourM), problem.cells.georeference);
      if (cellCount(window) <= MAX_AREA_CELLS) return new SearchArea(problem, window, detourM, task);
    }
    return null;
  }

  /** On a large area, each search of all of it is worth avoiding. */
  get isLarge(): boolean {
    return this.states.length > QUICK_AREA_CELLS;
  }

  /** With this many, a search that covers the whole area for each section costs too much to be run on the off chance. */
  get hasManyStops(): boolean {
    return this.stops.length > MANY_STOPS;
  }

  /** Null when this is the whole map, or as much as is searched at once. */
  widened(detourM = GROWTH * this.detourM): SearchArea | null {
    return this.isWholeMap ? null : SearchArea.largest(this.problem, detourM, this.detourM, this.task);
  }

  /** Whether a search came within a move of a side beyond which the map goes on. */
  reachedOpenSide(wasReached: (cell: number) => boolean): boolean {
    const { window, width, height } = this;
    const map = this.problem.cells.georeference;
    const depth = 2 * BORDER;
    const sides = [
      window.left > 0 && { left: 0, top: 0, width: depth, height },
      window.top > 0 && { left: 0, top: 0, width, height: depth },
      window.left + window.width < map.width && { left: width - depth, top: 0, width: depth, height },
      window.top + window.height < map.height && { left: 0, top: height - depth, width, height: depth },
    ];
    return sides.some((side) => {
      for (let index = 0; side && index < cellCount(side); index++) {
        if (wasReached((side.top + Math.floor(index / side.width)) * width + side.left + (index % side.width)))
          return true;
      }
      return false;
    });
  }

  cellAt({ x, y }: GridPoint): number {
    return Math.floor(y) * this.width + Math.floor(x);
  }

  centreOf(cell: number): GridPoint {
    return { x: (cell % this.width) + 0.5, y: Math.floor(cell / this.width) + 0.5 };
  }

  /** Stops keep the exact positions that were asked for. */
  toPositions(points: readonly GridPoint[]): Position[] {
    return points.map((point) => this.problem.stops[this.stops.indexOf(point)] ?? this.grid.toPosition(point));
  }

  /** A diagonal move touches the corners of cells that it does not cross, which matters only beside an obstacle. */
  private guardObstacles(inner: Uint8Array): void {
    const { width, window, states } = this;
    for (let index = inner.indexOf(HOLE | BLOCKED); index >= 0; index = inner.indexOf(HOLE | BLOCKED, index + 1)) {
      if (index % 65536 === 0) this.task.checkpoint();
      const cell = (Math.floor(index / window.width) + BORDER) * width + (index % window.width) + BORDER;
      states[cell - 1] |= GUARDED;
      states[cell + 1] |= GUARDED;
      states[cell - width] |= GUARDED;
      states[cell + width] |= GUARDED;
    }
  }
}
