import { pairs } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { type CellReach, NearCrossings } from '../../verdict/near-crossings';
import { FENCED, GUARDED } from '../area/fence-index';
import { LegModel, safeClearance } from '../area/leg-model';
import { BORDER, type SearchArea } from '../area/search-area';
import { Stretch } from '../area/stretch';

/** A leg between a stop and the centre of a cell near it. */
export interface Link {
  cell: number;
  stretch: Stretch;
}

/** The longest move crosses six cells, so a move has at most 2⁶ patterns of holes. */
const MOST_CROSSED = 6;
const PATTERNS = 2 ** MOST_CROSSED;

const greatestDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : greatestDivisor(b, a % b));

function offsetsWithin(reach: number): [number, number][] {
  const span = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  return span.flatMap((dy) => span.map((dx): [number, number] => [dx, dy]));
}

/** A cell that a move meets, with the shares of the move at which it comes to it and leaves it. */
interface Meeting {
  x: number;
  y: number;
  enters: number;
  leaves: number;
}

/** The cells that a move between centres crosses, in order. */
function cellsCrossed(dx: number, dy: number): Meeting[] {
  const edges = (steps: number): number[] => Array.from({ length: steps }, (_, index) => (index + 0.5) / steps);
  const cuts = [...new Set([0, ...edges(Math.abs(dx)), ...edges(Math.abs(dy)), 1])].sort((a, b) => a - b);
  return pairs(cuts).map(([enters, leaves]) => {
    const middle = (enters + leaves) / 2;
    return { x: Math.round(middle * dx), y: Math.round(middle * dy), enters, leaves };
  });
}

/** The cells that a move comes within reach of, in order. They are traced from the middle of a small grid. */
function cellsNear(dx: number, dy: number, reach: CellReach): Meeting[] {
  const width = 2 * BORDER + 1;
  const from = { x: BORDER + 0.5, y: BORDER + 0.5 };
  const cells: Meeting[] = [];
  new NearCrossings().eachCell(width, from, { x: from.x + dx, y: from.y + dy }, reach, (cell, enters, leaves) =>
    cells.push({ x: (cell % width) - BORDER, y: Math.floor(cell / width) - BORDER, enters, leaves }),
  );
  return cells.sort((a, b) => a.enters - b.enters || Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
}

/**
 * The graph that is searched: cell centres joined by moves of up to `reach` cells, which gives 8 directions at 1
 * and 32 at 3. The outages of a move depend only on which of its cells are holes, so they are tabulated by pattern.
 * Where holes count from a distance, the longer moves meet too many cells for that, and 16 or 24 directions are left.
 */
export class Lattice {
  readonly dx: Int32Array;
  readonly dy: Int32Array;
  readonly offsets: Int32Array;
  readonly lengths: Float64Array;
  /** By pattern. The arrays repeat what the hottest loop needs of `stretches`. */
  readonly stretches: Stretch[] = [];
  readonly outages: Float64Array;
  readonly longest: Float64Array;
  /** The outage with which a move begins and ends. `ending` is -1 when one outage spans the whole move. */
  readonly opening: Float64Array;
  readonly ending: Float64Array;
  /** Every move flies at least this far over its first cell, and over its last. */
  leastInEndCell = Infinity;
  /** Indexed by the move before. An exact search tries `any` move; a rough one turns gently, or hardly at all. */
  readonly onward: Record<'any' | 'gentle' | 'slight', Int32Array[]>;
  private readonly crossed: Int32Array;
  private readonly states: Uint8Array;
  private readonly exact: LegModel;
  private readonly cautious: LegModel;

  constructor(
    readonly area: SearchArea,
    private readonly reach: 1 | 3,
    readonly reconnectM = area.reconnectM,
  ) {
    const cellsMet = (dx: number, dy: number): Meeting[] =>
      area.reach ? cellsNear(dx, dy, area.reach) : cellsCrossed(dx, dy);
    const moves = offsetsWithin(reach).filter(
      ([dx, dy]) => greatestDivisor(dx, dy) === 1 && cellsMet(dx, dy).length <= MOST_CROSSED,
    );
    this.dx = Int32Array.from(moves, ([dx]) => dx);
    this.dy = Int32Array.from(moves, ([, dy]) => dy);
    this.offsets = Int32Array.from(moves, ([dx, dy]) => dy * area.width + dx);
    this.lengths = Float64Array.from(moves, ([dx, dy]) => area.metric.centralLength(dx, dy));
    this.crossed = new Int32Array(moves.length * MOST_CROSSED);
    this.outages = new Float64Array(moves.length * PATTERNS);
    this.longest = new Float64Array(moves.length * PATTERNS);
    this.opening = new Float64Array(moves.length * PATTERNS);
    this.ending = new Float64Array(moves.length * PATTERNS);
    moves.forEach(([dx, dy], move) => this.tabulate(move, cellsMet(dx, dy)));
    this.onward = { any: this.onwardMoves(180), gentle: this.onwardMoves(72), slight: this.onwardMoves(26) };
    this.states = area.states;
    this.exact = new LegModel(area, 0);
    this.cautious = new LegModel(area, safeClearance(area));
  }

  /** The index into the tables of a move from a cell. Unrolled, because mispredicted branches cost most here. */
  patternOf(cell: number, move: number): number {
    const { states, crossed } = this;
    const at = move * MOST_CROSSED;
    return (
      move * PATTERNS +
      ((states[cell] & HOLE) |
        ((states[cell + crossed[at + 1]] & HOLE) << 1) |
        ((states[cell + crossed[at + 2]] & HOLE) << 2) |
        ((states[cell + crossed[at + 3]] & HOLE) << 3) |
        ((states[cell + crossed[at + 4]] & HOLE) << 4) |
        ((states[cell + crossed[at + 5]] & HOLE) << 5))
    );
  }

  /** A move's true length over its tabulated one. On a map in degrees that varies from north to south. */
  scaleOf(cell: number, move: number): number {
    const { width, metric } = this.area;
    const y = Math.floor(cell / width);
    const dx = this.dx[move];
    const dy = this.dy[move];
    return metric.length(cell - y * width + 0.5 + dx / 2, y + 0.5 + dy / 2, dx, dy) / this.lengths[move];
  }

  /** Whether an obstacle, a fence or the edge of the area is in the way of a move. */
  isBlocked(cell: number, move: number): boolean {
    const { states, crossed, area } = this;
    if (!area.hasBarriers) return (states[cell + this.offsets[move]] & BLOCKED) !== 0;
    let seen = 0;
    for (let at = move * MOST_CROSSED; at < (move + 1) * MOST_CROSSED; at++) seen |= states[cell + crossed[at]];
    if (seen & BLOCKED || states[cell + this.offsets[move]] & FENCED) return true;
    return (
      (seen & GUARDED) !== 0 && !this.cautious.isClear(area.centreOf(cell), area.centreOf(cell + this.offsets[move]))
    );
  }

  /** For each move, the moves that turn from it by no more than an angle. The last entry, for no move, has all. */
  private onwardMoves(mostDegrees: number): Int32Array[] {
    const all = this.dx.map((_, move) => move);
    const headings = Array.from(all, (move) => Math.atan2(this.dy[move], this.dx[move]));
    const sharpest = Math.cos(mostDegrees * RADIANS) - 1e-9;
    return [...headings.map((last) => all.filter((move) => Math.cos(headings[move] - last) >= sharpest)), all];
  }

  /** A lower bound on the longest outage of any route that makes this move, with this much before and after it. */
  leastOutage(pattern: number, before: number, after: number): number {
    const opening = before + this.opening[pattern];
    const ending = this.ending[pattern];
    if (ending < 0) return opening + after;
    const outer = opening > ending + after ? opening : ending + after;
    return outer > this.longest[pattern] ? outer : this.longest[pattern];
  }

  /** The straight leg between two stops, if it is clear. Eight directions do not have it. */
  directLeg(from: GridPoint, to: GridPoint): Stretch | null {
    return this.reach === 1 ? null : this.legBetween(from, to);
  }

  /** Null if an obstacle or a fence is in the way. */
  private legBetween(from: GridPoint, to: GridPoint): Stretch | null {
    const stretch = new Stretch(this.reconnectM);
    return this.cautious.isClear(from, to) && this.exact.trace(from, to, stretch) ? stretch : null;
  }

  /** Stops lie anywhere in a cell, so each is joined to the centres around it. Eight directions allow only its own. */
  linksOf(stop: GridPoint, direction: 'leaving' | 'arriving'): Link[] {
    const { area } = this;
    return offsetsWithin(this.reach === 1 ? 0 : this.reach).flatMap(([dx, dy]) => {
      const cell = area.cellAt(stop) + dy * area.width + dx;
      const centre = area.centreOf(cell);
      const stretch = direction === 'leaving' ? this.legBetween(stop, centre) : this.legBetween(centre, stop);
      return stretch ? { cell, stretch } : [];
    });
  }

  private tabulate(move: number, cells: readonly Meeting[]): void {
    const lengthM = this.lengths[move];
    this.leastInEndCell = Math.min(this.leastInEndCell, Math.min(0.5, cells[0].leaves) * lengthM);
    this.crossed.set(
      cells.map(({ x, y }) => y * this.area.width + x),
      move * MOST_CROSSED,
    );
    for (let holes = 0; holes < PATTERNS; holes++) {
      const pattern = move * PATTERNS + holes;
      const stretch = new Stretch(this.reconnectM);
      let done = 0;
      for (let index = 0; index < cells.length; index++) {
        const { enters, leaves } = cells[index];
        if ((holes & (1 << index)) === 0 || leaves <= done) continue;
        stretch.addCovered(Math.max(0, enters - done) * lengthM).addHole((leaves - Math.max(enters, done)) * lengthM);
        done = leaves;
      }
      stretch.addCovered((1 - done) * lengthM);
      this.stretches[pattern] = stretch;
      this.outages[pattern] = stretch.outage;
      this.longest[pattern] = stretch.longest;
      this.opening[pattern] = stretch.head === 0 ? stretch.first : 0;
      this.ending[pattern] = stretch.tail > 0 ? 0 : stretch.count === 1 && stretch.head === 0 ? -1 : stretch.last;
    }
  }
}
