import { clamp, pairs } from '../../base/numbers';
import type { GridPoint } from '../../geo/georeference';
import { BORDER, type SearchArea } from '../area/search-area';

/** For each section between two stops, the cells that a search may use. */
export type Corridor = Int32Array[];

/** Routes part and rejoin many times, so the cost of the choices between them adds up like a random walk. */
export function corridorSlack(cost: number, { cellM }: SearchArea): number {
  return 0.13 * Math.sqrt(cost * cellM) + cellM;
}

const BLOCK = 4;
/** How far from a route a better one is looked for. */
const NEAR_CELLS = 32;

/** The cells within about `reach` cells of a line. They are gathered by blocks, which keeps neighbours together. */
export function tubeAround({ width, height, task }: SearchArea, line: readonly GridPoint[], reach: number): Int32Array {
  const across = Math.ceil(width / BLOCK);
  const isTaken = new Uint8Array(across * Math.ceil(height / BLOCK));
  const cells: number[] = [];
  const takeBlock = (column: number, row: number): void => {
    if (isTaken[row * across + column]) return;
    isTaken[row * across + column] = 1;
    for (let y = Math.max(BORDER, row * BLOCK); y < Math.min(height - BORDER, (row + 1) * BLOCK); y++) {
      for (let x = Math.max(BORDER, column * BLOCK); x < Math.min(width - BORDER, (column + 1) * BLOCK); x++) {
        cells.push(y * width + x);
      }
    }
  };
  const blockAt = (position: number, size: number): number => Math.floor(clamp(position, 0, size - 1) / BLOCK);
  for (const [from, to] of pairs(line)) {
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / BLOCK) || 1;
    for (let step = 0; step <= steps; step++) {
      task.checkpoint();
      const x = from.x + ((to.x - from.x) * step) / steps;
      const y = from.y + ((to.y - from.y) * step) / steps;
      for (let row = blockAt(y - reach, height); row <= blockAt(y + reach, height); row++) {
        for (let column = blockAt(x - reach, width); column <= blockAt(x + reach, width); column++)
          takeBlock(column, row);
      }
    }
  }
  return Int32Array.from(cells);
}

export function corridorAround(area: SearchArea, route: readonly GridPoint[]): Corridor {
  const turns = area.stops.map((stop) => route.indexOf(stop));
  return pairs(turns).map(([first, last]) => tubeAround(area, route.slice(first, last + 1), NEAR_CELLS));
}

export function corridorAlongStops(area: SearchArea): Corridor {
  return pairs(area.stops).map(([from, to]) =>
    tubeAround(area, [from, to], Math.max(NEAR_CELLS, Math.hypot(to.x - from.x, to.y - from.y) / 2)),
  );
}
