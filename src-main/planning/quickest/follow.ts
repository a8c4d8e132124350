import { largest } from '../../base/numbers';
import { distanceBetween } from '../../geo/geodesic';
import { isSamePlace, type Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import { straightLength } from '../area/search-area';
import { briskFlight } from './brisk';
import { Fitting, isFlyable } from './fitting';
import type { Circle } from './focus';
import { leastPartM, replannedAbout } from './parts';
import { type Groundwork, groundworkOf } from './seeds';
import type { Space } from './space';

/** A flight that was planned in full. While a stop is dragged near where it was then, most of the flight still holds. */
export interface Anchor {
  stops: Position[];
  waypoints: RoutePoint[];
}

/** A stop that moves by more than this share of the straight line is likely to have a better way altogether. */
const FURTHEST_MOVE = 0.1;
/** So is a route that has grown by this share more than the straight line has. */
const MOST_GROWTH = 0.02;
/** The part that is planned again reaches this many times as far as its stop has moved. */
const PART_MOVES = 2.5;
/** Prices on outage, tried in turn. The first is about what a share that only just holds is worth. */
const PRICES = [1.5, 8];

/** Where a route passes each of the stops, in order. */
function indicesOf(route: readonly Position[], stops: readonly Position[]): number[] {
  const indices: number[] = [];
  for (const [index, point] of route.entries()) {
    if (indices.length < stops.length && isSamePlace(point, stops[indices.length])) indices.push(index);
  }
  return indices;
}

function partsFollowing(
  groundwork: Groundwork,
  anchor: Anchor,
  price: number,
): { route: RoutePoint[]; parts: Circle[] } | null {
  const { stops } = groundwork.problem;
  const parts: Circle[] = [];
  const held = indicesOf(anchor.waypoints, anchor.stops);
  if (held.length < stops.length) return null;
  let route: RoutePoint[] | null = anchor.waypoints.map((point, index) => stops[held.indexOf(index)] ?? point);
  for (const [number, stop] of stops.entries()) {
    const movedM = distanceBetween(stop, anchor.stops[number]);
    if (movedM === 0) continue;
    const radiusM = Math.max(leastPartM(groundwork), PART_MOVES * movedM);
    route = replannedAbout(groundwork, route, indicesOf(route, stops)[number], radiusM, { price, easing: 1 });
    if (!route) return null;
    parts.push({ centre: stop, radiusM });
  }
  return { route, parts };
}

/** The anchor's flight, planned again only about the stops that have moved. Null when a whole plan is called for. */
export function followAnchor(space: Space, anchor: Anchor): RoutePoint[] | null {
  const [problem] = space.problems;
  const { stops, limits } = problem;
  if (space.heightsM.length > 1 || stops.length !== anchor.stops.length) return null;
  const straightM = straightLength(stops);
  const movedM = largest(stops.map((stop, number) => distanceBetween(stop, anchor.stops[number])));
  if (movedM === 0 || movedM > FURTHEST_MOVE * straightM || isFlyable(space.jobs, stops)) return null;
  const longestM = straightM * (straightLength(anchor.waypoints) / straightLength(anchor.stops) + MOST_GROWTH);
  const groundwork = groundworkOf(space, problem);
  const fitting = new Fitting(space);
  for (const price of limits.maxShare < 1 ? PRICES : [0]) {
    const seed = partsFollowing(groundwork, anchor, price);
    if (!seed) return null;
    const flight = briskFlight(fitting, groundwork, { waypoints: seed.route, price }, seed.parts);
    if (flight) return straightLength(flight) <= longestM ? flight : null;
  }
  return null;
}
