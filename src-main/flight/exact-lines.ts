import { Pace } from './pace';
import { NO_CORNER, type VehicleModel } from './vehicle-model';

/** ArduPilot's defaults, and the slowest of the three autopilots'. */
const CLIMB_MPS = 2.5;
const DESCENT_MPS = 1.5;

/** The model when no vehicle is known: exact lines at constant ground speed. Only a leg over 45° counts as a climb. */
export const EXACT_LINES: VehicleModel = {
  errorM: 0,
  settlingS: 0,
  run({ levelM, riseM, leaves, arrives }, speedMps) {
    const lengthM = Math.hypot(levelM, riseM);
    const climbS = Math.abs(riseM) > levelM ? Math.abs(riseM) / (riseM > 0 ? CLIMB_MPS : DESCENT_MPS) : 0;
    const seconds = Math.max(levelM / speedMps, climbS);
    return { levelM, riseM, leaves, arrives, lengthM, speedMps: lengthM / seconds, acceleration: Infinity };
  },
  corner: () => NO_CORNER,
  pace: ({ lengthM, speedMps }) => new Pace(speedMps).cruise(lengthM),
  takeOffSeconds: (heightM) => heightM / CLIMB_MPS,
  landingSeconds: (heightM) => heightM / DESCENT_MPS,
  drain: () => 1,
};
