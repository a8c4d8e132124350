import { Refusal } from '../base/refusal';
import { readField } from '../model/fields';
import { linksOf, withLinkChanged } from '../model/links';
import type { LayerSettings, Scenario } from '../model/scenario';
import { listed } from '../model/words';
import type { Options } from './options';

function namedLink(layers: readonly LayerSettings[], flag: string, text: string): string {
  const names = linksOf(layers).map(({ name }) => name);
  if (names.includes(text.trim())) return text.trim();
  const known = names.length > 0 ? `The links are ${listed(names)}.` : "Name each map's link with --link.";
  throw new Refusal('bad-input', `${flag} names "${text}", and there is no such link. ${known}`);
}

/** The maps' links, with the options laid over them. A reconnect time with no name is that of every link. */
export function linksFrom(
  { combine, reconnect = [], reportOnly = [] }: Options,
  read: LayerSettings[],
  base: Scenario,
): Pick<Scenario, 'layers' | 'combination' | 'reconnectS'> {
  if (combine && linksOf(read).length > 0)
    throw new Refusal(
      'bad-input',
      '--combine is for maps without links. A link needs all of its maps, and the aircraft any one link.',
    );
  const common = reconnect.findLast((text) => !text.includes('='));
  let layers = read;
  for (const { name } of common === undefined ? [] : linksOf(read))
    layers = withLinkChanged(layers, name, { reconnectS: undefined });
  for (const text of reconnect.filter((each) => each.includes('='))) {
    const equals = text.lastIndexOf('=');
    const name = namedLink(layers, '--reconnect', text.slice(0, equals));
    layers = withLinkChanged(layers, name, { reconnectS: readField('reconnectS', text.slice(equals + 1)) });
  }
  for (const text of reportOnly)
    layers = withLinkChanged(layers, namedLink(layers, '--report-only', text), { isReportedOnly: true });
  return {
    layers,
    combination: combine ?? base.combination,
    reconnectS: common === undefined ? base.reconnectS : readField('reconnectS', common),
  };
}

/** Two measures of one carrier must both be good, which the default does not ask. */
export function combinationNotes({ combine }: Options, { layers, combination }: Scenario): string[] {
  const units = new Set(layers.flatMap(({ visible, reading }) => (visible && reading?.unit) || []));
  if (combine || combination === 'all' || linksOf(layers).length > 0 || !units.has('sinr') || units.size < 2) return [];
  return [
    "A place counts as covered if any map has signal there. If these are one carrier's level and SINR, both are needed: give them the same --link.",
  ];
}
