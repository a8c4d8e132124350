import { clamp, largest, smallest } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { FIELDS } from '../model/fields';
import { leavesAtOnce, type LostLinkAction } from '../model/lost-link';
import { nameOf, type Stop, withStopsMoved } from '../model/route';
import type { Scenario } from '../model/scenario';
import { distance, joined, speed } from '../model/words';
import { nearestCoveredPlace } from '../planning';
import { type Job, outageSecondsOf, withChanges } from '../verdict/job';
import { attempt } from './attempt';

/** One change that an operator can make when there is no route. A route has been found with it, and with no other. */
export interface Fix {
  /** `stops` moves a via point, or more than one stop. `stops-and-limits` also eases the limits. */
  kind:
    | 'start'
    | 'goal'
    | 'stops'
    | 'stops-and-limits'
    | 'speed'
    | 'height'
    | 'limits'
    | 'confidence'
    | 'margin'
    | 'return-height'
    | LostLinkAction
    | 'corridor';
  /** As a button says it. */
  label: string;
  changes: Partial<Scenario>;
  /** Set when its limits leave the aircraft on its own or with no room, so that it is possible but not advised. */
  isLastResort?: boolean;
}

/** With no vehicle, no speed beyond this is offered. */
const FASTEST_MPS = 20;
/** A crossing is not all flown at full speed, so a little more than the ratio of the times is tried, and then more. */
const SPEED_SLACKS = [1.03, 1.25];
/** How far below the surest route's chance a confidence is offered, in points. A search may not find that route again. */
const CONFIDENCE_SLACKS = [1, 5, 12];

export function works(jobs: readonly Job[], changes: Partial<Scenario>): boolean {
  return attempt(withChanges(jobs, () => changes)).kind === 'route';
}

export function namesOf(stops: readonly Stop[]): string {
  return joined(stops.map((stop) => nameOf(stop, stops).toLowerCase()));
}

/** Moves stops out of their holes. It is not yet tried. Null when one has no covered place near it. */
export function moveOf(jobs: readonly Job[], stops: readonly Stop[]): Fix | null {
  const [{ scenario, lengths }] = jobs;
  const places = new Map<string, Position>();
  const moves: string[] = [];
  for (const stop of stops) {
    const place = nearestCoveredPlace(jobs, stop);
    if (!place) return null;
    places.set(stop.id, place);
    moves.push(`${namesOf([stop])} ${distance(distanceBetween(stop.position, place), lengths)}`);
  }
  const [{ role }] = stops;
  return {
    kind: stops.length === 1 && (role === 'start' || role === 'goal') ? role : 'stops',
    label: `Move ${joined(moves)} to the nearest covered ${stops.length > 1 ? 'places' : 'place'}`,
    changes: withStopsMoved(scenario, places),
  };
}

/** On wings it is an airspeed, which a wind takes nothing from. */
function topSpeedOf({ vehicle, windMps }: Scenario): number {
  if (vehicle?.wing) return vehicle.wing.mostAirspeedMps;
  return vehicle?.motion ? Math.min(vehicle.motion.topSpeedMps, vehicle.motion.topAirspeedMps - windMps) : FASTEST_MPS;
}

/** Round speeds a little over `exactMps` that every aircraft can fly. None if it is no faster, or out of their reach. */
export function speedsToTry(jobs: readonly Job[], presentMps: number, exactMps: number): number[] {
  const topMps = smallest(jobs.map(({ scenario }) => topSpeedOf(scenario)));
  const leastMps = largest(jobs.map(({ scenario }) => scenario.vehicle?.wing?.leastAirspeedMps ?? 0));
  if (!(exactMps > presentMps && exactMps <= topMps)) return [];
  return [...new Set(SPEED_SLACKS.map((slack) => clamp(Math.ceil(2 * slack * exactMps) / 2, leastMps, topMps)))];
}

/** The least speed found at which the outages are short enough. `neededS` is the longest of them at the present one. */
export function speedFix(jobs: readonly Job[], neededS: number): Fix | null {
  const [{ scenario, speeds }] = jobs;
  const exactMps = (scenario.speedMps * neededS) / outageSecondsOf(scenario);
  if (scenario.maxOutage?.unit !== 's') return null;
  const speedMps = speedsToTry(jobs, scenario.speedMps, exactMps).find((each) => works(jobs, { speedMps: each }));
  return speedMps ? { kind: 'speed', label: `Fly at ${speed(speedMps, speeds, 'up')}`, changes: { speedMps } } : null;
}

/** The highest confidence that planning is seen to reach, given the chance of the surest route. */
export function confidenceFix(jobs: readonly Job[], chance: number): Fix | null {
  const confidencePercent = CONFIDENCE_SLACKS.map((slack) => Math.floor(100 * chance) - slack).find(
    (each) => each >= FIELDS.confidencePercent.low && works(jobs, { confidencePercent: each }),
  );
  const label = `Ask for a confidence of ${confidencePercent}%`;
  return confidencePercent ? { kind: 'confidence', label, changes: { confidencePercent } } : null;
}

/** A way between zones may be open to a route that keeps less far from them. */
export function marginFix(jobs: readonly Job[]): Fix | null {
  const [{ scenario, lengths }] = jobs;
  const marginsM = [scenario.zoneMarginM / 2, scenario.zoneMarginM / 4].map(Math.floor);
  const zoneMarginM = [...new Set(marginsM)].find((each) => each > 0 && works(jobs, { zoneMarginM: each }));
  if (zoneMarginM === undefined) return null;
  return { kind: 'margin', label: `Keep ${distance(zoneMarginM, lengths)} from zones`, changes: { zoneMarginM } };
}

export function flyOnFix(jobs: readonly Job[]): Fix | null {
  const changes = { onLostLink: 'continue' } as const;
  const helps = jobs.some(({ scenario }) => leavesAtOnce(scenario)) && works(jobs, changes);
  return helps ? { kind: 'continue', label: 'On a lost link, fly on', changes } : null;
}
