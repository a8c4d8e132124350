import { largest } from '../base/numbers';
import { type CellGrid, HOLE, tiledGrid } from '../coverage/cell-grid';
import { withLateralMargin } from '../coverage/lateral-margin';
import { cellsOver, type Level } from '../coverage/stack';
import { controlLinks } from '../model/links';
import { WIDEST_REACH_CELLS } from '../verdict/crossings';
import { cellsBetween } from '../verdict/job';
import { type Problem, speedAfter } from './problem';

/**
 * The problem as a search sees it. A search knows one reconnect time, the quickest link's, so each slower link's holes
 * are widened by what is flown while it takes longer. The verdict still judges the links as they are.
 */
export function withSlowLinksNarrowed(problem: Problem): Problem {
  const { jobs, stops, cellM, reachM } = problem;
  const [job] = jobs;
  const links = controlLinks(job.links);
  const speedMps = largest(stops.map((stop) => speedAfter(problem, stop)));
  const waitsM = links.map(({ reconnectS }) =>
    Math.min((reconnectS - job.scenario.reconnectS) * speedMps, WIDEST_REACH_CELLS * cellM),
  );
  if (waitsM.every((waitM) => waitM === 0)) return problem;

  const grid = job.cells.georeference;
  // A stop cannot move out of a widened hole, so the search takes the links around it as they are.
  const spared = stops.map(({ position }) => grid.toGrid(position));
  const sparedCells = (largest(waitsM) + reachM) / cellM + 1;
  const narrowed = ({ heightM, cells }: Level): CellGrid => {
    const band = { low: heightM ?? 0, high: heightM ?? 0 };
    const own = links.map(({ levels }, link) => withLateralMargin(cellsOver(levels, band), waitsM[link]));
    return tiledGrid(grid, (tile, task) => {
      const linkStates = own.map((each) => each.states(tile, task));
      return cells.states(tile, task).map((state, cell) => {
        if (state & HOLE || !linkStates.every((states) => states[cell] & HOLE)) return state;
        const x = tile.left + (cell % tile.width);
        const y = tile.top + Math.floor(cell / tile.width);
        return spared.some((stop) => Math.hypot(stop.x - x, stop.y - y) < sparedCells) ? state : HOLE;
      });
    });
  };
  const levels = job.levels.map((level) => ({ ...level, cells: narrowed(level) }));
  const cells = cellsBetween({ ...job, levels }, job.scenario.altitudeM, job.scenario.altitudeM);
  return { ...problem, jobs: jobs.map((each) => ({ ...each, levels, cells })) };
}
