import { leastReconnectS } from './links';
import { timeoutOf } from './lost-link';
import type { Scenario } from './scenario';
import { outageAllowedBy } from './vehicle';

/** The longest outage, in seconds, that the vehicle's link-loss timeout bears. Null without a timeout. */
export function outageBorneBy(scenario: Scenario): number | null {
  const timeoutS = timeoutOf(scenario);
  return timeoutS ? outageAllowedBy(timeoutS, leastReconnectS(scenario)) : null;
}

/** Brings a longest outage that follows the timeout up to date. While there is no timeout, the last limit stands. */
export function withOutageFollowing(scenario: Scenario): Scenario {
  const { outageFollowsTimeout, maxOutage } = scenario;
  const value = outageBorneBy(scenario);
  if (!outageFollowsTimeout || value === null || (maxOutage?.unit === 's' && maxOutage.value === value))
    return scenario;
  return { ...scenario, maxOutage: { unit: 's', value } };
}
