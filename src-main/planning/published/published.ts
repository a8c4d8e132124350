import { pairs } from '../../base/numbers';
import { withLateralMargin } from '../../coverage/lateral-margin';
import { cellCount } from '../../coverage/window';
import type { Georeference } from '../../geo/georeference';
import { asWritten } from '../../geo/position';
import type { PublishedMethod } from '../../model/method';
import type { RoutePoint } from '../../model/mission';
import { ROUNDING } from '../../verdict/crossings';
import type { Job } from '../../verdict/job';
import { handedOut, limitsOf, problemOf, straightAt, type Waypoint } from '../problem';
import { type Area, firstArea, widened } from '../seed/area';
import { SearchGrid } from '../seed/grid';
import { type GridMeasure, measureGrid } from './grid-measure';
import { type GridRules, GridSearch, type StepCosts } from './grid-search';
import { type GridPath, varyWeights } from './weight-variation';

export interface PublishedRoute {
  waypoints: RoutePoint[];
  grid: GridMeasure;
}

/** A projection's scale makes a "10 m" cell a little longer on the ground. Three of them should still be 30 m. */
const SCALE_ALLOWANCE = 1.002;

function stepCostsOf({ cellWidthM, cellHeightM, shorterSideM }: Georeference, diagonalCost: number | null): StepCosts {
  const across = cellWidthM / shorterSideM;
  const down = cellHeightM / shorterSideM;
  const isSquare = Math.max(across, down) < 1.02;
  if (isSquare || diagonalCost !== null) return { across: 1, down: 1, diagonal: diagonalCost ?? Math.SQRT2 };
  return { across, down, diagonal: Math.hypot(across, down) };
}

/** The exact stops, joined through the centres of the cells at which the path turns. */
function routeOf(grid: SearchGrid, sections: readonly number[][]): Waypoint[] {
  const [altitudeM] = grid.problem.altitudesM;
  const stops = straightAt(grid.problem, altitudeM);
  const later = sections.flatMap((cells, section) => {
    const ends = stops.slice(section, section + 2).map((stop) => grid.frame.toGrid(stop));
    const turns = cells
      .filter((cell, index) => cell - cells[index - 1] !== cells[index + 1] - cell)
      .map((cell) => grid.centreOf(cell))
      .filter(({ x, y }) => ends.every((end) => Math.hypot(end.x - x, end.y - y) > ROUNDING));
    return [...turns.map((centre) => ({ ...asWritten(grid.frame.toPosition(centre)), altitudeM })), stops[section + 1]];
  });
  return [stops[0], ...later];
}

/** Null when the method finds no path within its own limits in this area. */
function runPublished(grid: SearchGrid, method: PublishedMethod): GridPath | null {
  const { problem, frame, width, task } = grid;
  const { scenario } = problem.jobs[0];
  const limits = limitsOf(scenario);
  const costs = stepCostsOf(frame, scenario.diagonalCost);
  const search = new GridSearch(grid, costs);
  const maxCod = method.startsWith('cod') ? (limits.maxOutageM * SCALE_ALLOWANCE) / problem.cellM : Infinity;
  const cells = { states: grid.sheets[0].states, width };

  const findPath = (rules: GridRules): GridPath | null => {
    const sections: number[][] = [];
    let run = (problem.priorS * scenario.speedMps) / problem.cellM;
    const join = (): number[] => sections.flatMap((path, index) => path.slice(Math.min(index, 1)));
    for (const [from, to] of pairs(problem.stops.map(({ position }) => grid.cellAt(frame.toGrid(position))))) {
      const path = search.find(from, to, rules, run);
      if (!path) return null;
      sections.push(path);
      run = measureGrid(cells, join(), costs).lastCod;
    }
    const { length, cor, maxCod } = measureGrid(cells, join(), costs);
    return { sections, measure: { length, cor, maxCod } };
  };

  const penalised = (penalty: number, fraction: number): GridPath | null => {
    task.report({ stage: 'Trying penalties on holes', fraction });
    return findPath({ penalty, maxCod });
  };
  return method.endsWith('cor')
    ? varyWeights(penalised, cellCount(grid), limits.maxShare)
    : findPath({ penalty: method === 'detour' ? Infinity : 0, maxCod });
}

/** A method's route at the lowest altitude. It is reported under both measures, and may break its limits as flown. */
export function planPublished(jobs: readonly Job[], method: PublishedMethod): PublishedRoute | null {
  const whole = problemOf(jobs);
  const [job] = jobs;
  const { vehicle, lateralMarginM } = job.scenario;
  // The published methods know only cells, so for them a drift widens holes by whole ones. That makes exact lines
  // keep their limits. It would not do so for a vehicle, whose usual drift is therefore left to the verdict.
  const marginM = vehicle?.motion && lateralMarginM < whole.cellM / 2 ? 0 : lateralMarginM;
  const levels = job.levels.map((level) => ({ ...level, cells: withLateralMargin(level.cells, marginM) }));
  const problem = { ...whole, jobs: [{ ...job, levels }], altitudesM: whole.altitudesM.slice(0, 1), reachM: 0 };
  const map = job.cells.georeference;
  const stops = problem.stops.map(({ position }) => position);
  for (let area: Area | null = firstArea(map, stops); area; area = widened(map, stops, area)) {
    const grid = new SearchGrid(problem, area, job.task);
    const path = runPublished(grid, method);
    if (path) return { waypoints: handedOut(problem, routeOf(grid, path.sections)), grid: path.measure };
  }
  return null;
}
