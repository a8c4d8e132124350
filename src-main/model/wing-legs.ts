import { RADIANS } from '../base/units';
import type { Scenario } from './scenario';
import { GLIDE_SLOPE_DEG, shortestLastLegM, type Wing } from './wing';

/** After its take-off a VTOL follows no line until its first waypoint, so a planned one has that this near. */
export const FIRST_LEG_M = 400;
/** ALT_SLOPE_MIN: ArduPilot makes a smaller change of height at once, and not along the leg. */
export const LEAST_SLOPED_M = 15;
/** How far a wing may be from a level height, in a hard turn, and at the widest as it brakes or levels off. */
export const WING_HEIGHT_STRAY_M = { usual: 7.5, widest: 10.5 };
/** A sluggish airframe climbs and sinks at this share of the rates that are set. */
export const SLUGGISH_CLIMBING = 0.55;
/** In the simulator, steeper slopes were passed tens of metres off. */
const STEEPEST = 0.1;
/** A fixed wing's roll, and its room to level off after the climb. */
const ROLL_M = 150;
const EARTH_RADIUS_M = 6_371_000;

/** How far the line that keeps one bearing lies from the geodesic, at most. */
export function rhumbBowM(lengthM: number, lat: number): number {
  return (lengthM ** 2 * Math.abs(Math.tan(lat * RADIANS))) / (8 * EARTH_RADIUS_M);
}

export function brakingM({ brakingMps2 }: Wing, fromMps: number): number {
  return fromMps ** 2 / (2 * brakingMps2);
}

/** A VTOL's last leg: room to come out of a turn, and then to brake. */
export function approachLengthM(wing: Wing, speedMps: number): number {
  return Math.max(shortestLastLegM(wing) + 1, brakingM(wing, speedMps) + 6 * speedMps);
}

export function glideLengthM(heightM: number): number {
  return heightM / Math.tan(GLIDE_SLOPE_DEG * RADIANS);
}

/** The slopes up and down that any airframe of the profile can follow, with the wind behind it. */
export function slopesOf(
  wing: Wing,
  { speedMps, windMps }: Pick<Scenario, 'speedMps' | 'windMps'>,
): { up: number; down: number } {
  const slopeAt = (rateMps: number): number => Math.min(STEEPEST, (SLUGGISH_CLIMBING * rateMps) / (speedMps + windMps));
  return { up: slopeAt(wing.wingClimbMps), down: slopeAt(wing.sinkMps) };
}

export function climbOutLengthM(wing: Wing, heightM: number, headwindMps: number): number {
  return ROLL_M + (heightM * (wing.cruiseAirspeedMps - headwindMps)) / (SLUGGISH_CLIMBING * wing.wingClimbMps);
}
