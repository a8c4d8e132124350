/** One ring of a polygon on the plane of longitude and latitude, which repeats itself every full turn. */
import { between, largest, pairs, smallest, sum } from '../base/numbers';
import type { Bounds, Position } from './position';

export const HALF_TURN = 180;
export const FULL_TURN = 360;
const MOST_EDGES_ASKED = 15;

/** A closed ring whose longitudes run on unbroken. */
export interface FlatRing {
  corners: Position[];
  bounds: Bounds;
  area: number;
}

/** The ring closed, with each edge running the shorter way round. One of exactly half a turn runs as it is written. */
export function unwrapRing(ring: readonly Position[]): Position[] {
  let shift = 0;
  return [...ring, ring[0]].map(({ lat, lon }, index) => {
    const step = index === 0 ? 0 : lon - ring[index - 1].lon;
    if (Math.abs(step) > HALF_TURN) shift -= FULL_TURN * Math.round(step / FULL_TURN);
    return { lat, lon: lon + shift };
  });
}

export function extentOf(corners: readonly Position[]): Bounds {
  const lats = corners.map(({ lat }) => lat);
  const lons = corners.map(({ lon }) => lon);
  return { south: smallest(lats), north: largest(lats), west: smallest(lons), east: largest(lons) };
}

export const middleLongitude = ({ west, east }: Bounds): number => (west + east) / 2;

/** The whole turns that bring one longitude nearest to another. */
export const shiftTowards = (lon: number, reference: number): number =>
  FULL_TURN * Math.round((reference - lon) / FULL_TURN);

export const shifted = (corners: readonly Position[], degrees: number): Position[] =>
  corners.map(({ lat, lon }) => ({ lat, lon: lon + degrees }));

export function circlesPole(ring: readonly Position[]): boolean {
  return Math.abs(unwrapRing(ring)[ring.length].lon - ring[0].lon) > HALF_TURN;
}

/** A ring that goes right round the globe surrounds the nearer pole. It is closed from its corner nearest to that. */
function closedOverPole(ring: readonly Position[]): Position[] {
  const { south, north } = extentOf(ring);
  const [nearest, pole] = south + north >= 0 ? [north, 90] : [south, -90];
  const first = ring.findIndex(({ lat }) => lat === nearest);
  const open = unwrapRing([...ring.slice(first), ...ring.slice(0, first)]);
  const from = open[ring.length].lon;
  const to = open[0].lon;
  return [...open, ...[from, (from + to) / 2, to].map((lon) => ({ lat: pole, lon })), open[0]];
}

/** Every measure of a route asks about every zone, and rings never change. */
const known = new WeakMap<readonly Position[], FlatRing>();

export function flatRing(ring: readonly Position[]): FlatRing {
  let flat = known.get(ring);
  if (!flat) {
    const corners = circlesPole(ring) ? closedOverPole(ring) : unwrapRing(ring);
    const { lat } = ring[0];
    const area = sum(pairs(corners).map(([a, b]) => (b.lon - a.lon) * (b.lat - lat + (a.lat - lat)))) / 2;
    known.set(ring, (flat = { corners, bounds: extentOf(corners), area }));
  }
  return flat;
}

/** Whether the ring surrounds a place, on any turn of the globe that it reaches. */
export function ringContains(ring: readonly Position[], { lat, lon }: Position): boolean {
  const { corners, bounds } = flatRing(ring);
  if (lat < bounds.south || lat > bounds.north) return false;
  for (let at = lon + FULL_TURN * Math.ceil((bounds.west - lon) / FULL_TURN); at <= bounds.east; at += FULL_TURN) {
    let isInside = false;
    for (let index = 1; index < corners.length; index++) {
      const a = corners[index - 1];
      const b = corners[index];
      if (a.lat > lat !== b.lat > lat && at < a.lon + ((lat - a.lat) / (b.lat - a.lat)) * (b.lon - a.lon))
        isInside = !isInside;
    }
    if (isInside) return true;
  }
  return false;
}

/** In square degrees. It is negative for a ring that runs anticlockwise. */
export function clockwiseArea(ring: readonly Position[]): number {
  return flatRing(ring).area;
}

/** Whether one ring lies in another that it does not cross. Rings may touch, so most of some edges of it decide. */
export function liesWithin(inner: readonly Position[], outer: readonly Position[]): boolean {
  const { corners, bounds, area } = flatRing(inner);
  const around = flatRing(outer);
  if (
    Math.abs(area) >= Math.abs(around.area) ||
    bounds.north < around.bounds.south ||
    bounds.south > around.bounds.north
  )
    return false;
  const count = Math.min(corners.length - 1, MOST_EDGES_ASKED);
  const middles = Array.from({ length: count }, (_, index) => {
    const first = Math.floor((index * (corners.length - 1)) / count);
    const [a, b] = corners.slice(first, first + 2);
    return { lat: (a.lat + b.lat) / 2, lon: (a.lon + b.lon) / 2 };
  });
  return middles.filter((middle) => ringContains(outer, middle)).length > count / 2;
}

/** What is left of an open ring on the side of a parallel or a meridian on which `depth` is not negative. */
function cutAt(ring: readonly Position[], depth: (corner: Position) => number): Position[] {
  return ring.flatMap((a, index) => {
    const b = ring[(index + 1) % ring.length];
    const share = depth(a) / (depth(a) - depth(b));
    const crossing = { lat: between(a.lat, b.lat, share), lon: between(a.lon, b.lon, share) };
    return [...(depth(a) >= 0 ? [a] : []), ...(depth(a) >= 0 !== depth(b) >= 0 ? [crossing] : [])];
  });
}

/** The parts of a ring within a box, for drawing. A ring round the whole globe reaches into it from both sides. */
export function ringWithin(ring: readonly Position[], box: Bounds): Position[][] {
  const { corners, bounds } = flatRing(ring);
  const nearest = shiftTowards(middleLongitude(bounds), middleLongitude(box));
  const turns = bounds.east - bounds.west > FULL_TURN ? [0] : [-FULL_TURN, 0, FULL_TURN];
  const sides = [
    ({ lon }: Position): number => lon - box.west,
    ({ lon }: Position): number => box.east - lon,
    ({ lat }: Position): number => lat - box.south,
    ({ lat }: Position): number => box.north - lat,
  ];
  return turns
    .map((turn) => sides.reduce(cutAt, shifted(corners.slice(1), nearest + turn)))
    .filter((part) => part.length > 0);
}
