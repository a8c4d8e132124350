// The window measures on the same ellipsoid as the planner, so that its figures agree with the route's.
import geographiclib from 'geographiclib-geodesic';
import type { Position } from '../src-main/geo/position';

const { WGS84 } = geographiclib.Geodesic;

export interface Course {
  lengthM: number;
  /** On leaving, in degrees clockwise from true north. */
  bearing: number;
}

export function courseBetween(from: Position, to: Position): Course {
  const { s12 = 0, azi1 = 0 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { lengthM: s12, bearing: (azi1 + 360) % 360 };
}

export function distanceBetween(from: Position, to: Position): number {
  return courseBetween(from, to).lengthM;
}

/** The place that is a share of the way along the shortest line between two others, to the decimals of a mission. */
export function placeBetween(from: Position, to: Position, share: number): Position {
  const { lengthM, bearing } = courseBetween(from, to);
  const { lat2 = 0, lon2 = 0 } = WGS84.Direct(from.lat, from.lon, bearing, share * lengthM);
  return { lat: Number(lat2.toFixed(8)), lon: Number(lon2.toFixed(8)) };
}

/** The index of the leg of a line that a detour through a place lengthens least. */
export function nearestLeg(line: readonly Position[], place: Position): number {
  const detoursM = line
    .slice(1)
    .map(
      (to, index) =>
        distanceBetween(line[index], place) + distanceBetween(place, to) - distanceBetween(line[index], to),
    );
  return detoursM.reduce((best, detourM, index) => (detourM < detoursM[best] ? index : best), 0);
}
