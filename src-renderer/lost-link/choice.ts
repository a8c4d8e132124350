import {
  chosenOnLostLink,
  LOST_LINK_NAMES,
  type LostLinkAction,
  whyNotOnLostLink,
} from '../../src-main/model/lost-link';
import type { Scenario } from '../../src-main/model/scenario';

/** What a checked mission's own file says that its aircraft does. */
function statedBy({ checked }: Scenario): LostLinkAction | null {
  return checked?.leavesOnLinkLoss === undefined ? null : checked.leavesOnLinkLoss ? 'home' : 'continue';
}

const hasOwnSites = ({ checked }: Scenario): boolean => Boolean(checked?.rallyPoints?.length);

/** Why the aircraft, or the mission that is being checked, rules an action out. Null when it can be chosen. */
export function whyNotOffered(action: LostLinkAction, scenario: Scenario): string | null {
  const stated = statedBy(scenario);
  if (stated) return stated === action ? null : 'The mission says itself what to do on a lost link.';
  if (action === 'home' && hasOwnSites(scenario))
    return 'The mission holds rally points, and its autopilot goes to the nearest.';
  return whyNotOnLostLink(action, scenario);
}

/** The operator's choice, or what happens without one. */
export function actionOf(scenario: Scenario): LostLinkAction {
  const action = statedBy(scenario) ?? chosenOnLostLink(scenario);
  return action === 'home' && hasOwnSites(scenario) ? 'site' : action;
}

/** A choice that has been ruled out would leave no verdict at all, so it gives way to the usual one. */
export function withPossibleAction(scenario: Scenario): Scenario {
  return scenario.onLostLink && whyNotOffered(scenario.onLostLink, scenario)
    ? { ...scenario, onLostLink: null }
    : scenario;
}

/** What to tell an operator whose choice gave way in a change. */
export function newsOfAction({ onLostLink }: Scenario, after: Scenario): { text: string; reason: string } | null {
  const reason = onLostLink && after.onLostLink === null && whyNotOffered(onLostLink, after);
  if (!reason) return null;
  const [was, now] = [onLostLink, actionOf(after)].map((action) => LOST_LINK_NAMES[action].toLowerCase());
  // The rest of a reason asks for another choice, which has just been made.
  return { text: `On a lost link the aircraft will now ${now}, and not ${was}.`, reason: reason.split(/(?<=\.) /)[0] };
}
