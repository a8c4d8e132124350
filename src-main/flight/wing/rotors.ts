import { between, clamp, largest } from '../../base/numbers';
import { brakingM } from '../../model/wing-legs';
import { circlingSeconds } from '../curves';
import type { Call } from '../itinerary';
import type { Spot } from '../pieces';
import { ACCELERATION, type Conditions, STEP_S } from './aircraft';
import { bearingTo, type Pilot, type PlacedCall } from './pilot';
import { along, bearingOf, offset, type Place, sizeOf, turnBetween } from './place';

/**
 * How far from its model a simulated quadplane was. The wind carries it off as it climbs, by so much for each metre a
 * second, and one that must first turn round swings wide. It makes good all but a share of that on its first leg.
 */
const LEAVING_DOUBT = { stillM: 8, windS: 15, reversedM: 200, leftOver: 0.3, heightM: 6 };
const ARRIVING_DOUBT = { stillM: 14, windS: 2, heightM: 10 };
/** Q_WP_SPEED, and PX4's MPC_XY_CRUISE, with the acceleration on the way to it. */
export const HOVER = { speedMps: 5, acceleration: 1 };
/** ArduPilot slows between these times before it must brake, and brakes this much early. */
const APPROACH_S = { far: 60, near: 20, early: 2 };
/** The rotors stop once it flies this share faster than its least airspeed, and this long after that. */
const TRANSITION = { share: 1.1, lingersS: 5 };
const THERE_M = 1;

export function takeOffDoubtM({ conditions }: Pilot): number {
  return LEAVING_DOUBT.stillM + LEAVING_DOUBT.windS * sizeOf(conditions.wind);
}

export function arrivingDoubtM({ wind }: Conditions): number {
  return ARRIVING_DOUBT.stillM + ARRIVING_DOUBT.windS * sizeOf(wind);
}

export function stay({ aircraft, conditions }: Pilot, spots: readonly Spot[]): void {
  aircraft.phase = 'hover';
  for (const { seconds, riseM, isOnGround } of spots) {
    aircraft.isOnGround = isOnGround;
    aircraft.stay(seconds, riseM, conditions.wing.hoverDrain);
  }
}

/** The rules of the first leg after a hover. */
export function transition(pilot: Pilot, to: Place): { isHoming: true; onStep(leftM: number): void } {
  const { aircraft, conditions } = pilot;
  const lengthM = sizeOf(offset(aircraft.place, to));
  // At a stop on the way it has the time to turn its nose into the wind.
  const mayHaveTurned = sizeOf(conditions.wind) > 0 && aircraft.releasedS > -Infinity;
  const noses = [aircraft.nose, ...(mayHaveTurned ? [bearingOf(conditions.wind) + Math.PI] : [])];
  const reversal = largest(noses.map((nose) => (1 - Math.cos(bearingTo(aircraft.place, to) - nose)) / 2));
  const doubtM = takeOffDoubtM(pilot) + LEAVING_DOUBT.reversedM * reversal;
  Object.assign(aircraft, { phase: 'transition', isOnGround: false, speedMps: 0, releasedS: aircraft.timeS, doubtM });
  const wingborneS = (TRANSITION.share * conditions.wing.leastAirspeedMps) / ACCELERATION;
  aircraft.cruisesFromS = aircraft.timeS + wingborneS + TRANSITION.lingersS;
  aircraft.record();
  return {
    isHoming: true,
    onStep(leftM): void {
      const leftShare = between(LEAVING_DOUBT.leftOver, 1, Math.min(1, leftM / lengthM));
      aircraft.doubtM = Math.max(aircraft.doubtM, doubtM * leftShare);
      if (aircraft.phase === 'transition') aircraft.heightDoubtM = LEAVING_DOUBT.heightM;
    },
  };
}

/** From the speed that it has, straight to a hover over a place. */
function brakeTo(pilot: Pilot, to: Place, fromMps: number, mostMps: number, braking: number): void {
  const { aircraft, conditions } = pilot;
  for (let speedMps = fromMps, leftM; (leftM = sizeOf(offset(aircraft.place, to))) > THERE_M;) {
    speedMps = Math.min(speedMps + HOVER.acceleration * STEP_S, mostMps, Math.sqrt(2 * braking * leftM));
    aircraft.nose = bearingTo(aircraft.place, to);
    aircraft.glide(along(aircraft.nose, Math.min(speedMps, leftM / STEP_S)), conditions.wing.hoverDrain);
  }
  aircraft.place = to;
  aircraft.record();
}

/** Brakes straight ahead, wherever that ends, before it hovers to a place. */
export function stop(pilot: Pilot, to: Place): void {
  const { aircraft, conditions } = pilot;
  const { velocity } = aircraft;
  const groundMps = sizeOf(velocity);
  const { brakingMps2, hoverDrain } = conditions.wing;
  // It may take twice as far as it is set to. With the place far enough ahead, that is still on its way.
  const stopM = brakingM(conditions.wing, groundMps);
  const ahead = offset(aircraft.place, to);
  const swingM = 2 * stopM * Math.abs(Math.sin(turnBetween(velocity, ahead) / 2));
  const offM = Math.min(stopM, swingM + Math.max(0, 2 * stopM - sizeOf(ahead)));
  Object.assign(aircraft, { phase: 'transition', doubtM: aircraft.doubtM + arrivingDoubtM(conditions) + offM });
  aircraft.heightDoubtM = ARRIVING_DOUBT.heightM;
  for (let speedMps = groundMps; speedMps > 0; speedMps -= brakingMps2 * STEP_S) {
    const share = speedMps / groundMps;
    aircraft.glide({ north: share * velocity.north, east: share * velocity.east }, hoverDrain);
  }
  aircraft.record();
}

/** A leg that is flown as a multicopter, from rest to rest. */
export function hoverTo(pilot: Pilot, to: PlacedCall, heightM: number): void {
  const { aircraft, conditions } = pilot;
  const first = aircraft.samples.length;
  const from = { timeS: aircraft.timeS, heightM: aircraft.heightM };
  const riseM = heightM - from.heightM;
  const climbS = Math.abs(riseM) / (riseM > 0 ? conditions.hover.climbMps : conditions.hover.descentMps);
  const speedMps = Math.min(HOVER.speedMps, sizeOf(offset(aircraft.place, to)) / climbS || Infinity);
  Object.assign(aircraft, { phase: 'hover', isOnGround: false, heightDoubtM: 0 });
  // ArduPlane turns for the next leg before a waypoint that it does not hold at, in a hover too.
  const isCut = conditions.autopilot === 'ardupilot' && to.holdS === 0 && !to.lands;
  const cutM = isCut && sizeOf(offset(aircraft.place, to)) > THERE_M ? pilot.steering.turnsEarlyM(HOVER.speedMps) : 0;
  aircraft.doubtM = Math.max(aircraft.doubtM, arrivingDoubtM(conditions) + cutM);
  brakeTo(pilot, to, 0, speedMps, HOVER.acceleration);
  const seconds = Math.max(climbS, aircraft.timeS - from.timeS);
  for (const sample of aircraft.samples.slice(first))
    aircraft.heightM = sample.heightM = from.heightM + riseM * ((sample.timeS - from.timeS) / seconds || 0);
  aircraft.stay(from.timeS + seconds - aircraft.timeS, heightM - aircraft.heightM, conditions.wing.hoverDrain);
  aircraft.doubtM = arrivingDoubtM(conditions) + cutM;
}

/** A circle in a hover is not traced. The aircraft stays at its centre for as long, and may be a radius from there. */
export function circleOnRotors({ aircraft, conditions }: Pilot, call: Call): void {
  aircraft.doubtM = (call.circles?.radiusM || conditions.wing.circleRadiusM) + LEAVING_DOUBT.stillM;
  const circles = { radiusM: aircraft.doubtM, turns: call.circles?.turns ?? 0 };
  aircraft.record();
  aircraft.stay(circlingSeconds({ ...call, circles, speedMps: HOVER.speedMps }), 0, conditions.wing.hoverDrain);
}

/** The last leg, on which it keeps the height that it has, slows, and brakes to a hover over the landing point. */
export function approach(
  pilot: Pilot,
  from: Call,
  to: PlacedCall,
  first: Partial<ReturnType<typeof transition>>,
): void {
  const { aircraft, conditions } = pilot;
  aircraft.record();
  const { heightM: ownM, heightDoubtM } = aircraft.samples[aircraft.samples.length - 1];
  const keptM = conditions.autopilot === 'px4' ? pilot.startM : ownM;
  const { cruiseAirspeedMps, leastAirspeedMps, brakingMps2 } = conditions.wing;
  const slowMps = (cruiseAirspeedMps + leastAirspeedMps) / 2;
  const { far, near, early } = APPROACH_S;
  const slowing = (leftM: number): number =>
    between(
      slowMps,
      cruiseAirspeedMps,
      clamp(((leftM - brakingM(conditions.wing, slowMps)) / slowMps - near) / (far - near), 0, 1),
    );
  pilot.flyLeg(from, to, undefined, {
    ...first,
    isDone: (leftM, groundMps) => leftM < brakingM(conditions.wing, groundMps) + early * groundMps,
    ...(conditions.autopilot === 'ardupilot' && { airspeedAt: slowing }),
    riseAt() {
      aircraft.heightDoubtM = Math.max(aircraft.heightDoubtM, heightDoubtM);
      return aircraft.riseTo(keptM);
    },
  });
  aircraft.record();
  const groundMps = Math.max(3, sizeOf(aircraft.velocity));
  const overshootM = Math.max(0, brakingM(conditions.wing, groundMps) - sizeOf(offset(aircraft.place, to)));
  // One that is still turning as it brakes swings on the way that it was going.
  const swingM =
    brakingM(conditions.wing, groundMps) *
    Math.abs(Math.sin((bearingTo(aircraft.place, to) - bearingOf(aircraft.velocity)) / 2));
  const doubtM = arrivingDoubtM(conditions) + overshootM + swingM;
  Object.assign(aircraft, {
    phase: 'approach',
    doubtM: aircraft.doubtM + doubtM,
    heightDoubtM: ARRIVING_DOUBT.heightM,
  });
  brakeTo(pilot, to, groundMps, groundMps, brakingMps2);
  aircraft.heightDoubtM = 0;
}
