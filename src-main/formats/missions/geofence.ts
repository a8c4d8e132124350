import { pairs, smallest, sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Trajectory } from '../../flight/trajectory';
import { onPlaneAbout, partOf } from '../../geo/geodesic';
import { asWritten, type Position } from '../../geo/position';
import { clockwiseArea, HALF_TURN, liesWithin, ringContains } from '../../geo/ring';
import { SegmentIndex } from '../../geo/segment-index';
import { boundsAround, boundsOf, outlineOf, overlap, type Shape } from '../../geo/shape';
import type { Mission, PlannedMission } from '../../model/mission';
import type { Fence, Zone } from '../../model/zone';
import { withPartsJoined } from '../../model/zone-parts';
import { LostLink } from '../../verdict/failsafe/lost-link';
import { type Corridor, corridorOf } from '../../verdict/fence/corridor';
import { brokenFences } from '../../verdict/fence-check';
import { flyIn, type Job, zoneDistanceOf } from '../../verdict/job';
import type { Findings } from '../../verdict/judge';
import { zonesAtHeight } from '../../verdict/zones-at-height';
import type { MissionKind } from '.';
import { FENCE_STORES, type FenceStore, firmwareOf } from './fence-store';
import {
  cornersIn,
  fenceOf,
  KEEP_IN_CORNERS,
  type KeepIn,
  keepInAround,
  keepInCautions,
  sizeOfCorners,
} from './geofence-corridor';
import { type LeftOut, NEAR_ROUTE_M, omissionsOf, withoutGeofence } from './geofence-omissions';

export interface Geofence {
  /** Each is a circle or a single ring. */
  fences: Fence[];
  /** What the file does not hold the aircraft to, and how loosely it holds it to its corridor, in sentences. */
  omissions: string[];
}

/** One ring or circle of a zone. */
interface Piece extends Fence {
  zone: Zone;
  awayM: number;
}

const ENDING_WITH_GEOFENCE = '.plan';

const storeOf = ({ scenario }: Job): FenceStore => FENCE_STORES[firmwareOf(scenario.vehicle?.autopilot ?? null)];
const sizeOf = (fences: readonly Fence[], store: FenceStore): number =>
  sum(fences.map(({ shape }) => store.sizeOf(shape)));

/** Measures how far the edge of a shape is from the track, up to the distance at which that stops mattering. */
function distanceFrom({ track: { points } }: Trajectory): (shape: Shape) => number {
  const [origin] = points;
  const legs = new SegmentIndex(pairs(points.map((point) => onPlaneAbout(origin, point))).map(([a, b]) => ({ a, b })));
  const bounds = boundsAround(points, 2 * NEAR_ROUTE_M);
  const toEdge = ([a, b]: [Position, Position]): number =>
    legs.distanceWithin(onPlaneAbout(origin, a), onPlaneAbout(origin, b), NEAR_ROUTE_M);
  return (shape) => Math.min(NEAR_ROUTE_M, smallest(outlineOf(shape, bounds).map(toEdge)));
}

/** The zones that would be breached if they held at every height. Autopilots also hold waypoints and home to a fence. */
function breachedBy(job: Job, trajectory: Trajectory, zones: readonly Zone[]): Zone[] {
  const { scenario } = job;
  const { mission, track, strays, errorM, home } = trajectory;
  const distanceM = zoneDistanceOf(scenario, errorM);
  return [
    ...brokenFences(zones, track.points, distanceM),
    ...strays.flatMap((stray) => brokenFences(zones, partOf(track, stray), distanceM + stray.strayM)),
    ...brokenFences(zones, mission.points, 0),
    ...brokenFences(zones, [home, home], 0),
    ...(scenario.clearFailsafe ? passedByFailsafe(job, trajectory, zones) : []),
  ];
}

/** A failsafe that climbs to its return height may be clear of a zone that the route had to go round. */
function passedByFailsafe(job: Job, trajectory: Trajectory, zones: readonly Zone[]): Zone[] {
  const lostLink = new LostLink(job, trajectory);
  return zones.filter(
    ({ rule, floor, ceiling, shape }) => rule === 'no-fly' && (floor || ceiling) && lostLink.failsafes.reaches(shape),
  );
}

/**
 * An autopilot's fences have no holes, and it must be inside all that it is to stay in. So a polygon becomes the rings
 * that bound the piece of ground on which the flight lies: the one around it, and those within that.
 */
function fencesAround({ name, rule, shape }: Fence, start: Position, { track }: Trajectory): Fence[] {
  if (shape.kind === 'circle') return [{ name, rule, shape }];
  const near = boundsAround(track.points, 2 * NEAR_ROUTE_M);
  const around = shape.rings.filter((ring) => ringContains(ring, start));
  const innermost = around.filter((ring) => !around.some((other) => liesWithin(other, ring)));
  const beside = shape.rings.filter(
    (ring) => !around.includes(ring) && overlap(boundsOf({ kind: 'polygon', rings: [ring] }), near),
  );
  const isBeyond = (ring: Position[]): boolean =>
    innermost.some((outer) => ring.every((corner) => !ringContains(outer, corner))) ||
    beside.some((other) => liesWithin(ring, other));
  const fenceOf = (ring: Position[], side: Fence['rule']): Fence => ({
    name,
    rule: side,
    shape: { kind: 'polygon', rings: [clockwiseArea(ring) >= 0 ? ring : [...ring].reverse()] },
  });
  return [
    ...innermost.map((ring) => fenceOf(ring, 'keep-in')),
    ...beside.filter((ring) => !isBeyond(ring)).map((ring) => fenceOf(ring, 'no-fly')),
  ];
}

/** Autopilots compare longitudes as plain numbers, or as offsets from where they are. Both must give the same area. */
function isUnambiguous({ shape }: Fence): boolean {
  if (shape.kind === 'circle') return true;
  const lons = shape.rings[0].map((corner) => asWritten(corner).lon);
  const west = smallest(lons);
  return lons.every((lon) => lon - west < HALF_TURN);
}

/**
 * What the aircraft must stay inside comes first, since that alone stops one that flies away. Then the nearest, which
 * leave `reserved` of the room free.
 */
function fitted(pieces: readonly Piece[], store: FenceStore, reserved: number): Piece[] {
  const rank = ({ rule }: Piece): number => Number(rule === 'no-fly');
  const kept: Piece[] = [];
  for (const piece of [...pieces].sort((a, b) => rank(a) - rank(b) || a.awayM - b.awayM)) {
    if (sizeOf([...kept, piece], store) <= store.room - rank(piece) * reserved) kept.push(piece);
  }
  return pieces.filter((piece) => kept.includes(piece));
}

/** The operator's zones, as many as a .plan has room for. `holding` are those that hold at the heights of the flight. */
function zonesFenced(
  job: Job,
  trajectory: Trajectory,
  holding: readonly Zone[],
): { kept: Piece[]; leftOut: LeftOut[]; nearestFirst: Zone[] } {
  const { mission } = trajectory;
  const held = new Set(holding);
  const atHeight = withPartsJoined(holding);
  const passed = new Set(job.scenario.zones.filter((zone) => !held.has(zone)));
  const zones = [...atHeight, ...passed];
  const store = storeOf(job);
  const awayFrom = distanceFrom(trajectory);
  const distances = new Map(zones.map((zone) => [zone, awayFrom(zone.shape)]));
  const nearestFirst = [...distances].sort(([, a], [, b]) => a - b).map(([zone]) => zone);
  const breached = new Set(breachedBy(job, trajectory, atHeight));
  // An area whose parts differ in their heights is there once for each, and needs its room only once.
  const distinct = [...new Map(atHeight.map((zone) => [zone.shape, zone])).values()];
  const pieces = distinct
    .filter((zone) => !breached.has(zone))
    .flatMap((zone) =>
      fencesAround(zone, mission.points[0], trajectory).map((fence) => ({
        ...fence,
        zone,
        awayM: awayFrom(fence.shape),
      })),
    )
    .filter(({ rule, awayM }) => rule === 'keep-in' || awayM < NEAR_ROUTE_M);
  const reserved = job.scenario.fenceMarginM === null ? 0 : sizeOfCorners(store, KEEP_IN_CORNERS.reserved);
  const kept = fitted(pieces.filter(isUnambiguous), store, reserved);
  const wanted = new Set(pieces.map(({ zone }) => zone.shape));
  const dropped = new Map(pieces.filter((piece) => !kept.includes(piece)).map((piece) => [piece.zone, piece]));
  const causeOf = (zone: Zone): LeftOut['cause'] | null => {
    if (passed.has(zone)) return 'heights';
    if (breached.has(zone)) return 'breached';
    if (!wanted.has(zone.shape)) return 'far';
    const piece = dropped.get(zone);
    return piece ? (isUnambiguous(piece) ? 'full' : 'wide') : null;
  };
  const leftOut = nearestFirst.flatMap((zone) => {
    const cause = causeOf(zone);
    return cause ? { zone, cause, isPartly: kept.some((piece) => piece.zone === zone) } : [];
  });
  return { kept, leftOut, nearestFirst };
}

/** The fence round a corridor, in the room that the zones leave. In its place, why there can be none. */
function keepInBeside(job: Job, trajectory: Trajectory, corridor: Corridor, zones: readonly Fence[]): KeepIn | string {
  if (!trajectory.isAircraft) return 'with no vehicle chosen, the turns and stops of the aircraft are not known';
  const store = storeOf(job);
  const corners = cornersIn(store, store.room - sizeOf(zones, store));
  if (corners < KEEP_IN_CORNERS.least) return "your keep-in areas fill the autopilot's memory";
  const keepIn = keepInAround(job, trajectory, corridor, corners);
  return isUnambiguous(fenceOf(keepIn)) ? keepIn : 'an autopilot can misread a fence that meets the antimeridian';
}

/** The fence that this flight's own kind of file would carry round its corridor, or why it would carry none. */
export function keepInFor(job: Job, { trajectory, ground }: Findings, corridor: Corridor): KeepIn | string {
  const { checked, vehicle, zones } = job.scenario;
  if (checked?.source?.ending === ENDING_WITH_GEOFENCE) return "the mission's own geofence stays as it is";
  if (vehicle?.autopilot === 'dji') return 'DJI and Litchi missions hold none';
  const altitudesM = checked
    ? ground && [ground.cruise.low, ground.cruise.high]
    : (trajectory.mission as PlannedMission).points.map(({ altitudeM }) => altitudeM);
  const { kept } = zonesFenced(job, trajectory, altitudesM ? zonesAtHeight(job, altitudesM) : zones);
  return keepInBeside(job, trajectory, corridor, kept);
}

function corridorFence(job: Job, trajectory: Trajectory, marginM: number, zones: readonly Fence[]): Geofence {
  const lostLink = new LostLink(job, trajectory);
  const keepIn = keepInBeside(job, trajectory, corridorOf(job, trajectory, lostLink, marginM), zones);
  if (typeof keepIn === 'string')
    throw new Refusal(
      'unsupported',
      `The fence round the corridor cannot be written, because ${keepIn}. Change that, or ask for no fence.`,
    );
  const fence = fenceOf(keepIn);
  if (breachedBy(job, trajectory, [{ ...fence, floor: null, ceiling: null }]).length > 0)
    throw new Refusal('internal', 'The fence round the corridor did not hold the flight, so it was not written.');
  return { fences: [fence], omissions: keepInCautions(job, lostLink.refuges, keepIn, storeOf(job)) };
}

/**
 * The geofence that a file of this kind carries, which the flight keeps to and the aircraft has room for. `holding` are
 * the zones that hold at the heights of the flight.
 */
export function geofenceFor(job: Job, mission: Mission, holding: readonly Zone[], kind: MissionKind): Geofence {
  const trajectory = flyIn(job, mission);
  const { kept, leftOut, nearestFirst } = zonesFenced(job, trajectory, holding);
  if (kind.endings[0] !== ENDING_WITH_GEOFENCE)
    return { fences: [], omissions: withoutGeofence(job, nearestFirst, kind.endings[0]) };
  const { fenceMarginM } = job.scenario;
  const own = fenceMarginM === null ? null : corridorFence(job, trajectory, fenceMarginM, kept);
  return {
    fences: [...(own?.fences ?? []), ...kept.map(({ name, rule, shape }) => ({ name, rule, shape }))],
    omissions: [...(own?.omissions ?? []), ...omissionsOf(job, leftOut, storeOf(job))],
  };
}
