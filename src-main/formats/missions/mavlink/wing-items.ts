// What one item means to ArduPlane (AP_Mission.cpp, commands_logic.cpp) and to PX4 on wings (mission_block.cpp).
import type { Circles } from '../../../model/mission';
import { COMMANDS, type MavlinkItem } from './items';

const { waypoint, loiterUnlimited, loiterTurns, loiterTime, loiterToHeight } = COMMANDS;

/** ArduPilot keeps these figures in one byte each. */
const inByte = (value: number): number => Math.min(255, Math.trunc(value));

export function acceptanceOf({ command, params }: MavlinkItem, isPx4: boolean): number {
  return command === waypoint && !isPx4 && params[1] >= 1 ? inByte(params[1]) : 0;
}

/** ArduPilot has no room for the radius of a timed circle, and keeps that of a wide counted one in tens of metres. */
function storedRadiusM(command: number, radiusM: number): number {
  if (command === loiterTime || radiusM < 2) return 0;
  return command === loiterTurns && radiusM > 255 ? 10 * inByte(radiusM / 10) : Math.trunc(radiusM);
}

export function circlesOf({ command, params }: MavlinkItem, isPx4: boolean): Circles | undefined {
  if (![loiterUnlimited, loiterTurns, loiterTime, loiterToHeight].some((each) => each === command)) return undefined;
  const [turns, second, third, exit] = params;
  const signedM = (command === loiterToHeight ? second : third) || 0;
  return {
    radiusM: isPx4 ? Math.abs(signedM) : storedRadiusM(command, Math.abs(signedM)),
    turns: command === loiterTurns && turns > 0 ? (turns < 1 ? turns : inByte(turns)) : 0,
    ...(command === loiterToHeight && { untilHeight: true }),
    ...(signedM < 0 && { isAnticlockwise: true }),
    ...(command !== loiterUnlimited && exit > 0 && { leavesOnTangent: true }),
  };
}

/** Ends a sentence on what an item does that cannot be bounded. */
export function doubtOf({ command, params }: MavlinkItem, isPx4: boolean, hovers: boolean): string | null {
  if (command === COMMANDS.splineWaypoint) return 'is a spline, which aircraft with wings do not fly';
  if (command === COMMANDS.placePayload) return 'lowers a payload, which is not modelled for wings';
  if (command === loiterTurns && isPx4) return 'counts its circles, which PX4 does not accept';
  if (command === loiterTurns && hovers) return 'counts its circles in a hover, where it may never finish them';
  if (hovers) return null;
  if (command === waypoint && !isPx4 && Math.abs(params[2]) >= 1)
    return 'is passed by some metres before the turn, which is not modelled';
  const needsHeading = params[command === loiterTime ? 1 : 0] > 0;
  if (isPx4 && (command === loiterTime || command === loiterToHeight) && !needsHeading)
    return 'lets PX4 leave its circle in any direction. Have it leave towards the next waypoint';
  return null;
}
