import { clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Motion } from '../../model/vehicle';
import type { Wing } from '../../model/wing';
import type { WingFlight } from '../trajectory';
import { along, dot, moved, type Place, sizeOf, type Vector } from './place';

/** A wing and the air that it flies in. */
export interface Conditions {
  wing: Wing;
  hover: Motion;
  autopilot: 'ardupilot' | 'px4';
  /** Where the air goes. */
  wind: Vector;
  homeAboveSeaM: number;
  /** False without terrain. The air may then be thinner than that says, and every turn wider. */
  isAirKnown: boolean;
}

/** How one airframe, among those that a profile stands for, answers its autopilot. */
export interface Handling {
  /** Of a balanced turn's rate. */
  turning: number;
  /** How far PX4's gain and early turns follow its settings: 1 as documented, and 0 in its main branch of July 2025. */
  heeding: number;
  heightLagS: number;
  /** Of the climb and sink rates that are set. */
  climbing: number;
  /** The same on a take-off, which is flown at full throttle. */
  takeOffClimbing: number;
}

export type Phase = WingFlight['phases'][number]['kind'] | 'cruise';

export interface Sample extends Place {
  timeS: number;
  /** Above the take-off point. */
  heightM: number;
  /** The call that it is flying to, or about. */
  call: number;
  phase: Phase;
  isOnGround: boolean;
  /** The flight time in the cruise that would have used as much of the battery by now. */
  batteryS: number;
  /** How much further than on a straight leg a simulated flight may lie from this place, and from this height. */
  doubtM: number;
  heightDoubtM: number;
}

export const STEP_S = 0.1;
export const GRAVITY = 9.80665;
const STEPS_A_SAMPLE = 4;
/** Fitted to flights in ArduPilot's simulator. */
const LAGS_S = { roll: 0.3, speed: 2, drift: 3 };
export const ACCELERATION = 4;
/** A usual ratio of lift to drag, which says what a climb costs. */
export const GLIDE_RATIO = 10;
/** The last of a change of height is made within a second, so that it ends. */
const LEVEL_M = 0.3;
/** The model's error grows with hard steering, by this much at a full bank, and fades over this time once that ends. */
const TURN_DOUBT = { metres: 12, heightM: 5, fadeS: 7 };

/** After a climb or a descent it is off its height by as much as this time of it, and makes that good only slowly. */
const SLOPE_DOUBT = { seconds: 2.5, mostM: 5, fadeS: 50 };

/** How many times its indicated airspeed the true one is, in the standard atmosphere. */
export function thinnessAt(aboveSeaM: number): number {
  return (1 - clamp(aboveSeaM, -500, 11_000) / 44_331) ** -2.128;
}

/** The state of a wing in flight, stepped ten times a second. */
export class Aircraft {
  readonly samples: Sample[] = [];
  timeS = 0;
  call = 0;
  phase: Phase = 'hover';
  isOnGround = false;
  /** True airspeed. */
  speedMps = 0;
  /** A doubt that a manoeuvre sets, and that then fades. */
  doubtM = 0;
  heightDoubtM = 0;
  /** When it last left a hover or the ground, in which the wind did not carry it. */
  releasedS = -Infinity;
  /** When its transition or its climb-out gives way to the cruise. */
  cruisesFromS = Infinity;
  private bank = 0;
  private batteryS = 0;
  private turnDoubt = 0;
  private slopeDoubtM = 0;
  private steps = 0;
  private air = { heightM: NaN, thinness: NaN };

  constructor(
    private readonly conditions: Conditions,
    private readonly handling: Handling,
    public place: Place,
    public heightM: number,
    public nose: number,
  ) {}

  get thinness(): number {
    if (!(Math.abs(this.heightM - this.air.heightM) < 1))
      this.air = { heightM: this.heightM, thinness: thinnessAt(this.conditions.homeAboveSeaM + this.heightM) };
    return this.air.thinness;
  }

  get throughAir(): Vector {
    return along(this.nose, Math.max(this.speedMps, 0.1));
  }

  get velocity(): Vector {
    const { north, east } = this.throughAir;
    const { wind } = this.conditions;
    const sinceS = this.timeS - this.releasedS;
    const carried = sinceS > 10 * LAGS_S.drift ? 1 : 1 - Math.exp(-sinceS / LAGS_S.drift);
    return { north: north + carried * wind.north, east: east + carried * wind.east };
  }

  /** Sets it flying steadily along a course over the ground, at an indicated airspeed. */
  cruiseAlong(course: number, airspeedMps: number): void {
    this.speedMps = airspeedMps * this.thinness;
    this.nose = course - Math.asin(dot(this.conditions.wind, along(course + Math.PI / 2)) / this.speedMps);
    this.phase = 'cruise';
  }

  /** One step on the wing, with a sideways acceleration and a true airspeed asked for. */
  fly(velocity: Vector, pull: number, wantedMps: number, riseM: number): void {
    const { wing } = this.conditions;
    const isLeaving = this.phase === 'transition' || this.phase === 'climb-out';
    if (isLeaving && this.timeS > this.cruisesFromS) this.phase = 'cruise';
    const mostBank = wing.bankDeg * RADIANS;
    this.bank += ((clamp(Math.atan(pull / GRAVITY), -mostBank, mostBank) - this.bank) * STEP_S) / LAGS_S.roll;
    const turning = this.handling.turning * GRAVITY * Math.tan(this.bank);
    const swing = (turning / Math.max(this.speedMps, wing.leastAirspeedMps)) * STEP_S;
    this.speedMps += clamp((wantedMps - this.speedMps) / LAGS_S.speed, -ACCELERATION, ACCELERATION) * STEP_S;
    const aside = along(this.nose + Math.PI / 2, 0.5 * swing * this.speedMps);
    this.place = moved(this.place, (velocity.north + aside.north) * STEP_S, (velocity.east + aside.east) * STEP_S);
    this.nose += swing;
    this.heightM += riseM;

    const fade = STEP_S / TURN_DOUBT.fadeS;
    const hardness = Math.min(1, (this.bank / (45 * RADIANS)) ** 2);
    this.turnDoubt = Math.max(this.turnDoubt * (1 - fade), this.turnDoubt + (hardness - this.turnDoubt) * 3 * fade);
    this.slopeDoubtM = Math.max(
      this.slopeDoubtM * (1 - STEP_S / SLOPE_DOUBT.fadeS),
      Math.min(SLOPE_DOUBT.mostM, (SLOPE_DOUBT.seconds * Math.abs(riseM)) / STEP_S),
    );
    this.doubtM *= 1 - fade;
    this.heightDoubtM *= 1 - fade;
    const level = Math.max(1, (this.speedMps / this.thinness / wing.cruiseAirspeedMps) ** 3);
    const climb = (GLIDE_RATIO * Math.max(0, riseM)) / STEP_S / wing.cruiseAirspeedMps;
    this.pass(STEP_S, level + climb + (this.phase === 'transition' ? wing.hoverDrain : 0));
  }

  /** What a step climbs on the way to a height. */
  riseTo(wantedM: number): number {
    const { wingClimbMps, sinkMps } = this.conditions.wing;
    const { heightLagS, climbing } = this.handling;
    const errorM = wantedM - this.heightM;
    if (Math.abs(errorM) < LEVEL_M) return clamp(errorM, -LEVEL_M * STEP_S, LEVEL_M * STEP_S);
    return clamp(errorM / heightLagS, -climbing * sinkMps, climbing * wingClimbMps) * STEP_S;
  }

  /** One step on the rotors, or along the ground. */
  glide(velocity: Vector, drain: number): void {
    this.place = moved(this.place, velocity.north * STEP_S, velocity.east * STEP_S);
    this.bank = 0;
    this.turnDoubt = this.slopeDoubtM = 0;
    this.speedMps = sizeOf(velocity);
    this.pass(STEP_S, drain);
  }

  stay(seconds: number, riseM: number, drain: number): void {
    this.heightM += riseM;
    this.speedMps = 0;
    this.timeS += seconds;
    this.batteryS += seconds * drain;
    this.record();
  }

  record(): void {
    const { timeS, heightM, call, phase, isOnGround, batteryS, turnDoubt } = this;
    const { lat, lon, cosine } = this.place;
    const doubtM = this.doubtM + TURN_DOUBT.metres * turnDoubt;
    const heightDoubtM = Math.max(this.heightDoubtM, this.slopeDoubtM, TURN_DOUBT.heightM * turnDoubt);
    this.samples.push({ lat, lon, cosine, timeS, heightM, call, phase, isOnGround, batteryS, doubtM, heightDoubtM });
    this.steps = 0;
  }

  private pass(seconds: number, drain: number): void {
    this.timeS += seconds;
    this.batteryS += seconds * drain;
    if (++this.steps === STEPS_A_SAMPLE) this.record();
  }
}
