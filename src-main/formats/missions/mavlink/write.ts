import type { Position } from '../../../geo/position';
import type { PlannedMission } from '../../../model/mission';
import type { Autopilot } from '../../../model/vehicle';
import { COMMANDS, FRAMES, type MavlinkItem } from './items';

const GROUND_SPEED = 1;

export function toItems(
  { points, startsInAir, speedMps, landingHeightM }: PlannedMission,
  autopilot: Autopilot,
  cornerM: number,
): MavlinkItem[] {
  // To PX4 a yaw of 0 means north. ArduPilot ignores it, but refuses NaN in some places.
  const yaw = autopilot === 'px4' ? NaN : 0;
  const at = (command: number, { lat, lon }: Position, heightM: number, radius = 0): MavlinkItem => ({
    command,
    frame: FRAMES.aboveHome,
    params: [0, radius, 0, yaw, lat, lon, heightM],
  });
  return [
    ...(startsInAir ? [] : [at(COMMANDS.takeOff, points[0], points[0].height.metres)]),
    { command: COMMANDS.changeSpeed, frame: FRAMES.noPosition, params: [GROUND_SPEED, speedMps, -1, 0, 0, 0, 0] },
    // Without an acceptance radius, PX4 would begin each turn 10 m early.
    ...points.slice(startsInAir ? 0 : 1).map((point) => at(COMMANDS.waypoint, point, point.height.metres, cornerM)),
    at(COMMANDS.land, points[points.length - 1], landingHeightM),
  ];
}
