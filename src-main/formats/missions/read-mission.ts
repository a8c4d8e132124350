import { Refusal } from '../../base/refusal';
import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Action } from '../../model/action';
import type { Waypoint } from '../../model/mission';
import type { CheckedMission } from '../../model/scenario';
import { lengthInBoth } from '../../model/words';

/** A mission as some file has it. */
export type ReadMission = Omit<CheckedMission, 'name'>;

/** Stored projects hold an older sentence with the same beginning. */
export const OTHER_VEHICLE = 'It is not for a multicopter';
export const NOT_AN_AIRCRAFT = `${OTHER_VEHICLE}, a VTOL or a fixed wing, and Linkway has no model of how other vehicles move.`;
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

/** The ends of two parts of one line may be this far apart. */
const JOINT_M = 1;

/** A GIS often holds one line as several parts, in any order and either way round. Those that meet end to end become one. */
export function joinedLines<Point extends Position>(parts: readonly Point[][]): Point[][] {
  const left = parts.filter(({ length }) => length > 0);
  const lines: Point[][] = [];
  for (let line; (line = left.shift()); lines.push(line)) {
    // It grows from its last point, and then from its first.
    for (let side = 0; side < 2; side++, line = line.toReversed()) {
      for (let next; (next = left.findIndex(meets(line))) >= 0;) {
        const [part] = left.splice(next, 1);
        line = line.concat((meets(line)(part.slice(0, 1)) ? part : part.toReversed()).slice(1));
      }
    }
  }
  return lines;
}

function meets(line: readonly Position[]): (part: readonly Position[]) => boolean {
  const end = line[line.length - 1];
  const isAtEnd = (point: Position): boolean =>
    Math.abs(point.lat - end.lat) < 1e-4 && distanceBetween(point, end) < JOINT_M;
  return (part) => isAtEnd(part[0]) || isAtEnd(part[part.length - 1]);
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
