import { Refusal } from '../../base/refusal';
import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Action } from '../../model/action';
import type { Waypoint } from '../../model/mission';
import type { CheckedMission } from '../../model/scenario';
import { lengthInBoth } from '../../model/words';

/** A mission as some file has it. */
export type ReadMission = Omit<CheckedMission, 'name'>;

export const NOT_A_MULTICOPTER = 'It is not for a multicopter, and Linkway has no model of how other vehicles move.';
export const TAKES_OFF_AT_FIRST = 'The file has no home, so Linkway assumes a take-off under its first waypoint.';
export const ENDS_IN_A_HOVER = 'It ends in a hover. Linkway assumes a landing there, which the pilot must command.';

export function plainMission(points: Waypoint[], notes: string[] = []): ReadMission {
  return { points, returnsToLaunch: false, fences: [], unchecked: [], notes };
}

/** `where` names the row or item, for the message. */
export function readPoint({ lat, lon }: Position, where: string, rest: Partial<Waypoint> = {}): Waypoint {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    throw new Refusal('bad-input', `${where} has the position ${lat}, ${lon}, which is not a latitude and longitude.`);
  }
  return { lat, lon, speedMps: null, holdS: 0, height: null, ...rest };
}

/** A point that does nothing has no list of actions. */
export function doing(actions: Action[]): Pick<Waypoint, 'actions'> {
  return actions.length > 0 ? { actions } : {};
}

/** A file may hold several routes. The rest are flying that has not been checked. */
export function onlyFirstOf(mission: ReadMission, count: number, routes: string): ReadMission {
  if (count > 1) mission.unchecked.push(`It holds ${count} ${routes}. Only the first is checked.`);
  return mission;
}

/** An autopilot takes home from where it is armed, so a home this far off is only left over from another place. */
const FURTHEST_HOME_M = 20_000;

export function doubtOfHome(home: Position, first: Position): string | null {
  const apartM = distanceBetween(home, first);
  if (!(apartM > FURTHEST_HOME_M)) return null;
  return `Its home is ${lengthInBoth(apartM)} from its first waypoint, so where it takes off is not known.`;
}
