import { clamp, largest } from '../../base/numbers';
import type { Call } from '../itinerary';
import type { Curve, Run } from '../pieces';
import { type Conditions, thinnessAt } from './aircraft';
import type { PlacedCall } from './pilot';
import { along, cross, dot, moved, offset, placeOf } from './place';
import type { Orders } from './sortie';
import { spreadOf } from './spread';
import { stepped } from './stray-steps';

/** A manoeuvre about a waypoint, as chords of equal time, in metres along a bearing and to its right. */
export interface Shape {
  chordS: number;
  points: { onM: number; rightM: number; strayM: number }[];
  beforeM: number;
  /** The seconds that a metre takes on the legs on either side, as it was flown. */
  paces: { before: number; after: number };
}

/** Which manoeuvre: the bearings of the legs on either side, where it has them, and how long it circles between them. */
export interface Manoeuvre {
  arrives: number | null;
  leaves: number | null;
  speedMps: number;
  circledS: number;
  /** Set when it takes off there, or lands, or both. Otherwise one with no leg before it may be heading any way. */
  isOnGround: boolean;
}

const ORIGIN = placeOf({ lat: 0, lon: 0 });
const SAMPLES_A_CHORD = 3;
/** A manoeuvre is over once every airframe is this near to its line again, and is followed for at most so long. */
export const SETTLED = { metres: 1.5, withinS: 30 };
/** Enough of a leg before a manoeuvre for the aircraft to be steady on it. */
const RUN_UP_S = 14;
const NO_COLUMNS: Orders['columns'] = { depart: () => [], arrive: () => [] };

function callAt(bearing: number, metres: number, speedMps: number, more: Partial<Call> = {}): PlacedCall {
  const { north, east } = along(bearing, metres);
  return { ...moved(ORIGIN, north, east), height: null, heightM: 0, leavesAtM: 0, holdS: 0, speedMps, ...more };
}

export function trueAirspeed({ wing, homeAboveSeaM }: Conditions, speedMps: number): number {
  return clamp(speedMps, wing.leastAirspeedMps, wing.mostAirspeedMps) * thinnessAt(homeAboveSeaM);
}

export function groundSpeed(conditions: Conditions, bearing: number, speedMps: number): number {
  const course = along(bearing);
  return (
    Math.sqrt(trueAirspeed(conditions, speedMps) ** 2 - cross(course, conditions.wind) ** 2) +
    dot(course, conditions.wind)
  );
}

/** Flies one manoeuvre between long straight legs, by the same steps as a whole flight. Of a landing on the way, it gives the take-off. */
export function shapeOf(
  conditions: Conditions,
  { arrives, leaves, speedMps, circledS, isOnGround }: Manoeuvre,
  firstLegM: number,
): Shape {
  const setsOut = leaves !== null && (isOnGround || arrives === null);
  const calls = [
    ...(arrives === null ? [] : [callAt(arrives, -Math.max(RUN_UP_S * speedMps, circledS && 600), speedMps)]),
    callAt(0, 0, speedMps, { holdS: circledS, lands: isOnGround && arrives !== null }),
    ...(setsOut ? [callAt(leaves, firstLegM, speedMps)] : []),
    ...(leaves === null ? [] : [callAt(leaves, SETTLED.withinS * speedMps + (setsOut ? firstLegM : 0), speedMps)]),
  ];
  const { samples, passages, straysM } = spreadOf(conditions, {
    calls,
    starts: arrives !== null ? 'on its leg' : isOnGround ? 'on the ground' : 'in the air',
    endsInAir: leaves !== null,
    runway: null,
    groundAt: () => 0,
    columns: NO_COLUMNS,
  });
  const axis = along(leaves ?? arrives ?? 0);
  const offM = (index: number, line: typeof axis): number =>
    Math.abs(cross(line, offset(ORIGIN, samples[index]))) + straysM[index];
  const corner = passages[arrives === null ? 0 : 1].arrives;
  const unsteady = samples.findIndex((_, index) => offM(index, along(arrives ?? 0)) > SETTLED.metres);
  const first = setsOut || unsteady < 0 ? corner : Math.min(corner, Math.max(0, unsteady - 1));
  const last =
    leaves === null
      ? corner
      : Math.max(
          corner,
          samples.findLastIndex((_, index) => offM(index, axis) > SETTLED.metres),
        );
  const chords = Math.ceil((last - first) / SAMPLES_A_CHORD);
  const chordS = (samples[last].timeS - samples[first].timeS) / (chords || 1);
  let index = first;
  const points = Array.from({ length: chords + 1 }, (_, chord) => {
    const from = index;
    while (index < last && samples[index].timeS < samples[first].timeS + chord * chordS - 0.2) index++;
    // Where it sets out, several samples share the place.
    while (chord === 0 && index < last && samples[index + 1].timeS === samples[first].timeS) index++;
    const place = offset(ORIGIN, samples[index]);
    return {
      onM: dot(axis, place),
      rightM: cross(axis, place),
      strayM: stepped(largest([...straysM.subarray(from, index + 1)])),
    };
  });
  const beforeM = arrives === null || setsOut ? 0 : Math.max(0, -dot(along(arrives), offset(ORIGIN, samples[first])));
  const paceOn = (bearing: number | null): number =>
    bearing === null ? 0 : 1 / groundSpeed(conditions, bearing, speedMps);
  const paces = { before: paceOn(arrives), after: paceOn(leaves) };
  return chords > 0
    ? { chordS, points, beforeM, paces }
    : { chordS, points: [{ onM: 0, rightM: 0, strayM: 0 }], beforeM: 0, paces };
}

/** The same manoeuvre to the other side. */
export function mirrored(shape: Shape): Shape {
  return { ...shape, points: shape.points.map((point) => ({ ...point, rightM: -point.rightM })) };
}

/** A shape laid between two legs, as far as `roomM` along the second. The rest of it is still there, and `needsM` is for that. */
export function curveOf(
  { chordS, points, beforeM, paces }: Shape,
  before: Run,
  after: Run,
  roomM: number,
  needsM: number,
): Curve {
  let steps = points.length - 1;
  while (steps > 1 && points[steps].onM > roomM) steps--;
  const afterM = points[steps].onM;
  const { north, east } = along(after.leaves);
  return {
    // The shape was flown at rounded bearings, and a fit would make much of any time that it gained by that.
    seconds:
      steps * chordS + beforeM * (1 / before.speedMps - paces.before) + afterM * (1 / after.speedMps - paces.after),
    beforeM,
    afterM,
    needsM,
    steps,
    offsetAt(step) {
      const { onM, rightM } = points[step];
      return { north: onM * north - rightM * east, east: onM * east + rightM * north, up: 0 };
    },
    strayAt: (step) => points[step].strayM,
  };
}
