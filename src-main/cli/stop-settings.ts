import { parsePosition } from '../geo/typed-position';
import { plainStop, type StopSetting } from '../model/route';
import { freshId, withEnd, withNextStop, withReturn } from '../model/stop-edits';
import type { Options } from './options';

/** The via points on the way out give way to those that are typed, which are all still to be flown. */
function withViasOut(stops: readonly StopSetting[], texts: readonly string[]): StopSetting[] {
  const goal = stops.findIndex(({ role }) => role === 'goal');
  const vias: StopSetting[] = [];
  for (const [index, text] of texts.entries()) {
    // With the same ids, a route that was edited by hand still joins via points that are typed as they were.
    const id = index + 1 < goal ? stops[index + 1].id : freshId([...stops, ...vias.slice(-1)]);
    vias.push(plainStop('via', parsePosition(text, `Via point ${index + 1}`), id));
  }
  return withNextStop([stops[0], ...vias, ...stops.slice(goal)], null);
}

/** The stops of a project, or of new work, with the options laid over them. */
export function stopsFrom({ from, to, via, return: returns }: Options, base: StopSetting[]): StopSetting[] {
  let stops = base;
  if (from !== undefined) stops = withEnd(stops, 'start', parsePosition(from, 'The start'));
  if (to !== undefined) {
    const passedGoal = stops.find(({ role, isPassed }) => role === 'goal' && isPassed);
    // Nobody names a goal in order not to fly there.
    stops = withEnd(passedGoal ? withNextStop(stops, passedGoal.id) : stops, 'goal', parsePosition(to, 'The goal'));
  }
  if (via) stops = withViasOut(stops, via);
  return returns ? withReturn(stops, true) : stops;
}
