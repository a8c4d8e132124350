import { distanceBetween, distanceFromLeg } from '../geo/geodesic';
import { asWritten, type Position } from '../geo/position';
import { type Action, type Delivery, isDelivery, secondsHeld } from './action';
import type { RoutePoint } from './mission';
import type { Scenario } from './scenario';

export type { Action };

/** The way from one stop to the next. */
export interface Leg {
  /** Null is the scenario's speed. */
  speedMps: number | null;
  /** How far the route may lie from the straight line. Null is as far as it needs. */
  corridorM: number | null;
  /** The planner sets this to the line that the corridor lies about, when its own stops need not be that line's ends. */
  axis?: readonly [Position, Position];
}

/** A place that every route must pass. */
export interface Stop {
  id: string;
  role: 'start' | 'via' | 'goal' | 'home';
  position: Position;
  /** Above the ground. Null leaves it to the scenario's altitude, or in a stack to the planner. */
  altitudeM: number | null;
  actions: Action[];
  onward: Leg;
  /** A via point's number among all of the scenario's, which stays as the aircraft passes others. */
  viaNumber?: number;
}

/** A stop as a scenario holds it. The start comes first, there is one goal, and a flight that returns ends at home. */
export interface StopSetting extends Omit<Stop, 'position' | 'viaNumber'> {
  /** Null while the start or the goal is not set, and always for home, which is wherever the aircraft took off. */
  position: Position | null;
  /** Set on the stops that an aircraft in the air has left behind. */
  isPassed?: true;
}

export type Role = Stop['role'];
type Routed = Pick<Scenario, 'stops' | 'inFlight'>;

export const FREE_LEG: Leg = { speedMps: null, corridorM: null };

/** A point that names a stop may lie this far from it, since a route is written with fewer decimals. */
const ROUNDING_M = 0.01;

/** One that asks for nothing but to be passed. */
export function plainStop(role: Role, position: Position | null, id: string = role): StopSetting {
  return { id, role, position, altitudeM: null, actions: [], onward: FREE_LEG };
}

/** Where the start or the goal is. Null until it is set. */
export function endOf({ stops }: Pick<Scenario, 'stops'>, end: 'start' | 'goal'): Position | null {
  return stops.find(({ role }) => role === end)?.position ?? null;
}

export function fliesBack({ stops }: Pick<Scenario, 'stops'>): boolean {
  return stops.at(-1)?.role === 'home';
}

/** Every stop of the flight as it was planned, from the take-off point. Empty until there is a start and a goal. */
export function allStops(scenario: Routed): (Stop & Pick<StopSetting, 'isPassed'>)[] {
  const start = endOf(scenario, 'start');
  if (!start || !endOf(scenario, 'goal')) return [];
  const home = scenario.inFlight?.tookOffAt ?? start;
  let viaCount = 0;
  return scenario.stops.map((stop) => ({
    ...stop,
    position: asWritten(stop.role === 'start' ? home : (stop.position ?? home)),
    ...(stop.role === 'via' && { viaNumber: ++viaCount }),
  }));
}

/** What is left of the leg between two stops, for an aircraft that may be off its line. The rest stays in its corridor. */
function restOfLeg(aircraft: Position, from: Stop, to: Stop): Leg {
  const { speedMps, corridorM } = from.onward;
  const offM = distanceFromLeg(aircraft, from.position, to.position);
  return { speedMps, corridorM: corridorM === null ? null : Math.max(0, corridorM - offM) };
}

/**
 * The stops that are still to be flown, from where the flight starts. Empty until there is a start and a goal. An
 * aircraft in the air is the start, and once it is on its way back there is no goal among them.
 */
export function stopsAhead(scenario: Routed): Stop[] {
  const stops = allStops(scenario);
  const aircraft = scenario.inFlight && endOf(scenario, 'start');
  if (!aircraft || stops.length === 0) return stops;
  const next = stops.findIndex(({ isPassed }, index) => index > 0 && !isPassed);
  const onward = restOfLeg(aircraft, stops[next - 1], stops[next]);
  return [{ ...stops[0], position: asWritten(aircraft), altitudeM: null, actions: [], onward }, ...stops.slice(next)];
}

/** What changes in a scenario when some of its stops are put elsewhere. Home moves only with the take-off point. */
export function withStopsMoved(
  scenario: Pick<Scenario, 'stops'>,
  places: ReadonlyMap<string, Position>,
): Pick<Scenario, 'stops'> {
  return {
    stops: scenario.stops.map((stop) => {
      const place = stop.role === 'home' ? undefined : places.get(stop.id);
      return place ? { ...stop, position: { lat: place.lat, lon: place.lon } } : stop;
    }),
  };
}

/** The same scenario, with its own speed and that of each leg changed. */
export function withSpeeds(scenario: Scenario, change: (speedMps: number) => number): Scenario {
  const stops = scenario.stops.map((stop) => {
    const { speedMps } = stop.onward;
    return speedMps === null ? stop : { ...stop, onward: { ...stop.onward, speedMps: change(speedMps) } };
  });
  return { ...scenario, stops, speedMps: change(scenario.speedMps) };
}

/** Whether a route is one for these stops: it names each once and in order, from end to end, and none has moved since. */
export function joinsStops(route: readonly RoutePoint[], stops: readonly Stop[]): boolean {
  const named = route.filter(({ stopId }) => stopId !== undefined);
  return (
    stops.length > 0 &&
    named.length === stops.length &&
    [route[0], route[route.length - 1]].every(({ stopId }) => stopId !== undefined) &&
    named.every(
      (point, index) => point.stopId === stops[index].id && distanceBetween(point, stops[index].position) < ROUNDING_M,
    )
  );
}

/** As the operator sees it, at the start of a sentence. */
export function nameOf(stop: Stop, stops: readonly Stop[]): string {
  const names = { start: 'The start', goal: 'The goal', home: 'The take-off point' };
  if (stop.role !== 'via') return names[stop.role];
  return `Via point ${stop.viaNumber ?? stops.filter(({ role }) => role === 'via').findIndex(({ id }) => id === stop.id) + 1}`;
}

/** How long the aircraft stands still at a stop. */
export function holdSecondsOf({ actions }: Stop): number {
  return secondsHeld(actions);
}

/** The landing or the release at a stop. Any hold comes before it, at the height of the cruise. */
export function deliveryOf({ actions }: Pick<Stop, 'actions'>): Delivery | null {
  return actions.find(isDelivery) ?? null;
}
