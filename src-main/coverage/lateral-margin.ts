import type { Georeference } from '../geo/georeference';
import { type CellGrid, tiledGrid } from './cell-grid';
import { cellCount, grow, intersect, wholeOf } from './window';

/** For each row offset from 0 up, how many columns away a cell can be and still come within the margin. */
function reachByRow({ cellWidthM, cellHeightM }: Georeference, marginM: number): number[] {
  return Array.from({ length: Math.ceil(marginM / cellHeightM) + 1 }, (_, row) => {
    const gap = Math.max(0, row - 1) * cellHeightM;
    return Math.ceil(Math.sqrt(marginM ** 2 - gap ** 2) / cellWidthM);
  });
}

/** Spreads each state bit along its row, in place, by one more cell each way. */
function widenRows(states: Uint8Array): void {
  for (let cell = 0, before = 0; cell < states.length; cell++) {
    const own = states[cell];
    states[cell] = before | own | (cell + 1 < states.length ? states[cell + 1] : 0);
    before = own;
  }
}

/**
 * Makes a hole of every cell that has a hole within `marginM` of any point in it, and likewise for obstacles.
 * Whatever holds for a route on the result then holds on the original for any track within the margin of it.
 */
export function withLateralMargin(cells: CellGrid, marginM: number): CellGrid {
  const { georeference } = cells;
  if (marginM === 0) return cells;
  return tiledGrid(georeference, (tile, task) => {
    const part = intersect(tile, wholeOf(georeference));
    // On a map in degrees, cells narrow towards the pole, so each tile goes by its own.
    const local =
      cellCount(part) > 0 ? georeference.reframed(part.left, part.top, part.width, part.height) : georeference;
    const reaches = reachByRow(local, marginM);
    const around = grow(tile, reaches[0], reaches.length - 1);
    const widened = cells.states(around, task);
    const states = new Uint8Array(cellCount(tile));
    for (let row = reaches.length - 1, width = 0; row >= 0; row--) {
      task.checkpoint();
      for (; width < reaches[row]; width++) widenRows(widened);
      for (let y = 0; y < tile.height; y++) {
        const middle = (y + reaches.length - 1) * around.width + reaches[0];
        const offset = row * around.width;
        for (let x = 0; x < tile.width; x++)
          states[y * tile.width + x] |= widened[middle + x - offset] | widened[middle + x + offset];
      }
    }
    return states;
  });
}
