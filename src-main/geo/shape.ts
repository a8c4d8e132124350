import { clamp, largest, pairs, smallest } from '../base/numbers';
import { RADIANS } from '../base/units';
import { distanceBetween, travel } from './geodesic';
import { type Bounds, longitudeNear, type Position } from './position';

/**
 * An area on the ground. A polygon's edges are straight in latitude and longitude, as in GeoJSON and in the fences
 * of autopilots. Its rings are open, and a point is inside when an odd number of them surround it.
 */
export type Shape = { kind: 'polygon'; rings: Position[][] } | { kind: 'circle'; centre: Position; radiusM: number };

/** A degree of latitude is never shorter, so a distance converted with this errs on the wide side. */
const LEAST_METRES_PER_DEGREE = 110_574;
/** How far `outlineOf` may stray from the true edge. */
export const OUTLINE_ERROR_M = 0.1;
const LONGEST_EDGE_DEGREES = 0.005;

/** The ring closed, with longitudes that run on unbroken from near `reference`. */
export function unwrapRing(ring: readonly Position[], reference: number): Position[] {
  let previous = reference;
  return [...ring, ring[0]].map(({ lat, lon }) => ({ lat, lon: (previous = longitudeNear(lon, previous)) }));
}

export function boundsAround(points: readonly Position[], marginM = 0): Bounds {
  const lats = points.map(({ lat }) => lat);
  const lons = unwrapRing(points, points[0].lon).map(({ lon }) => lon);
  const degrees = marginM / LEAST_METRES_PER_DEGREE;
  const south = smallest(lats) - degrees;
  const north = largest(lats) + degrees;
  const across = degrees / Math.cos(Math.min(Math.max(-south, north), 89.9) * RADIANS);
  return { south, north, west: smallest(lons) - across, east: largest(lons) + across };
}

/** Every measure of a route asks for the bounds of every zone, and shapes never change. */
const knownBounds = new WeakMap<Shape, Bounds>();

export function boundsOf(shape: Shape, marginM = 0): Bounds {
  const known = marginM === 0 && knownBounds.get(shape);
  if (known) return known;
  const bounds =
    shape.kind === 'circle'
      ? boundsAround([shape.centre], shape.radiusM + marginM)
      : boundsAround(shape.rings.flat(), marginM);
  if (marginM === 0) knownBounds.set(shape, bounds);
  return bounds;
}

export function overlap(a: Bounds, b: Bounds): boolean {
  const apart = Math.abs(longitudeNear((a.west + a.east - b.west - b.east) / 2, 0));
  return a.south <= b.north && b.south <= a.north && apart <= (a.east - a.west + b.east - b.west) / 2;
}

export function shapeContains(shape: Shape, point: Position): boolean {
  if (shape.kind === 'circle') return distanceBetween(shape.centre, point) <= shape.radiusM;
  const { west, east } = boundsOf(shape);
  const lon = longitudeNear(point.lon, (west + east) / 2);
  const crossings = shape.rings
    .flatMap((ring) => pairs(unwrapRing(ring, (west + east) / 2)))
    .filter(([a, b]) => a.lat > point.lat !== b.lat > point.lat)
    .filter(([a, b]) => lon < a.lon + ((point.lat - a.lat) / (b.lat - a.lat)) * (b.lon - a.lon));
  return crossings.length % 2 === 1;
}

export function circleRing(centre: Position, radiusM: number): Position[] {
  const sides = Math.max(24, Math.ceil(Math.PI / Math.acos(clamp(1 - OUTLINE_ERROR_M / radiusM, -1, 1))));
  return Array.from({ length: sides }, (_, side) => travel(centre, (360 * side) / sides, radiusM));
}

/** The parts of a shape's edge that lie near `bounds`, in pieces short enough to be straight on any map. */
export function outlineOf(shape: Shape, bounds: Bounds): [Position, Position][] {
  if (!overlap(boundsOf(shape), bounds)) return [];
  const rings = shape.kind === 'circle' ? [circleRing(shape.centre, shape.radiusM)] : shape.rings;
  const isNear = (edge: [Position, Position]): boolean => overlap(boundsAround(edge), bounds);
  const divide = ([a, b]: [Position, Position]): [Position, Position][] => {
    if (!isNear([a, b])) return [];
    if (Math.hypot(b.lat - a.lat, b.lon - a.lon) <= LONGEST_EDGE_DEGREES) return [[a, b]];
    const middle = { lat: (a.lat + b.lat) / 2, lon: (a.lon + b.lon) / 2 };
    return [...divide([a, middle]), ...divide([middle, b])];
  };
  return rings.flatMap((ring) => pairs(unwrapRing(ring, bounds.west)).flatMap(divide));
}
