import type { Task } from '../base/task';
import { IN_DOUBT, LossField, LOST } from './loss-field';
import type { Evidence, Loss } from './readings';
import { SignalField } from './signal-field';
import { NO_SERVICE, paintSurface, type Sheet, type Surface } from './surface';

/** What is learnt from the readings of one measure, from which a map for any height follows. */
export class SurveyModel {
  readonly signal: SignalField;
  readonly lossField: LossField;
  readonly losses: readonly Loss[];

  constructor({ samples, losses }: Evidence, task: Task) {
    this.signal = new SignalField(samples, task);
    this.lossField = new LossField(losses, this.signal);
    this.losses = losses;
  }
}

export function buildMap(
  { signal, losses, lossField }: SurveyModel,
  sheet: Sheet,
  heightM: number,
  task: Task,
): Surface {
  const gapAt = signal.gapsAt(heightM);
  const { values, errors, states } = paintSurface(
    sheet,
    { heightM, losses, lossField, expect: (spot) => (gapAt(spot) < Infinity ? signal.at(spot) : null) },
    task,
  );
  for (let cell = 0; cell < states.length; cell++) {
    if (states[cell] === IN_DOUBT) values[cell] = errors[cell] = NaN;
    if (states[cell] !== LOST) continue;
    values[cell] = NO_SERVICE;
    errors[cell] = 0;
  }
  return { values, errors };
}
