import { smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Trajectory } from '../../flight/trajectory';
import { enclosingRing, furthestFrom } from '../../geo/enclosing-ring';
import { distanceBetween } from '../../geo/geodesic';
import type { Point } from '../../geo/plane';
import type { Position } from '../../geo/position';
import { ringContains } from '../../geo/ring';
import type { Shape } from '../../geo/shape';
import { distance, listed } from '../../model/words';
import type { Fence } from '../../model/zone';
import type { Refuges } from '../../verdict/failsafe/refuges';
import type { Corridor } from '../../verdict/fence/corridor';
import { type Job, reachOf, zoneDistanceOf } from '../../verdict/job';
import type { FenceStore } from './fence-store';

/** The one polygon that keeps an aircraft in its corridor. */
export interface KeepIn {
  /** Clockwise. Its longitudes do not jump at the antimeridian. */
  corners: Position[];
  /** The furthest that its edge lies outside the corridor. */
  beyondM: number;
  /** The names of the rally points that it reaches out to, though no failsafe goes there. ArduCopter would ignore them outside. */
  stretchedTo: string[];
}

/** It takes at least this many corners before no-fly zones take any, and cannot do with fewer than the least. */
export const KEEP_IN_CORNERS = { least: 4, reserved: 16 };
const STEP_DEGREES = 1e-3;

const polygonOf = (corners: Position[]): Shape => ({ kind: 'polygon', rings: [corners] });

export function sizeOfCorners(store: FenceStore, count: number): number {
  return store.sizeOf(polygonOf(new Array<Position>(count)));
}

export function cornersIn(store: FenceStore, room: number): number {
  const bare = sizeOfCorners(store, 0);
  return Math.floor((room - bare) / (sizeOfCorners(store, 1) - bare));
}

export function keepInAround({ scenario }: Job, { errorM }: Trajectory, corridor: Corridor, most: number): KeepIn {
  // Once it is in a file, the flight is held as far from it as from any keep-in area.
  const edge = corridor.widenedTo(
    Math.max(corridor.marginM, zoneDistanceOf(scenario, errorM) - reachOf(scenario, errorM)),
  );
  // An autopilot's edges are straight in degrees. Those are scaled where they are longest, so no distance comes out short.
  const [origin] = edge;
  const degreeM = distanceBetween(origin, { ...origin, lat: origin.lat + STEP_DEGREES }) / STEP_DEGREES;
  const lat = smallest(edge.map((corner) => Math.abs(corner.lat)));
  const acrossM = distanceBetween({ lat, lon: 0 }, { lat, lon: STEP_DEGREES }) / STEP_DEGREES;
  const flat = (ring: readonly Position[]): Point[] =>
    ring.map((corner) => ({ x: (corner.lon - origin.lon) * acrossM, y: (corner.lat - origin.lat) * degreeM }));
  const ring = enclosingRing(flat(edge), most);
  if (ring.length > most) throw new Refusal('internal', `The fence could not be drawn with ${most} corners.`);
  return {
    corners: ring.map(({ x, y }) => ({ lat: origin.lat + y / degreeM, lon: origin.lon + x / acrossM })).reverse(),
    beyondM: furthestFrom(ring, flat(corridor.rings[0])),
    stretchedTo: corridor.unused.filter((site) => !ringContains(corridor.rings[0], site)).map(({ name }) => name),
  };
}

export function fenceOf({ corners }: KeepIn): Fence {
  return { name: 'The fence round the corridor', rule: 'keep-in', shape: polygonOf(corners) };
}

/** What an operator must know of the fence in a file. */
export function keepInCautions(
  { lengths, scenario }: Job,
  { sites }: Refuges,
  keepIn: KeepIn,
  store: FenceStore,
): string[] {
  const { corners, beyondM, stretchedTo } = keepIn;
  const margin = distance(scenario.fenceMarginM ?? 0, lengths, 'down');
  const outside = sites.filter((site) => !ringContains(corners, site)).map(({ name }) => name);
  return [
    `The fence round the corridor has ${corners.length} corners, and lies at most ${distance(beyondM, lengths, 'up')} outside it. ${store.ownMargin(margin)}`,
    ...(stretchedTo.length > 0
      ? [
          `The fence holds every rally point, and so reaches out to ${listed(stretchedTo)}, where no failsafe on this route goes. For a tighter fence, remove what is not needed.`,
        ]
      : []),
    ...(outside.length > 0
      ? [`Landing sites lie outside the fence, so an aircraft that is sent to one would breach it: ${listed(outside)}.`]
      : []),
  ];
}
