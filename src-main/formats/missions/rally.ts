import { Refusal } from '../../base/refusal';
import { asWritten } from '../../geo/position';
import type { RallyPoint } from '../../model/lost-link';
import { parseRows, rowsText } from './item-rows';
import { COMMANDS, FRAMES, type MavlinkItem, REFERENCE_OF_FRAME } from './mavlink/items';
import { type ReadMission, readPoint } from './read-mission';

const RETURN_DOUBT = 'Its return may go to a rally point in place of home.';

/** `homeM` is the height of home above the sea, when the mission gives it. */
export function rallyPointsIn(items: readonly Omit<MavlinkItem, 'command'>[], homeM: number | null): RallyPoint[] {
  return items.map(({ frame, params }, index) => {
    const name = `Rally point ${index + 1}`;
    const { lat, lon } = readPoint({ lat: params[4], lon: params[5] }, name);
    const above = REFERENCE_OF_FRAME[frame];
    const heightM = params[6] - (above === 'take-off' ? 0 : above === 'sea' ? (homeM ?? NaN) : NaN);
    if (lat === 0 && lon === 0) throw new Refusal('bad-input', `${name} has no position.`);
    if (Number.isFinite(heightM)) return { lat, lon, heightM };
    throw new Refusal('unsupported', `The height of ${name.toLowerCase()} above home is not known. Make it relative.`);
  });
}

export function withRallyPoints<Read extends ReadMission>(mission: Read, rallyPoints: RallyPoint[]): Read {
  const others = mission.unchecked.filter((reason) => reason !== RETURN_DOUBT);
  const doubts = rallyPoints.length > 0 && mission.returnsToLaunch ? [RETURN_DOUBT] : [];
  return { ...mission, rallyPoints, rallyPointCount: rallyPoints.length, unchecked: [...doubts, ...others] };
}

/**
 * Mission Planner drops a row 0 as home, and MAVProxy would upload it. Both take every row of a list that has none,
 * so this one counts from 1.
 */
export function writeRallyFile(points: readonly RallyPoint[]): string {
  const rows = points.map((point, index) => ({
    id: index + 1,
    frame: FRAMES.aboveHome,
    command: COMMANDS.rallyPoint,
    params: [0, 0, 0, 0, asWritten(point).lat, asWritten(point).lon, point.heightM],
    autoContinue: true,
  }));
  return rowsText('110', rows);
}

export function readRallyFile(bytes: Uint8Array, homeM: number | null): RallyPoint[] {
  const { items, rallyRows } = parseRows(bytes);
  if (items.length > 0) throw new Refusal('bad-input', 'It is named as a list of rally points, but holds other items.');
  return rallyPointsIn(rallyRows, homeM);
}
