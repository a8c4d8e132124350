import geographiclib from 'geographiclib-geodesic';
import { lastWhere, pairs, smallest } from '../base/numbers';
import { RADIANS } from '../base/units';
import { distanceToSegment, type Point } from './plane';
import { asWritten, type Position } from './position';

const { Geodesic } = geographiclib;

/** The shortest line over the WGS84 ellipsoid between two positions. */
export interface Leg {
  lengthM: number;
  at(distanceM: number): Position;
}

/** A polyline of geodesics, addressed by the distance flown from its first point. */
export interface Path extends Leg {
  points: readonly Position[];
  /** The distance at each point. */
  startsM: number[];
}

/** A stretch of a path, in metres from its start. */
export interface Span {
  fromM: number;
  toM: number;
}

export function distanceBetween(from: Position, to: Position): number {
  return Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, Geodesic.DISTANCE).s12 as number;
}

export function legBetween(from: Position, to: Position): Leg {
  const line = Geodesic.WGS84.InverseLine(from.lat, from.lon, to.lat, to.lon);
  return {
    lengthM: line.s13,
    at(distanceM: number): Position {
      const { lat2, lon2 } = line.Position(distanceM);
      return { lat: lat2 as number, lon: lon2 as number };
    },
  };
}

export function pathThrough(points: readonly Position[]): Path {
  const legs = points.slice(1).map((point, index) => legBetween(points[index], point));
  const starts = [0];
  for (const leg of legs) starts.push(starts[starts.length - 1] + leg.lengthM);
  return {
    points,
    startsM: starts,
    lengthM: starts[legs.length],
    at(distanceM: number): Position {
      const leg = Math.max(
        0,
        lastWhere(legs.length, (index) => starts[index] <= distanceM),
      );
      return legs[leg].at(distanceM - starts[leg]);
    },
  };
}

/** The points of a path that make one stretch of it. */
export function partOf(path: Path, { fromM, toM }: Span): Position[] {
  const { points, startsM } = path;
  const first = lastWhere(points.length, (index) => startsM[index] <= fromM) + 1;
  const last = lastWhere(points.length, (index) => startsM[index] < toM);
  return [path.at(fromM), ...points.slice(first, last + 1), path.at(toM)];
}

/** The position reached by flying `distanceM` from `from`, setting out at `bearing` degrees from north. */
export function travel(from: Position, bearing: number, distanceM: number): Position {
  const { lat2, lon2 } = Geodesic.WGS84.Direct(from.lat, from.lon, bearing, distanceM);
  return { lat: lat2 as number, lon: lon2 as number };
}

/** Degrees clockwise from north, from -180 to 180. */
export function bearingBetween(from: Position, to: Position): number {
  return Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon).azi1 as number;
}

/** Degrees clockwise from north, from 0 to 360, as a compass shows them. */
export function headingBetween(from: Position, to: Position): number {
  return (bearingBetween(from, to) + 360) % 360;
}

/** The place that is a share of the way from one position to another, to the decimals of a mission. */
export function placeBetween(from: Position, to: Position, share: number): Position {
  const leg = legBetween(from, to);
  return asWritten(leg.at(share * leg.lengthM));
}

/** How much longer each leg of a line becomes by a detour through a place. */
function detoursThrough(line: readonly Position[], place: Position): number[] {
  return pairs(line).map(
    ([from, to]) => distanceBetween(from, place) + distanceBetween(place, to) - distanceBetween(from, to),
  );
}

/** The index of the leg of a line that a detour through a place lengthens least. */
export function nearestLeg(line: readonly Position[], place: Position): number {
  const detoursM = detoursThrough(line, place);
  return Math.max(0, detoursM.indexOf(smallest(detoursM)));
}

/** The length of a geodesic, and its bearings in radians where it leaves and where it arrives. */
export function courseBetween(from: Position, to: Position): { lengthM: number; leaves: number; arrives: number } {
  const { s12, azi1, azi2 } = Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { lengthM: s12 as number, leaves: (azi1 as number) * RADIANS, arrives: (azi2 as number) * RADIANS };
}

/** Metres east and north of `origin`. Distances and bearings from it are exact, so lines to it stay straight. */
export function onPlaneAbout(origin: Position, position: Position): Point {
  const { lengthM, leaves } = courseBetween(origin, position);
  return { x: lengthM * Math.sin(leaves), y: lengthM * Math.cos(leaves) };
}

/** How far a place is from the nearest point of a leg. */
export function distanceFromLeg(place: Position, from: Position, to: Position): number {
  return distanceToSegment(onPlaneAbout(from, place), { x: 0, y: 0 }, onPlaneAbout(from, to));
}

export function fromPlaneAbout(origin: Position, { x, y }: Point): Position {
  return travel(origin, Math.atan2(x, y) / RADIANS, Math.hypot(x, y));
}
