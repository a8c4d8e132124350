import path from 'node:path';
import { Refusal } from '../base/refusal';
import { whyNotOnLostLink } from '../model/lost-link';
import type { CheckedMission, Scenario } from '../model/scenario';
import { given } from './flight-settings';
import type { LostLinkOptions } from './lost-link-options';

type Settings = Pick<Scenario, 'onLostLink' | 'landingSites' | 'clearFailsafe' | 'siteWithinM' | 'fenceMarginM'>;

async function sitesIn(file: string, warnings: string[]): Promise<Scenario['landingSites']> {
  const { readPlaces } = await import('../formats/places');
  const { places, notes, unread } = readPlaces(file);
  warnings.push(...[...notes, ...unread].map((note) => `${path.basename(file)}: ${note}`));
  return places;
}

export async function lostLinkFrom(options: LostLinkOptions, base: Settings, warnings: string[]): Promise<Settings> {
  return {
    onLostLink: options.onLostLink ?? base.onLostLink,
    landingSites:
      options.landingSites === undefined ? base.landingSites : await sitesIn(options.landingSites, warnings),
    clearFailsafe: options.clearFailsafe ?? base.clearFailsafe,
    siteWithinM: given('siteWithinM', options.siteWithin, base.siteWithinM),
    fenceMarginM: given('fenceMarginM', options.fenceMargin, base.fenceMarginM),
  };
}

/** Refuses an action that cannot be flown, before any work is done for it. */
export function requireLostLinkAction(
  { onLostLink }: LostLinkOptions,
  scenario: Scenario,
  mission?: CheckedMission,
): void {
  const hasSites = scenario.landingSites.length > 0 || (mission ?? scenario.checked)?.rallyPoints?.length;
  if (onLostLink === 'site' && !hasSites)
    throw new Refusal('bad-input', '--on-lost-link site needs the places to land at. Give --landing-sites.');
  const cause = scenario.onLostLink && whyNotOnLostLink(scenario.onLostLink, scenario);
  if (cause) throw new Refusal('unsupported', cause);
}
