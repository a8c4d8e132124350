import { between } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Mark, Spot } from './pieces';
import type { Moment } from './trajectory';

/** Writes down a flight as it goes. */
export class Recorder {
  readonly track: Position[];
  readonly moments: Moment[];
  batteryS = 0;
  /** How much faster than in still air the battery drains just now. */
  drain = 1;

  constructor({ lat, lon }: Position, first: Moment) {
    this.track = [{ lat, lon }];
    this.moments = [first];
  }

  get now(): Moment {
    return this.moments[this.moments.length - 1];
  }

  flyTo(place: Position, heightM: number, seconds: number, marks: Mark[] = [], bends: readonly Position[] = []): void {
    const from = this.now;
    let lengthM = 0;
    for (const { lat, lon } of [...bends, place]) {
      const stepM = distanceBetween(this.track[this.track.length - 1], { lat, lon });
      if (stepM > 0) this.track.push({ lat, lon });
      lengthM += stepM;
    }
    for (const [after, share] of [...marks, [seconds, 1]]) {
      this.moments.push({
        timeS: from.timeS + after,
        alongM: from.alongM + share * lengthM,
        heightM: between(from.heightM, heightM, share),
      });
    }
    this.batteryS += seconds * this.drain;
  }

  stay(spots: readonly Spot[]): void {
    for (const { seconds, riseM, isOnGround } of spots) {
      const { timeS, alongM, heightM } = this.now;
      this.moments.push({
        timeS: timeS + seconds,
        alongM,
        heightM: heightM + riseM,
        ...(isOnGround && { isOnGround }),
      });
      this.batteryS += seconds * this.drain;
    }
  }
}
