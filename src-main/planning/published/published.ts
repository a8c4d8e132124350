import { pairs } from '../../base/numbers';
import type { Task } from '../../base/task';
import { cellCount } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { PublishedMethod } from '../../model/method';
import { ROUNDING } from '../../verdict/crossings';
import { SearchArea } from '../area/search-area';
import { Lattice } from '../lattice/lattice';
import { type LineRoute, measureLines } from '../line-measure';
import type { LinkLimits, Problem } from '../problem';
import { type GridMeasure, measureGrid } from './grid-measure';
import { type GridRules, GridSearch, type StepCosts } from './grid-search';
import { type GridPath, varyWeights } from './weight-variation';

export interface PublishedRoute {
  points: GridPoint[];
  lines: LineRoute;
  grid: GridMeasure;
}

/** A projection's scale makes a "10 m" cell a little longer on the ground. Three of them should still be 30 m. */
const SCALE_ALLOWANCE = 1.002;

function stepCostsOf({ grid }: SearchArea, diagonalCost: number | null): StepCosts {
  const across = grid.cellWidthM / grid.shorterSideM;
  const down = grid.cellHeightM / grid.shorterSideM;
  const isSquare = Math.max(across, down) < 1.02;
  if (isSquare || diagonalCost !== null) return { across: 1, down: 1, diagonal: diagonalCost ?? Math.SQRT2 };
  return { across, down, diagonal: Math.hypot(across, down) };
}

/** The exact stops, joined through the centres of the cells at which the path turns. */
function toPoints(area: SearchArea, sections: readonly number[][]): GridPoint[] {
  const points = [area.stops[0]];
  sections.forEach((cells, section) => {
    const ends = area.stops.slice(section, section + 2);
    const turns = cells.filter((cell, index) => cell - cells[index - 1] !== cells[index + 1] - cell);
    const centres = turns.map((cell) => area.centreOf(cell));
    points.push(
      ...centres.filter(({ x, y }) => ends.every((end) => Math.hypot(end.x - x, end.y - y) > ROUNDING)),
      ends[1],
    );
  });
  return points;
}

/** Null when the method finds no path within its own limits in this area. */
export function runPublished(
  area: SearchArea,
  limits: LinkLimits,
  method: PublishedMethod,
  diagonalCost: number | null,
): PublishedRoute | null {
  const costs = stepCostsOf(area, diagonalCost);
  const search = new GridSearch(new Lattice(area, 1), costs);
  const maxCod = method.startsWith('cod') ? (limits.maxOutageM * SCALE_ALLOWANCE) / area.cellM : Infinity;

  const findPath = (rules: GridRules): GridPath | null => {
    const sections: number[][] = [];
    let run = area.problem.priorOutageM / area.cellM;
    const join = (): number[] => sections.flatMap((cells, index) => cells.slice(Math.min(index, 1)));
    for (const [from, to] of pairs(area.stops)) {
      const cells = search.find(area.cellAt(from), area.cellAt(to), rules, run);
      if (!cells) return null;
      sections.push(cells);
      run = measureGrid(area, join(), costs).lastCod;
    }
    const { length, cor, maxCod } = measureGrid(area, join(), costs);
    return { sections, measure: { length, cor, maxCod } };
  };

  const penalised = (penalty: number, fraction: number): GridPath | null => {
    area.task.report({ stage: 'Trying penalties on holes', fraction });
    return findPath({ penalty, maxCod });
  };
  const path = method.endsWith('cor')
    ? varyWeights(penalised, cellCount(area), limits.maxShare)
    : findPath({ penalty: method === 'detour' ? Infinity : 0, maxCod });
  if (!path) return null;
  const points = toPoints(area, path.sections);
  return {
    points,
    lines: measureLines({ ...area.problem, limits }, area.toPositions(points), area.task),
    grid: path.measure,
  };
}

/** The route is reported under both measures, and may break its limits as flown. */
export function planPublished(
  problem: Problem,
  method: PublishedMethod,
  diagonalCost: number | null,
  task: Task,
): PublishedRoute | null {
  for (let area: SearchArea | null = SearchArea.around(problem, task); area; area = area.widened()) {
    const route = runPublished(area, problem.limits, method, diagonalCost);
    if (route) return route;
  }
  return null;
}
