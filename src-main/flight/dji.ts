import { Multicopter, SLOW_LANDING } from './multicopter';
import type { Pace } from './pace';
import { type Curve, NO_CURVE, type Run } from './pieces';

const TRACKING_M = 0.5;
/** What a stop may take beyond the braking, to settle and to face the next leg. */
const STEADY_S = 1;

/**
 * DJI publishes no figures for its corners, so the aircraft is taken to stop at every waypoint, as it does under
 * Litchi's straight lines. One that passes a waypoint is no slower, and stays within the corner radius of this path.
 */
export class Dji extends Multicopter {
  readonly errorM = TRACKING_M + this.motion.cornerM;

  /** It senses the ground below it. */
  override slowLandingM(): number {
    return SLOW_LANDING.heightM;
  }

  turn(): Curve {
    return NO_CURVE;
  }

  pace(run: Run): Pace {
    return this.restToRest(run, STEADY_S);
  }
}
