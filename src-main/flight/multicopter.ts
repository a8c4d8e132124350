import type { Motion } from '../model/vehicle';
import { Pace, rampSeconds } from './pace';
import { PacedLine } from './paced-line';
import type { Course, Curve, Line, Run, Spot } from './pieces';
import type { VehicleModel } from './vehicle-model';
import { drainIn, topGroundSpeed, type Wind } from './wind';

/** ArduPilot's default, and the gentlest of the three autopilots'. */
export const VERTICAL_ACCELERATION = 1;
/** The last of a landing is flown slowly. */
export const SLOW_LANDING = { heightM: 10, speedMps: 0.5 };
/** The motors take this long to spin up. */
const SPOOL_S = 4;
/** The aircraft takes this long to settle over the landing point, and to tell that it has landed. */
const SETTLE_S = 3;
/** What a hold takes beyond its set time. */
const STEADY_S = 1;
const HALVINGS = 30;

/** The highest speed up to `mostMps` at which a leg has room for all that `neededM` asks. */
export function peakSpeed(lengthM: number, mostMps: number, neededM: (speedMps: number) => number): number {
  if (neededM(mostMps) <= lengthM) return mostMps;
  let speedMps = 0;
  for (let step = mostMps / 2, halving = 0; halving < HALVINGS; step /= 2, halving++) {
    if (neededM(speedMps + step) <= lengthM) speedMps += step;
  }
  return speedMps;
}

/** What all multicopters share. Each autopilot adds how it takes a corner. */
export abstract class Multicopter implements VehicleModel {
  abstract readonly errorM: number;
  readonly isAircraft = true;

  constructor(
    protected readonly motion: Motion,
    private readonly wind: Wind,
  ) {}

  abstract turn(before: Run, after: Run): Curve;
  /** Over the whole leg, its share of both curves included. */
  abstract pace(run: Run, entry: Curve, exit: Curve): Pace;

  run({ levelM, riseM, leaves, arrives }: Course, speedMps: number): Run {
    const { motion } = this;
    const lengthM = Math.sqrt(levelM * levelM + riseM * riseM);
    const perLevel = lengthM / levelM;
    const perRise = lengthM / Math.abs(riseM);
    const levelMps = Math.min(speedMps, motion.topSpeedMps, topGroundSpeed(this.wind, leaves, motion.topAirspeedMps));
    return {
      levelM,
      riseM,
      leaves,
      arrives,
      lengthM,
      speedMps: Math.min(levelMps * perLevel, (riseM > 0 ? motion.climbMps : motion.descentMps) * perRise),
      acceleration: Math.min(motion.accelerationMps2 * perLevel, VERTICAL_ACCELERATION * perRise),
    };
  }

  cruise(run: Run, entry: Curve, exit: Curve): Line | null {
    return run.speedMps > 0 ? new PacedLine(this.pace(run, entry, exit), run, entry, exit) : null;
  }

  depart(heightM: number): Spot[] {
    return [
      { seconds: SPOOL_S, riseM: 0, isOnGround: true },
      { seconds: this.takeOffSeconds(heightM) - SPOOL_S, riseM: heightM, isOnGround: false },
    ];
  }

  hold(seconds: number): Spot[] {
    return [{ seconds: seconds + STEADY_S, riseM: 0, isOnGround: false }];
  }

  /** The slow end of a landing is a piece of its own, so that the time at each height above it is right. */
  arrive(heightM: number, groundM: number): Spot[] {
    const slowM = Math.min(heightM, this.slowLandingM(groundM));
    const slowS = this.landingSeconds(slowM, groundM);
    return [
      { seconds: this.landingSeconds(heightM, groundM) - slowS, riseM: slowM - heightM, isOnGround: true },
      { seconds: slowS, riseM: -slowM, isOnGround: true },
    ];
  }

  takeOffSeconds(heightM: number): number {
    return SPOOL_S + this.verticalSeconds(heightM, this.motion.climbMps);
  }

  /** With no rangefinder, most firmware slows by its height above home, and so far too early over lower ground. */
  slowLandingM(groundM: number): number {
    return SLOW_LANDING.heightM + Math.max(0, -groundM);
  }

  landingSeconds(heightM: number, groundM: number): number {
    const { descentMps } = this.motion;
    const slowM = Math.min(heightM, this.slowLandingM(groundM));
    const slowS = slowM / Math.min(descentMps, SLOW_LANDING.speedMps);
    return this.verticalSeconds(heightM - slowM, descentMps) + slowS + SETTLE_S;
  }

  drain(run: Run | null): number {
    const groundSpeedMps = run ? (run.speedMps * run.levelM) / run.lengthM : 0;
    return drainIn(this.wind, run?.leaves ?? 0, groundSpeedMps, this.motion.topAirspeedMps);
  }

  /** A jerk-limited move from rest to rest, which holds its peak speed for at least `steadyS`. */
  protected restToRest({ lengthM, speedMps, acceleration }: Run, steadyS: number): Pace {
    const { jerkMps3: jerk } = this.motion;
    const peak = peakSpeed(lengthM, speedMps, (speed) => speed * (rampSeconds(speed, acceleration, jerk) + steadyS));
    const pace = new Pace().rampTo(peak, acceleration, jerk);
    return pace.cruise(lengthM - 2 * pace.lengthM).rampTo(0, acceleration, jerk);
  }

  protected verticalSeconds(heightM: number, rateMps: number): number {
    return heightM > 0 ? heightM / rateMps + rampSeconds(rateMps, VERTICAL_ACCELERATION, this.motion.jerkMps3) : 0;
  }
}
