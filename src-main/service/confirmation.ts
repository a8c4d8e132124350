import path from 'node:path';
import { Refusal } from '../base/refusal';
import { linksOf } from '../model/links';
import type { RoutePoint } from '../model/mission';
import { joinsStops, stopsAhead } from '../model/route';
import type { CoverageSettings, Scenario } from '../model/scenario';

/** A verdict that rests on our guess at what a map means may be shown, but nothing that is flown may rest on it. */
export function requireConfirmed({ layers }: CoverageSettings): void {
  if (linksOf(layers).some(({ proposed }) => proposed))
    throw new Refusal(
      'needs-threshold',
      "Which maps make up which link is still Linkway's proposal. Accept it in the app, or change it.",
    );
  const layer = layers.find(({ visible, reading }) => visible && reading?.proposed);
  if (!layer) return;
  const found = `The threshold of ${path.basename(layer.path)} is still Linkway's proposal.`;
  throw new Refusal('needs-threshold', `${found} Accept it in the app, or give a threshold of your own.`);
}

/** A route for other stops would lose their holds and speeds, or fly somewhere else. */
export function requireCurrent(scenario: Scenario, planned: readonly RoutePoint[]): void {
  if (!scenario.checked && joinsStops(planned, stopsAhead(scenario))) return;
  throw new Refusal('bad-input', 'This route no longer matches the start, via points and goal. Wait for the new one.');
}
