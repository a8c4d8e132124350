import { RADIANS } from '../base/units';
import type { Scenario } from '../model/scenario';

export type Wind = Pick<Scenario, 'windMps' | 'windFromDeg'>;

/** Power is taken to rise with the cube of the airspeed, to this much above a hover's at the top airspeed. */
const EXTRA_POWER_AT_TOP = 0.5;

function components({ windMps, windFromDeg }: Wind, bearing: number): { head: number; cross: number } {
  const angle = windFromDeg === null ? 0 : bearing - windFromDeg * RADIANS;
  return { head: windMps * Math.cos(angle), cross: windMps * Math.sin(angle) };
}

/** The most that an aircraft can make over the ground along a bearing in radians. */
export function topGroundSpeed(wind: Wind, bearing: number, topAirspeedMps: number): number {
  const { head, cross } = components(wind, bearing);
  return Math.sqrt(topAirspeedMps ** 2 - cross ** 2) - head;
}

/** The power needed in the wind, over that needed in still air. A tailwind is never counted on to save any. */
export function drainIn(wind: Wind, bearing: number, groundSpeedMps: number, topAirspeedMps: number): number {
  const { head, cross } = components(wind, bearing);
  const power = (airspeedMps: number): number => 1 + EXTRA_POWER_AT_TOP * (airspeedMps / topAirspeedMps) ** 3;
  return Math.max(1, power(Math.hypot(groundSpeedMps + head, cross)) / power(groundSpeedMps));
}
