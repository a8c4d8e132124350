import type { Position } from '../geo/position';
import { USUAL_CONFIDENCE_PERCENT } from './defaults';
import type { RoutePoint } from './mission';
import type { Place } from './place';
import { endOf } from './route';
import type { Scenario } from './scenario';
import { withEnd } from './stop-edits';

export type SiteCause = 'battery' | 'link' | 'zone' | 'off-map' | 'hub' | 'other';

/** What was found for one site. The command line prints it, so fields are added but never changed. */
export interface SiteVerdict extends Place {
  withinLimits: boolean;
  /** Why it is not served, as a word and in sentences. Null when it is. */
  cause: SiteCause | null;
  reason: string | null;
  /** The figures are those of the best route that was found, and null without one. */
  durationS: number | null;
  lengthM: number | null;
  maxOutageS: number | null;
  chance: number | null;
  /** The link-loss timeout that the route needs. With a known map error, it allows for that. */
  neededTimeoutS: number | null;
  /** The same on the maps as they are. */
  mappedTimeoutS: number | null;
  /** Only a site that is served has one. */
  route: RoutePoint[] | null;
}

export interface SiteStanding {
  tone: 'good' | 'fragile' | 'broken';
  label: string;
}

const CAUSE_LABELS: Record<SiteCause, string> = {
  battery: 'Beyond the battery',
  link: 'No link on the way',
  zone: 'Blocked',
  'off-map': 'Off the map',
  hub: 'At the hub',
  other: 'Not served',
};
const EVEN_CHANCE = 0.5;

export function siteStanding({ cause, chance }: SiteVerdict, { confidencePercent }: Scenario): SiteStanding {
  if (cause) return { tone: 'broken', label: CAUSE_LABELS[cause] };
  if (chance !== null && chance < EVEN_CHANCE) return { tone: 'fragile', label: 'Likely to lose its link' };
  const isFragile = chance !== null && confidencePercent === null && 100 * chance < USUAL_CONFIDENCE_PERCENT;
  return isFragile ? { tone: 'fragile', label: 'Served, but fragile' } : { tone: 'good', label: 'Served' };
}

/** A site's flight: everything that is set, with the site as its goal. A hand edit belongs to the goal that it was made for. */
export function flightTo({ stops }: Scenario, { lat, lon }: Position): Pick<Scenario, 'stops' | 'edited'> {
  return { stops: withEnd(stops, 'goal', { lat, lon }), edited: null };
}

/** Why a scenario's sites cannot be planned for. Null when they can. */
export function whyNoSiteFlights(scenario: Scenario): string | null {
  const { stops, checked, line, inFlight, method } = scenario;
  if (checked) return 'A mission made elsewhere has its own goal. Close it to plan for the sites.';
  if (!endOf(scenario, 'start')) return 'Set the start, which is the hub that serves the sites.';
  if (line || stops.some(({ onward }) => onward.corridorM !== null))
    return 'A flight along a line cannot go to each site. Remove the line to plan for the sites.';
  if (stops.some(({ role }) => role === 'via'))
    return 'Via points belong to one flight. Remove them to plan for the sites.';
  if (inFlight) return 'Sites are served from the ground, and this aircraft is in the air.';
  return method === 'best' ? null : "The published methods plan one flight at a time. Use Linkway's own for the sites.";
}
