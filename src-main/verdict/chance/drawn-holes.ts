import type { Meeting } from './cells-met';
import { LANES } from './error-draws';

/** Which of a flight's meetings are with a hole, in each lane of one draw of the errors. */
export class DrawnHoles {
  private readonly places: Int32Array;
  private readonly bars: Float32Array;
  /** For each lane, room for every meeting. */
  private readonly found: Int32Array;
  private readonly ends = new Int32Array(LANES);

  constructor(meetings: readonly Meeting[]) {
    this.places = Int32Array.from(meetings, ({ site }) => LANES * Math.max(0, site));
    this.bars = Float32Array.from(meetings, ({ site, holeBelow }) => (site < 0 ? Infinity : holeBelow));
    this.found = new Int32Array(LANES * meetings.length);
  }

  /** The outcome is random, so a branch on it would be mispredicted. Each meeting is written, and kept only if it counts. */
  sift(errors: Float32Array): void {
    const { places, bars, found, ends } = this;
    for (let lane = 0; lane < LANES; lane++) {
      let end = lane * bars.length;
      for (let meeting = 0; meeting < bars.length; meeting++) {
        found[end] = meeting;
        end += +(errors[places[meeting] + lane] < bars[meeting]);
      }
      ends[lane] = end;
    }
  }

  /** Indices of meetings, in order. */
  inLane(lane: number): Int32Array {
    return this.found.subarray(lane * this.bars.length, this.ends[lane]);
  }
}
