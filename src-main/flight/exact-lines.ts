import { Pace } from './pace';
import { NO_CORNER, type VehicleModel } from './vehicle-model';

/** ArduPilot's defaults, and the slowest of the three autopilots'. */
const CLIMB_MPS = 2.5;
const DESCENT_MPS = 1.5;

/**
 * The model when no vehicle is known: exact lines at constant ground speed. Only a leg over 45° counts as a climb,
 * unless the mission itself sets a rate.
 */
export function exactLines(setClimbMps = Infinity, setDescentMps = Infinity): VehicleModel {
  const climbMps = Math.min(CLIMB_MPS, setClimbMps);
  const descentMps = Math.min(DESCENT_MPS, setDescentMps);
  return {
    errorM: 0,
    settlingS: 0,
    run({ levelM, riseM, leaves, arrives }, speedMps) {
      const lengthM = Math.hypot(levelM, riseM);
      const isSteep = Math.abs(riseM) > levelM;
      const rateMps = riseM > 0 ? (isSteep ? climbMps : setClimbMps) : isSteep ? descentMps : setDescentMps;
      const seconds = Math.max(levelM / speedMps, Math.abs(riseM) / rateMps);
      return { levelM, riseM, leaves, arrives, lengthM, speedMps: lengthM / seconds, acceleration: Infinity };
    },
    corner: () => NO_CORNER,
    pace: ({ lengthM, speedMps }) => new Pace(speedMps).cruise(lengthM),
    takeOffSeconds: (heightM) => heightM / climbMps,
    slowLandingM: () => 0,
    landingSeconds: (heightM) => heightM / descentMps,
    drain: () => 1,
  };
}
