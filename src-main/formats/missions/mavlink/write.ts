import { pairs, roundTo } from '../../../base/numbers';
import type { Position } from '../../../geo/position';
import { holdFor } from '../../../model/action';
import { HEIGHT_DECIMALS } from '../../../model/build-mission';
import { flownAt } from '../../../model/delivery';
import type { PlannedMission, PlannedPoint, Waypoint } from '../../../model/mission';
import type { Autopilot } from '../../../model/vehicle';
import { checkHolds } from '../carrying';
import type { WriteOptions } from '../mission-format';
import { COMMANDS, FRAMES, itemsFor, type MavlinkItem, order, SPEED } from './items';
import { toWingItems } from './write-wings';

/** ArduPilot stores a hold in sixteen bits, and would cut off the rest. */
const LONGEST_HOLD_S = 65_535;

function changeSpeed(speedMps: number): MavlinkItem {
  return order(COMMANDS.changeSpeed, SPEED.ground, speedMps, -1);
}

export function toItems(mission: PlannedMission, autopilot: Autopilot, options: WriteOptions): MavlinkItem[] {
  const { points, startsInAir, landingHeightM } = mission;
  if (autopilot === 'ardupilot') {
    const isStored = (seconds: number): boolean => Number.isInteger(seconds) && seconds <= LONGEST_HOLD_S;
    checkHolds(mission, isStored, `ArduPilot holds only for whole seconds, up to ${LONGEST_HOLD_S}`);
  }
  if (mission.airframe) return toWingItems(mission, autopilot === 'px4', options);
  // To PX4 a yaw of 0 means north. ArduPilot ignores it, but refuses NaN in some places.
  const yaw = autopilot === 'px4' ? NaN : 0;
  const at = (command: number, { lat, lon }: Position, heightM: number, holdS = 0, radiusM = 0): MavlinkItem => ({
    command,
    frame: FRAMES.aboveHome,
    params: [holdS, radiusM, 0, yaw, lat, lon, heightM],
  });
  // Without an acceptance radius, PX4 would begin each turn 10 m early.
  const waypoint = (point: Waypoint): MavlinkItem =>
    at(COMMANDS.waypoint, point, point.height?.metres ?? NaN, point.holdS, options.cornerM);
  const itemsAt = (point: PlannedPoint, before: PlannedPoint): MavlinkItem[] => {
    const { delivery, height, altitudeM, speedMps } = point;
    const [top, bottom, ...back] = flownAt(point, point === points.at(-1), autopilot);
    const arriving = [waypoint(top), ...(speedMps === before.speedMps ? [] : [changeSpeed(speedMps)])];
    if (!delivery) return arriving;
    if (delivery.kind === 'release')
      return [
        ...arriving,
        waypoint({ ...bottom, holdS: 0 }),
        ...(bottom.actions ?? []).flatMap(itemsFor),
        ...back.map(waypoint),
      ];
    return [
      ...arriving,
      at(COMMANDS.land, point, roundTo(height.metres - altitudeM, HEIGHT_DECIMALS)),
      ...holdFor(delivery.seconds).flatMap(itemsFor),
      // ArduPilot goes on only to a take-off. PX4 rejects a mission with a second one, and lifts off for a waypoint.
      autopilot === 'px4' ? waypoint(back[0]) : at(COMMANDS.takeOff, point, height.metres),
      changeSpeed(speedMps),
    ];
  };
  const [first] = points;
  return [
    ...(startsInAir ? [] : [at(COMMANDS.takeOff, first, first.height.metres)]),
    changeSpeed(first.speedMps),
    // A take-off cannot hold, so a waypoint at its top does.
    ...(startsInAir || first.holdS > 0 ? [waypoint(first)] : []),
    ...pairs(points).flatMap(([before, point]) => itemsAt(point, before)),
    at(COMMANDS.land, points[points.length - 1], landingHeightM),
  ];
}
