import { between } from '../base/numbers';
import { BLOCKED, type CellGrid, HOLE, tiledGrid } from '../coverage/cell-grid';
import type { Level } from '../coverage/stack';
import type { Window } from '../coverage/window';
import type { GridPoint } from '../geo/georeference';
import type { Position } from '../geo/position';
import { cellsBetween, type Job, reachOf } from '../verdict/job';
import type { Circle } from './fit/focus';
import type { Safety } from './safety';
import { stopsOf } from './stops';

/** A square of up to this many cells each way is unsafe throughout if its corners and its middle are. */
const SURE_CELLS = 8;

interface Terms {
  /** The share of a stop's or a turn's reach that is kept in hand. */
  caution: number;
  /** Only cells in these are looked at. Null is everywhere. */
  within: readonly Circle[] | null;
}

function withUnsafeBlocked(safety: Safety, { cells, heightM }: Level, { caution, within }: Terms): CellGrid {
  const { job, flown, failsafes } = safety;
  const grid = cells.georeference;
  const cellM = Math.hypot(grid.cellWidthM, grid.cellHeightM);
  const isSafe = (place: Position, radiusM: number): boolean =>
    safety.holds(place, radiusM, heightM ?? job.scenario.altitudeM, caution);
  const inCells = (centre: Position, radiusM: number): GridPoint & { radius: number } => ({
    ...grid.toGrid(centre),
    radius: radiusM / grid.shorterSideM,
  });
  const isNear = (circles: readonly ReturnType<typeof inCells>[], { left, top, width }: Window): boolean =>
    circles.some(
      ({ x, y, radius }) => (x - left - width / 2) ** 2 + (y - top - width / 2) ** 2 <= (radius + width) ** 2,
    );
  const asked = within?.map(({ centre, radiusM }) => inCells(centre, radiusM));
  // A stop cannot move, so the verdict alone says whether the cells around it will do.
  const spareM =
    reachOf(job.scenario, flown.errorM) + (flown.strays[0]?.strayM ?? 0) + caution * failsafes.model.reachM;
  const spared = stopsOf(job).map(({ position }) => inCells(position, spareM + cellM / 2));
  return tiledGrid(grid, (tile, task) => {
    const states = cells.states(tile, task);
    const block = (square: Window): void => {
      const { left, top, width } = square;
      const hasStop = isNear(spared, square);
      for (let y = top; y < top + width; y++) {
        for (let x = left; x < left + width; x++) {
          if (!hasStop || !isNear(spared, { left: x, top: y, width: 1, height: 1 }))
            states[(y - tile.top) * tile.width + x - tile.left] |= HOLE | BLOCKED;
        }
      }
    };
    const divide = (square: Window): void => {
      const { left, top, width } = square;
      if (left >= grid.width || top >= grid.height || left + width <= 0 || top + width <= 0) return;
      if (asked && !isNear(asked, square)) return;
      const at = (across: number, down: number): Position =>
        grid.toPosition({ x: between(left, left + width, across), y: between(top, top + width, down) });
      const middle = at(0.5, 0.5);
      const radiusM = (width * cellM) / 2;
      if (safety.roomAt(middle) < -radiusM) return block(square);
      if (isSafe(middle, radiusM)) return;
      const isLost = (): boolean =>
        !isSafe(middle, cellM / 2) &&
        [0, 1].every((down) => [0, 1].every((across) => !isSafe(at(across, down), cellM / 2)));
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

/** A job's maps, with the cells blocked from which a lost link would break a limit. */
export function withUnsafeCellsBlocked(safety: Safety, terms: Terms): Pick<Job, 'levels' | 'cells'> {
  const { job } = safety;
  const { altitudeM } = job.scenario;
  const levels = job.levels.map((level) => ({ ...level, cells: withUnsafeBlocked(safety, level, terms) }));
  return { levels, cells: cellsBetween({ ...job, levels }, altitudeM, altitudeM) };
}
