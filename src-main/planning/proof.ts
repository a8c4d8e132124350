import { largest, smallest } from '../base/numbers';
import { RADIANS } from '../base/units';
import { BLOCKED, HOLE } from '../coverage/cell-grid';
import { levelsOver } from '../coverage/stack';
import { distanceBetween } from '../geo/geodesic';
import type { GridPoint } from '../geo/georeference';
import { ROUNDING } from '../verdict/crossings';
import { isWall } from './barriers';
import type { Budget } from './budget';
import type { Ends } from './fit/columns';
import { highestOf, type Problem, speedAfter } from './problem';
import { type Area, widened } from './seed/area';
import { BORDER, SearchGrid } from './seed/grid';
import { UnionFind } from './union-find';

/** The widest of the gaps that must be crossed, on the way whose widest is least. */
export interface Gap {
  /** Every way crosses a gap that is at least this wide. */
  leastM: number;
  /** That of the best way within the area that was looked at, with what could be flown in the time of a take-off or landing in it. */
  likelyM: number;
}

/** The runs of free cells, row by row, and which of them can be reached from which. */
class Runs {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The runs of a row are those from its own index here up to the next row's. */
  readonly firstInRow: number[] = [0];
  readonly sets: UnionFind;
  /** The run of each stop, which counts as free wherever it is. */
  private readonly stopRuns: number[];
  /** What a gap from a stop that is alone in a hole is wider by, for the outage on the spot. */
  private readonly extrasM = new Map<number, number>();
  /** The least size of a cell anywhere in the area. */
  private readonly cellM: GridPoint;

  constructor(
    private readonly grid: SearchGrid,
    mask: number,
    stopExtrasM: readonly number[] = [],
  ) {
    const { width, height, frame, problem } = grid;
    const states = grid.loosest();
    const stopCells = problem.stops.map(({ position }) => grid.cellAt(frame.toGrid(position)));
    const saved = stopCells.map((cell) => states[cell]);
    for (const cell of stopCells) states[cell] = 0;
    for (let row = 0; row < height * width; row += width) {
      for (let x = 0; x < width; x++) {
        if (states[row + x] & mask) continue;
        this.starts.push(x);
        while (!(states[row + x] & mask)) x++;
        this.ends.push(x);
      }
      this.firstInRow.push(this.starts.length);
    }
    stopCells.forEach((cell, stop) => (states[cell] = saved[stop]));
    this.sets = new UnionFind(this.starts.length);
    this.stopRuns = stopCells.map((cell) => {
      let run = this.firstInRow[Math.floor(cell / width)];
      while (this.ends[run] <= cell % width) run++;
      return run;
    });
    this.stopRuns.forEach((run, stop) => {
      const isAlone = saved[stop] & mask && this.ends[run] - this.starts[run] === 1;
      if (isAlone && stopExtrasM[stop] > 0)
        this.extrasM.set(run, Math.min(stopExtrasM[stop], this.extrasM.get(run) ?? Infinity));
    });
    const corners = [BORDER, width - BORDER - 1].flatMap((x) => [BORDER, height - BORDER - 1].map((y) => ({ x, y })));
    const leastStep = (dx: number, dy: number): number =>
      smallest(
        corners.map(({ x, y }) =>
          distanceBetween(frame.toPosition({ x, y }), frame.toPosition({ x: x + dx, y: y + dy })),
        ),
      );
    const skew =
      Math.abs(grid.lengthOf(1, 1) ** 2 - grid.lengthOf(1, -1) ** 2) / (4 * grid.lengthOf(1, 0) * grid.lengthOf(0, 1));
    this.cellM = { x: leastStep(1, 0) * Math.sqrt(1 - skew), y: leastStep(0, 1) * Math.sqrt(1 - skew) };
  }

  get areStopsJoined(): boolean {
    return this.stopRuns.every((run) => this.sets.rootOf(run) === this.sets.rootOf(this.stopRuns[0]));
  }

  /** Visits the pairs of runs, some rows apart, that are within `mostM` of each other and are not yet joined. */
  eachPair(rowsApart: number, mostM: number, visit: (a: number, b: number, gapM: number) => void): void {
    const { starts, ends, firstInRow, sets, cellM, extrasM } = this;
    const downM = Math.max(0, rowsApart - 1) * cellM.y;
    // Below zero, runs must share more than a corner.
    const across = mostM < 0 ? -1 : Math.sqrt(mostM ** 2 - downM ** 2) / cellM.x;
    for (let row = 0; row + rowsApart + 1 < firstInRow.length; row++) {
      const end = firstInRow[row + rowsApart + 1];
      for (let a = firstInRow[row], first = firstInRow[row + rowsApart]; a < firstInRow[row + 1]; a++) {
        while (first < end && ends[first] + across < starts[a]) first++;
        for (let b = first; b < end && starts[b] <= ends[a] + across; b++) {
          if (sets.rootOf(a) === sets.rootOf(b)) continue;
          const apartM = Math.hypot(Math.max(0, starts[b] - ends[a], starts[a] - ends[b]) * cellM.x, downM);
          const extraM = Math.max(extrasM.get(a) ?? 0, extrasM.get(b) ?? 0);
          if (extraM === 0 || apartM + extraM <= mostM) visit(a, b, apartM + extraM);
        }
      }
    }
  }

  rowsWithin(gapM: number): number {
    return Math.min(this.grid.height, Math.floor(gapM / this.cellM.y) + 1);
  }

  /** The gap that some stop must cross to leave the area. Infinity where the area ends with the map. */
  gapToLeave(): number {
    const { grid, sets, starts, ends, firstInRow, cellM } = this;
    const { window } = grid.area;
    const map = grid.problem.jobs[0].cells.georeference;
    const gapsM = new Map(this.stopRuns.map((run) => [sets.rootOf(run), Infinity]));
    for (let row = 0; row < grid.height; row++) {
      for (let run = firstInRow[row]; run < firstInRow[row + 1]; run++) {
        const knownM = gapsM.get(sets.rootOf(run));
        if (knownM === undefined) continue;
        const sidesM = Math.min(
          window.left > 0 ? (starts[run] - BORDER) * cellM.x : Infinity,
          window.top > 0 ? (row - BORDER) * cellM.y : Infinity,
          window.left + window.width < map.width ? (grid.width - BORDER - ends[run]) * cellM.x : Infinity,
          window.top + window.height < map.height ? (grid.height - BORDER - row - 1) * cellM.y : Infinity,
        );
        if (sidesM < knownM) gapsM.set(sets.rootOf(run), sidesM);
      }
    }
    return largest([...gapsM.values()]);
  }
}

/** Single linkage: joins the coverage across ever wider gaps, until the stops are joined. Null if they are within `limitM`. */
function gapIn(grid: SearchGrid, limitM: number, extrasM: readonly number[], budget: Budget): Gap | null {
  const runs = new Runs(grid, HOLE, extrasM);
  const { sets } = runs;
  const join = (a: number, b: number): void => sets.join(a, b);
  for (let rows = 0; rows <= runs.rowsWithin(limitM); rows++) {
    runs.eachPair(rows, limitM, join);
    budget.spend('cell', runs.starts.length);
    if (runs.areStopsJoined) return null;
  }
  for (let mostM = 2 * limitM + 2 * grid.problem.cellM; ; mostM *= 2) {
    const gaps = new Map<number, [a: number, b: number, gapM: number]>();
    for (let rows = 0; rows <= runs.rowsWithin(mostM); rows++) {
      budget.spend('cell', runs.starts.length);
      runs.eachPair(rows, mostM, (a, b, gapM) => {
        const key = sets.rootOf(a) * runs.starts.length + sets.rootOf(b);
        if (gapM < (gaps.get(key)?.[2] ?? Infinity)) gaps.set(key, [a, b, gapM]);
      });
    }
    const leavingM = runs.gapToLeave();
    for (const [a, b, gapM] of [...gaps.values()].sort((p, q) => p[2] - q[2])) {
      sets.join(a, b);
      if (runs.areStopsJoined) return { leastM: Math.min(gapM, Math.max(leavingM, 0)), likelyM: gapM };
    }
  }
}

/** The cells of a problem with nothing made worse than it is, so that what cannot be done on them cannot be done at all. */
function lenientGrid(grid: SearchGrid, area: Area): SearchGrid {
  const { problem, task } = grid;
  const { jobs, altitudesM, strayM, barriers } = problem;
  const walls = barriers.filter((barrier) => isWall(barrier, highestOf(problem)));
  if (
    area === grid.area &&
    grid.isAsMapped &&
    strayM === 0 &&
    walls.length === barriers.length &&
    !grid.airspace.hasHeightsToKeep
  )
    return grid;
  const levels = levelsOver(jobs[0].levels, {
    low: altitudesM[0] - strayM,
    high: altitudesM[altitudesM.length - 1] + strayM,
  });
  const everyHeight = { low: -Infinity, high: Infinity };
  const lenient = {
    ...problem,
    jobs: [{ ...jobs[0], terrain: null }],
    altitudesM: strayM > 0 ? levels.map(({ heightM }) => heightM ?? 0) : altitudesM,
    reachM: 0,
    barriers: walls.map((wall) => ({ ...wall, altitudes: everyHeight, aboveSea: everyHeight })),
  };
  return new SearchGrid(lenient, area, task);
}

/** The longest that an outage can be within the limits, at the most that any vehicle makes over the ground, after `spentS` of it. */
function longestOutageM(problem: Problem, spentS = 0): number {
  const speedMps = largest(problem.stops.slice(0, -1).map((stop) => speedAfter(problem, stop)));
  const fastestMps = problem.models.map((model) =>
    largest(
      Array.from({ length: 360 }, (_, degrees) => degrees * RADIANS).map(
        (leaves) => model.run({ levelM: 1, riseM: 0, leaves, arrives: leaves }, speedMps).speedMps,
      ),
    ),
  );
  return Math.min(
    problem.limits.outageM,
    Math.max(0, problem.limits.outageS - spentS) * largest(fastestMps) * (1 + 1e-4),
  );
}

/**
 * Proves, if it can, that every way between the stops has an outage over the limit. It holds for any route, and not only
 * for those on a lattice. The area that it ended with is returned too, since no smaller one holds a route.
 */
export function provenGap(grid: SearchGrid, ends: Ends, budget: Budget): { gap: Gap | null; area: Area } {
  const { problem } = grid;
  const stops = problem.stops.map(({ position }) => position);
  const allowedM = longestOutageM(problem);
  // The outage also lasts while the aircraft is within reach of the gap's edges, unless it starts or ends in the gap.
  const states = grid.loosest();
  const edges = stops.some((stop) => states[grid.cellAt(grid.frame.toGrid(stop))] & HOLE) ? 1 : 2;
  const edgesM = edges * problem.reachM - ROUNDING * problem.cellM;
  const columns = [ends.takeOffs, ...stops.slice(2).map(() => null), ends.landings];
  const extrasM = columns.map((each) => {
    const spentS = smallest((each ?? []).flatMap((column) => column?.seconds ?? []));
    return spentS > 0 && spentS < Infinity ? allowedM - longestOutageM(problem, spentS) : 0;
  });
  let { area } = grid;
  while (allowedM < Infinity) {
    const found = gapIn(lenientGrid(grid, area), Math.max(0, allowedM - edgesM), extrasM, budget);
    if (!found) break;
    if (found.leastM > 0 && found.leastM + edgesM > allowedM)
      return {
        gap: {
          leastM: Math.max(0, found.leastM - largest(extrasM)),
          likelyM: found.likelyM + edges * problem.reachM,
        },
        area,
      };
    const wider = widened(problem.jobs[0].cells.georeference, stops, area);
    if (!wider) break;
    area = wider;
  }
  return { gap: null, area };
}

/** Proves, if it can, that zones and obstacles cut some stop off from the others. */
export function isProvenBlocked(grid: SearchGrid): boolean {
  const runs = new Runs(lenientGrid(grid, grid.area), BLOCKED);
  runs.eachPair(1, -1, (a, b) => runs.sets.join(a, b));
  return !runs.areStopsJoined && runs.gapToLeave() > 0;
}
