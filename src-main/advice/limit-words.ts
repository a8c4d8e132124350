import type { Scenario } from '../model/scenario';
import { timeoutNeededFor } from '../model/vehicle';
import { capitalised, joined, type Lengths, percent, seconds, shortLength } from '../model/words';
import { limitsOf, type LinkLimits } from '../planning';
import type { EasedLimits } from './eased-limits';

export type LimitFault = 'outage' | 'share' | 'both';

export const LIMITS_AT_FAULT: Record<LimitFault, string> = {
  outage: 'the limit on the longest outage',
  share: 'the limit on the share without link',
  both: 'both link limits',
};
/** A limit beyond these figures, and this many times the operator's own, leaves the aircraft on its own. */
const ABSURD = { outageS: 60, sharePercent: 50, times: 3 };

export function faultOf({ maxOutage, sharePercent }: Scenario, eased: EasedLimits): LimitFault {
  if (eased.sharePercent === sharePercent) return 'outage';
  return eased.maxOutage?.value === maxOutage?.value ? 'share' : 'both';
}

/** The limits that differ from the scenario's, such as "a longest outage of 9.2 s and a link-loss timeout of 12 s". */
export function limitsLabel(
  scenario: Scenario,
  { maxOutage, sharePercent, timeoutS }: EasedLimits,
  lengths: Lengths,
): string {
  const { value = 0, unit = 'm' } = maxOutage ?? {};
  const outage = unit === 'm' ? shortLength(value, lengths, 'up') : seconds(value, 'up');
  return joined([
    ...(maxOutage?.value === scenario.maxOutage?.value ? [] : [`a longest outage of ${outage}`]),
    ...(sharePercent === scenario.sharePercent
      ? []
      : [`a share without link of ${percent((sharePercent ?? 100) / 100, 'up')}`]),
    ...(timeoutS === null ? [] : [`a link-loss timeout of ${seconds(timeoutS)}`]),
  ]);
}

/** The same as a thing to do, such as "Set the timeout to 14 s". An outage limit that follows the timeout goes unsaid. */
export function settingLabel(scenario: Scenario, limits: EasedLimits, lengths: Lengths): string {
  const { timeoutS } = limits;
  const { maxOutage } = scenario.outageFollowsTimeout && timeoutS !== null ? scenario : limits;
  const others = limitsLabel(scenario, { ...limits, maxOutage, timeoutS: null }, lengths);
  const steps = [timeoutS !== null && `set the timeout to ${seconds(timeoutS)}`, others && `allow ${others}`];
  return capitalised(steps.filter(Boolean).join(', and '));
}

export function isAbsurd(scenario: Scenario, eased: EasedLimits): boolean {
  const timeoutS = scenario.vehicle?.timeoutS ?? Infinity;
  if ((eased.timeoutS ?? 0) > Math.max(timeoutNeededFor(ABSURD.outageS, scenario.reconnectS), ABSURD.times * timeoutS))
    return true;
  const [before, after] = [scenario, { ...scenario, ...eased }].map(limitsOf);
  const isBeyond = (figure: keyof LinkLimits, most: number): boolean =>
    after[figure] > Math.max(most, ABSURD.times * before[figure]);
  return isBeyond('maxOutageM', ABSURD.outageS * scenario.speedMps) || isBeyond('maxShare', ABSURD.sharePercent / 100);
}
