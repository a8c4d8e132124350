import type { Georeference } from '../geo/georeference';
import { boundsAround, outlineOf, type Shape, shapeContains } from '../geo/shape';
import { type CellGrid, HOLE, tiledGrid } from './cell-grid';
import { cellCount, copyOverlap, intersect, wholeOf, type Window, windowAround } from './window';

/** Every cell that the shape's edge touches is marked first. Between two of those, a row is all in or all out. */
function cellsUnder(shape: Shape, grid: Georeference, tile: Window): Uint8Array {
  const under = new Uint8Array(cellCount(tile));
  const local = grid.reframed(tile.left, tile.top, tile.width, tile.height);
  const edges = outlineOf(shape, boundsAround(local.outline(), grid.shorterSideM));
  for (const [a, b] of edges.map((ends) => ends.map((end) => local.toGrid(end)))) {
    const steps = Math.ceil(8 * Math.hypot(b.x - a.x, b.y - a.y));
    const at = (step: number): { x: number; y: number } => ({
      x: a.x + ((b.x - a.x) * step) / steps,
      y: a.y + ((b.y - a.y) * step) / steps,
    });
    for (let step = 0; step < steps; step++) {
      const { left, top, width, height } = intersect(windowAround([at(step), at(step + 1)]), wholeOf(tile));
      for (let y = top; y < top + height; y++) under.fill(HOLE, y * tile.width + left, y * tile.width + left + width);
    }
  }
  const isInside = (cell: number): boolean =>
    shapeContains(shape, local.toPosition({ x: (cell % tile.width) + 0.5, y: Math.floor(cell / tile.width) + 0.5 }));
  if (edges.length === 0) return under.fill(isInside(0) ? HOLE : 0);
  for (let start = 0, end; start < under.length; start = Math.max(end, start + 1)) {
    for (end = start; under[end] === 0 && (end === start || end % tile.width !== 0);) end++;
    if (end > start && isInside(start)) under.fill(HOLE, start, end);
  }
  return under;
}

/** Makes a hole of every cell that one of the shapes touches. */
export function withLostAreas(cells: CellGrid, shapes: readonly Shape[]): CellGrid {
  const { georeference } = cells;
  if (shapes.length === 0) return cells;
  return tiledGrid(georeference, (tile, task) => {
    const states = cells.states(tile, task);
    const part = intersect(tile, wholeOf(georeference));
    const lost = new Uint8Array(states.length);
    for (const shape of cellCount(part) > 0 ? shapes : []) {
      copyOverlap(cellsUnder(shape, georeference, part), part, lost, tile);
      lost.forEach((bit, cell) => (states[cell] |= bit));
    }
    return states;
  });
}
