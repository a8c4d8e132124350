import { between, clamp } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { RADIANS } from '../../base/units';
import { describePosition } from '../../geo/position';
import type { Circles } from '../../model/mission';
import { PX4_HEIGHT_REACHED_M } from '../../model/wing';
import { LEAST_SLOPED_M, rhumbBowM } from '../../model/wing-legs';
import type { Call } from '../itinerary';
import { Aircraft, type Conditions, type Handling, STEP_S } from './aircraft';
import { bearingOf, dot, hasPassed, offset, type Place, placeOf, sizeOf, turnBetween, type Vector } from './place';
import { Px4Steering } from './px4-steering';
import { ArduPilotSteering, type Steering } from './steering';

export type PlacedCall = Call & Place;

/** ArduPilot's circle to a height ends within this of it, and any circle once the aircraft heads this near to the next point. */
const CIRCLE_ENDS = { heightM: 5, headingRad: 10 * RADIANS };
/** How far from its model a simulated wing circles. One that starts inside may be a radius off for this long. */
const CIRCLE_DOUBT = { metres: 16, joiningS: 15 };
const SAME_PLACE_M = 1;
/** No one leg or circle is followed for longer than a day. */
const LONGEST_S = 86_400;

/** What ends a leg early, sets its speed and sets its height, where those are not as in the cruise. */
interface LegRules {
  isDone?(leftM: number, groundMps: number): boolean;
  airspeedAt?(leftM: number): number;
  riseAt?(leftM: number, closingMps: number): number;
  /** It heads for the point, and follows no line. */
  isHoming?: boolean;
  onStep?(leftM: number): void;
}

/** An autopilot that flies legs and circles on the wing. */
export class Pilot {
  readonly aircraft: Aircraft;
  /** Where the line to the next call begins, and the height there. */
  start: Place;
  startM: number;
  readonly steering: Steering;
  private readonly isPx4: boolean;

  constructor(
    readonly conditions: Conditions,
    readonly handling: Handling,
    place: Place,
    heightM: number,
    nose: number,
  ) {
    this.aircraft = new Aircraft(conditions, handling, place, heightM, nose);
    this.isPx4 = conditions.autopilot === 'px4';
    this.steering = this.isPx4
      ? new Px4Steering(conditions.wing, this.aircraft, handling.heeding)
      : new ArduPilotSteering(conditions.wing, STEP_S);
    this.start = place;
    this.startM = heightM;
  }

  /** Flies the leg from one call to the next, until the autopilot takes up the one after. */
  flyLeg(from: Call, to: PlacedCall, next: Place | undefined, rules: LegRules = {}): void {
    const { aircraft, steering } = this;
    const leg = offset(this.start, to);
    const lengthM = sizeOf(leg);
    const turn = next ? Math.abs(turnBetween(leg, offset(to, next))) : 0;
    // PX4 holds a line on its own plane, which is nearer to the geodesic.
    const bowM = this.isPx4 ? rhumbBowM(lengthM, to.lat) : 0;
    const endsS = aircraft.timeS + LONGEST_S;
    let nearestM = lengthM;
    for (;;) {
      const { place, velocity } = aircraft;
      const ahead = offset(place, to);
      const leftM = sizeOf(ahead);
      const groundMps = sizeOf(velocity);
      const isDone = rules.isDone?.(leftM, groundMps) ?? leftM <= this.acceptanceM(to, turn, groundMps);
      if (isDone || hasPassed(place, this.start, to)) break;
      if (aircraft.timeS > endsS) throw endless(to);
      const pull = rules.isHoming
        ? steering.toLine(ahead, { north: 0, east: 0 }, velocity)
        : steering.toLine(leg, offset(this.start, place), velocity);
      nearestM = Math.min(nearestM, leftM);
      const share = this.isPx4
        ? this.px4SlopeShare(lengthM, nearestM, groundMps)
        : clamp(1 - dot(ahead, leg) / lengthM ** 2, 0, 1);
      const riseM = rules.riseAt?.(leftM, dot(velocity, leg) / lengthM) ?? aircraft.riseTo(this.heightAt(to, share));
      rules.onStep?.(leftM);
      aircraft.doubtM = Math.max(aircraft.doubtM, bowM);
      aircraft.fly(
        velocity,
        pull,
        (rules.airspeedAt?.(leftM) ?? this.airspeedOn(from, leg)) * aircraft.thinness,
        riseM,
      );
    }
    const isOffHeight = Math.abs(aircraft.heightM - to.heightM) > PX4_HEIGHT_REACHED_M;
    if (this.isPx4 && isOffHeight && !to.lands && !rules.isDone)
      this.circle(from, to, next, { radiusM: 0, turns: 0, untilHeight: true }, 0);
    this.leave(to, next && hasPassed(aircraft.place, to, next) ? aircraft.place : to);
  }

  /** Flies to a circle about a call, and round it for at least `leastS`. Returns how long it went round. */
  circle(from: Call, to: PlacedCall, next: Place | undefined, circles: Circles, leastS: number): number {
    const { aircraft, steering, isPx4 } = this;
    const radiusM = (circles.radiusM || this.conditions.wing.circleRadiusM) * (isPx4 ? 1 : aircraft.thinness ** 2);
    const reachedM = isPx4 ? PX4_HEIGHT_REACHED_M : CIRCLE_ENDS.heightM;
    const leg = offset(this.start, to);
    // From far off ArduPilot keeps to the line, and only then makes for the circle.
    if (!isPx4 && sizeOf(leg) > 3 * radiusM && sizeOf(offset(aircraft.place, to)) > 3 * radiusM) {
      const { start, startM } = this;
      this.flyLeg(from, to, undefined, { isDone: (leftM) => leftM <= 3 * radiusM });
      Object.assign(this, { start, startM });
    }
    const isInside = sizeOf(offset(to, aircraft.place)) < radiusM;
    const side = circles.isAnticlockwise ? -1 : 1;
    const endsS = aircraft.timeS + LONGEST_S;
    let joined: { timeS: number; nose: number; heightM: number } | null = null;
    // PX4 counts a hold only from when it is at its height.
    let countsFromS = Infinity;
    let doneNose: number | null = null;
    for (;;) {
      const { place, velocity, timeS, nose, heightM } = aircraft;
      const here = offset(to, place);
      const pull = steering.toCircle(here, velocity, radiusM, side);
      if (steering.isCircling) joined ??= { timeS, nose, heightM };
      if (joined) {
        const isAtHeight = Math.abs(heightM - to.heightM) < reachedM;
        if (isAtHeight || !isPx4) countsFromS = Math.min(countsFromS, timeS);
        const isDone =
          timeS - countsFromS >= (to.lands ? 0 : to.holdS) &&
          timeS - joined.timeS >= leastS &&
          Math.abs(nose - joined.nose) >= 2 * Math.PI * circles.turns &&
          (!circles.untilHeight || isAtHeight);
        if (isDone) doneNose ??= nose;
        if (doneNose !== null && this.headsFor(next, to, radiusM, velocity, Math.abs(nose - doneNose))) break;
        aircraft.phase = 'circle';
        const isJoining = isInside && timeS - joined.timeS < CIRCLE_DOUBT.joiningS;
        aircraft.doubtM = Math.max(aircraft.doubtM, isJoining ? radiusM : CIRCLE_DOUBT.metres);
        // Another airframe passes the same place at another stage of its climb.
        const stageM = Math.min(Math.abs(heightM - joined.heightM), Math.abs(to.heightM - heightM));
        aircraft.heightDoubtM = stageM;
      }
      if (timeS > endsS) throw endless(to);
      // PX4 flies no slope to a circle. It makes for its height at once, or else not until it is there.
      const onTheWay = isPx4 ? Number(!circles.untilHeight) : clamp(1 + dot(here, leg) / dot(leg, leg), 0, 1);
      const share = joined || sizeOf(leg) < SAME_PLACE_M ? 1 : onTheWay;
      const wantedMps = this.airspeedOn(from, velocity) * aircraft.thinness;
      aircraft.fly(velocity, pull, wantedMps, aircraft.riseTo(this.heightAt(to, share)));
    }
    aircraft.record();
    aircraft.phase = 'cruise';
    this.leave(to, circles.leavesOnTangent ? aircraft.place : to);
    return aircraft.timeS - joined.timeS;
  }

  /** The airspeed that it flies for a mission's speed, along a direction. */
  airspeedOn({ speedMps, leastGroundMps }: Call, direction: Vector): number {
    const { wing, wind } = this.conditions;
    const neededMps = leastGroundMps ? leastGroundMps - dot(wind, direction) / (sizeOf(direction) || 1) : 0;
    return clamp(Math.max(speedMps, neededMps), wing.leastAirspeedMps, wing.mostAirspeedMps);
  }

  private leave({ heightM }: Call, start: Place): void {
    this.start = placeOf(start);
    this.startM = heightM;
  }

  private heightAt({ heightM }: Call, share: number): number {
    const isSloped = this.isPx4 || Math.abs(heightM - this.startM) > LEAST_SLOPED_M;
    return isSloped ? between(this.startM, heightM, share) : heightM;
  }

  /** PX4's slope ends a circle's radius before the waypoint, and goes by the nearest that it has been to it. */
  private px4SlopeShare(lengthM: number, nearestM: number, groundMps: number): number {
    const levelM = Math.max(this.conditions.wing.circleRadiusM, this.steering.turnsEarlyM(groundMps));
    return nearestM > levelM ? (lengthM - nearestM) / (lengthM - levelM) : 1;
  }

  private acceptanceM({ acceptanceM }: Call, turn: number, groundMps: number): number {
    const earlyM = this.steering.turnsEarlyM(groundMps);
    if (this.isPx4) return earlyM;
    const mostM = Math.min(this.conditions.wing.waypointRadiusM * this.aircraft.thinness ** 2, earlyM);
    return acceptanceM || mostM * Math.min(1, turn / (Math.PI / 2));
  }

  /** With each lap in which it has not, it is content with a heading that is further off. */
  private headsFor(next: Place | undefined, centre: Place, radiusM: number, velocity: Vector, turned: number): boolean {
    if (!next || sizeOf(offset(centre, next)) < 1.05 * radiusM) return true;
    const laps = Math.floor(turned / (2 * Math.PI));
    return Math.abs(turnBetween(velocity, offset(this.aircraft.place, next))) <= (laps + 1) * CIRCLE_ENDS.headingRad;
  }
}

export function bearingTo(from: Place, to: Place): number {
  return bearingOf(offset(from, to));
}

function endless(call: Call): Refusal {
  return new Refusal('bad-input', `The aircraft would not get past ${describePosition(call)} within a day.`);
}
