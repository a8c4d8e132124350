import type { CellGrid } from '../coverage/cell-grid';
import { grow, intersect, wholeOf, windowAround } from '../coverage/window';
import { modelOf } from '../flight/models';
import type { GridPoint } from '../geo/georeference';
import { asWritten, type Position } from '../geo/position';
import { findCrossings } from '../verdict/crossings';
import { brokenFences } from '../verdict/fence-check';
import { altitudesOf, cellsBetween, type Job, reachOf, zoneDistanceOf } from '../verdict/job';

const FURTHEST_CELLS = 150;
/** Each candidate needs an exact look, so only the nearest are given one. */
const MOST_CANDIDATES = 3000;

/** The cells that a take-off to the lowest height of the flight meets. */
function cellsOfColumn(job: Job): CellGrid {
  const [lowestM] = altitudesOf(job);
  return cellsBetween(job, job.scenario.vehicle?.motion ? 0 : lowestM, lowestM);
}

export function isInHole(job: Job, place: Position): boolean {
  const reachM = reachOf(job.scenario, modelOf(job.scenario).errorM);
  return findCrossings(cellsOfColumn(job), [place, place], reachM, job.task).holes.length > 0;
}

/** The middle of the nearest cell that has a link, with a cell to spare around it, and is clear of zones. */
export function nearestCoveredPlace(job: Job, from: Position): Position | null {
  const { scenario, task } = job;
  const cells = cellsOfColumn(job);
  const grid = cells.georeference;
  const origin = grid.toGrid(from);
  const window = intersect(grow(windowAround([origin]), FURTHEST_CELLS), wholeOf(grid));
  const states = cells.states(window, task);
  const { errorM } = modelOf(scenario);
  const centreOf = (cell: number): GridPoint => ({
    x: window.left + (cell % window.width) + 0.5,
    y: window.top + Math.floor(cell / window.width) + 0.5,
  });
  const apartM = ({ x, y }: GridPoint): number =>
    Math.hypot((x - origin.x) * grid.cellWidthM, (y - origin.y) * grid.cellHeightM);
  const isCovered = (cell: number): boolean =>
    [0, -1, 1, -window.width, window.width].every((step) => states[cell + step] === 0);
  const candidates = Array.from(states.keys())
    .filter(isCovered)
    .map(centreOf)
    .sort((a, b) => apartM(a) - apartM(b));
  const isClear = (place: Position): boolean =>
    !isInHole(job, place) &&
    brokenFences(scenario.zones, [place, place], zoneDistanceOf(scenario, errorM)).length === 0;
  for (const centre of candidates.slice(0, MOST_CANDIDATES)) {
    const place = asWritten(grid.toPosition(centre));
    if (isClear(place)) return place;
  }
  return null;
}
