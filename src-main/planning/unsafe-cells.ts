import { between } from '../base/numbers';
import { BLOCKED, type CellGrid, HOLE, tiledGrid } from '../coverage/cell-grid';
import type { Window } from '../coverage/window';
import type { Trajectory } from '../flight/trajectory';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { Failsafes } from '../verdict/failsafe/failsafes';
import { refugesOf } from '../verdict/failsafe/refuges';
import { turningAbout } from '../verdict/failsafe/turnings';
import { altitudesOf, cellsBetween, type Job, reachOf } from '../verdict/job';
import { stopsOf } from './stops';

/** A block of up to this many cells each way is unsafe throughout if its corners and its middle are. */
const SURE_CELLS = 8;
const STANDING = { course: 0, courseDoubt: 0, speeds: { low: 0, high: 0 }, rises: { low: 0, high: 0 }, hovers: false };

/** Tells whether a route may pass anywhere within some distance of a place, as far as a lost link goes. */
class Safety {
  readonly failsafes: Failsafes;

  constructor(
    private readonly job: Job,
    flown: Trajectory,
  ) {
    // Which sites there is room for depends on the route, and the straight one stands for it.
    this.failsafes = new Failsafes(job, flown, refugesOf(job, flown), job.cells.georeference.outline());
  }

  /** `caution` is the share of a stop's or a turn's reach that is kept in hand, as the route may head any way. */
  holds(position: Position, radiusM: number, altitudeM: number, caution: number): boolean {
    const { failsafes, job } = this;
    const { scenario, terrain, task } = job;
    const { action, home, sites } = failsafes.refuges;
    const spareM = caution * failsafes.model.reachM;
    const { siteWithinM } = scenario;
    if (
      siteWithinM !== null &&
      [home, ...sites].every((site) => distanceBetween(position, site) + radiusM + spareM / 4 > siteWithinM)
    )
      return false;
    if (!scenario.clearFailsafe || action === 'continue' || failsafes.hazards.length === 0) return true;
    const heights = { low: altitudeM, high: altitudeM };
    if (terrain) {
      const { x, y } = terrain.grid.toGrid(position);
      const cells = radiusM / terrain.grid.shorterSideM;
      const { low, high } = terrain.rangeInBox(x - cells, y - cells, x + cells, y + cells, task);
      if (high === Infinity) return false;
      const strayM = Math.min(1, 2 * caution) * terrain.strayM(task);
      Object.assign(heights, { low: low + altitudeM - strayM, high: high + altitudeM + strayM });
    }
    return failsafes.refugesFrom(position, radiusM).every((refuge) => {
      const turning = turningAbout(refuge, { ...STANDING, position, heights, strayM: radiusM + spareM });
      const { marks } = failsafes.model.directFrom(turning, refuge);
      const map = failsafes.mapAbout(refuge);
      return !failsafes.hazards.some((hazard) => map.meets(hazard, action === 'retrace' ? marks.slice(0, 1) : marks));
    });
  }
}

function withUnsafeBlocked(
  job: Job,
  cells: CellGrid,
  isSafe: (place: Position, radiusM: number) => boolean,
  spareM: number,
): CellGrid {
  const grid = cells.georeference;
  const cellM = Math.hypot(grid.cellWidthM, grid.cellHeightM);
  // A stop cannot move, so the verdict alone says whether the cells around it will do.
  const spared = stopsOf(job).map(({ position }) => grid.toGrid(position));
  const sparedCells = 1.5 + spareM / grid.shorterSideM;
  return tiledGrid(grid, (tile, task) => {
    const states = cells.states(tile, task);
    const block = ({ left, top, width }: Window): void => {
      for (let y = top; y < top + width; y++) {
        for (let x = left; x < left + width; x++) {
          if (spared.every((stop) => Math.hypot(stop.x - x - 0.5, stop.y - y - 0.5) > sparedCells))
            states[(y - tile.top) * tile.width + x - tile.left] |= HOLE | BLOCKED;
        }
      }
    };
    const divide = (square: Window): void => {
      const { left, top, width } = square;
      if (left >= grid.width || top >= grid.height || left + width <= 0 || top + width <= 0) return;
      const at = (across: number, down: number): Position =>
        grid.toPosition({ x: between(left, left + width, across), y: between(top, top + width, down) });
      if (isSafe(at(0.5, 0.5), (width * cellM) / 2)) return;
      const isLost = (): boolean =>
        [at(0.5, 0.5), at(0, 0), at(1, 0), at(0, 1), at(1, 1)].every((place) => !isSafe(place, cellM / 2));
      if (width === 1 || (width <= SURE_CELLS && isLost())) return block(square);
      task.checkpoint();
      const half = width / 2;
      for (const y of [top, top + half])
        for (const x of [left, left + half]) divide({ left: x, top: y, width: half, height: half });
    };
    divide(tile);
    return states;
  });
}

/**
 * A job's maps, with the cells blocked from which a lost link would break a limit. `flown` is any flight through its
 * stops. It is hopeless when a stop is such a place at every height.
 */
export function withUnsafeCellsBlocked(
  job: Job,
  flown: Trajectory,
  caution: number,
): Pick<Job, 'levels' | 'cells'> & { isHopeless: boolean } {
  const safety = new Safety(job, flown);
  const { altitudeM } = job.scenario;
  const spareM =
    reachOf(job.scenario, flown.errorM) + (flown.strays[0]?.strayM ?? 0) + caution * safety.failsafes.model.reachM;
  const levels = job.levels.map((level) => ({
    ...level,
    cells: withUnsafeBlocked(
      job,
      level.cells,
      (place, radiusM) => safety.holds(place, radiusM, level.heightM ?? altitudeM, caution),
      spareM,
    ),
  }));
  const isHopeless = stopsOf(job).some((stop) =>
    (stop.altitudeM === null ? altitudesOf(job) : [stop.altitudeM]).every(
      (atM) => !safety.holds(stop.position, 0, atM, 0),
    ),
  );
  return { isHopeless, levels, cells: cellsBetween({ ...job, levels }, altitudeM, altitudeM) };
}
