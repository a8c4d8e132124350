import { RADIANS } from '../../base/units';
import type { Position } from '../../geo/position';

/** Metres, or metres a second. */
export interface Vector {
  north: number;
  east: number;
}

/** A position with the cosine of its latitude, which every step needs. Its longitude may run past 180°. */
export interface Place extends Position {
  cosine: number;
}

/** On the sphere that the autopilot steers by. */
const METRES_A_DEGREE = 111_318.8;
const WGS84 = { metresADegree: 111_319.49, eccentricitySquared: 0.00669438 };

export function placeOf({ lat, lon }: Position): Place {
  return { lat, lon, cosine: Math.cos(lat * RADIANS) };
}

/** As the autopilot reckons it, so a line that it holds is nearly a rhumb line, and no geodesic. */
export function offset(from: Place, to: Place): Vector {
  const degrees = to.lon - from.lon;
  return {
    north: (to.lat - from.lat) * METRES_A_DEGREE,
    east: (degrees - 360 * Math.round(degrees / 360)) * 0.5 * (from.cosine + to.cosine) * METRES_A_DEGREE,
  };
}

/** By true metres, over a short step. */
export function moved({ lat, lon, cosine }: Place, north: number, east: number): Place {
  const { metresADegree, eccentricitySquared } = WGS84;
  const squared = 1 - eccentricitySquared * (1 - cosine * cosine);
  const degreesAMetre = Math.sqrt(squared) / metresADegree;
  const next = lat + (north * degreesAMetre * squared) / (1 - eccentricitySquared);
  return { lat: next, lon: lon + (east * degreesAMetre) / cosine, cosine: Math.cos(next * RADIANS) };
}

export const sizeOf = ({ north, east }: Vector): number => Math.sqrt(north * north + east * east);
export const bearingOf = ({ north, east }: Vector): number => Math.atan2(east, north);
export const dot = (a: Vector, b: Vector): number => a.north * b.north + a.east * b.east;
/** Positive when `b` points to the right of `a`. */
export const cross = (a: Vector, b: Vector): number => a.north * b.east - a.east * b.north;
export const turnBetween = (a: Vector, b: Vector): number => Math.atan2(cross(a, b), dot(a, b));

export function along(bearing: number, size = 1): Vector {
  return { north: size * Math.cos(bearing), east: size * Math.sin(bearing) };
}

export function hasPassed(place: Place, start: Place, end: Place): boolean {
  return dot(offset(end, place), offset(start, end)) >= 0;
}
