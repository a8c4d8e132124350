import { Refusal } from '../../base/refusal';
import type { Position } from '../../geo/position';
import type { TimedPoint } from '../../model/timeline';

export interface ReadPoint extends TimedPoint {
  height: { metres: number; above: 'take-off' | 'ground' | 'sea' | 'ellipsoid' } | null;
}

/** A mission as some file has it. */
export interface ReadMission {
  points: ReadPoint[];
  /** Whether it ends with the autopilot's own return to launch. */
  returnsToLaunch: boolean;
  /** Flying that the points do not show. While there is any, the mission is never called within limits. */
  unchecked: string[];
  /** What it holds besides the route, and a replanned mission would lose, such as "2 camera commands". */
  extras: string[];
  notes: string[];
}

export function plainMission(points: ReadPoint[], notes: string[] = []): ReadMission {
  return { points, returnsToLaunch: false, unchecked: [], extras: [], notes };
}

/** `where` names the row or item, for the message. */
export function readPoint({ lat, lon }: Position, where: string, rest: Partial<ReadPoint> = {}): ReadPoint {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    throw new Refusal('bad-input', `${where} has the position ${lat}, ${lon}, which is not a latitude and longitude.`);
  }
  return { lat, lon, speedMps: null, holdS: 0, height: null, ...rest };
}

/** "3 camera commands" from three mentions of "camera command". */
export function tally(mentions: readonly string[]): string[] {
  return [...new Set(mentions)].map((kind) => {
    const count = mentions.filter((mention) => mention === kind).length;
    return count === 1 ? `1 ${kind}` : `${count} ${kind.replace(/(command|action|item)/, '$1s')}`;
  });
}

/** A file may hold several routes. The rest are flying that has not been checked. */
export function onlyFirstOf(mission: ReadMission, count: number, routes: string): ReadMission {
  if (count > 1) mission.unchecked.push(`It holds ${count} ${routes}. Only the first is measured.`);
  return mission;
}
