import { between, sum } from '../base/numbers';
import type { Task } from '../base/task';
import type { SurveyModel } from './build-map';
import { SERVED } from './loss-field';
import type { Spot } from './readings';
import type { Expectation } from './signal-field';
import { NO_SERVICE, paintSurface, type Sheet, type Surface } from './surface';

export interface Agreement {
  /** Negative when the readings are weaker than the map. */
  biasDb: number;
  /** The standard deviation of the differences about the bias. */
  scatterDb: number;
}

/** `differences` are readings less the map, and there must be two or more. */
export function agreementOf(differences: readonly number[]): Agreement {
  const biasDb = sum(differences) / differences.length;
  const squares = sum(differences.map((value) => (value - biasDb) ** 2));
  return { biasDb, scatterDb: Math.sqrt(squares / (differences.length - 1)) };
}

/**
 * Adds to a predicted map the differences that `model` was made from. Away from the readings the correction fades to
 * their bias if the map was too hopeful, and to nothing otherwise: a good flight here proves nothing over there.
 */
export function correctMap(
  predicted: Float32Array,
  { signal, losses, lossField }: SurveyModel,
  { biasDb, scatterDb }: Agreement,
  sheet: Sheet,
  heightM: number,
  task: Task,
): Surface {
  const far: Expectation = { value: Math.min(0, biasDb), errorDb: signal.guarded(scatterDb ** 2) };
  const gapAt = signal.gapsAt(heightM);
  const expect = (spot: Spot): Expectation => {
    const faded = (gapAt(spot) / signal.reachM) ** 2;
    if (faded >= 1) return far;
    const near = signal.at(spot);
    return { value: between(near.value, far.value, faded), errorDb: between(near.errorDb, far.errorDb, faded) };
  };
  const { values, errors, states } = paintSurface(sheet, { heightM, losses, lossField, expect }, task);
  for (let cell = 0; cell < states.length; cell++) {
    if (Number.isNaN(predicted[cell])) values[cell] = errors[cell] = NaN;
    else if (states[cell] === SERVED && predicted[cell] > NO_SERVICE) values[cell] += predicted[cell];
    else {
      values[cell] = NO_SERVICE;
      errors[cell] = 0;
    }
  }
  return { values, errors };
}
