import { pairs } from '../../base/numbers';
import { HOLE } from '../../coverage/cell-grid';
import { stepCost, type StepCosts } from './grid-search';

/** The paper's measure of a path of cells, in cells. */
export interface GridMeasure {
  length: number;
  /** Hole cells over all cells, both ends included. */
  cor: number;
  /** The longest sum of steps that enter consecutive holes. */
  maxCod: number;
}

export function measureGrid(
  { states, width }: { states: Uint8Array; width: number },
  path: readonly number[],
  costs: StepCosts,
): GridMeasure & { lastCod: number } {
  let length = 0;
  let lastCod = 0;
  let maxCod = 0;
  for (const [from, to] of pairs(path)) {
    const step = stepCost(costs, (to % width) - (from % width), Math.floor(to / width) - Math.floor(from / width));
    length += step;
    lastCod = states[to] & HOLE ? lastCod + step : 0;
    maxCod = Math.max(maxCod, lastCod);
  }
  return { length, cor: path.filter((cell) => states[cell] & HOLE).length / path.length, maxCod, lastCod };
}
