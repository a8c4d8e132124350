import { largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { LayerSettings, Scenario } from './scenario';

/** One SIM or radio. All of its maps must have signal, and the aircraft needs any one link. Each of its layers holds this. */
export interface LinkSettings {
  name: string;
  /** Without it, the link takes the scenario's time to reconnect. */
  reconnectS?: number;
  /** Set on a link that the aircraft does not fly by, such as one for video. */
  isReportedOnly?: true;
  /** Set while the grouping is only Linkway's proposal. Nothing is exported until it is accepted. */
  proposed?: true;
}

export const LONGEST_LINK_NAME = 60;

/** The links of the visible maps, in the order first named. Should a link's layers disagree, the warier one counts. */
export function linksOf(layers: readonly LayerSettings[]): LinkSettings[] {
  const named = layers.flatMap(({ visible, link }) => (visible && link) || []);
  return [...new Set(named.map(({ name }) => name))].map((name) => {
    const own = named.filter((link) => link.name === name);
    const reconnectsS = own.flatMap(({ reconnectS }) => reconnectS ?? []);
    return {
      name,
      ...(reconnectsS.length > 0 && { reconnectS: largest(reconnectsS) }),
      ...(own.some(({ isReportedOnly }) => isReportedOnly) && { isReportedOnly: true }),
      ...(own.some(({ proposed }) => proposed) && { proposed: true }),
    };
  });
}

/** Those that the aircraft flies by. */
export function controlLinks<Link extends { isReportedOnly?: boolean }>(links: readonly Link[]): Link[] {
  return links.filter(({ isReportedOnly }) => !isReportedOnly);
}

/** The reconnect time that every outage ends with, which is the quickest link's. What a slower one takes more is outage. */
export function leastReconnectS({ layers, reconnectS }: Pick<Scenario, 'layers' | 'reconnectS'>): number {
  const links = controlLinks(linksOf(layers));
  return links.length > 0 ? smallest(links.map((link) => link.reconnectS ?? reconnectS)) : reconnectS;
}

/** The same scenario with each link's reconnect time spelled out, and the least of them as its own. */
export function withReconnectsSettled(scenario: Scenario): Scenario {
  const layers = linksOf(scenario.layers).reduce(
    (settled, { name, reconnectS = scenario.reconnectS }) => withLinkChanged(settled, name, { reconnectS }),
    scenario.layers,
  );
  return { ...scenario, layers, reconnectS: leastReconnectS(scenario) };
}

/** Refuses links that leave a map unaccounted for, or the aircraft with nothing to fly by. */
export function requireWholeLinks(layers: readonly LayerSettings[], nameOf: (layer: LayerSettings) => string): void {
  const links = linksOf(layers);
  if (links.length === 0) return;
  const stray = layers.find(({ visible, link }) => visible && !link);
  if (stray)
    throw new Refusal('bad-input', `The other maps belong to links, so name the link of ${nameOf(stray)} too.`);
  if (controlLinks(links).length === 0)
    throw new Refusal('bad-input', 'Every link is only reported on. The aircraft needs one to fly by.');
}

/** Changes one link on all of its layers. */
export function withLinkChanged(
  layers: readonly LayerSettings[],
  name: string,
  changes: Partial<LinkSettings>,
): LayerSettings[] {
  return layers.map((layer) => (layer.link?.name === name ? { ...layer, link: { ...layer.link, ...changes } } : layer));
}

/** A name as it was typed, if it will do. */
export function linkName(text: string): string {
  const name = text.trim();
  if (name.length > 0 && name.length <= LONGEST_LINK_NAME) return name;
  throw new Refusal('bad-input', `A link needs a name of 1 to ${LONGEST_LINK_NAME} characters.`);
}
