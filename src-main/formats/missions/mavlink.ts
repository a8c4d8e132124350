import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { PlannedMission, Waypoint } from '../../model/mission';
import type { Autopilot } from '../../model/vehicle';
import { plainMission, type ReadMission, readPoint, tally } from './read-mission';

/** One MAVLink mission item, as both .plan and .waypoints files hold it. NaN leaves a parameter unset. */
export interface MavlinkItem {
  command: number;
  frame: number;
  params: number[];
}

/** Commands. */
export const WAYPOINT = 16;
const [LOITER_TIME, RETURN_TO_LAUNCH, LAND, TAKE_OFF, VTOL_TAKE_OFF, VTOL_LAND] = [19, 20, 21, 22, 84, 85];
const [DELAY, CONDITION_DELAY, JUMP, CHANGE_SPEED] = [93, 112, 177, 178];
/** Frames. */
export const [ABOVE_SEA, NO_POSITION] = [0, 2];
const ABOVE_HOME = 3;
const GROUND_SPEED = 1;

const FRAMES: Record<number, NonNullable<Waypoint['height']>['above'] | undefined> = {
  0: 'sea',
  5: 'sea',
  3: 'take-off',
  6: 'take-off',
  10: 'ground',
  11: 'ground',
};
/** Commands with a position, about which the aircraft does not fly straight. */
const CURVES: Record<number, string | undefined> = {
  17: 'loiters without end',
  18: 'flies circles',
  31: 'circles to a height',
  82: 'is a spline, which curves',
};
const isCamera = (command: number): boolean =>
  (command >= 195 && command <= 206) || command === 530 || (command >= 1000 && command < 2600);
/** Commands that neither move nor delay the aircraft: servos, relays, yaw, markers and the like. */
const STILL = new Set([113, 114, 115, 181, 182, 183, 184, 189, 207, 211, 3000]);

export function toItems(
  { points, startsInAir, speedMps, landingHeightM }: PlannedMission,
  autopilot: Autopilot,
  cornerM: number,
): MavlinkItem[] {
  // To PX4 a yaw of 0 means north. ArduPilot ignores it, but refuses NaN in some places.
  const yaw = autopilot === 'px4' ? NaN : 0;
  const at = (command: number, { lat, lon }: Position, heightM: number, radius = 0): MavlinkItem => ({
    command,
    frame: ABOVE_HOME,
    params: [0, radius, 0, yaw, lat, lon, heightM],
  });
  return [
    ...(startsInAir ? [] : [at(TAKE_OFF, points[0], points[0].height.metres)]),
    { command: CHANGE_SPEED, frame: NO_POSITION, params: [GROUND_SPEED, speedMps, -1, 0, 0, 0, 0] },
    // Without an acceptance radius, PX4 would begin each turn 10 m early.
    ...points.slice(startsInAir ? 0 : 1).map((point) => at(WAYPOINT, point, point.height.metres, cornerM)),
    at(LAND, points[points.length - 1], landingHeightM),
  ];
}

/** Follows a list of items as an autopilot would. `home` is null when the file has none. */
export function fromItems(items: readonly MavlinkItem[], home: (Position & { aboveSeaM: number }) | null): ReadMission {
  const mission = plainMission([]);
  const { points, unchecked, notes } = mission;
  const dropped: string[] = [];
  let speedMps: number | null = null;
  for (const [index, { command, frame, params }] of items.entries()) {
    const [first, second, , , lat, lon, metres] = params;
    const [where, last] = [`Item ${index + 1}`, points.at(-1)];
    const lands = command === LAND || command === VTOL_LAND;
    const takesOff = command === TAKE_OFF || command === VTOL_TAKE_OFF;
    if (lands || takesOff || command === WAYPOINT || command === LOITER_TIME || CURVES[command]) {
      // A position of 0, 0 means "here", never the Gulf of Guinea.
      const position = lat || lon ? { lat, lon } : (last ?? (takesOff ? home : null));
      const above = FRAMES[frame];
      if (CURVES[command]) unchecked.push(`${where} ${CURVES[command]}.`);
      if (!above && (lat || lon)) unchecked.push(`${where} is in frame ${frame}, which is not a place on a map.`);
      else if (position) {
        const holdS = command === WAYPOINT || command === LOITER_TIME ? Math.max(0, first || 0) : 0;
        const height = lands || !above || !Number.isFinite(metres) ? null : { metres, above };
        points.push(readPoint(position, where, { speedMps, holdS, height }));
      }
    } else if (command === CHANGE_SPEED) {
      if (first <= GROUND_SPEED && second !== -1) speedMps = second > 0 ? second : null;
      if (last) last.speedMps = speedMps;
    } else if ((command === DELAY || command === CONDITION_DELAY) && first >= 0) {
      if (last) last.holdS += first;
    } else if (command === RETURN_TO_LAUNCH) {
      mission.returnsToLaunch = true;
      if (index < items.length - 1) notes.push(`The ${items.length - 1 - index} items after the return are left out.`);
      break;
    } else if (command === JUMP) {
      unchecked.push(
        `${where} jumps to item ${first} ${second < 0 ? 'without end' : `${second} times`}. Only one pass is measured.`,
      );
    } else if (isCamera(command)) dropped.push('camera command');
    else if (STILL.has(command)) dropped.push(`command of type ${command}`);
    else unchecked.push(`${where} (command ${command}) is not understood.`);
  }
  mission.extras = tally(dropped);
  if (home && points.some(({ height }) => height?.above === 'sea' && height.metres < home.aboveSeaM)) {
    notes.push('Some heights are given above sea level and lie below home. They may be meant as above home.');
  }
  const fromHomeM = home && points.length > 0 ? Math.round(distanceBetween(home, points[0])) : 0;
  if (fromHomeM > 10)
    notes.push(`Home is ${fromHomeM} m from the first point. The flight between them is not measured.`);
  return mission;
}
