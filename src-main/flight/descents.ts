import { largest, smallest } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import { lowestMappedAt, mapHeightsOf } from '../model/map-height';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Call, Itinerary } from './itinerary';
import { periodsBetween } from './periods';
import type { Descent, Moment } from './trajectory';

/** Where a call is passed along the track, and the moments at which the aircraft comes to it and goes on. */
export interface Passage {
  alongM: number;
  arrives: number;
  leaves: number;
}

/** Waypoints that were put on one spot by hand may lie this far apart. */
const ON_THE_SPOT_M = 2;
/** A smaller dip is only the rounding of heights. */
const LEAST_DIP_M = 0.1;

/** The runs of calls that are over one spot. */
function spotsAmong(calls: readonly Call[]): Descent['calls'][] {
  const spots: Descent['calls'][] = [];
  calls.forEach((call, index) => {
    const spot = spots.at(-1);
    if (spot && distanceBetween(calls[spot[0]], call) <= ON_THE_SPOT_M) spot[1] = index;
    else spots.push([index, index]);
  });
  return spots;
}

/**
 * Finds where a flight goes down on the spot, lower than it both arrives and leaves, and marks those moments as no part of
 * the cruise. A last landing is such a descent only if the aircraft is lowered before it.
 */
export function markDescents(
  mission: Mission,
  scenario: Scenario,
  { calls, groundAt, hasHeights }: Itinerary,
  passages: readonly Passage[],
  moments: Moment[],
): Descent[] {
  const isMapHeightKnown = hasHeights && mapHeightsOf(scenario).length > 0;
  return spotsAmong(calls).flatMap(([first, last]): Descent | [] => {
    const here = calls.slice(first, last + 1);
    const lands = here.some((call) => call.lands && call !== calls.at(-1));
    const planned = here.find(({ stopLink }) => stopLink !== undefined);
    // Without a height for the map, nothing says that a file's low waypoint is one for which it does not hold.
    if (!lands && (first === last || !(planned || isMapHeightKnown))) return [];
    const ends = last === calls.length - 1 && !mission.endsInAir;
    const { lat, lon, heightM: arrivesAtM } = calls[first];
    const topM = Math.min(arrivesAtM, ends ? Infinity : calls[last].leavesAtM);
    const groundM = largest(here.map(groundAt));
    const lowestM = Math.min(smallest(here.map(({ heightM }) => heightM)), lands ? groundM : Infinity);
    if (!lands && lowestM > topM - LEAST_DIP_M) return [];

    const flown = moments.slice(passages[first].arrives, ends ? undefined : passages[last].leaves + 1);
    for (const moment of flown) if (moment.heightM < topM - LEAST_DIP_M / 2) moment.isLowered = true;
    // An aircraft that comes in along the ground still stands on it.
    const mappedFromM = Math.max(0, lowestMappedAt(scenario, topM - groundM));
    const isUnmapped = lands || lowestM < groundM + mappedFromM;
    return {
      lat,
      lon,
      calls: [first, last],
      stopId: planned?.stopId,
      alongM: passages[first].alongM,
      lands,
      groundM,
      lowestM,
      mappedFromM,
      unmapped: isUnmapped ? periodsBetween(flown, { low: -Infinity, high: groundM + mappedFromM }) : [],
      link: planned?.stopLink ?? mission.stopLink ?? null,
    };
  });
}
