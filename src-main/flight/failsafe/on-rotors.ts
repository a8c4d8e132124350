import { sum } from '../../base/numbers';
import type { Motion } from '../../model/vehicle';
import { VERTICAL_ACCELERATION } from '../multicopter';
import { rampSeconds } from '../pace';
import { NO_CURVE } from '../pieces';
import type { VehicleModel } from '../vehicle-model';
import { BOWED, type Course, type Destination, type FailsafeModel, type Mark, onLine, type Turning } from './course';

/** ArduPilot pauses over its landing place for RTL_LOIT_TIME, which is 5 s, and a little more. The others pause for less. */
export const PAUSE_BEFORE_LANDING_S = 6;
/** A stop takes no less than this share of the way that the set acceleration alone would need. */
const SHORTEST_STOP = 0.8;
/** Where it stops in a wind, it is off its place by this much more than it strays from a leg. */
const OVERSHOOT_M = 0.5;

/** A multicopter's failsafe: it stops and climbs, flies straight and level, and lands. */
export class OnRotors implements FailsafeModel {
  readonly reachM: number;
  private readonly overshootM: number;

  constructor(
    readonly model: VehicleModel,
    /** Null for exact lines, which stop at once. */
    readonly motion: Motion | null,
    readonly speedMps: number,
    /** The take-off point's height, by which a landing is slowed. */
    private readonly homeM: number,
  ) {
    this.overshootM = motion ? OVERSHOOT_M : 0;
    this.reachM = (speedMps * this.brakingS(speedMps)) / 2;
  }

  coursesFrom(turning: Turning, destination: Destination): Course[] {
    // It begins to climb while it still brakes.
    const stop = this.stopFrom({ ...turning, strayM: turning.strayM + this.overshootM }).map((mark) => ({
      ...mark,
      high: Math.max(mark.high, destination.levelM),
    }));
    return [this.onward(stop, destination)];
  }

  directFrom({ x, y, strayM, heights }: Turning, destination: Destination): Course {
    return this.onward([{ x, y, strayM, ...heights, timeS: 0 }], destination);
  }

  /** The marks up to where it stands still. */
  stopFrom({ x, y, strayM, heights, course, courseDoubt, speeds, rises }: Turning): Mark[] {
    const { motion } = this;
    const start = { x, y, strayM, ...heights, timeS: 0 };
    if (!motion) return [start];
    const timeS = this.brakingS(speeds.high);
    const farM = (speeds.high * timeS) / 2;
    const nearM = (SHORTEST_STOP * speeds.low ** 2) / (2 * motion.accelerationMps2);
    const runsOnM = (riseMps: number): number =>
      (riseMps * rampSeconds(Math.abs(riseMps), VERTICAL_ACCELERATION, motion.jerkMps3)) / 2;
    const ahead = (metres: number, asideM: number): Mark => ({
      x: x + metres * Math.sin(course),
      y: y + metres * Math.cos(course),
      strayM: strayM + asideM + farM * Math.min(2, courseDoubt),
      low: heights.low + runsOnM(Math.min(0, rises.low)),
      high: heights.high + runsOnM(Math.max(0, rises.high)),
      timeS,
      isColumn: speeds.high === 0,
    });
    // Only the part of the doubt that lies across the line onward moves that line.
    const across = Math.abs(Math.sin(course - Math.atan2(x, y)));
    const middle = ahead((nearM + farM) / 2, (across * (farM - nearM)) / 2);
    return [start, { ...middle, timeS: timeS / 2 }, ahead(farM, 0), middle];
  }

  /** From overhead to standing on the ground. */
  landingS(heightM: number, groundM: number): number {
    const spots = this.model.arrive(Math.max(0, heightM - groundM), groundM - this.homeM) ?? [];
    return sum(spots.map(({ seconds }) => seconds));
  }

  private brakingS(speedMps: number): number {
    return this.motion ? rampSeconds(speedMps, this.motion.accelerationMps2, this.motion.jerkMps3) : 0;
  }

  private onward(stop: Mark[], destination: Destination): Course {
    const { model, motion, overshootM } = this;
    const { levelM, groundM } = destination;
    const standing = stop[stop.length - 1];
    const riseM = levelM - standing.low;
    const climb = riseM > 0 ? model.run({ levelM: 0, riseM, leaves: 0, arrives: 0 }, 1) : null;
    const top: Mark = {
      ...standing,
      // It sets off once it is within its corner radius of the top.
      low: Math.max(standing.low, levelM - (motion?.cornerM ?? 0)),
      high: Math.max(standing.high, levelM),
      timeS: standing.timeS + ((climb && model.cruise(climb, NO_CURVE, NO_CURVE)?.seconds) ?? 0),
      isColumn: true,
    };
    const lengthM = Math.max(Math.hypot(top.x, top.y), 1e-3);
    const bearing = Math.atan2(-top.x, -top.y);
    const run = model.run({ levelM: lengthM, riseM: 0, leaves: bearing, arrives: bearing }, this.speedMps);
    const line = model.cruise(run, NO_CURVE, NO_CURVE);
    const ramp = Math.min(BOWED.low, this.reachM / lengthM);
    const level = { low: Math.max(top.low, levelM), high: top.high };
    const cruise = [...new Set([ramp, BOWED.low, BOWED.high, 1 - ramp, 1])].map((share): Mark => {
      const { x, y, strayM } = onLine(top, share, destination);
      const timeS = top.timeS + (line?.timeAt(share * lengthM) ?? Infinity);
      return { x, y, strayM: strayM + share * overshootM, ...level, timeS };
    });
    const overS = cruise[cruise.length - 1].timeS;
    const timeS = overS + (motion ? PAUSE_BEFORE_LANDING_S : 0) + this.landingS(level.high, groundM);
    const cruiseS = overS - top.timeS;
    const landed = { x: 0, y: 0, strayM: overshootM, low: groundM, high: groundM, timeS, isColumn: true };
    return {
      marks: [...stop, top, ...cruise, landed],
      batteryS: cruiseS * model.drain(run) + (timeS - cruiseS) * model.drain(null),
      lands: true,
    };
  }
}
