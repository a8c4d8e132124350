// Hand edits, as pure functions from one list of turning points to another.
import { distanceBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import type { RoutePoint } from '../../src-main/model/mission';
import type { Scenario } from '../../src-main/model/scenario';
import { replaced, without } from '../lists';

/** A `free` point is the planner's to choose. A `via` is one that the operator has pinned. */
export type Role = 'start' | 'via' | 'goal' | 'home' | 'free';

/** A turning point of a route, before any waypoints are added for terrain or long legs. */
export interface Turn {
  point: RoutePoint;
  role: Role;
}

export type HandEdit = Pick<Scenario, 'edited' | 'vias' | 'returnVias'>;

/** The main process takes two places this close as one. */
const SAME_PLACE_M = 0.01;

export const isAt = (a: Position, b: Position): boolean => distanceBetween(a, b) < SAME_PLACE_M;
const isEnd = ({ role }: Turn): boolean => role !== 'via' && role !== 'free';

/** The places that every route must pass, in order. Empty until there is a start and a goal. */
export function stopsOf({ start, vias, goal, ending, returnVias, inFlight }: Scenario): Turn[] {
  if (!start || !goal) return [];
  const pinned = (point: Position): Turn => ({ point, role: 'via' });
  const wayBack: Turn[] = [...returnVias.map(pinned), { point: inFlight?.tookOffAt ?? start, role: 'home' }];
  return [
    { point: start, role: 'start' },
    ...vias.map(pinned),
    { point: goal, role: 'goal' },
    ...(ending === 'return' ? wayBack : []),
  ];
}

/** Finds the scenario's stops among the points of a route. Null when the route does not pass them all. */
export function turnsOf(scenario: Scenario, route: readonly RoutePoint[]): Turn[] | null {
  const stops = stopsOf(scenario);
  let passed = 0;
  const turns = route.map((point, index): Turn => {
    // A route may pass over its last stop on the way, and it is only there at its end.
    const isDue = passed < stops.length - 1 || (passed === stops.length - 1 && index === route.length - 1);
    return { point, role: isDue && isAt(point, stops[passed].point) ? stops[passed++].role : 'free' };
  });
  return passed === stops.length && turns[0].role === 'start' ? turns : null;
}

/** What a scenario holds of an edited route: its points, and the pinned ones as via points. */
export function handEditOf(turns: readonly Turn[]): HandEdit {
  const goalAt = turns.findIndex(({ role }) => role === 'goal');
  const viasAmong = (some: readonly Turn[]): Position[] =>
    some.filter(({ role }) => role === 'via').map(({ point: { lat, lon } }) => ({ lat, lon }));
  return {
    edited: turns.map(({ point }) => point),
    vias: viasAmong(turns.slice(0, goalAt)),
    returnVias: viasAmong(turns.slice(goalAt)),
  };
}

/** A point keeps its height above the ground when it moves, and is pinned where the operator puts it. */
export function withMoved(turns: readonly Turn[], index: number, { lat, lon }: Position): Turn[] {
  const { point, role } = turns[index];
  return replaced(turns, index, { point: { ...point, lat, lon }, role: role === 'free' ? 'via' : role });
}

/** Adds a pinned point to the leg that leaves `index`. Where that leg climbs, the point shares the climb by distance. */
export function withAdded(turns: readonly Turn[], index: number, { lat, lon }: Position): Turn[] {
  const from = turns[index].point;
  const to = turns[index + 1].point;
  const point: RoutePoint = { lat, lon };
  if (from.altitudeM !== undefined && to.altitudeM !== undefined) {
    const beforeM = distanceBetween(from, point);
    const share = beforeM / (beforeM + distanceBetween(point, to)) || 0;
    point.altitudeM = Number((from.altitudeM + share * (to.altitudeM - from.altitudeM)).toFixed(2));
  }
  return [...turns.slice(0, index + 1), { point, role: 'via' }, ...turns.slice(index + 1)];
}

/** The ends of a route stay. */
export function withDeleted(turns: readonly Turn[], index: number): Turn[] {
  return isEnd(turns[index]) ? [...turns] : without(turns, index);
}

export function withPin(turns: readonly Turn[], index: number, isPinned: boolean): Turn[] {
  const turn = turns[index];
  return replaced(turns, index, isEnd(turn) ? turn : { ...turn, role: isPinned ? 'via' : 'free' });
}

export function withHeight(turns: readonly Turn[], index: number, altitudeM: number): Turn[] {
  const turn = turns[index];
  return replaced(turns, index, { ...turn, point: { ...turn.point, altitudeM } });
}

/** For each waypoint of a mission, the index of the turning point that it is. Null for one that was added between two. */
export function turnIndexesOf(waypoints: readonly Position[], turns: readonly Position[]): (number | null)[] {
  let next = 0;
  return waypoints.map((waypoint) => (next < turns.length && isAt(waypoint, turns[next]) ? next++ : null));
}
