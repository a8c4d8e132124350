import * as z from 'zod';
import { asWritten, type Position } from '../../geo/position';
import type { RallyPoint } from '../../model/lost-link';
import type { PlannedMission } from '../../model/mission';
import { unreadReason } from '../../model/unread-zone';
import { type Airframe, AIRFRAMES } from '../../model/wing';
import type { Fence } from '../../model/zone';
import { parseJson, validated, writeJson } from '../json';
import { readQgcFence } from '../zones/qgc-fence';
import { FENCE_STORES, firmwareOf } from './fence-store';
import { airframesFitting, VEHICLE_TYPES } from './mavlink/airframes';
import { amendedItems, type ItemList } from './mavlink/amend';
import { fromItems, type Home } from './mavlink/follow';
import { FRAMES, MOVES, type ReadItem, REFERENCE_OF_FRAME } from './mavlink/items';
import { toItems } from './mavlink/write';
import type { Flier, MissionFormat, WriteOptions } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import { landingItems } from './qgc-landing';
import { rallyPointsIn, withRallyPoints } from './rally';
import { NOT_AN_AIRCRAFT, type ReadMission } from './read-mission';

const FIRMWARE = { px4: 12, ardupilot: 3 };
const UNNAMED_TYPE = 0;
const VTOL_HOVER_MPS = 5;
const RELATIVE_ALTITUDE = 1;

const latLon = (position: Position): number[] => [asWritten(position).lat, asWritten(position).lon];

function fenceJson(fences: readonly Fence[]): object {
  const inclusion = ({ rule }: Fence): object => ({ version: 1, inclusion: rule === 'keep-in' });
  return {
    version: 2,
    polygons: fences.flatMap((fence) =>
      fence.shape.kind === 'polygon' ? { ...inclusion(fence), polygon: fence.shape.rings[0].map(latLon) } : [],
    ),
    circles: fences.flatMap(({ shape }, index) =>
      shape.kind === 'circle'
        ? { ...inclusion(fences[index]), circle: { center: latLon(shape.centre), radius: shape.radiusM } }
        : [],
    ),
  };
}

export function rallyJson(points: readonly RallyPoint[]): object {
  return { version: 2, points: points.map((point) => [...latLon(point), point.heightM]) };
}

/** QGroundControl's name for what a frame's heights count from. */
const ALTITUDE_MODES = { 'take-off': RELATIVE_ALTITUDE, sea: 2, ellipsoid: 2, ground: 4 };

export function simpleItem({ id, command, frame, params, autoContinue }: ReadItem): object {
  const above = MOVES.includes(command) ? REFERENCE_OF_FRAME[frame] : undefined;
  return {
    type: 'SimpleItem',
    doJumpId: id,
    command,
    frame,
    autoContinue,
    // JSON.stringify writes NaN as null, which is how QGroundControl spells it.
    params,
    ...(above && { Altitude: params[6] || 0, AltitudeMode: ALTITUDE_MODES[above], AMSLAltAboveTerrain: null }),
  };
}

function write(mission: PlannedMission, options: WriteOptions): string {
  const items = toItems(mission, firmwareOf(options.autopilot), options);
  const home = { ...mission.home, aboveSeaM: mission.homeAboveSeaM };
  return planFrom(
    { home, items: items.map((item, index) => ({ ...item, id: index + 1, autoContinue: true })) },
    options,
    mission.points[0].speedMps,
  );
}

/** `speedMps` only feeds the ground station's estimate of the time. */
export function planFrom(
  { home, items: listed }: ItemList & { home: Home },
  options: WriteOptions,
  speedMps: number,
): string {
  const autopilot = firmwareOf(options.autopilot);
  const items = amendedItems(listed, {}, options, 1).map(simpleItem);
  // Mission Planner fails on a fraction here.
  const estimateSpeed = Math.max(1, Math.floor(speedMps));
  return writeJson({
    fileType: 'Plan',
    version: 1,
    groundStation: 'Linkway',
    mission: {
      version: 2,
      firmwareType: FIRMWARE[autopilot],
      vehicleType: VEHICLE_TYPES[options.wings?.airframe ?? 'multicopter'][0],
      cruiseSpeed: estimateSpeed,
      hoverSpeed: options.wings ? VTOL_HOVER_MPS : estimateSpeed,
      globalPlanAltitudeMode: RELATIVE_ALTITUDE,
      plannedHomePosition: [...latLon(home), home.aboveSeaM ?? 0],
      items,
    },
    geoFence: fenceJson(options.geofence),
    rallyPoints: rallyJson(options.rallyPoints ?? []),
  });
}

interface Parsed extends ItemList {
  json: unknown;
  firmwareType: number;
  airframe: Airframe | undefined;
  hoverSpeed: number | undefined;
  rallyPoints: RallyPoint[];
  patterns: string[];
  unchecked: string[];
}

export function parsePlan(bytes: Uint8Array): Parsed {
  const numbers = z.array(z.number().nullable()).transform((values) => values.map((value) => value ?? NaN));
  // Old files keep the position apart from the first four parameters.
  const simple = z
    .object({ command: z.number(), frame: z.number(), params: numbers, coordinate: numbers.optional() })
    .extend({ doJumpId: z.number().catch(NaN), autoContinue: z.boolean().catch(true) })
    .transform(({ params, coordinate = [], doJumpId, ...rest }): ReadItem => ({
      ...rest,
      id: doJumpId,
      params: [...params, ...coordinate],
    }))
    .refine(({ params }) => params.length >= 7, 'an item needs seven parameters');
  const complex = z.looseObject({
    complexItemType: z.string(),
    TransectStyleComplexItem: z.object({ Items: z.array(simple).optional() }).optional(),
  });
  // A height that is not set is uploaded as zero.
  const place = z
    .tuple([z.number(), z.number(), z.number().nullish()], z.unknown())
    .transform(([lat, lon, heightM]) => [lat, lon, heightM ?? 0]);
  // From version 3 of the list, each says what its height counts from.
  const rally = z.union([
    place.transform((coordinate) => ({ coordinate, frame: FRAMES.aboveHome })),
    z.object({ coordinate: place, frame: z.number().default(FRAMES.aboveHome) }),
  ]);
  const schema = z.object({
    fileType: z.literal('Plan'),
    mission: z.object({
      plannedHomePosition: numbers.optional(),
      firmwareType: z.number().catch(0),
      vehicleType: z.number().catch(0),
      hoverSpeed: z.number().positive().optional().catch(undefined),
      items: z.array(z.union([complex, simple])),
    }),
    rallyPoints: z.object({ points: z.array(rally).default([]) }).nullish(),
  });
  const json = parseJson(countedText(bytes, POINT_MARKS.jsonItems));
  const { mission, rallyPoints } = validated(schema, json, 'a QGroundControl plan');

  let airframe = AIRFRAMES.find((each) => VEHICLE_TYPES[each].includes(mission.vehicleType));
  const unchecked = airframe || mission.vehicleType === UNNAMED_TYPE ? [] : [NOT_AN_AIRCRAFT];
  const patterns: string[] = [];
  const items = mission.items.flatMap((item): ReadItem[] => {
    if (!('complexItemType' in item)) return [item];
    const landing = landingItems(item);
    if (landing.length > 0) {
      // A plan that was drawn with no aircraft at hand may still name QGroundControl's default one.
      if (airframe !== 'vtol') airframe = 'fixed-wing';
      return landing;
    }
    const inner = item.TransectStyleComplexItem?.Items ?? [];
    if (inner.length > 0) patterns.push(item.complexItemType);
    else unchecked.push(`Its ${item.complexItemType} item holds no waypoints, so its path is not known.`);
    return inner.map((each) => ({ ...each, pattern: patterns.length }));
  });
  const [lat, lon, aboveSeaM] = mission.plannedHomePosition ?? [];
  const home = lat || lon ? { lat, lon, aboveSeaM: aboveSeaM || null } : null;
  const { firmwareType, hoverSpeed } = mission;
  return {
    json,
    home,
    items,
    firmwareType,
    airframe,
    hoverSpeed,
    rallyPoints: rallyPointsIn(
      (rallyPoints?.points ?? []).map(({ coordinate, frame }) => ({ frame, params: [0, 0, 0, 0, ...coordinate] })),
      home?.aboveSeaM ?? null,
    ),
    patterns,
    unchecked,
  };
}

function read(bytes: Uint8Array, flier: Flier = {}): ReadMission {
  const { json, home, items, firmwareType, airframe, hoverSpeed, rallyPoints, patterns, unchecked } = parsePlan(bytes);
  const autopilot = (['px4', 'ardupilot'] as const).find((name) => FIRMWARE[name] === firmwareType);
  const found = fromItems(items, home, airframesFitting(items, airframe, autopilot === 'px4'), autopilot, flier);
  const fence = readQgcFence(json);
  const mission = {
    ...found,
    usualSpeedMps: found.airframe ? undefined : hoverSpeed,
    fences: fence?.zones ?? [],
    unchecked: [...new Set([...unchecked, ...found.unchecked, ...(fence?.unread ?? []).map(unreadReason)])],
    patterns,
    notes: [...found.notes, ...(fence?.notes ?? [])],
  };
  return withRallyPoints(mission, rallyPoints);
}

function cautions(_: PlannedMission, { autopilot, geofence }: WriteOptions): string[] {
  return geofence.length > 0 ? [FENCE_STORES[firmwareOf(autopilot)].whenItActs] : [];
}

export const qgcPlan: MissionFormat = { write, read, cautions };
