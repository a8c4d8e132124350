import { Refusal } from '../../base/refusal';
import type { Position } from '../../geo/position';
import type { Waypoint } from '../../model/mission';
import type { CheckedMission } from '../../model/scenario';

/** A mission as some file has it. */
export type ReadMission = Omit<CheckedMission, 'name'>;

export function plainMission(points: Waypoint[], notes: string[] = []): ReadMission {
  return { points, returnsToLaunch: false, fences: [], unchecked: [], extras: [], notes };
}

/** `where` names the row or item, for the message. */
export function readPoint({ lat, lon }: Position, where: string, rest: Partial<Waypoint> = {}): Waypoint {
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
