import path from 'node:path';
import { Refusal } from '../base/refusal';
import type { CoverageSettings } from '../model/scenario';

/** A verdict that rests on our guess at what a map means may be shown, but nothing that is flown may rest on it. */
export function requireConfirmed({ layers }: CoverageSettings): void {
  const layer = layers.find(({ visible, reading }) => visible && reading?.proposed);
  if (!layer) return;
  const found = `The threshold of ${path.basename(layer.path)} is still Linkway's proposal.`;
  throw new Refusal('needs-threshold', `${found} Accept it in the app, or give a threshold of your own.`);
}
