// Changes to a scenario's stops, as pure functions from one list to another. A stop keeps its id through all of them.
import { largest } from '../base/numbers';
import type { Position } from '../geo/position';
import type { Action } from './action';
import { plainStop, type StopSetting } from './route';

type Stops = readonly StopSetting[];

const viaId = (number: number): string => `via-${number}`;

/** The stops of a flight from the first place to the last. */
export function stopsAlong(places: readonly Position[]): StopSetting[] {
  return places.map(({ lat, lon }, index) => {
    if (index === 0 || index === places.length - 1) return plainStop(index === 0 ? 'start' : 'goal', { lat, lon });
    return plainStop('via', { lat, lon }, viaId(index));
  });
}

/** An id that none of these stops has. */
export function freshId(stops: Stops): string {
  return viaId(
    1 +
      largest(
        stops.map(({ id }) => Number(/^via-(\d{1,9})$/.exec(id)?.[1] ?? 0)),
        0,
      ),
  );
}

/** Sets or clears the start or the goal. Nobody sets a goal in order not to fly there, so a passed one is ahead again. */
export function withEnd(stops: Stops, end: 'start' | 'goal', position: Position | null): StopSetting[] {
  const passed = stops.find(({ role, isPassed }) => role === end && isPassed);
  return (passed ? withNextStop(stops, passed.id) : stops).map((stop) =>
    stop.role === end ? { ...stop, position } : stop,
  );
}

/** Adds a via point before a stop. Both parts of the leg that it splits keep that leg's speed and corridor. */
export function withViaBefore(
  stops: Stops,
  nextId: string,
  { lat, lon }: Position,
  id = freshId(stops),
): StopSetting[] {
  return stops.flatMap((stop, index) =>
    stop.id === nextId ? [{ ...plainStop('via', { lat, lon }, id), onward: stops[index - 1].onward }, stop] : stop,
  );
}

/** The ends of a route stay. */
export function withoutVia(stops: Stops, id: string): StopSetting[] {
  return stops.filter((stop) => stop.id !== id || stop.role !== 'via');
}

export function withActions(stops: Stops, id: string, actions: Action[]): StopSetting[] {
  return stops.map((stop) => (stop.id === id ? { ...stop, actions } : stop));
}

/** Whether the stops at an index and after it can change places. What has been flown keeps its order. */
export function canSwap(stops: Stops, index: number): boolean {
  return [stops[index], stops[index + 1]].every((stop) => stop?.role === 'via' && !stop.isPassed);
}

export function withSwapped(stops: Stops, index: number): StopSetting[] {
  if (!canSwap(stops, index)) return [...stops];
  return [...stops.slice(0, index), stops[index + 1], stops[index], ...stops.slice(index + 2)];
}

/** Marks the stops before one as passed. With null, none is. */
export function withNextStop(stops: Stops, nextId: string | null): StopSetting[] {
  const next = stops.findIndex(({ id }) => id === nextId);
  return stops.map((stop, index) => {
    const changed = { ...stop };
    if (index > 0 && index < next) changed.isPassed = true;
    else delete changed.isPassed;
    return changed;
  });
}

/** Adds the way back, or takes it away with its via points. An aircraft that was on it then has the goal ahead again. */
export function withReturn(stops: Stops, returns: boolean): StopSetting[] {
  if (returns) return stops.at(-1)?.role === 'home' ? [...stops] : [...stops, plainStop('home', null)];
  const goal = stops.findIndex(({ role }) => role === 'goal');
  const out = stops.slice(0, goal + 1);
  return stops[goal].isPassed ? withNextStop(out, stops[goal].id) : out;
}
