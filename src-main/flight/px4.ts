import { clamp } from '../base/numbers';
import type { Motion, Px4Release } from '../model/vehicle';
import { Multicopter, peakSpeed } from './multicopter';
import { Overlap } from './overlap';
import { Pace, rampSeconds } from './pace';
import { type Curve, NO_CURVE, type Run, turnCosine } from './pieces';
import type { Wind } from './wind';

/** MPC_XY_TRAJ_P: the share of the acceleration that a turn may use. */
export const TURN_SHARE = 0.5;
/** MPC_TKO_SPEED: a take-off climbs no faster than this. */
export const TAKE_OFF_MPS = 1.5;
/** The braking rule only creeps up to a stop, so below this speed the aircraft is taken to brake outright. */
const CREEP_MPS = 0.5;
/** NAV_MC_ALT_RAD: a waypoint counts as reached within this of its height. */
const SAME_HEIGHT_M = 0.8;
const BRAKING_STEPS = 6;

const speedThrough = ({ seconds, beforeM }: Curve): number => (seconds > 0 ? (2 * beforeM) / seconds : 0);

/**
 * PX4's multicopter mission flight, from its source. It brakes for each corner to a speed that the turn allows, and
 * rounds it within the acceptance radius. It really lags its braking rule, so this is on the slow side.
 */
export class Px4 extends Multicopter {
  readonly errorM = 1;

  constructor(
    motion: Motion,
    wind: Wind,
    private readonly release: Px4Release = '1.15',
  ) {
    super(motion, wind);
  }

  override takeOffSeconds(heightM: number): number {
    const { climbMps } = this.motion;
    const slowerByS = this.verticalSeconds(heightM, TAKE_OFF_MPS) - this.verticalSeconds(heightM, climbMps);
    return super.takeOffSeconds(heightM) + (climbMps > TAKE_OFF_MPS ? Math.max(0, slowerByS) : 0);
  }

  turn(before: Run, after: Run): Curve {
    const { cornerM, accelerationMps2 } = this.motion;
    if (after.lengthM < cornerM) return NO_CURVE;
    const radiusM = Math.min(cornerM, before.lengthM / 3, after.lengthM / 3);
    const halfTurn = Math.acos(clamp(turnCosine(before, after), -1, 1)) / 2;
    const turningMps = Math.sqrt((TURN_SHARE * accelerationMps2 * cornerM) / Math.tan(halfTurn));
    const speedMps = Math.min(
      turningMps,
      this.stoppableSpeed(before, radiusM),
      this.stoppableSpeed(after, radiusM),
      this.speedWhenAccepted(before, after, radiusM),
    );
    if (speedMps < CREEP_MPS) return NO_CURVE;
    const reach = (share: number): number => radiusM * share ** 2;
    return new Overlap((2 * radiusM) / speedMps, before, after, reach, reach);
  }

  pace(run: Run, entry: Curve, exit: Curve): Pace {
    const { jerkMps3: jerk } = this.motion;
    const { acceleration } = run;
    const entryMps = speedThrough(entry);
    const exitMps = speedThrough(exit);
    const gainingM = (speed: number): number =>
      ((entryMps + speed) / 2) * rampSeconds(Math.abs(speed - entryMps), acceleration, jerk);
    const straightM = run.lengthM - entry.afterM - exit.beforeM;
    const leastMps = Math.max(entryMps, exitMps);
    const neededM = (speed: number): number => gainingM(speed) + this.brakingM(run, speed, exitMps);
    const peak = leastMps + peakSpeed(straightM, run.speedMps - leastMps, (more) => neededM(leastMps + more));
    const pace = new Pace().add(entry.seconds, entryMps / entry.seconds).rampTo(peak, acceleration, jerk);
    this.brake(pace.cruise(straightM - neededM(peak)), run, peak, exitMps);
    return pace.add(exit.seconds, -exitMps / exit.seconds);
  }

  /** Where the height changes, an older release brakes for a stop, and goes on once the waypoint counts as reached. */
  private speedWhenAccepted(before: Run, after: Run, radiusM: number): number {
    const isLevel = Math.max(Math.abs(before.riseM), Math.abs(after.riseM)) < SAME_HEIGHT_M;
    if (isLevel || this.release !== '1.15') return Infinity;
    const leftM = Math.min(radiusM, (SAME_HEIGHT_M * before.lengthM) / Math.abs(before.riseM));
    return peakSpeed(leftM, before.speedMps, (speed) => this.brakingM(before, speed, 0));
  }

  /** The aircraft stays able to stop within the next leg, and cannot have gained more than that on the last. */
  private stoppableSpeed(run: Run, radiusM: number): number {
    const roomM = Math.max(0, run.lengthM - radiusM - Math.min(this.motion.cornerM, run.lengthM / 3));
    return peakSpeed(roomM, run.speedMps, (speed) => this.brakingM(run, speed, 0));
  }

  /** The rule leaves room to brake, and for the time that the jerk limit takes to reverse the acceleration. */
  private brakingM({ acceleration }: Run, fromMps: number, toMps: number): number {
    if (fromMps <= toMps) return 0;
    return (fromMps ** 2 - toMps ** 2) / (2 * acceleration) + (2 * fromMps * acceleration) / this.motion.jerkMps3;
  }

  /** Follows the braking rule down to the speed of the corner, in steps of even deceleration. */
  private brake(pace: Pace, run: Run, fromMps: number, toMps: number): void {
    if (fromMps <= toMps) return;
    const floorMps = toMps > 0 ? toMps : Math.min(CREEP_MPS, fromMps);
    const factor = (floorMps / fromMps) ** (1 / BRAKING_STEPS);
    let leftM = this.brakingM(run, fromMps, toMps);
    let speed = fromMps;
    for (let step = 0; step < BRAKING_STEPS && factor < 1; step++) {
      const next = speed * factor;
      const stepM = this.brakingM(run, speed, 0) - this.brakingM(run, next, 0);
      const seconds = (2 * stepM) / (speed + next);
      pace.add(seconds, (next - speed) / seconds);
      leftM -= stepM;
      speed = next;
    }
    const lastS = (2 * leftM) / (speed + toMps);
    pace.add(lastS, (toMps - speed) / lastS);
  }
}
