import { clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Wing } from '../../model/wing';
import { bearingOf, cross, dot, sizeOf, type Vector } from './place';

/** NAVL1_XTRACK_I, the share of a small error that is trimmed away each second, and the most that it may add up to. */
const TRIM = { gain: 0.02, most: 0.1, withinRad: 5 * RADIANS };
const RIGHT_ANGLE = Math.PI / 2;

/** An autopilot's guidance, which answers with a sideways acceleration, to the right. */
export interface Steering {
  /** Whether it has joined the circle that it was last told to fly. */
  readonly isCircling: boolean;
  /** The furthest before a waypoint that this guidance takes up the next leg. */
  turnsEarlyM(groundMps: number): number;
  /** `here` is the aircraft's offset from the start of the leg. */
  toLine(leg: Vector, here: Vector, velocity: Vector): number;
  /** `here` is the offset from the centre, and `side` is 1 for clockwise or -1. */
  toCircle(here: Vector, velocity: Vector, radiusM: number, side: number): number;
}

/** ArduPilot's L1 guidance, which steers for a point some way ahead on a line or a circle. */
export class ArduPilotSteering implements Steering {
  isCircling = false;
  private trim = 0;

  constructor(
    private readonly wing: Wing,
    private readonly stepS: number,
  ) {}

  turnsEarlyM(groundMps: number): number {
    return this.reachM(groundMps);
  }

  toLine(leg: Vector, here: Vector, velocity: Vector): number {
    const reachM = this.reachM(Math.max(sizeOf(velocity), 0.1));
    const lengthM = sizeOf(leg) || 1;
    const awayM = sizeOf(here);
    const isBehind = awayM > reachM && dot(leg, here) < -Math.SQRT1_2 * awayM * lengthM;
    if (isBehind) return this.towards(bearingOf(here) + Math.PI, velocity);
    const inward = Math.asin(clamp(-cross(leg, here) / lengthM / reachM, -Math.SQRT1_2, Math.SQRT1_2));
    if (Math.abs(inward) < TRIM.withinRad)
      this.trim = clamp(this.trim + TRIM.gain * inward * this.stepS, -TRIM.most, TRIM.most);
    return this.towards(bearingOf(leg) + inward + this.trim, velocity);
  }

  toCircle(here: Vector, velocity: Vector, radiusM: number, side: number): number {
    const frequency = (2 * Math.PI) / this.wing.periodS;
    const awayM = sizeOf(here);
    const outward = awayM > 0.1 ? here : velocity;
    const outwardMps = dot(outward, velocity) / sizeOf(outward);
    const roundMps = (side * cross(outward, velocity)) / sizeOf(outward);
    const errorM = awayM - radiusM;
    const correction = errorM * frequency ** 2 + outwardMps * 2 * this.wing.damping * frequency;
    const isWrongWay = outwardMps > 0 && roundMps < 0;
    const circling = (isWrongWay ? Math.max(0, correction) : correction) + roundMps ** 2 / Math.max(radiusM / 2, awayM);
    const capturing = this.towards(bearingOf(outward) + Math.PI, velocity);
    this.isCircling = errorM <= 0 || side * capturing >= circling;
    return this.isCircling ? side * circling : capturing;
  }

  private reachM(groundMps: number): number {
    return (this.wing.damping * this.wing.periodS * groundMps) / Math.PI;
  }

  private towards(bearing: number, velocity: Vector): number {
    const groundMps = Math.max(sizeOf(velocity), 0.1);
    const turn = bearing - bearingOf(velocity);
    const shortest = clamp(turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)), -RIGHT_ANGLE, RIGHT_ANGLE);
    return (4 * this.wing.damping ** 2 * groundMps ** 2 * Math.sin(shortest)) / this.reachM(groundMps);
  }
}
