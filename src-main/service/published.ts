import { Refusal } from '../base/refusal';
import type { Scenario } from '../model/scenario';
import { airframeOf } from '../model/wing';
import { METHOD_NAMES } from '../model/words';

/** A published route runs from cell to cell. A VTOL can be judged on it, but a fixed wing could not take off or land. */
export function requirePublishable({ vehicle }: Scenario): void {
  if (airframeOf(vehicle) !== 'fixed-wing') return;
  throw new Refusal(
    'unsupported',
    `The published methods know no runway, so they cannot plan for a fixed wing or be compared on one. Use ${METHOD_NAMES.best}, or another airframe.`,
  );
}
