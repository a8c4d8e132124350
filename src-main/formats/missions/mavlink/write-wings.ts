import { pairs, roundTo } from '../../../base/numbers';
import { Refusal } from '../../../base/refusal';
import { RADIANS } from '../../../base/units';
import { bearingBetween, distanceBetween, travel } from '../../../geo/geodesic';
import { asWritten, type Position } from '../../../geo/position';
import { HEIGHT_DECIMALS } from '../../../model/build-mission';
import { flownAt, RELEASE, SETTLING_S } from '../../../model/delivery';
import type { PlannedMission, PlannedPoint, Waypoint } from '../../../model/mission';
import type { WriteOptions } from '../mission-format';
import { COMMANDS, DISARM, FRAMES, itemsFor, type MavlinkItem, order, SPEED, VTOL_STATES } from './items';

/** The least pitch of ArduPlane's climb from a runway. */
const TAKE_OFF_PITCH_DEG = 15;
/** PX4 takes off towards the position of its item, so that lies this far ahead. */
const AHEAD_M = 60;
/** FW_LND_ANG. */
const PX4_STEEPEST_DEG = 5;

const airspeed = (speedMps: number): MavlinkItem => order(COMMANDS.changeSpeed, SPEED.air, speedMps, -1);
const TO_HOVER = order(COMMANDS.vtolTransition, VTOL_STATES.hover);
const TO_WINGS = order(COMMANDS.vtolTransition, VTOL_STATES.wings);

function at(command: number, { lat, lon }: Position, heightM: number, params: number[]): MavlinkItem {
  return { command, frame: FRAMES.aboveHome, params: [...params, lat, lon, roundTo(heightM, HEIGHT_DECIMALS)] };
}

/** A circle is left once the aircraft heads for the next point. An acceptance radius of 0 lets it turn in good time. */
function flownTo(point: PlannedPoint, yaw: number): MavlinkItem[] {
  const { circles, holdS, height } = point;
  const items = [
    ...(circles ? [at(COMMANDS.loiterToHeight, point, height.metres, [1, circles.radiusM, 0, 0])] : []),
    ...(holdS > 0 ? [at(COMMANDS.loiterTime, point, height.metres, [holdS, 1, 0, 0])] : []),
  ];
  return items.length > 0 ? items : [at(COMMANDS.waypoint, point, height.metres, [0, 0, 0, yaw])];
}

/** What PX4's feasibility checker asks of the way down to a runway. */
function checkPx4Approach([entry, landing]: MavlinkItem[], circleRadiusM: number): void {
  const refuse = (cause: string): never => {
    throw new Refusal('unsupported', `PX4 would reject this landing, because ${cause}.`);
  };
  if (entry.command !== COMMANDS.waypoint && entry.command !== COMMANDS.loiterToHeight)
    refuse('the point before it holds or changes the speed. Add a waypoint on the approach');
  const [from, to] = [entry, landing].map(({ params: [, , , , lat, lon, heightM] }) => ({ lat, lon, heightM }));
  const radiusM = entry.command === COMMANDS.waypoint ? 0 : circleRadiusM;
  const lengthM = Math.sqrt(Math.max(0, distanceBetween(from, to) ** 2 - radiusM ** 2));
  const slopeDeg = Math.atan2(from.heightM - to.heightM, lengthM) / RADIANS;
  if (slopeDeg <= 0) refuse('its approach does not begin above the runway');
  if (slopeDeg > PX4_STEEPEST_DEG)
    refuse(`its slope of ${slopeDeg.toFixed(1)}° is over ${PX4_STEEPEST_DEG}°. Make the last leg longer or lower`);
}

export function toWingItems(mission: PlannedMission, isPx4: boolean, { wings }: WriteOptions): MavlinkItem[] {
  const { points, startsInAir, landingHeightM } = mission;
  if (!wings) throw new Refusal('internal', 'A mission for wings was written with no wing.');
  const isVtol = mission.airframe === 'vtol';
  const yaw = isPx4 ? NaN : 0;
  const plain = [0, 0, 0, yaw];
  const [first, second] = points;

  const takeOff = (): MavlinkItem => {
    const towards = isVtol ? bearingBetween(first, second) : (wings.runwayDeg ?? bearingBetween(first, second));
    const aheadM = isVtol ? Math.min(AHEAD_M, distanceBetween(first, second) / 2) : AHEAD_M;
    const place = isPx4 ? asWritten(travel(first, towards, aheadM)) : first;
    return isVtol
      ? at(COMMANDS.vtolTakeOff, place, first.height.metres, plain)
      : at(COMMANDS.takeOff, place, first.height.metres, plain.with(0, TAKE_OFF_PITCH_DEG));
  };
  const stopAt = (point: PlannedPoint, seconds: number): MavlinkItem[] => {
    const groundM = wings.groundAt(point);
    if (!isPx4 && seconds > 0) {
      throw new Refusal(
        'unsupported',
        `At waypoint ${points.indexOf(point) + 1} the aircraft stays on the ground for ${seconds} s, but ArduPilot's VTOLs wait only while disarmed. Set that stay to 0 s, or plan two flights.`,
      );
    }
    // ArduPilot counts a take-off from the ground where it stands. PX4 rejects a second one, and lifts off for a waypoint.
    const leaving = isPx4
      ? [at(COMMANDS.waypoint, point, point.height.metres, plain), TO_WINGS]
      : [at(COMMANDS.vtolTakeOff, point, point.height.metres - groundM, plain)];
    const stay = seconds > 0 ? [order(COMMANDS.delay, seconds, -1, -1, -1)] : [];
    return [at(COMMANDS.vtolLand, point, groundM, plain), ...stay, ...leaving, airspeed(point.speedMps)];
  };
  const releaseAt = (point: PlannedPoint, seconds: number): MavlinkItem[] => {
    const [top, bottom, back] = flownAt(point, false, isPx4 ? 'px4' : 'ardupilot');
    const stay = ({ height }: Waypoint, holdS: number): MavlinkItem =>
      at(isPx4 ? COMMANDS.waypoint : COMMANDS.loiterTime, point, height?.metres ?? NaN, plain.with(0, holdS));
    // Only a loiter to a height makes ArduPlane wait for it.
    const reach = (spot: Waypoint, holdS: number): MavlinkItem[] => [
      ...(isPx4 ? [] : [at(COMMANDS.loiterToHeight, point, spot.height?.metres ?? NaN, plain)]),
      stay(spot, holdS),
    ];
    return [
      TO_HOVER,
      ...reach(top, top.holdS),
      ...reach(bottom, SETTLING_S),
      ...itemsFor(RELEASE),
      ...(seconds > 0 ? [stay(bottom, seconds)] : []),
      ...reach(back, back.holdS),
      TO_WINGS,
      airspeed(point.speedMps),
    ];
  };
  const itemsAt = (point: PlannedPoint, before: PlannedPoint): MavlinkItem[] => {
    if (point.delivery) return (point.hovers ? releaseAt : stopAt)(point, point.delivery.seconds);
    if (point.lands) return [at(isVtol ? COMMANDS.vtolLand : COMMANDS.land, point, landingHeightM, plain)];
    return [...flownTo(point, yaw), ...(point.speedMps === before.speedMps ? [] : [airspeed(point.speedMps)])];
  };
  const items = [
    ...(startsInAir ? (isPx4 && isVtol ? [TO_WINGS] : []) : [takeOff()]),
    airspeed(first.speedMps),
    ...(startsInAir ? flownTo(first, yaw) : []),
    ...pairs(points).flatMap(([before, point]) => itemsAt(point, before)),
    // A quadplane that is set to go on after a landing would stay armed after its last, and begin a return.
    ...(!isPx4 && points.some(({ delivery }) => delivery?.kind === 'land') ? [DISARM] : []),
  ];
  if (isPx4 && !isVtol) checkPx4Approach(items.slice(-2), wings.circleRadiusM);
  return items;
}
