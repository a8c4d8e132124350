import { RADIANS } from '../../base/units';
import type { Position } from '../../geo/position';
import type { Spot } from '../pieces';
import type { Approach } from '../trajectory';
import { type Conditions, GRAVITY, type Handling, type Sample } from './aircraft';
import { bearingTo, Pilot, type PlacedCall } from './pilot';
import { along, bearingOf, dot, offset, sizeOf } from './place';
import { approach, circleOnRotors, hoverTo, stay, stop, takeOffDoubtM, transition } from './rotors';
import { climbOut, landOnRunway } from './runway';

/** What a wing is told to fly. */
export interface Orders {
  calls: readonly PlacedCall[];
  /** One that is in the air is on its first leg, or else may be heading any way. */
  starts: 'on the ground' | 'on its leg' | 'in the air';
  endsInAir: boolean;
  /** In radians. Null when it is not known. */
  runway: number | null;
  groundAt(position: Position): number;
  /** A VTOL's way up from the ground and down to it. */
  columns: { depart(heightM: number): Spot[]; arrive(heightM: number, groundM: number): Spot[] };
}

export interface Sortie {
  samples: Sample[];
  /** For each call, the samples at which the aircraft comes to it and goes on, and how long it circled there. */
  passages: { arrives: number; leaves: number; circledS: number }[];
  approaches: Approach[];
  /** When the cruise begins and ends. A VTOL's is from hover to hover. */
  cruise: { fromS: number; toS: number };
  nose: number;
}

const SAME_PLACE_M = 2;
/** A circle without end is followed this many times round, which shows every outage on it. */
const ENDLESS_LAPS = 2;

const isAt = (one: PlacedCall, other: PlacedCall): boolean => sizeOf(offset(one, other)) < SAME_PLACE_M;

function approachTo({ start, startM, conditions }: Pilot, call: PlacedCall, groundM: number): Approach {
  const leg = offset(start, call);
  const lengthM = sizeOf(leg);
  return {
    lat: call.lat,
    lon: call.lon,
    lengthM,
    bearingDeg: (bearingOf(leg) / RADIANS + 360) % 360,
    tailwindMps: dot(conditions.wind, along(bearingOf(leg))),
    slopeDeg: Math.atan2(startM - groundM, lengthM) / RADIANS,
    leftM: 0,
  };
}

/** Flies one airframe through a mission. It circles at each call for at least as long as `leastCircledS` says. */
export function flySortie(
  conditions: Conditions,
  handling: Handling,
  { calls, starts, endsInAir, runway, groundAt, columns }: Orders,
  leastCircledS: readonly number[] = [],
): Sortie {
  const { wing } = conditions;
  const isVtol = wing.airframe === 'vtol';
  const [first] = calls;
  const isOnGround = starts === 'on the ground';
  const towards = bearingTo(first, calls.find((call) => !isAt(first, call)) ?? first);
  const nose = isOnGround && !isVtol ? (runway ?? towards) : towards;
  const startM = isOnGround ? Math.min(first.heightM, groundAt(first)) : first.heightM;
  const pilot = new Pilot(conditions, handling, first, startM, nose);
  const { aircraft } = pilot;
  const sortie: Sortie = {
    samples: aircraft.samples,
    passages: [],
    approaches: [],
    cruise: { fromS: 0, toS: 0 },
    nose,
  };
  const now = (): number => aircraft.samples.length - 1;
  let state: 'standing' | 'hovering' | 'flying' = isOnGround ? 'standing' : 'flying';

  if (!isOnGround) {
    const { wind } = conditions;
    aircraft.speedMps = pilot.airspeedOn(first, along(nose)) * aircraft.thinness;
    aircraft.nose -= Math.asin(dot(wind, along(nose + Math.PI / 2)) / aircraft.speedMps);
    aircraft.phase = 'cruise';
    // One that heads the other way goes once round its tightest turn, and drifts as it does.
    const turnM = aircraft.speedMps ** 2 / (handling.turning * GRAVITY * Math.tan(wing.bankDeg * RADIANS));
    if (starts === 'in the air') aircraft.doubtM = 4 * turnM * (1 + sizeOf(wind) / aircraft.speedMps);
  } else if (isVtol) aircraft.doubtM = takeOffDoubtM(pilot);
  aircraft.isOnGround = isOnGround;
  aircraft.record();

  const takeOff = (call: PlacedCall): void => {
    if (isVtol) stay(pilot, columns.depart(call.leavesAtM - aircraft.heightM));
    else climbOut(pilot, { ...call, heightM: call.leavesAtM }, runway !== null && sortie.approaches.length === 0);
    if (isVtol) Object.assign(pilot, { start: aircraft.place, startM: aircraft.heightM });
    state = isVtol ? 'hovering' : 'flying';
  };

  calls.forEach((call, index) => {
    const from = calls[index - 1] ?? call;
    const next = calls.at(index + 1);
    const isLast = !next && !endsInAir;
    const isHere = isAt(from, call);
    let circledS = 0;
    aircraft.call = index;
    const leaving = (): Partial<ReturnType<typeof transition>> => (state === 'hovering' ? transition(pilot, call) : {});

    if (state === 'standing') {
      // Home may be listed before the take-off, which says how high it climbs.
      if (!next?.takesOff || !isAt(call, next)) takeOff(call);
      if (index > 0 && from.lands) sortie.passages[index - 1].leaves = now();
      else sortie.cruise.fromS = isVtol ? aircraft.timeS : 0;
    } else if (index > 0 && isVtol && call.hovers) {
      if (state === 'flying' && call.lands && call.circles)
        circledS = pilot.circle(from, call, undefined, call.circles, 0);
      if (state === 'flying') stop(pilot);
      hoverTo(pilot, call, call.lands ? aircraft.heightM : call.heightM);
      if (call.circles && !call.lands) circleOnRotors(pilot, call);
      Object.assign(pilot, { start: call, startM: aircraft.heightM });
      state = 'hovering';
    } else if (isHere && state === 'hovering' && !call.lands && !call.circles && call.holdS === 0 && !isLast) {
      // A waypoint over its hover counts as reached at once, whatever its height.
      pilot.startM = call.heightM;
    } else if (index > 0 && call.lands) {
      const figures = approachTo(pilot, call, groundAt(call));
      if (isVtol) approach(pilot, from, call, leaving());
      else figures.leftM = landOnRunway(pilot, from, call, groundAt(call));
      sortie.approaches.push(figures);
      state = 'hovering';
    } else if (call.circles || call.holdS > 0 || call.waits || isLast) {
      const { onStep } = leaving();
      onStep?.(Infinity);
      const circles = { radiusM: 0, turns: 0, ...call.circles, ...((call.waits || isLast) && { turns: ENDLESS_LAPS }) };
      circledS = pilot.circle(from, call, next, circles, Math.max(call.holdS, leastCircledS[index] ?? 0));
      state = 'flying';
    } else if (index > 0) {
      pilot.flyLeg(from, call, next, leaving());
      state = 'flying';
    }
    aircraft.record();
    const arrives = now();
    sortie.cruise.toS = aircraft.timeS;

    if (call.lands && index > 0) {
      if (isVtol) stay(pilot, columns.arrive(Math.max(0, aircraft.heightM - groundAt(call)), groundAt(call)));
      if (next) aircraft.stay(call.holdS, 0, 1);
      state = 'standing';
      if (next && !isAt(call, next)) takeOff(call);
    } else if (state === 'hovering' && call.holdS > 0) aircraft.stay(call.holdS, 0, wing.hoverDrain);
    sortie.passages.push({ arrives, leaves: now(), circledS });
  });
  return sortie;
}
