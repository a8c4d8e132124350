import { Refusal } from '../base/refusal';
import { FIELDS } from './fields';
import type { LayerSettings, Scenario } from './scenario';
import type { Range } from './terrain';

/** Coverage changes with height as the aircraft passes through antennas' side lobes, so a map holds only near its own. */
const NEAR = { metres: 15, share: 0.2 };

/** The heights above the ground for which a map made for `heightM` is trusted. */
export function heightsServedBy(heightM: number): Range {
  const slackM = Math.max(NEAR.metres, NEAR.share * heightM);
  return { low: heightM - slackM, high: heightM + slackM };
}

/** The heights that the visible maps are said to be for, from the lowest. Two or more make a stack. */
export function mapHeightsOf({ layers }: { layers: readonly LayerSettings[] }): number[] {
  return [...new Set(layers.flatMap(({ visible, heightM }) => (visible ? (heightM ?? []) : [])))].sort((a, b) => a - b);
}

/** The heights at which a planned flight may cruise. An aircraft in the air keeps the one that it has. */
export function flightHeightsOf(scenario: Scenario): number[] {
  const mapped = mapHeightsOf(scenario);
  if (mapped.length < 2 || scenario.inFlight) return [scenario.altitudeM];
  const lowM = Math.max(scenario.floorM ?? 0, mapped[0], FIELDS.altitudeM.low);
  const highM = Math.min(scenario.ceilingM ?? Infinity, mapped[mapped.length - 1]);
  if (lowM > highM) {
    const stack = `The maps are for ${mapped[0]} m to ${mapped[mapped.length - 1]} m`;
    throw new Refusal(
      'bad-input',
      `${stack}, and no height among them is between the floor and the ceiling. Change one of those.`,
    );
  }
  const within = mapped.filter((heightM) => heightM >= lowM && heightM <= highM);
  return within.length > 0 ? within : [lowM];
}
