import { type Command, Option } from 'commander';
import { LOST_LINK_ACTIONS, type LostLinkAction } from '../model/lost-link';

export interface LostLinkOptions {
  onLostLink?: LostLinkAction;
  landingSites?: string;
  clearFailsafe?: boolean;
  siteWithin?: string;
  fenceMargin?: string;
  areaOut?: string;
}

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
