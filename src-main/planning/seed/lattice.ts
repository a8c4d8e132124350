import { sum } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { NearCrossings } from '../../verdict/near-crossings';
import type { SearchGrid } from './grid';

/** The longest move spans this many cells, which gives 32 directions. */
export const LONGEST_MOVE = 3;
/** The sharpest turns that are tried. Inside a hole nothing is gained by turning, and at its edge any turn may pay. */
const TURNS_DEG = { slight: 27, square: 91, any: 180 };

const greatestDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : greatestDivisor(b, a % b));

export function offsetsWithin(cells: number): [number, number][] {
  const span = Array.from({ length: 2 * cells + 1 }, (_, index) => index - cells);
  return span.flatMap((dy) => span.map((dx): [number, number] => [dx, dy]));
}

/** The moves between the centres of cells, each with the cells that it comes within reach of. They are the same everywhere. */
export class Lattice {
  readonly dx: Int32Array;
  readonly dy: Int32Array;
  readonly offsets: Int32Array;
  readonly lengthsM: Float64Array;
  /** A move's cells are those from its own index here up to the next move's, in the order in which it meets them. */
  readonly firstMet: Int32Array;
  readonly metOffsets: Int32Array;
  readonly entersM: Float64Array;
  readonly leavesM: Float64Array;
  /** Within reach, the cells of a move overlap. This scales the metres by them all back to its length. */
  readonly riskShares: Float64Array;
  /** The moves that may follow each one. The last entry, for no move, has all. */
  readonly onward: Record<keyof typeof TURNS_DEG, Int32Array[]>;

  constructor(grid: SearchGrid) {
    const moves = offsetsWithin(LONGEST_MOVE).filter(([dx, dy]) => greatestDivisor(dx, dy) === 1);
    this.dx = Int32Array.from(moves, ([dx]) => dx);
    this.dy = Int32Array.from(moves, ([, dy]) => dy);
    this.offsets = Int32Array.from(moves, ([dx, dy]) => dy * grid.width + dx);
    this.lengthsM = Float64Array.from(moves, ([dx, dy]) => grid.lengthOf(dx, dy));

    // The cells are traced from the middle of a small grid.
    const middle = LONGEST_MOVE + 1;
    const width = 2 * middle + 1;
    const from = { x: middle + 0.5, y: middle + 0.5 };
    const met = moves.map(([dx, dy], move) => {
      const cells: { offset: number; entersM: number; leavesM: number }[] = [];
      new NearCrossings().eachCell(
        width,
        from,
        { x: from.x + dx, y: from.y + dy },
        grid.reach,
        (cell, enters, leaves) => {
          const offset = (Math.floor(cell / width) - middle) * grid.width + (cell % width) - middle;
          cells.push({ offset, entersM: enters * this.lengthsM[move], leavesM: leaves * this.lengthsM[move] });
        },
      );
      return cells.sort((a, b) => a.entersM - b.entersM);
    });
    this.firstMet = new Int32Array(moves.length + 1);
    met.forEach((cells, move) => (this.firstMet[move + 1] = this.firstMet[move] + cells.length));
    this.metOffsets = Int32Array.from(met.flat(), ({ offset }) => offset);
    this.entersM = Float64Array.from(met.flat(), ({ entersM }) => entersM);
    this.leavesM = Float64Array.from(met.flat(), ({ leavesM }) => leavesM);

    this.riskShares = Float64Array.from(
      met,
      (cells, move) => this.lengthsM[move] / sum(cells.map(({ entersM, leavesM }) => leavesM - entersM)),
    );

    const all = this.dx.map((_, move) => move);
    const headings = moves.map(([dx, dy]) => Math.atan2(dy, dx));
    const within = (degrees: number): Int32Array[] => [
      ...headings.map((last) =>
        all.filter((move) => Math.cos(headings[move] - last) >= Math.cos(degrees * RADIANS) - 1e-9),
      ),
      all,
    ];
    this.onward = { slight: within(TURNS_DEG.slight), square: within(TURNS_DEG.square), any: within(TURNS_DEG.any) };
  }
}
