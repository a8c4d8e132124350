import path from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { Refusal } from '../../base/refusal';
import type { RallyPoint } from '../../model/lost-link';
import { legLength, listedPoints } from '../../model/mission';
import type { Autopilot } from '../../model/vehicle';
import { counted } from '../../model/words';
import { blaming } from '../blame';
import { decoding } from '../damage';
import { endingOf, readBytes } from '../files';
import { DJI_LEGS, MOST_IN_WPML, MOST_ON_BOARD } from './dji-limits';
import type { Editor, Flier, MissionFormat } from './mission-format';
import { MOST_MISSION_POINTS, refuseCount } from './point-count';
import { readRallyFile, withRallyPoints } from './rally';
import { rallyFilesBeside } from './rally-name';
import type { ReadMission } from './read-mission';

export interface MissionKind {
  name: string;
  /** The first is the one written. */
  endings: string[];
  /** The autopilots that fly it, with the usual one first. A format that is only for viewing has none. */
  flownBy: Autopilot[];
  limits?: { shortestLegM: number; longestLegM: number; mostWaypoints: number };
  load(): Promise<MissionFormat>;
  /** Every format that an aircraft flies has one. */
  loadEditor?(): Promise<Editor>;
}

export const MISSION_KINDS: MissionKind[] = [
  {
    name: 'QGroundControl',
    endings: ['.plan'],
    flownBy: ['px4', 'ardupilot'],
    load: async () => (await import('./qgc-plan')).qgcPlan,
    loadEditor: async () => (await import('./qgc-amend')).editPlan,
  },
  {
    name: 'Mission Planner',
    endings: ['.waypoints', '.txt'],
    flownBy: ['ardupilot', 'px4'],
    load: async () => (await import('./waypoints')).waypoints,
    loadEditor: async () => (await import('./waypoints')).editWaypoints,
  },
  {
    name: 'DJI Pilot 2',
    endings: ['.kmz', '.wpml'],
    flownBy: ['dji'],
    limits: { ...DJI_LEGS, mostWaypoints: MOST_IN_WPML },
    load: async () => (await import('./dji')).djiWpml,
    loadEditor: async () => (await import('./dji/amend')).editDji,
  },
  {
    name: 'Litchi',
    endings: ['.csv'],
    flownBy: ['dji'],
    limits: { ...DJI_LEGS, mostWaypoints: MOST_ON_BOARD },
    load: async () => (await import('./litchi')).litchi,
    loadEditor: async () => (await import('./litchi-amend')).editLitchi,
  },
  { name: 'KML', endings: ['.kml'], flownBy: [], load: async () => (await import('./kml-route')).kmlRoute },
  { name: 'GPX', endings: ['.gpx'], flownBy: [], load: async () => (await import('./gpx')).gpx },
  {
    name: 'GeoJSON',
    endings: ['.geojson', '.json'],
    flownBy: [],
    load: async () => (await import('./geojson-route')).geoJsonRoute,
  },
];
const MOST_MISSION_MB = 32;

export function missionKindOf(file: string): MissionKind {
  const kind = MISSION_KINDS.find(({ endings }) => endings.includes(endingOf(file)));
  if (kind) return kind;
  const known = MISSION_KINDS.map(({ endings }) => endings[0]).join(', ');
  throw new Refusal('bad-input', `${path.basename(file)} does not have the ending of a mission. Use one of ${known}.`);
}

export function parseMission(format: MissionFormat, bytes: Uint8Array, flier?: Flier): ReadMission {
  const mission = format.read(bytes, flier);
  const { points } = mission;
  // One waypoint makes a flight only with a take-off before it.
  const isFlight =
    points.some((point) => legLength(points[0], point) > 0) || (points.length > 1 && points[0].isImplied);
  if (!isFlight) {
    throw new Refusal(
      'bad-input',
      ['It has fewer than two waypoints, so there is no route to check.', ...mission.unchecked].join(' '),
    );
  }
  if (listedPoints(mission).length > MOST_MISSION_POINTS) refuseCount();
  return mission;
}

/** The mission in some bytes, which it keeps if an aircraft can fly them. A .kmz that names none comes from Google Earth. */
export function missionWithSource(
  kind: MissionKind,
  format: MissionFormat,
  bytes: Uint8Array,
  flier?: Flier,
): ReadMission {
  const mission = parseMission(format, bytes, flier);
  const isFlyable = kind.flownBy.length > 0 && (mission.autopilot !== undefined || !kind.flownBy.includes('dji'));
  return isFlyable
    ? { ...mission, source: { ending: kind.endings[0], packed: deflateSync(bytes).toString('base64') } }
    : mission;
}

export function sourceBytes({ packed }: NonNullable<ReadMission['source']>): Buffer {
  return decoding(() => inflateSync(Buffer.from(packed, 'base64'), { maxOutputLength: 2 * MOST_MISSION_MB * 2 ** 20 }));
}

/** `homeM` is the height of the mission's home above the sea. */
export function rallyPointsBeside(mission: string, homeM: number | null): RallyPoint[] {
  return rallyFilesBeside([mission]).flatMap((file) =>
    blaming(file, () => readRallyFile(readBytes(file, MOST_MISSION_MB), homeM)),
  );
}

export async function readMission(file: string): Promise<ReadMission> {
  const kind = missionKindOf(file);
  const format = await kind.load();
  const mission = blaming(file, () => missionWithSource(kind, format, readBytes(file, MOST_MISSION_MB)));
  const beside = rallyPointsBeside(file, mission.homeAboveSeaM ?? null);
  if (beside.length === 0) return mission;
  const name = path.basename(rallyFilesBeside([file])[0]);
  if (mission.rallyPoints)
    throw new Refusal('bad-input', `Both ${path.basename(file)} and ${name} hold rally points. Keep them in only one.`);
  const note = `It is read with the ${counted(beside.length, 'rally point')} in ${name}.`;
  return withRallyPoints({ ...mission, notes: [...mission.notes, note] }, beside);
}
