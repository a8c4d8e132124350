import { Refusal } from '../base/refusal';
import type { Georeference } from '../geo/georeference';
import { windowAround } from './window';

/** Cell indices must stay exact, and a grid this wide means maps that do not belong together. */
const WIDEST_COMBINED_GRID = 1_000_000;
/** Cells within this ratio of each other's area count as equally fine. */
const SAME_SIZE = 0.99;

export const cellArea = (grid: Georeference): number => grid.cellWidthM * grid.cellHeightM;

/** The finest grid's lattice, stretched over all of them. That grid is then not resampled at all. */
export function commonGrid(grids: readonly Georeference[]): Georeference {
  const finest = grids.reduce((best, grid) => (cellArea(grid) < SAME_SIZE * cellArea(best) ? grid : best));
  if (grids.every((grid) => grid.isSameAs(finest))) return finest;
  const edge = grids.flatMap((grid) => grid.outline().map((position) => finest.toGrid(position)));
  const { left, top, width, height } = windowAround(edge);
  if (!(Math.max(width, height) < WIDEST_COMBINED_GRID)) {
    throw new Refusal('too-large', 'These maps lie too far apart to be combined. Hide or remove the distant ones.');
  }
  return finest.reframed(left, top, width, height);
}
