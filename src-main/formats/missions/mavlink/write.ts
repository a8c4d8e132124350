import { pairs } from '../../../base/numbers';
import type { Position } from '../../../geo/position';
import type { PlannedMission, PlannedPoint } from '../../../model/mission';
import type { Autopilot } from '../../../model/vehicle';
import { checkHolds } from '../carrying';
import { COMMANDS, FRAMES, type MavlinkItem } from './items';

const GROUND_SPEED = 1;
/** ArduPilot stores a hold in sixteen bits, and would cut off the rest. */
const LONGEST_HOLD_S = 65_535;

function changeSpeed(speedMps: number): MavlinkItem {
  return { command: COMMANDS.changeSpeed, frame: FRAMES.noPosition, params: [GROUND_SPEED, speedMps, -1, 0, 0, 0, 0] };
}

export function toItems(mission: PlannedMission, autopilot: Autopilot, cornerM: number): MavlinkItem[] {
  const { points, startsInAir, landingHeightM } = mission;
  if (autopilot === 'ardupilot') {
    const isStored = (seconds: number): boolean => Number.isInteger(seconds) && seconds <= LONGEST_HOLD_S;
    checkHolds(mission, isStored, `ArduPilot holds only for whole seconds, up to ${LONGEST_HOLD_S}`);
  }
  // To PX4 a yaw of 0 means north. ArduPilot ignores it, but refuses NaN in some places.
  const yaw = autopilot === 'px4' ? NaN : 0;
  const at = (command: number, { lat, lon }: Position, heightM: number, holdS = 0, radiusM = 0): MavlinkItem => ({
    command,
    frame: FRAMES.aboveHome,
    params: [holdS, radiusM, 0, yaw, lat, lon, heightM],
  });
  // Without an acceptance radius, PX4 would begin each turn 10 m early.
  const waypoint = (point: PlannedPoint): MavlinkItem =>
    at(COMMANDS.waypoint, point, point.height.metres, point.holdS, cornerM);
  const [first] = points;
  return [
    ...(startsInAir ? [] : [at(COMMANDS.takeOff, first, first.height.metres)]),
    changeSpeed(first.speedMps),
    // A take-off cannot hold, so a waypoint at its top does.
    ...(startsInAir || first.holdS > 0 ? [waypoint(first)] : []),
    ...pairs(points).flatMap(([before, point]) => [
      waypoint(point),
      ...(point.speedMps === before.speedMps ? [] : [changeSpeed(point.speedMps)]),
    ]),
    at(COMMANDS.land, points[points.length - 1], landingHeightM),
  ];
}
