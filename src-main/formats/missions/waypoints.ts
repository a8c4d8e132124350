import { Refusal } from '../../base/refusal';
import type { PlannedMission } from '../../model/mission';
import { parseRows, rowsText } from './item-rows';
import { airframesFitting } from './mavlink/airframes';
import { amendedItems, type ItemList } from './mavlink/amend';
import { fromItems } from './mavlink/follow';
import { COMMANDS, FRAMES } from './mavlink/items';
import { toItems } from './mavlink/write';
import { degrees, type Editor, type Flier, type MissionFormat, type WriteOptions } from './mission-format';
import { rallyPointsIn, withRallyPoints } from './rally';
import type { ReadMission } from './read-mission';

function write(mission: PlannedMission, options: WriteOptions): string {
  const { lat, lon } = mission.home;
  const home = {
    command: COMMANDS.waypoint,
    frame: FRAMES.aboveSea,
    params: [0, 0, 0, 0, lat, lon, mission.homeAboveSeaM ?? 0],
  };
  const rows = [home, ...toItems(mission, options.autopilot === 'px4' ? 'px4' : 'ardupilot', options)].map(
    ({ command, frame, params }, index) =>
      [index, index === 0 ? 1 : 0, frame, command, ...params.map(degrees), 1].join('\t'),
  );
  // QGroundControl refuses a blank last line, and MAVSDK refuses CRLF.
  return `QGC WPL 110\n${rows.join('\n')}\n`;
}

function read(bytes: Uint8Array, flier: Flier = {}): ReadMission {
  const { items, home, rallyRows } = parseRows(bytes);
  if (items.length === 0 && rallyRows.length > 0) {
    throw new Refusal(
      'bad-input',
      'It holds only rally points. Open its mission: those of route.waypoints are read from route.rally.waypoints beside it.',
    );
  }
  const mission = fromItems(items, home, airframesFitting(items), undefined, flier);
  return rallyRows.length > 0 ? withRallyPoints(mission, rallyPointsIn(rallyRows, home?.aboveSeaM ?? null)) : mission;
}

/** Rally points among the items are left out. The mission keeps them, and an export puts them beside it. */
export const editWaypoints: Editor = (bytes, amendment, options) => {
  const { version, homeRow, items } = parseRows(bytes);
  const firstId = homeRow ? 1 : items[0].id;
  return rowsText(version, [...(homeRow ? [homeRow] : []), ...amendedItems(items, amendment, options, firstId)]);
};

/** The items of a plan as a waypoint file. ArduPilot refuses an unset parameter where PX4 wants one. */
export function waypointsFrom({ home, items }: ItemList, options: WriteOptions): string {
  const params = [0, 0, 0, 0, home?.lat ?? 0, home?.lon ?? 0, home?.aboveSeaM ?? 0];
  const homeRow = { id: 0, frame: FRAMES.aboveSea, command: COMMANDS.waypoint, params, autoContinue: true };
  const rows = amendedItems(items, {}, options, 1).map((item) => ({
    ...item,
    params: item.params.slice(0, 7).map((value) => (options.autopilot === 'px4' ? value : value || 0)),
  }));
  return rowsText('110', [homeRow, ...rows]);
}

function cautions(_: PlannedMission, { autopilot }: WriteOptions): string[] {
  return autopilot === 'px4'
    ? ['This file is written for PX4, and ArduPilot may refuse it. For PX4, a .plan is the better choice.']
    : [];
}

export const waypoints: MissionFormat = {
  write,
  read,
  cautions,
};
