import type { Airframe } from '../../../model/wing';
import type { Flier } from '../mission-format';
import { COMMANDS, type ReadItem, VTOL } from './items';

/** Which airframes a file may be for. The likeliest comes first. */
export type Fits = [Airframe, ...Airframe[]];

/** MAV_TYPE, with the one that is written first. Helicopters count as multicopters. */
export const VEHICLE_TYPES: Record<Airframe, number[]> = {
  multicopter: [2, 3, 4, 13, 14, 15, 29, 35, 43],
  vtol: [22, 19, 20, 21, 23, 24, 25],
  'fixed-wing': [1],
};

/** A multicopter takes these items too, but has no use for a pitch or a radius, and seldom for a landing sequence. */
function isSignOfWings({ command, params: [first, second] }: ReadItem): boolean {
  if (command === COMMANDS.takeOff) return first > 0;
  if (command === COMMANDS.loiterToHeight) return Math.abs(second) > 0;
  return command === COMMANDS.landStart || command === COMMANDS.continueToHeight;
}

const isForRotors = ({ command }: ReadItem): boolean =>
  command === COMMANDS.splineWaypoint || command === COMMANDS.placePayload;

/** `named` is the airframe that a plan says it is for. ArduPilot calls a quadplane a fixed wing. */
export function airframesFitting(items: readonly ReadItem[], named?: Airframe, isPx4 = false): Fits {
  if (items.some(({ command }) => VTOL.includes(command))) return ['vtol'];
  if (named) return named === 'fixed-wing' && !isPx4 ? [named, 'vtol'] : [named];
  return items.some(isSignOfWings) && !items.some(isForRotors)
    ? ['fixed-wing', 'vtol', 'multicopter']
    : ['multicopter', 'vtol', 'fixed-wing'];
}

export function airframeAmong(fits: Fits, { airframe }: Flier): Airframe {
  return airframe && fits.includes(airframe) ? airframe : fits[0];
}
