import { between, largest, pairs, roundTo, smallest } from '../base/numbers';
import type { Task } from '../base/task';
import type { Position } from '../geo/position';
import type { CellGrid } from './cell-grid';

/** An area is measured along this many lines across it, each of them cell by cell. */
const LINES = 2000;
/** The sums differ in their last digits, which must not show as a share just short of the whole. */
const SHARE_DECIMALS = 9;

/** The length of a line along a row of cells that is covered. */
function coveredAlong(cells: CellGrid, row: number, fromX: number, toX: number, task: Task): number {
  const { width, height } = cells.georeference;
  const left = Math.max(0, Math.floor(fromX));
  const right = Math.min(width, Math.ceil(toX));
  if (row < 0 || row >= height || right <= left) return 0;
  const states = cells.states({ left, top: row, width: right - left, height: 1 }, task);
  let covered = 0;
  for (let x = left; x < right; x++) if (states[x - left] === 0) covered += Math.min(toX, x + 1) - Math.max(fromX, x);
  return covered;
}

/** The share of an area that is covered, where all that lies off the map is not. Its edges must be short enough to be straight. */
export function coveredShare(cells: CellGrid, rings: readonly Position[][], task: Task): number {
  const onGrid = rings.map((ring) => ring.map((corner) => cells.georeference.toGrid(corner)));
  const rows = onGrid.flat().map(({ y }) => y);
  const top = smallest(rows);
  const spacing = (largest(rows) - top) / LINES;
  const lineAfter = (y: number): number => Math.ceil((y - top) / spacing - 0.5);
  const rowOf = (line: number): number => top + (line + 0.5) * spacing;
  const crossings = Array.from({ length: LINES }, (): number[] => []);
  for (const [a, b] of onGrid.flatMap((ring) => pairs([...ring, ring[0]]))) {
    for (let line = lineAfter(Math.min(a.y, b.y)); line < lineAfter(Math.max(a.y, b.y)); line++)
      crossings[line].push(between(a.x, b.x, (rowOf(line) - a.y) / (b.y - a.y)));
  }
  let whole = 0;
  let covered = 0;
  crossings.forEach((xs, line) => {
    xs.sort((a, b) => a - b);
    for (let index = 1; index < xs.length; index += 2) {
      whole += xs[index] - xs[index - 1];
      covered += coveredAlong(cells, Math.floor(rowOf(line)), xs[index - 1], xs[index], task);
    }
  });
  return whole > 0 ? roundTo(covered / whole, SHARE_DECIMALS) : 0;
}
