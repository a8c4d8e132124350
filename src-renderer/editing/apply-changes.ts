import type { Scenario } from '../../src-main/model/scenario';
import { handEditOf, isAt, stopsOf, type Turn, turnsOf, withMoved } from './turns';

/** A flight that now returns comes back the way it went. One that is already in the air heads straight for home. */
function withEnding(turns: readonly Turn[], { ending, inFlight }: Scenario): Turn[] {
  const out = turns.slice(0, turns.findIndex(({ role }) => role === 'goal') + 1);
  if (ending === 'land') return out;
  const back = inFlight ? [] : out.slice(1, -1).reverse();
  return [...out, ...back.map(({ point }): Turn => ({ point, role: 'free' })), { point: out[0].point, role: 'home' }];
}

/** The route with its stops where the scenario now has them. Null unless they were only moved, or one was deleted. */
function throughStops(turns: readonly Turn[], stops: readonly Turn[]): Turn[] | null {
  const stopIndexes = turns.flatMap(({ role }, index) => (role === 'free' ? [] : index));
  if (stopIndexes.length === stops.length)
    return stops.reduce((moved, { point }, stop) => withMoved(moved, stopIndexes[stop], point), [...turns]);
  if (stopIndexes.length !== stops.length + 1) return null;
  const deleted = stopIndexes.find((index, stop) => !stops[stop] || !isAt(turns[index].point, stops[stop].point));
  return deleted !== undefined && turns[deleted].role === 'via'
    ? throughStops(
        turns.filter((_, index) => index !== deleted),
        stops,
      )
    : null;
}

const STOP_SETTINGS = ['start', 'vias', 'goal', 'ending', 'returnVias', 'inFlight'] as const;

/**
 * A scenario with some changes. A route that was edited by hand follows its stops, and outlasts every other setting.
 * It ends only when a stop is cleared, or when the change asks the planner for a route: a method, or a new aircraft position.
 */
export function applyChanges(before: Scenario, changes: Partial<Scenario>): Scenario {
  const after = { ...before, ...(changes.ending === 'land' && { returnVias: [] }), ...changes };
  if (!before.edited || 'edited' in changes) return after;
  if ('method' in changes || ('inFlight' in changes && 'start' in changes)) return { ...after, edited: null };
  if (STOP_SETTINGS.every((setting) => after[setting] === before[setting])) return after;
  const turns = turnsOf(before, before.edited);
  const ended = turns && after.ending !== before.ending ? withEnding(turns, after) : turns;
  const carried = ended && throughStops(ended, stopsOf(after));
  return { ...after, edited: carried && handEditOf(carried).edited };
}
