import * as z from 'zod';
import { asWritten, type Position } from '../../geo/position';
import type { PlannedMission } from '../../model/mission';
import { unreadReason } from '../../model/unread-zone';
import type { Fence } from '../../model/zone';
import { parseJson, validated, writeJson } from '../json';
import { readQgcFence } from '../zones/qgc-fence';
import { FENCE_STORES, firmwareOf } from './fence-store';
import { fromItems } from './mavlink/follow';
import { FRAMES, type ReadItem } from './mavlink/items';
import { toItems } from './mavlink/write';
import type { MissionFormat, WriteOptions } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import { NOT_A_MULTICOPTER, type ReadMission } from './read-mission';

const FIRMWARE = { px4: 12, ardupilot: 3 };
const QUADCOPTER = 2;
/** MAV_TYPE: a vehicle that is not named, helicopters, and multicopters with any number of rotors. */
const HOVERING_TYPES = [0, 2, 3, 4, 13, 14, 15, 29, 35, 43];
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

function write(mission: PlannedMission, options: WriteOptions): string {
  const autopilot = firmwareOf(options.autopilot);
  const items = toItems(mission, autopilot, options.cornerM).map(({ command, frame, params }, index) => ({
    type: 'SimpleItem',
    doJumpId: index + 1,
    command,
    frame,
    autoContinue: true,
    // JSON.stringify writes NaN as null, which is how QGroundControl spells it.
    params,
    ...(frame === FRAMES.noPosition
      ? {}
      : { Altitude: params[6], AltitudeMode: RELATIVE_ALTITUDE, AMSLAltAboveTerrain: null }),
  }));
  // These two only feed the ground station's time estimate, and Mission Planner fails on a fraction in them.
  const estimateSpeed = Math.max(1, Math.floor(mission.points[0].speedMps));
  return writeJson({
    fileType: 'Plan',
    version: 1,
    groundStation: 'Linkway',
    mission: {
      version: 2,
      firmwareType: FIRMWARE[autopilot],
      vehicleType: QUADCOPTER,
      cruiseSpeed: estimateSpeed,
      hoverSpeed: estimateSpeed,
      globalPlanAltitudeMode: RELATIVE_ALTITUDE,
      plannedHomePosition: [...latLon(mission.home), mission.homeAboveSeaM ?? 0],
      items,
    },
    geoFence: fenceJson(options.geofence),
    rallyPoints: { version: 2, points: [] },
  });
}

function read(bytes: Uint8Array): ReadMission {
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
  const complex = z.object({
    complexItemType: z.string(),
    TransectStyleComplexItem: z.object({ Items: z.array(simple).optional() }).optional(),
  });
  const schema = z.object({
    fileType: z.literal('Plan'),
    mission: z.object({
      plannedHomePosition: numbers.optional(),
      firmwareType: z.number().catch(0),
      vehicleType: z.number().catch(0),
      hoverSpeed: z.number().positive().optional().catch(undefined),
      items: z.array(z.union([complex, simple])),
    }),
    rallyPoints: z.object({ points: z.array(z.unknown()) }).catch({ points: [] }),
  });
  const json = parseJson(countedText(bytes, POINT_MARKS.jsonItems));
  const { mission, rallyPoints } = validated(schema, json, 'a QGroundControl plan');

  const unchecked = HOVERING_TYPES.includes(mission.vehicleType) ? [] : [NOT_A_MULTICOPTER];
  const patterns: string[] = [];
  const items = mission.items.flatMap((item) => {
    if ('command' in item) return item;
    const inner = item.TransectStyleComplexItem?.Items ?? [];
    if (inner.length > 0) patterns.push(item.complexItemType);
    else unchecked.push(`Its ${item.complexItemType} item holds no waypoints, so its path is not known.`);
    return inner.map((each) => ({ ...each, pattern: patterns.length }));
  });
  const [lat, lon, aboveSeaM] = mission.plannedHomePosition ?? [];
  const autopilot = (['px4', 'ardupilot'] as const).find((name) => FIRMWARE[name] === mission.firmwareType);
  const found = fromItems(items, lat || lon ? { lat, lon, aboveSeaM: aboveSeaM || null } : null, autopilot);
  const fence = readQgcFence(json);
  if (rallyPoints.points.length > 0) {
    found.notes.push('A failsafe may fly to one of its rally points. Only the way home has been checked.');
    if (found.returnsToLaunch) unchecked.push('Its return may go to a rally point in place of home.');
  }
  return {
    ...found,
    usualSpeedMps: mission.hoverSpeed,
    fences: fence?.zones ?? [],
    unchecked: [...new Set([...unchecked, ...found.unchecked, ...(fence?.unread ?? []).map(unreadReason)])],
    patterns,
    rallyPointCount: rallyPoints.points.length,
    notes: [...found.notes, ...(fence?.notes ?? [])],
  };
}

function cautions(_: PlannedMission, { autopilot, geofence }: WriteOptions): string[] {
  return geofence.length > 0 ? [FENCE_STORES[firmwareOf(autopilot)].whenItActs] : [];
}

export const qgcPlan: MissionFormat = { write, read, cautions };
