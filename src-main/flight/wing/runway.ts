import { clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { SLUGGISH_CLIMBING } from '../../model/wing-legs';
import type { Call } from '../itinerary';
import { STEP_S } from './aircraft';
import type { Pilot, PlacedCall } from './pilot';
import { along, bearingOf, cross, offset, sizeOf, turnBetween } from './place';

/** Below this over its runway a fixed wing is taking off or landing, and is not held clear of the ground. */
const NEAR_GROUND_M = 15;
/** A take-off veers by this share of its way, drifts for this long before it holds its course, and overshoots its height. */
const CLIMB_OUT_DOUBT = { leastM: 20, share: 0.1, driftS: 4, heightM: 12, levelsOffS: 10 };
const LANDING_DOUBT = { metres: 10, windS: 3, heightShare: 0.2 };
/** It slows for the landing only once it has come out of the turn onto its last leg. */
const LINED_UP = { headingRad: 20 * RADIANS, asideM: 40 };
const ROLL = { acceleration: 3, braking: 1.5 };
/** On its glide slope it makes good an error in its height within about this time. */
const SLOPE_LAG_S = 4;

/**
 * The roll and the climb to a take-off's height, along the nose. If that may point anywhere, the aircraft may be anywhere
 * that it could have got to.
 */
export function climbOut(pilot: Pilot, { heightM, speedMps }: Call, isRunwayKnown: boolean): void {
  const { aircraft, conditions, handling } = pilot;
  const { wing, wind } = conditions;
  const runway = { place: aircraft.place, heightM: aircraft.heightM, line: along(aircraft.nose) };
  const doubt = (): void => {
    const awayM = sizeOf(offset(runway.place, aircraft.place));
    const driftM =
      sizeOf(wind) * clamp(aircraft.timeS - aircraft.releasedS, 0, isRunwayKnown ? CLIMB_OUT_DOUBT.driftS : Infinity);
    const veerM = isRunwayKnown ? CLIMB_OUT_DOUBT.share * awayM + driftM : 2 * (awayM + driftM);
    aircraft.doubtM = CLIMB_OUT_DOUBT.leastM + veerM;
  };
  Object.assign(aircraft, { phase: 'climb-out', isOnGround: true, releasedS: Infinity, cruisesFromS: Infinity });
  for (let rollMps = 0; rollMps < wing.leastAirspeedMps; rollMps += ROLL.acceleration * STEP_S) {
    doubt();
    aircraft.glide(along(aircraft.nose, rollMps), 1);
  }
  aircraft.releasedS = aircraft.timeS;
  const airspeedMps = clamp(speedMps, wing.leastAirspeedMps, wing.cruiseAirspeedMps);
  while (aircraft.heightM < heightM) {
    const climbedM = aircraft.heightM - runway.heightM;
    aircraft.isOnGround = climbedM < NEAR_GROUND_M;
    aircraft.heightDoubtM = clamp((climbedM - NEAR_GROUND_M) / 2, 0, CLIMB_OUT_DOUBT.heightM);
    doubt();
    const { velocity } = aircraft;
    const pull = pilot.steering.toLine(runway.line, { north: 0, east: 0 }, velocity);
    aircraft.fly(
      velocity,
      pull,
      airspeedMps * aircraft.thinness,
      handling.takeOffClimbing * wing.wingClimbMps * STEP_S,
    );
  }
  aircraft.record();
  const slowestS = (heightM - runway.heightM) / (SLUGGISH_CLIMBING * wing.wingClimbMps);
  Object.assign(aircraft, {
    cruisesFromS: aircraft.releasedS + slowestS + CLIMB_OUT_DOUBT.levelsOffS,
    isOnGround: false,
  });
  pilot.start = aircraft.place;
  pilot.startM = heightM;
}

/** The last leg, down a straight slope to the ground, and the roll. Returns how high it still was at the landing point. */
export function landOnRunway(pilot: Pilot, from: Call, to: PlacedCall, groundM: number): number {
  const { aircraft, conditions, handling, startM } = pilot;
  const { leastAirspeedMps, cruiseAirspeedMps, sinkMps, wingClimbMps } = conditions.wing;
  const leg = offset(pilot.start, to);
  const slope = (startM - groundM) / (sizeOf(leg) || 1);
  let isLinedUp = false;
  aircraft.phase = 'approach';
  pilot.flyLeg(from, to, undefined, {
    isDone: () => false,
    airspeedAt() {
      isLinedUp ||=
        Math.abs(turnBetween(aircraft.velocity, leg)) < LINED_UP.headingRad &&
        Math.abs(cross(leg, offset(aircraft.place, to))) < LINED_UP.asideM * sizeOf(leg);
      return isLinedUp ? (leastAirspeedMps + cruiseAirspeedMps) / 2 : pilot.airspeedOn(from, leg);
    },
    riseAt(leftM, closingMps) {
      const errorM = Math.min(startM, groundM + slope * leftM) - aircraft.heightM;
      const rateMps = errorM / SLOPE_LAG_S - slope * Math.max(0, closingMps);
      const riseM = clamp(rateMps, -handling.climbing * sinkMps, handling.climbing * wingClimbMps) * STEP_S;
      return Math.max(riseM, groundM - aircraft.heightM);
    },
    onStep() {
      const aboveM = aircraft.heightM - groundM - NEAR_GROUND_M;
      aircraft.isOnGround = aboveM < 0;
      aircraft.doubtM = Math.max(aircraft.doubtM, LANDING_DOUBT.metres + LANDING_DOUBT.windS * sizeOf(conditions.wind));
      aircraft.heightDoubtM = LANDING_DOUBT.heightShare * Math.max(0, aboveM);
    },
  });
  const leftM = aircraft.heightM - groundM;
  Object.assign(aircraft, { isOnGround: true, heightM: groundM, heightDoubtM: 0 });
  aircraft.record();
  for (let rollMps = sizeOf(aircraft.velocity); rollMps > 0; rollMps -= ROLL.braking * STEP_S)
    aircraft.glide(along(bearingOf(leg), rollMps), 1);
  aircraft.record();
  return leftM;
}
