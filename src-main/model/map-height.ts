import type { Scenario } from './scenario';
import type { Range } from './terrain';

/** Coverage changes with height as the aircraft passes through antennas' side lobes, so a map holds only near its own. */
const NEAR = { metres: 15, share: 0.2 };

/** The heights above the ground for which a map made for `heightM` is trusted. */
export function heightsServedBy(heightM: number): Range {
  const slackM = Math.max(NEAR.metres, NEAR.share * heightM);
  return { low: heightM - slackM, high: heightM + slackM };
}

/** The heights that the visible maps are said to be for. */
export function mapHeightsOf({ layers }: Pick<Scenario, 'layers'>): number[] {
  return [...new Set(layers.flatMap(({ visible, heightM }) => (visible ? (heightM ?? []) : [])))];
}
