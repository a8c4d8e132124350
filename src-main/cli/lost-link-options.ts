import path from 'node:path';
import { type Command, Option } from 'commander';
import { Refusal } from '../base/refusal';
import { LOST_LINK_ACTIONS, type LostLinkAction, whyNotOnLostLink } from '../model/lost-link';
import type { CheckedMission, Scenario } from '../model/scenario';
import { given } from './flight-settings';

export interface LostLinkOptions {
  onLostLink?: LostLinkAction;
  landingSites?: string;
  clearFailsafe?: boolean;
  siteWithin?: string;
  fenceMargin?: string;
  areaOut?: string;
}

type Settings = Pick<Scenario, 'onLostLink' | 'landingSites' | 'clearFailsafe' | 'siteWithinM' | 'fenceMarginM'>;

export function addLostLinkOptions(command: Command): Command {
  return command
    .optionsGroup('On a lost link:')
    .addOption(
      new Option(
        '--on-lost-link <action>',
        'what the failsafe does: fly on, go home, retrace the route, or go to the nearest landing site (default: home, but a DJI flies on)',
      ).choices(LOST_LINK_ACTIONS),
    )
    .option('--landing-sites <file>', 'where it can land besides home: CSV, KML, KMZ, GeoJSON or GPX')
    .option('--clear-failsafe', "a limit: from every point, the failsafe's flight misses the zones and the ground")
    .option('--no-clear-failsafe', 'lift that limit from a project')
    .option('--site-within <metres>', 'a limit: home or a landing site is always this near')
    .option(
      '--fence-margin <metres>',
      "the room on each side of the route and the failsafe's flights. A .plan gets a fence round that corridor",
    );
}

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
