import path from 'node:path';
import { Refusal } from '../../base/refusal';
import { blaming } from '../blame';
import { endingOf, readBytes } from '../files';
import type { MissionFormat } from './mission-format';
import type { ReadMission, ReadPoint } from './read-mission';

export interface MissionKind {
  name: string;
  /** The first is the one written. */
  endings: string[];
  /** False for a format that is only for viewing. */
  isFlown: boolean;
  load(): Promise<MissionFormat>;
}

export const MISSION_KINDS: MissionKind[] = [
  { name: 'QGroundControl', endings: ['.plan'], isFlown: true, load: async () => (await import('./qgc-plan')).qgcPlan },
  {
    name: 'Mission Planner',
    endings: ['.waypoints', '.txt'],
    isFlown: true,
    load: async () => (await import('./waypoints')).waypoints,
  },
  { name: 'DJI Pilot 2', endings: ['.kmz', '.wpml'], isFlown: true, load: async () => (await import('./dji')).djiWpml },
  { name: 'Litchi', endings: ['.csv'], isFlown: true, load: async () => (await import('./litchi')).litchi },
  { name: 'KML', endings: ['.kml'], isFlown: false, load: async () => (await import('./kml-route')).kmlRoute },
  { name: 'GPX', endings: ['.gpx'], isFlown: false, load: async () => (await import('./gpx')).gpx },
  {
    name: 'GeoJSON',
    endings: ['.geojson', '.json'],
    isFlown: false,
    load: async () => (await import('./geojson-route')).geoJsonRoute,
  },
];
const MOST_MISSION_POINTS = 10_000;
const MOST_MISSION_MB = 32;

export function missionKindOf(file: string): MissionKind {
  const kind = MISSION_KINDS.find(({ endings }) => endings.includes(endingOf(file)));
  if (kind) return kind;
  const known = MISSION_KINDS.map(({ endings }) => endings[0]).join(', ');
  throw new Refusal('bad-input', `${path.basename(file)} does not have the ending of a mission. Use one of ${known}.`);
}

/** A take-off, a hold or a landing often repeats the point before it. */
function mergeRepeats(points: readonly ReadPoint[]): ReadPoint[] {
  const merged: ReadPoint[] = [];
  for (const point of points) {
    const last = merged.at(-1);
    if (last?.lat !== point.lat || last.lon !== point.lon) merged.push({ ...point });
    else
      Object.assign(last, {
        speedMps: point.speedMps,
        holdS: last.holdS + point.holdS,
        height: point.height ?? last.height,
      });
  }
  return merged;
}

export function parseMission(format: MissionFormat, bytes: Uint8Array): ReadMission {
  const mission = format.read(bytes);
  const points = mergeRepeats(mission.points);
  if (points.length < 2) {
    throw new Refusal(
      'bad-input',
      ['It has fewer than two waypoints, so there is no route to check.', ...mission.unchecked].join(' '),
    );
  }
  if (points.length > MOST_MISSION_POINTS)
    throw new Refusal('too-large', `It has over ${MOST_MISSION_POINTS} waypoints.`);
  return { ...mission, points };
}

export async function readMission(file: string): Promise<ReadMission> {
  const format = await missionKindOf(file).load();
  return blaming(file, () => parseMission(format, readBytes(file, MOST_MISSION_MB)));
}
