import { between, clamp } from '../../base/numbers';
import { PX4_TURNS_EARLY, type Wing } from '../../model/wing';
import type { Aircraft } from './aircraft';
import { along, bearingOf, cross, dot, sizeOf, type Vector } from './place';
import type { Steering } from './steering';

const RIGHT_ANGLE = Math.PI / 2;
/** The gain that a period of 10 s gives. PX4's main branch of July 2025 keeps it, whatever period is set. */
const USUAL_GAIN = 0.8885;
/** Near a circle's centre, the curve that it steers is no tighter than this share of the radius. */
const TIGHTEST_SHARE = 0.5;

/**
 * PX4's guidance, NPFG. Far from a line or a circle it heads straight for it, and it swings onto it as it nears. It
 * trims no error away.
 */
export class Px4Steering implements Steering {
  isCircling = false;
  private readonly gain: number;

  constructor(
    private readonly wing: Wing,
    private readonly aircraft: Aircraft,
    private readonly heeding: number,
  ) {
    this.gain = between(USUAL_GAIN, (4 * Math.PI * wing.damping) / wing.periodS, heeding);
  }

  /** The main branch of July 2025 never tells its navigator the guidance's distance, and so turns at the least. */
  turnsEarlyM(groundMps: number): number {
    const { leastM } = PX4_TURNS_EARLY;
    return between(leastM, Math.max(leastM, this.switchM(groundMps)), this.heeding);
  }

  toLine(leg: Vector, here: Vector, velocity: Vector): number {
    const groundMps = sizeOf(velocity);
    const isBehind = dot(leg, here) < 0 && sizeOf(here) > this.switchM(groundMps);
    if (isBehind) return this.towards(bearingOf(here) + Math.PI, velocity);
    return this.towards(bearingOf(leg) - this.cutOf(cross(leg, here) / (sizeOf(leg) || 1), groundMps), velocity);
  }

  toCircle(here: Vector, velocity: Vector, radiusM: number, side: number): number {
    const groundMps = sizeOf(velocity);
    const awayM = sizeOf(here);
    const round = bearingOf(awayM > 0.1 ? here : velocity) + side * RIGHT_ANGLE;
    const cut = this.cutOf(side * (radiusM - awayM), groundMps);
    this.isCircling = awayM <= radiusM + this.turnsEarlyM(groundMps);
    const airspeedMps = sizeOf(this.aircraft.throughAir);
    const wind = this.windIn(velocity);
    const tangent = along(round);
    const forwardMps = Math.sqrt(Math.max(0.1, airspeedMps ** 2 - cross(wind, tangent) ** 2));
    const swing = Math.max(0, dot(velocity, tangent)) / Math.max(awayM, TIGHTEST_SHARE * radiusM);
    const curving = airspeedMps * Math.max(0, 1 + dot(wind, tangent) / forwardMps) * swing;
    return this.towards(round - cut, velocity) + side * curving * Math.cos(cut) ** 2;
  }

  private switchM(groundMps: number): number {
    return PX4_TURNS_EARLY.share * this.reachM(groundMps);
  }

  /** From this far off, it heads straight for its path. */
  private reachM(groundMps: number): number {
    return this.wing.periodS * this.wing.damping * Math.max(groundMps, 1);
  }

  /** The angle at which it makes for a path that it is so far to the right of. */
  private cutOf(rightM: number, groundMps: number): number {
    const share = Math.min(1, Math.abs(rightM) / this.reachM(groundMps));
    return Math.sign(rightM) * RIGHT_ANGLE * (1 - (1 - share) ** 2);
  }

  private windIn({ north, east }: Vector): Vector {
    const { throughAir } = this.aircraft;
    return { north: north - throughAir.north, east: east - throughAir.east };
  }

  /** It turns its nose to the heading that makes a course good in the wind. */
  private towards(course: number, velocity: Vector): number {
    const { throughAir, nose } = this.aircraft;
    const airspeedMps = sizeOf(throughAir);
    const turn = course - Math.asin(clamp(cross(along(course), this.windIn(velocity)) / airspeedMps, -1, 1)) - nose;
    const shortest = clamp(turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)), -RIGHT_ANGLE, RIGHT_ANGLE);
    return this.gain * airspeedMps * Math.sin(shortest);
  }
}
