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

function permitsOutage({ stops, checked }: Scenario): boolean {
  if (checked) return checked.stopLink === 'outage';
  return stops.some(({ actions }) => actions.some((action) => 'link' in action && action.link === 'outage'));
}

/** Why a change rules out the choice that it finds. Null when that stands. */
function whyGivesWay(action: LostLinkAction | null, before: Scenario, after: Scenario): string | null {
  if (action === null) return null;
  if (action !== 'continue' && permitsOutage(after) && !permitsOutage(before))
    return 'It could not otherwise go on through a permitted outage at a stop.';
  return whyNotOffered(action, after);
}

/** A choice that has been ruled out would leave no verdict at all, so it gives way to the usual one. */
export function withPossibleAction(before: Scenario, after: Scenario): Scenario {
  return whyGivesWay(after.onLostLink, before, after) ? { ...after, onLostLink: null } : after;
}

/** What to tell an operator whose choice gave way in a change. */
export function newsOfAction(before: Scenario, after: Scenario): { text: string; reason: string } | null {
  const reason = after.onLostLink === null && whyGivesWay(before.onLostLink, before, after);
  if (!reason) return null;
  const action = LOST_LINK_NAMES[permitsOutage(after) ? 'continue' : actionOf(after)];
  // The rest of a reason asks for another choice, which has just been made.
  return { text: `On a lost link the aircraft will now ${action.toLowerCase()}.`, reason: reason.split(/(?<=\.) /)[0] };
}
