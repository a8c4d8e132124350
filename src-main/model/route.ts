import { asWritten, type Position } from '../geo/position';
import { type Action, secondsHeld } from './action';
import type { Scenario } from './scenario';

export type { Action };

/** The way from one stop to the next. */
export interface Leg {
  /** Null is the scenario's speed. */
  speedMps: number | null;
  /** How far the route may lie from the straight line. Null is as far as it needs. */
  corridorM: number | null;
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
}

export const FREE_LEG: Leg = { speedMps: null, corridorM: null };

/** The stops that are still to be flown, from where the flight starts. Empty until there is a start and a goal. */
export function stopsAhead({ start, vias, goal, ending, returnVias, inFlight }: Scenario): Stop[] {
  if (!start || !goal) return [];
  const stop = (id: string, role: Stop['role'], position: Position): Stop => ({
    id,
    role,
    position: asWritten(position),
    altitudeM: null,
    actions: [],
    onward: FREE_LEG,
  });
  const wayBack = [
    ...returnVias.map((position, index) => stop(`back-${index}`, 'via', position)),
    stop('home', 'home', inFlight?.tookOffAt ?? start),
  ];
  return [
    stop('start', 'start', start),
    ...vias.map((position, index) => stop(`via-${index}`, 'via', position)),
    stop('goal', 'goal', goal),
    ...(ending === 'return' ? wayBack : []),
  ];
}

/** What changes in a scenario when some of its stops are put elsewhere. */
export function withStopsMoved(scenario: Scenario, places: ReadonlyMap<string, Position>): Partial<Scenario> {
  return {
    start: places.get('start') ?? scenario.start,
    goal: places.get('goal') ?? scenario.goal,
    vias: scenario.vias.map((position, index) => places.get(`via-${index}`) ?? position),
    returnVias: scenario.returnVias.map((position, index) => places.get(`back-${index}`) ?? position),
  };
}

/** As the operator sees it, at the start of a sentence. */
export function nameOf(stop: Stop, stops: readonly Stop[]): string {
  const names = { start: 'The start', goal: 'The goal', home: 'The take-off point' };
  if (stop.role !== 'via') return names[stop.role];
  return `Via point ${stops.filter(({ role }) => role === 'via').findIndex(({ id }) => id === stop.id) + 1}`;
}

/** How long the aircraft stands still at a stop. */
export function holdSecondsOf({ actions }: Stop): number {
  return secondsHeld(actions);
}
