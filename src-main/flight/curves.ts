import { clamp, sum } from '../base/numbers';
import { RADIANS } from '../base/units';
import { onPlaneAbout } from '../geo/geodesic';
import type { Call } from './itinerary';
import { type Run, turnCosine } from './pieces';
import type { Stray } from './trajectory';

/**
 * Curves are not traced, as autopilots and their versions differ in them. The straight legs are flown in their place,
 * slowly enough to take longer, and with a bound on how far the real path strays.
 */

/** CIRCLE_RATE, in radians a second. */
const CIRCLE_RATE = 20 * RADIANS;
/** Half of ArduPilot's default acceleration, which is what it lets a curve use. */
const CURVE_ACCELERATION = 1.25;
/** To stop on the edge of a circle, and to set off round it and away from it. */
const CIRCLE_STOPS_S = 15;
/** Neither end's tangent has more than this weight anywhere on a cubic Hermite spline. */
const TANGENT_WEIGHT = 4 / 27;
/** ArduPilot shortens a spline's two tangents until together they are at most this many times its leg. */
const MOST_TANGENT_LEGS = 4;

type Vector = [east: number, north: number, up: number];

function offset(from: Call, to: Call): Vector {
  const { x, y } = onPlaneAbout(from, to);
  return [x, y, to.heightM - from.leavesAtM];
}

/** How far the spline that arrives at `calls[index]` can lie from the same share of its straight leg. */
function splineStray(calls: readonly Call[], index: number): Omit<Stray, 'fromM' | 'toM'> {
  const [before, from, to, after] = [-2, -1, 0, 1].map((step) => calls.at(Math.max(0, index + step)) ?? calls[index]);
  const leg = offset(from, to);
  const leaving = offset(before, from.isSpline ? to : from);
  const arriving = offset(after.isSpline ? from : to, after);
  const scale = Math.min(
    1,
    (MOST_TANGENT_LEGS * Math.hypot(...leg)) / (Math.hypot(...leaving) + Math.hypot(...arriving)),
  );
  const apart = (tangent: Vector): number => Math.hypot(...tangent.map((part, axis) => scale * part - leg[axis]));
  const [leavingUp, arrivingUp] = [leaving, arriving].map(([, , up]) => scale * up);
  return {
    strayM: TANGENT_WEIGHT * (apart(leaving) + apart(arriving)),
    heightStrayM: TANGENT_WEIGHT * (Math.abs(leavingUp - leg[2]) + Math.abs(arrivingUp - leg[2])),
    // It dips below both of its ends only if it leaves downwards or arrives upwards.
    lowestM:
      Math.min(from.leavesAtM, to.heightM) - TANGENT_WEIGHT * (Math.max(0, -leavingUp) + Math.max(0, arrivingUp)),
  };
}

/** A cubic whose tangents lie along its leg, and are at most this many times as long, never leaves the leg. */
const STRAIGHT_TANGENT_LEGS = 3;

/**
 * How far the tangent of a free curve can lie from one along its leg, in all and in height. It points anywhere between the
 * leg and its neighbour, and is no longer than the leg or than the mean of the two. That holds for uniform, centripetal and
 * chordal Catmull-Rom curves at any tension, and for tangents that halve the corner.
 */
function freeTangent(leg: Vector, neighbour: Vector): { apartM: number; upM: number } {
  const [legM, neighbourM] = [leg, neighbour].map((each) => Math.hypot(...each));
  const mostM = Math.max(legM, (legM + neighbourM) / 2);
  const cosine = clamp(sum(leg.map((part, axis) => part * neighbour[axis])) / (legM * neighbourM), -1, 1);
  const sine = Math.sqrt(1 - cosine ** 2);
  const apartM =
    cosine < 0 ? mostM : Math.hypot(mostM * sine, Math.max(0, mostM * cosine - STRAIGHT_TANGENT_LEGS * legM));
  const slope = Math.abs(leg[2]) / legM;
  const slopes = slope + Math.abs(neighbour[2]) / neighbourM;
  const upM = slopes === 0 ? 0 : (mostM * slopes) / (cosine < 0 ? sine : 1) + apartM * slope;
  return { apartM, upM: Math.min(apartM, upM) };
}

/** How far a free curve can lie from the leg to `calls[index]`. An end that is not curved through may bend as the other does. */
function freeCurveStray(calls: readonly Call[], index: number): Omit<Stray, 'fromM' | 'toM'> {
  const [before, from, to, after] = [-2, -1, 0, 1].map((step): Call | undefined => calls[index + step]);
  const leg = offset(calls[index - 1], calls[index]);
  const ends = [
    ...(before && from?.curvesFreely ? [freeTangent(leg, offset(before, from))] : []),
    ...(after && to?.curvesFreely ? [freeTangent(leg, offset(to, after))] : []),
  ];
  const weight = (2 * TANGENT_WEIGHT) / (ends.length || 1);
  const heightStrayM = weight * sum(ends.map(({ upM }) => upM));
  return {
    strayM: weight * sum(ends.map(({ apartM }) => apartM)),
    heightStrayM,
    lowestM: Math.min(calls[index - 1].leavesAtM, calls[index].heightM) - heightStrayM,
  };
}

/** How far the real path can lie from the leg that arrives at `calls[index]`. Null for a straight one. */
export function legStray(calls: readonly Call[], index: number): Omit<Stray, 'fromM' | 'toM'> | null {
  if (calls[index].isSpline) return splineStray(calls, index);
  return calls[index - 1].curvesFreely || calls[index].curvesFreely ? freeCurveStray(calls, index) : null;
}

/** The speed at which a straight leg takes at least as long as a spline that strays from it by `strayM`. */
export function splineSpeed(speedMps: number, lengthM: number, strayM: number): number {
  const radiusM = lengthM ** 2 / (8 * strayM);
  return (Math.min(speedMps, Math.sqrt(CURVE_ACCELERATION * radiusM)) * lengthM) / (lengthM + 2 * strayM);
}

/** By how much an arc that begins `curveM` before a corner at `heightM` cuts it. */
export function cornerCut(curveM: number, heightM: number, before: Run, after: Run): Omit<Stray, 'fromM' | 'toM'> {
  const strayM = curveM * Math.tan(Math.acos(clamp(turnCosine(before, after), -1, 1)) / 4);
  const steepening = after.riseM / after.lengthM - before.riseM / before.lengthM;
  return {
    strayM,
    heightStrayM: Math.min(strayM, (curveM * Math.abs(steepening)) / 2),
    lowestM: heightM + Math.min(0, -before.riseM, after.riseM),
  };
}

export function circlingSeconds({ circles, speedMps }: Call): number {
  if (!circles) return 0;
  const { radiusM, turns } = circles;
  const rate = Math.min(CIRCLE_RATE, speedMps / radiusM, Math.sqrt(CURVE_ACCELERATION / radiusM));
  return (2 * Math.PI * turns) / rate + (2 * radiusM) / speedMps + CIRCLE_STOPS_S;
}
