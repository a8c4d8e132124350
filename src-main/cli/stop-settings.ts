import { Refusal } from '../base/refusal';
import { parsePosition } from '../geo/typed-position';
import { fliesBack, nameOf, plainStop, stopsAhead, type StopSetting, withStopsMoved } from '../model/route';
import type { Scenario } from '../model/scenario';
import { freshId, withActions, withEnd, withNextStop, withReturn } from '../model/stop-edits';
import type { Options } from './options';
import { readJob, withStopLink } from './stop-jobs';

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

function withViaMoved(stops: StopSetting[], text: string): StopSetting[] {
  const [, number, place = ''] = /^\s*(\d+)\s*=(.*)$/.exec(text) ?? [];
  const via = stops.filter(({ role }) => role === 'via')[Number(number) - 1];
  if (!via)
    throw new Refusal(
      'bad-input',
      `--move-via ${text} names no via point. Give its number and a place, as in 1=47.1,8.2.`,
    );
  return withStopsMoved({ stops }, new Map([[via.id, parsePosition(place, `Via point ${number}`)]])).stops;
}

function stopIdOf(stops: StopSetting[], text: string, flag: string): string {
  const vias = stops.filter(({ role }) => role === 'via');
  const word = text.trim().toLowerCase();
  const stop = /^\d+$/.test(word)
    ? vias[Number(word) - 1]
    : stops.find(({ role }) => role === word && (role === 'goal' || role === 'home'));
  if (stop) return stop.id;
  if (word === 'home')
    throw new Refusal('bad-input', `${flag} home needs --return, because this flight lands at its goal.`);
  const numbers =
    vias.length > 0 ? [vias.length === 1 ? '1 for its via point' : `1 to ${vias.length} for a via point`] : [];
  const choices = [...numbers, '"goal"', ...(fliesBack({ stops }) ? ['"home"'] : [])];
  throw new Refusal('bad-input', `${flag} ${text} is not a stop of this flight. Give ${choices.join(', or ')}.`);
}

/** A stop has one job, so a second one for it would silently undo the first. */
function withJobs(stops: StopSetting[], texts: readonly string[]): StopSetting[] {
  const given = new Set<string>();
  return texts.reduce((changed, text) => {
    const { stop, actions } = readJob(text);
    const id = stopIdOf(stops, stop, '--at');
    if (given.has(id)) throw new Refusal('bad-input', `--at gives ${stop} two jobs, and a stop can have only one.`);
    if (actions[0]?.kind === 'land' && stop.trim().toLowerCase() === 'goal' && !fliesBack({ stops }))
      throw new Refusal(
        'bad-input',
        `--at ${text} needs --return, because this flight ends with a landing at its goal.`,
      );
    given.add(id);
    return withActions(changed, id, actions);
  }, stops);
}

/** A position alone does not tell how far an aircraft has come, so what is assumed is said. */
export function nextStopNotes({ from, tookOffAt, nextStop }: Options, scenario: Scenario): string[] {
  const ahead = stopsAhead(scenario);
  const isPlacedAnew = scenario.inFlight && (from ?? tookOffAt) !== undefined;
  if (!isPlacedAnew || nextStop !== undefined || ahead.length <= 2) return [];
  return [
    `The aircraft is taken to be on its way to ${nameOf(ahead[1], ahead).toLowerCase()}. If it has passed that, say where it is going with --next-stop.`,
  ];
}

/** The stops of a project, or of new work, with the options laid over them. */
export function stopsFrom(
  { from, to, via, moveVia = [], at = [], stopLink, return: returns, nextStop }: Options,
  base: StopSetting[],
): StopSetting[] {
  let stops = base;
  if (from !== undefined) stops = withEnd(stops, 'start', parsePosition(from, 'The start'));
  if (to !== undefined) stops = withEnd(stops, 'goal', parsePosition(to, 'The goal'));
  if (via) stops = withViasOut(stops, via);
  stops = moveVia.reduce(withViaMoved, stops);
  if (returns) stops = withReturn(stops, true);
  // --stop-link overrules a project, and gives way to what --at says of one stop.
  stops = withJobs(stopLink ? withStopLink(stops, stopLink, 'all') : stops, at);
  if (stopLink) stops = withStopLink(stops, stopLink, 'undeclared');
  return nextStop === undefined ? stops : withNextStop(stops, stopIdOf(stops, nextStop, '--next-stop'));
}
