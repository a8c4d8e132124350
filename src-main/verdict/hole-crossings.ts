import { HOLE } from '../coverage/cell-grid';
import type { GridPoint } from '../geo/georeference';

/** Finds where a straight segment lies over holes. Results are kept in place, so that tracing allocates nothing. */
export class HoleCrossings {
  /** Pairs of fractions of the segment's length, in order: where a stretch over holes begins and ends. */
  spans = new Float64Array(256);
  /** How many numbers of `spans` are in use. */
  used = 0;

  /**
   * `clearance` widens every cell across the segment's shorter axis. That is the direction in which a leg can graze
   * an edge, where a millimetre of rounding would otherwise move a crossing by metres.
   */
  constructor(private readonly clearance: number) {}

  /**
   * Walks the cells one line at a time along the longer axis, and returns the state bits of all of them together.
   * The segment must lie a cell inside the grid.
   */
  trace(states: Uint8Array, width: number, a: GridPoint, b: GridPoint): number {
    const alongX = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y);
    // Mirroring each axis that runs backwards leaves one case: u and v both grow. Mirrored cell i is cell -1 - i.
    const signU = (alongX ? b.x >= a.x : b.y >= a.y) ? 1 : -1;
    const signV = (alongX ? b.y >= a.y : b.x >= a.x) ? 1 : -1;
    const u0 = signU * (alongX ? a.x : a.y);
    const v0 = signV * (alongX ? a.y : a.x);
    const spanU = signU * (alongX ? b.x : b.y) - u0;
    const spanV = signV * (alongX ? b.y : b.x) - v0;
    const strideU = signU * (alongX ? 1 : width);
    const strideV = signV * (alongX ? width : 1);
    const perU = 1 / Math.abs(spanU);
    const perV = 1 / spanV;
    if (this.spans.length < 4 * spanU + 16) this.spans = new Float64Array(8 * Math.ceil(spanU) + 16);
    const { spans, clearance } = this;

    let seen = 0;
    let used = 0;
    let u = Math.floor(u0) | 0;
    let line = Math.min(strideU, 0) + Math.min(strideV, 0) + u * strideU;
    for (let from = 0; from < 1; u++, line += strideU) {
      const edge = (u + 1 - u0) * perU;
      const to = edge < 1 ? edge : 1;
      const firstV = Math.floor(v0 + from * spanV - clearance) | 0;
      const lastV = Math.floor(v0 + to * spanV + clearance) | 0;
      for (let v = firstV; v <= lastV; v++) {
        const state = states[line + v * strideV];
        seen |= state;
        if ((state & HOLE) === 0) continue;
        const low = (v - clearance - v0) * perV;
        const high = (v + 1 + clearance - v0) * perV;
        const enter = spanV > 0 && low > from ? low : from;
        const leave = spanV > 0 && high < to ? high : to;
        if (used === 0 || enter > spans[used - 1] + 1e-12) {
          spans[used++] = enter;
          spans[used++] = leave;
        } else if (leave > spans[used - 1]) spans[used - 1] = leave;
      }
      from = to;
    }
    this.used = used;
    return seen;
  }
}
