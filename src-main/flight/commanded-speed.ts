import { largest, pairs } from '../base/numbers';
import { courseBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Scenario } from '../model/scenario';
import { topGroundSpeed } from './wind';

/**
 * The speed that a mission through these points asks for: the operator's, or the most at which any leg is judged. An
 * aircraft that is a little faster than its profile would otherwise fly a flight that nobody has judged.
 */
export function commandedSpeed(scenario: Scenario, points: readonly Position[]): number {
  const { speedMps, windMps, vehicle } = scenario;
  if (!vehicle?.motion || vehicle.wing || windMps >= vehicle.motion.topAirspeedMps) return speedMps;
  const { topSpeedMps, topAirspeedMps } = vehicle.motion;
  const wantedMps = Math.min(speedMps, topSpeedMps);
  if (wantedMps <= topAirspeedMps - windMps) return wantedMps;
  const bearings = pairs(points).map(([from, to]) => courseBetween(from, to).leaves);
  return Math.min(wantedMps, largest(bearings.map((bearing) => topGroundSpeed(scenario, bearing, topAirspeedMps))));
}
