import { clamp } from '../base/numbers';
import { enlarged } from '../base/typed-arrays';
import { courseBetween } from '../geo/geodesic';
import type { Georeference, GridPoint } from '../geo/georeference';

/** How far a reach extends along each axis of a grid, in cells. */
export interface CellReach {
  x: number;
  y: number;
}

const NO_STATES = new Uint8Array(0);

/** Hears of a cell by its index, with the fractions of the segment between which that is within reach of it. */
type CellVisitor = (cell: number, enters: number, leaves: number) => void;

/**
 * Finds where a straight segment comes within reach of certain cells. In units of the reach, a run of cells widened by
 * it is a rectangle with corners of radius 1, which a line enters and leaves once. Tracing allocates nothing.
 */
export class NearCrossings {
  /** Pairs of fractions of the segment's length, in order: where a stretch within reach begins and ends. */
  spans = new Float64Array(256);
  /** How many numbers of `spans` are in use. */
  used = 0;
  /** The segment in units of the reach, with u its longer axis. */
  private u0 = NaN;
  private v0 = NaN;
  private du = NaN;
  private dv = NaN;
  /** When set, cells are taken one at a time, and each is handed to this in place of being merged. */
  private visit: CellVisitor | null = null;
  private cell = 0;

  /**
   * Looks for cells with a bit of `mask`, and returns the bits of all the cells that it looked at.
   * The segment must lie further inside the grid than the reach.
   */
  trace(states: Uint8Array, width: number, a: GridPoint, b: GridPoint, reach: CellReach, mask: number): number {
    const alongX = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y);
    // Mirroring the longer axis when it runs backwards keeps the spans nearly in order. Mirrored cell i is cell -1 - i.
    const sign = (alongX ? b.x >= a.x : b.y >= a.y) ? 1 : -1;
    const u0 = sign * (alongX ? a.x : a.y);
    const v0 = alongX ? a.y : a.x;
    const spanU = sign * (alongX ? b.x : b.y) - u0;
    const spanV = (alongX ? b.y : b.x) - v0;
    const reachU = alongX ? reach.x : reach.y;
    const reachV = alongX ? reach.y : reach.x;
    const strideU = sign * (alongX ? 1 : width);
    const strideV = alongX ? width : 1;
    const slope = spanU > 0 ? spanV / spanU : 0;
    this.u0 = u0 / reachU;
    this.v0 = v0 / reachV;
    this.du = spanU / reachU;
    this.dv = spanV / reachV;
    this.used = 0;

    let seen = 0;
    const lastU = Math.floor(u0 + spanU + reachU) | 0;
    for (let u = Math.floor(u0 - reachU) | 0; u <= lastU; u++) {
      const line = Math.min(strideU, 0) + u * strideU;
      const first = slope * Math.max(0, u - reachU - u0);
      const last = slope * Math.min(spanU, u + 1 + reachU - u0);
      const lastV = Math.floor(v0 + Math.max(first, last) + reachV) | 0;
      for (let v = Math.floor(v0 + Math.min(first, last) - reachV) | 0; v <= lastV; v++) {
        if (this.visit) {
          this.cell = line + v * strideV;
          this.cross(u / reachU, (u + 1) / reachU, v / reachV, (v + 1) / reachV);
          continue;
        }
        seen |= states[line + v * strideV];
        if ((states[line + v * strideV] & mask) === 0) continue;
        const fromV = v;
        while (v < lastV && states[line + (v + 1) * strideV] & mask) seen |= states[line + ++v * strideV];
        this.cross(u / reachU, (u + 1) / reachU, fromV / reachV, (v + 1) / reachV);
      }
    }
    return seen;
  }

  /** Visits every cell within reach of the segment. */
  eachCell(width: number, a: GridPoint, b: GridPoint, reach: CellReach, visit: CellVisitor): void {
    this.visit = visit;
    this.trace(NO_STATES, width, a, b, reach, 0);
    this.visit = null;
  }

  private cross(left: number, right: number, top: number, bottom: number): void {
    const { u0, v0, du, dv } = this;
    if (du === 0) {
      const beyondU = Math.max(left - u0, u0 - right, 0);
      const beyondV = Math.max(top - v0, v0 - bottom, 0);
      if (beyondU * beyondU + beyondV * beyondV < 1) this.add(0, 1);
      return;
    }
    let enter = (left - 1 - u0) / du;
    let leave = (right + 1 - u0) / du;
    if (dv !== 0) {
      enter = Math.max(enter, ((dv > 0 ? top - 1 : bottom + 1) - v0) / dv);
      leave = Math.min(leave, ((dv > 0 ? bottom + 1 : top - 1) - v0) / dv);
    }
    if (enter >= leave) return;
    enter = this.roundCorner(enter, -1, left, right, top, bottom);
    leave = this.roundCorner(leave, 1, left, right, top, bottom);
    // A line that misses the rounded corner gives NaN, which fails this.
    if (enter < 1 && leave > 0) this.add(Math.max(0, enter), Math.min(1, leave));
  }

  /** Moves a crossing of the square outline onto the rounded one. `side` is -1 on the way in, and 1 on the way out. */
  private roundCorner(at: number, side: number, left: number, right: number, top: number, bottom: number): number {
    const { u0, v0, du, dv } = this;
    const u = u0 + at * du;
    const v = v0 + at * dv;
    if ((u >= left && u <= right) || (v >= top && v <= bottom)) return at;
    const toU = (u < left ? left : right) - u0;
    const toV = (v < top ? top : bottom) - v0;
    const squared = du * du + dv * dv;
    const across = toU * dv - toV * du;
    return (toU * du + toV * dv + side * Math.sqrt(squared - across * across)) / squared;
  }

  /** Merges a span into the ordered list. It nearly always belongs at the end. */
  private add(from: number, to: number): void {
    if (this.visit) return this.visit(this.cell, from, to);
    if (this.used + 2 > this.spans.length) this.spans = enlarged(this.spans);
    const { spans } = this;
    let after = this.used;
    while (after > 0 && spans[after - 2] > to) after -= 2;
    let at = after;
    while (at > 0 && spans[at - 1] >= from) at -= 2;
    const start = at < after ? Math.min(from, spans[at]) : from;
    const end = at < after ? Math.max(to, spans[after - 1]) : to;
    if (after < this.used) spans.copyWithin(at + 2, after, this.used);
    this.used += at + 2 - after;
    spans[at] = start;
    spans[at + 1] = end;
  }
}

/** A reach in metres as cells, at one place on a grid. Where the axes are not square to each other it errs wide. */
export function reachInCells(grid: Georeference, { x, y }: GridPoint, reachM: number): CellReach {
  const here = { x: clamp(x, 0, grid.width - 1), y: clamp(y, 0, grid.height - 1) };
  const [origin, right, below] = [here, { ...here, x: here.x + 1 }, { ...here, y: here.y + 1 }].map((point) =>
    grid.toPosition(point),
  );
  const across = courseBetween(origin, right);
  const down = courseBetween(origin, below);
  const skewed = reachM / Math.sqrt(1 - Math.abs(Math.cos(across.leaves - down.leaves)));
  const reach = { x: skewed / across.lengthM, y: skewed / down.lengthM };
  return Number.isFinite(reach.x + reach.y) ? reach : { x: reachM / grid.shorterSideM, y: reachM / grid.shorterSideM };
}
