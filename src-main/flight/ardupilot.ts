import { type Bend, bendsOf } from '../geo/north-east-frame';
import type { Position } from '../geo/position';
import { Multicopter } from './multicopter';
import { Overlap } from './overlap';
import type { Pace } from './pace';
import { type Curve, type Run, turnCosine } from './pieces';

/** The autopilot also rounds off each change of jerk, which takes this much of a short leg's time. */
const SMOOTHING_S = 0.3;
/** A leg is followed to within this. */
const STRAIGHT_M = 0.02;
const HALVINGS = 14;
const SAME_SPEED_MPS = 1e-6;

interface PacedRun extends Run {
  pace?: Pace;
}

/**
 * ArduCopter's S-curve navigation. Each leg is a move from rest to rest. The next leg starts early, and the two add,
 * as long as the path passes within the corner radius of the waypoint and is no faster than either leg allows.
 */
export class ArduPilot extends Multicopter {
  readonly errorM = 0.4;

  /** A leg's pace does not depend on its corners, so it is kept with the run. */
  pace(run: PacedRun): Pace {
    return (run.pace ??= this.restToRest(run, SMOOTHING_S));
  }

  bendsOn(home: Position, from: Position, to: Position): Bend[] {
    return bendsOf(STRAIGHT_M, home, from, to);
  }

  turn(before: Run, after: Run): Curve {
    const seconds = this.overlapSeconds(before, after);
    // Braking mirrors the start, so what is left of a leg some time before its end is what it covers in that time.
    const reachOn = (pace: Pace) => (share: number) => pace.distanceAt(share * seconds);
    return new Overlap(seconds, before, after, reachOn(this.pace(before)), reachOn(this.pace(after)));
  }

  private overlapSeconds(before: Run, after: Run): number {
    const first = this.pace(before);
    const second = this.pace(after);
    const cosine = turnCosine(before, after);
    const fastest = Math.min(before.speedMps, after.speedMps) + SAME_SPEED_MPS;
    const fits = (seconds: number): boolean => {
      const short = first.distanceAt(seconds / 2);
      const past = second.distanceAt(seconds / 2);
      if (short * short + past * past - 2 * short * past * cosine > this.motion.cornerM ** 2) return false;
      const slowing = first.speedAt(seconds / 2);
      const gaining = second.speedAt(seconds / 2);
      return slowing * slowing + gaining * gaining + 2 * slowing * gaining * cosine <= fastest * fastest;
    };
    const longestS = Math.min(rampOf(first), rampOf(second));
    if (fits(longestS)) return longestS;
    let seconds = 0;
    for (let step = longestS / 2, halving = 0; halving < HALVINGS; step /= 2, halving++) {
      if (fits(seconds + step)) seconds += step;
    }
    return seconds;
  }
}

/** A move from rest to rest takes one ramp's time longer than it would at its peak speed throughout. */
function rampOf(pace: Pace): number {
  return pace.seconds - pace.lengthM / pace.speedAt(pace.seconds / 2);
}
