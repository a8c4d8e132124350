import { clamp, pairs } from '../base/numbers';
import { RADIANS } from '../base/units';
import { distanceBetween, travel } from './geodesic';
import { type Bounds, longitudeNear, type Position } from './position';
import {
  extentOf,
  flatRing,
  FULL_TURN,
  middleLongitude,
  ringContains,
  shifted,
  shiftTowards,
  unwrapRing,
} from './ring';

/**
 * An area on the ground. A polygon's edges are straight in latitude and longitude, as in GeoJSON and in the fences
 * of autopilots, and run the shorter way round the globe. Its rings are open, and a point is inside when an odd number
 * of them surround it, so they may be several parts as well as holes.
 */
export type Shape = { kind: 'polygon'; rings: Position[][] } | { kind: 'circle'; centre: Position; radiusM: number };

/** A degree of latitude is never shorter, so a distance converted with this errs on the wide side. */
const LEAST_METRES_PER_DEGREE = 110_574;
/** How far `outlineOf` may stray from the true edge. */
export const OUTLINE_ERROR_M = 0.1;
const LONGEST_EDGE_DEGREES = 0.005;
/** About a millimetre. */
const HAIR_DEGREES = 1e-8;

function widened(bounds: Bounds, marginM: number): Bounds {
  const degrees = marginM / LEAST_METRES_PER_DEGREE;
  const south = bounds.south - degrees;
  const north = bounds.north + degrees;
  const across = degrees / Math.cos(Math.min(Math.max(-south, north), 89.9) * RADIANS);
  return { south, north, west: bounds.west - across, east: bounds.east + across };
}

export function boundsAround(points: readonly Position[], marginM = 0): Bounds {
  return widened(extentOf(unwrapRing(points)), marginM);
}

/** Every measure of a route asks for the bounds of every zone, and shapes never change. */
const knownBounds = new WeakMap<Shape, Bounds>();

export function boundsOf(shape: Shape, marginM = 0): Bounds {
  if (shape.kind === 'circle') return widened(extentOf([shape.centre]), shape.radiusM + marginM);
  let bounds = knownBounds.get(shape);
  if (!bounds) {
    const middle = middleLongitude(flatRing(shape.rings[0]).bounds);
    const corners = shape.rings
      .map(flatRing)
      .flatMap((ring) => shifted(ring.corners, shiftTowards(middleLongitude(ring.bounds), middle)));
    knownBounds.set(shape, (bounds = extentOf(corners)));
  }
  return marginM === 0 ? bounds : widened(bounds, marginM);
}

export function overlap(a: Bounds, b: Bounds): boolean {
  const apart = Math.abs(longitudeNear((a.west + a.east - b.west - b.east) / 2, 0));
  return a.south <= b.north && b.south <= a.north && apart <= (a.east - a.west + b.east - b.west) / 2;
}

export function shapeContains(shape: Shape, point: Position): boolean {
  if (shape.kind === 'circle') return distanceBetween(shape.centre, point) <= shape.radiusM;
  return shape.rings.filter((ring) => ringContains(ring, point)).length % 2 === 1;
}

export function circleRing(centre: Position, radiusM: number): Position[] {
  const sides = Math.max(24, Math.ceil(Math.PI / Math.acos(clamp(1 - OUTLINE_ERROR_M / radiusM, -1, 1))));
  return Array.from({ length: sides }, (_, side) => travel(centre, (360 * side) / sides, radiusM));
}

/** A ring that spans the globe meets itself along a meridian. Its area goes on across that, so it is no edge. */
function isSeam(ring: readonly Position[], [a, b]: [Position, Position]): boolean {
  const { west, east } = flatRing(ring).bounds;
  if (east - west < FULL_TURN || a.lon !== b.lon) return false;
  const beside = [a, b].flatMap(({ lat, lon }) => [-1, 1].map((side) => ({ lat, lon: lon + side * HAIR_DEGREES })));
  return beside.every((place) => ringContains(ring, place));
}

/** The parts of a shape's edge that lie near `bounds`, in pieces short enough to be straight on any map. */
export function outlineOf(shape: Shape, bounds: Bounds): [Position, Position][] {
  if (!overlap(boundsOf(shape), bounds)) return [];
  const rings = shape.kind === 'circle' ? [circleRing(shape.centre, shape.radiusM)] : shape.rings;
  const divide = ([a, b]: [Position, Position]): [Position, Position][] => {
    if (!overlap(extentOf([a, b]), bounds)) return [];
    if (Math.hypot(b.lat - a.lat, b.lon - a.lon) <= LONGEST_EDGE_DEGREES)
      return [shifted([a, b], shiftTowards(a.lon, middleLongitude(bounds))) as [Position, Position]];
    const middle = { lat: (a.lat + b.lat) / 2, lon: (a.lon + b.lon) / 2 };
    return [...divide([a, middle]), ...divide([middle, b])];
  };
  return rings
    .filter((ring) => overlap(flatRing(ring).bounds, bounds))
    .flatMap((ring) =>
      pairs(flatRing(ring).corners)
        .flatMap(divide)
        .filter((piece) => !isSeam(ring, piece)),
    );
}
