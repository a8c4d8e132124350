import { Refusal } from '../base/refusal';
import { type Action, holdFor, isDelivery, STOP_LINKS, type StopLink } from '../model/action';
import { readField } from '../model/fields';
import type { StopSetting } from '../model/route';

const EXAMPLES = 'goal=hover:30s, 1=land:60s:covered or 2=release:15m:10s:outage';

/** What `--at` asks for. `stop` is as it was typed. */
export function readJob(text: string): { stop: string; actions: Action[] } {
  const [, stop = '', job = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const [kind, ...words] = job.split(':').map((word) => word.trim().toLowerCase());
  const link = STOP_LINKS.find((each) => each === words.at(-1)) ?? null;
  const figures = link ? words.slice(0, -1) : words;
  const seconds = (): number => readField(kind === 'land' ? 'groundStayS' : 'stayS', figures[figures.length - 1]);
  if (kind === 'nothing' && words.length === 0) return { stop, actions: [] };
  if (kind === 'hover' && link)
    throw new Refusal('bad-input', `--at ${text} declares a link, but a hover stays at the height of the maps.`);
  if (kind === 'hover' && figures.length === 1) return { stop, actions: holdFor(seconds()) };
  if (kind === 'land' && figures.length === 1) return { stop, actions: [{ kind, seconds: seconds(), link }] };
  if (kind === 'release' && figures.length === 2)
    return { stop, actions: [{ kind, heightM: readField('releaseHeightM', figures[0]), seconds: seconds(), link }] };
  throw new Refusal(
    'bad-input',
    `--at ${text} is not understood. Give a stop and what to do there, as in ${EXAMPLES}.`,
  );
}

/** Declares the link at every landing and release, or at only those that have no declaration. */
export function withStopLink(
  stops: readonly StopSetting[],
  link: StopLink,
  which: 'all' | 'undeclared',
): StopSetting[] {
  const declared = (action: Action): Action =>
    isDelivery(action) && (which === 'all' || !action.link) ? { ...action, link } : action;
  return stops.map((stop) => ({ ...stop, actions: stop.actions.map(declared) }));
}
