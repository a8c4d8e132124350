import { between, clamp } from '../../base/numbers';
import type { Range } from '../../model/terrain';
import { LEAST_SLOPED_M, SLUGGISH_CLIMBING } from '../../model/wing-legs';
import type { Conditions } from '../wing/aircraft';

/** How far it may be off its height in a turn, and as it changes to its rotors or from them. It follows this late. */
export const HEIGHT_DOUBT = { turningM: 7, rotorsM: 14, lagS: 4 };

/** A wing's change from the height that it has to that of its return. */
export interface Slope {
  from: Range;
  levelM: number;
  /** From where the failsafe acts to the landing place, and the speed on that line. */
  lengthM: number;
  groundMps: number;
  /** So much of the flight's time may not be spent on it. */
  idleS: number;
  /** How far from its place, and when, it may brake for a hover. It sinks no further from then on. */
  brakesM: number;
  brakesS: number;
}

/** A place on the way. `leftM` is its distance from the landing place. */
interface Passed {
  leftM: number;
  strayM: number;
  timeS: number;
  isDipping: boolean;
}

/** By when the most sluggish airframe has climbed so far. */
export function climbedS({ wing }: Conditions, riseM: number): number {
  return HEIGHT_DOUBT.lagS + riseM / (SLUGGISH_CLIMBING * wing.wingClimbMps);
}

/** Both autopilots climb at once. ArduPilot comes down to its return height along the way, and PX4 keeps a greater one. */
export function heightsAt({ wing, autopilot }: Conditions, slope: Slope, passed: Passed): Range {
  const { from, levelM, lengthM, groundMps, idleS, brakesM, brakesS } = slope;
  const { leftM, strayM, timeS, isDipping } = passed;
  const { turningM, rotorsM, lagS } = HEIGHT_DOUBT;
  const isPx4 = autopilot === 'px4';
  const shareLeftAt = (metres: number): number => (isPx4 ? 1 : clamp(metres / lengthM || 0, 0, 1));
  const changedM = (rateMps: number, byS: number): number =>
    SLUGGISH_CLIMBING * rateMps * Math.max(0, byS - lagS - idleS);
  const isSloped = isPx4 || from.low - levelM > LEAST_SLOPED_M;
  const low =
    from.low < levelM
      ? Math.min(levelM, from.low + changedM(wing.wingClimbMps, timeS))
      : between(levelM, from.low, isSloped ? shareLeftAt(leftM - strayM) : 0);
  const high = Math.max(
    levelM,
    between(levelM, from.high, shareLeftAt(Math.max(leftM + strayM, brakesM) + lagS * groundMps)),
    from.high - changedM(wing.sinkMps, Math.min(timeS, brakesS)),
  );
  const mayBrake = brakesM > 0 && (timeS >= brakesS || leftM - strayM <= brakesM);
  return { low: low - (isDipping ? rotorsM : turningM), high: high + (mayBrake ? rotorsM : turningM) };
}
