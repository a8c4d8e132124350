import { parseMission } from '../../src-main/formats/missions';
import { waypoints } from '../../src-main/formats/missions/waypoints';
import { metresOf, spot } from './jobs';

/** A MAVLink item. `place` is metres east and north, and a height. Without east and north it means "here". */
export function item(command, params = [], [east, north, heightM = 0] = [], frame = 3) {
  const { lat, lon } = east === undefined || east === null ? { lat: 0, lon: 0 } : spot(east, north);
  return { command, frame, params: [...[...params, 0, 0, 0, 0].slice(0, 4), lat, lon, heightM] };
}

export const takeOff = (heightM = 30) => item(22, [], [null, null, heightM]);
export const waypoint = (east, north = 0, heightM = 30, frame = 3) => item(16, [], [east, north, heightM], frame);
export const changeSpeed = (speedMps) => item(178, [1, speedMps, -1]);
export const jump = (target, repeats) => item(177, [target, repeats]);
export const LAND = item(21);
export const RETURN = item(20);

/** Home is at the origin, 500 m above the sea. Null leaves it out. */
export function waypointsText(items, home = waypoint(0, 0, 500, 0)) {
  const rows = [...(home ? [home] : []), ...items].map(({ command, frame, params }, index) =>
    [index + (home ? 0 : 1), 0, frame, command, ...params, 1].join('\t'),
  );
  return `QGC WPL 110\n${rows.join('\n')}\n`;
}

export function planText(items, mission = {}, rest = {}) {
  const simple = items.map((each, index) => ({ type: 'SimpleItem', doJumpId: index + 1, autoContinue: true, ...each }));
  const plannedHomePosition = [spot(0).lat, spot(0).lon, 500];
  return JSON.stringify({ fileType: 'Plan', mission: { plannedHomePosition, items: simple, ...mission }, ...rest });
}

export const readAs = (format, content) => parseMission(format, Buffer.from(content));
export const readItems = (...items) => readAs(waypoints, waypointsText(items));

/** Where a trajectory's track turns or stops, in whole metres east and north. */
export const cornersOf = ({ track }) =>
  track.points.map(metresOf).map(({ east, north }) => [Math.round(east) + 0, Math.round(north) + 0]);
