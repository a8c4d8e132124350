import { endingOf } from '../formats/files';
import { MISSION_KINDS } from '../formats/missions';
import { hasUnsetSpeeds } from '../model/mission';
import { deliveryOf } from '../model/route';
import type { Scenario } from '../model/scenario';
import { asChecked } from '../service/file-vehicle';
import type { Options } from './options';
import { flagOf } from './wing-options';

type Given = Options & { compare?: true };

/** For each option that needs something else, why it has nothing to act on. False where it has. */
function reasonsOf({ out = [], compare }: Given, scenario: Scenario): Partial<Record<keyof Options, string | false>> {
  const { vehicle, terrain, windMps, method, checked } = asChecked(scenario);
  const kinds = MISSION_KINDS.filter(({ endings }) => out.some((file) => endings.includes(endingOf(file))));
  const isDji = vehicle?.autopilot === 'dji' || kinds.some(({ flownBy }) => flownBy.includes('dji'));
  const noEndurance = !vehicle?.enduranceMin && 'no --endurance is given';
  const setsSpeeds = checked && !hasUnsetSpeeds(checked);
  const setsHeights = checked?.points.some(({ height }) => height?.above === 'take-off');
  return {
    terrainTolerance: !terrain ? 'no --terrain is given' : !!checked && 'a checked mission has its own heights',
    at: !!checked && 'a checked mission has its own stops',
    stopLink: !checked && !scenario.stops.some(deliveryOf) && 'the flight has no landing on the way and no release',
    runway:
      !!scenario.inFlight &&
      scenario.landingRunwayDeg !== null &&
      'the aircraft is in the air, and lands by --landing-runway',
    timeout: scenario.onLostLink === 'continue' && 'the aircraft flies on when its link is lost',
    landingSites:
      scenario.onLostLink !== 'site' &&
      scenario.siteWithinM === null &&
      'there is no --on-lost-link site and no --site-within',
    windFrom: windMps === 0 && 'there is no --wind',
    reserve: noEndurance,
    battery: noEndurance,
    diagonalCost: method === 'best' && !compare && 'it is only for the published methods',
    djiModel: !isDji && 'the aircraft is not a DJI',
    px4Release: vehicle?.autopilot !== 'px4' && 'the autopilot is not PX4',
    returnHeight: checked?.returnHeightM !== undefined && 'the mission sets its own return height',
    altitude: !!setsHeights && 'the mission has its own heights. Add --replan to fly it at another',
    speed: !!setsSpeeds && 'the mission sets its own speed. Add --replan to fly it at another',
  };
}

/** An option with nothing to act on is named, so that nobody takes it to have been allowed for. */
export function idleOptionWarnings(options: Given, scenario: Scenario): string[] {
  return Object.entries(reasonsOf(options, scenario)).flatMap(([option, reason]) =>
    reason && options[option as keyof Options] !== undefined
      ? `${flagOf(option)} changes nothing, because ${reason}.`
      : [],
  );
}
