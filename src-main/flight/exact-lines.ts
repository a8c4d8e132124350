import { Pace } from './pace';
import { PacedLine } from './paced-line';
import { NO_CURVE } from './pieces';
import type { VehicleModel } from './vehicle-model';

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
    isAircraft: false,
    errorM: 0,
    run({ levelM, riseM, leaves, arrives }, speedMps) {
      const lengthM = Math.hypot(levelM, riseM);
      const isSteep = Math.abs(riseM) > levelM;
      const rateMps = riseM > 0 ? (isSteep ? climbMps : setClimbMps) : isSteep ? descentMps : setDescentMps;
      const seconds = Math.max(levelM / speedMps, Math.abs(riseM) / rateMps);
      return { levelM, riseM, leaves, arrives, lengthM, speedMps: lengthM / seconds, acceleration: Infinity };
    },
    depart: (heightM) => [{ seconds: heightM / climbMps, riseM: heightM, isOnGround: false }],
    turn: () => NO_CURVE,
    cruise: (run, entry, exit) => new PacedLine(new Pace(run.speedMps).cruise(run.lengthM), run, entry, exit),
    hold: (seconds) => [{ seconds, riseM: 0, isOnGround: false }],
    arrive: (heightM) => [{ seconds: heightM / descentMps, riseM: -heightM, isOnGround: true }],
    drain: () => 1,
  };
}
