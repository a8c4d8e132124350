import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { Refusal } from '../../src-main/base/refusal';
import { type NamedSheet, proposeLinks, withLinksProposed } from '../../src-main/model/link-proposal';
import { linkName, type LinkSettings, linksOf, withLinkChanged } from '../../src-main/model/links';
import type { LayerSettings } from '../../src-main/model/scenario';
import { stem } from '../labels';
import { replaced } from '../lists';
import { useLayers } from './layers';
import { useProject } from './project';

/** Which maps belong to which SIM or radio. */
export const useLinks = defineStore('links', () => {
  const project = useProject();
  const layers = useLayers();
  const isEditing = ref(false);
  const all = computed(() => linksOf(project.scenario.layers));
  const isProposed = computed(() => all.value.some(({ proposed }) => proposed));

  const setLayers = (changed: LayerSettings[], gesture: string | null = null): void =>
    project.edit({ layers: changed }, gesture);

  function freshName(): string {
    let number = all.value.length + 1;
    while (project.scenario.layers.some(({ link }) => link?.name === `Link ${number}`)) number++;
    return `Link ${number}`;
  }

  /** Null while a map has not been opened, or where the maps are one. */
  function proposedNames(): string[] | null {
    const sheets = project.scenario.layers.flatMap((layer): NamedSheet | [] => {
      const { path, band, reading } = layer;
      const bounds = layers.boundsOf(layer);
      return bounds
        ? { name: stem(path), source: JSON.stringify([path, band]), unit: reading?.unit ?? null, heightM: null, bounds }
        : [];
    });
    return sheets.length === project.scenario.layers.length ? proposeLinks(sheets) : null;
  }

  /** Gives a link to each map that has none. */
  function assign(names: string[] | null, gesture: string | null): void {
    const { layers: now } = project.scenario;
    const usual = all.value.at(0)?.name ?? freshName();
    setLayers(withLinksProposed(now, names ?? now.map(() => usual)), gesture);
  }

  /** For maps that were just added. Maps that the operator has said must all have signal are left so. */
  function propose(gesture: string): void {
    const { layers: now, combination } = project.scenario;
    const names = proposedNames();
    const isWanted = all.value.length > 0 || (names !== null && combination === 'any');
    if (isWanted && now.some(({ link }) => !link)) assign(names, gesture);
  }

  function edit(): void {
    if (project.scenario.layers.some(({ link }) => !link)) assign(proposedNames(), null);
    isEditing.value = true;
  }

  function accept(): void {
    if (isProposed.value)
      setLayers(
        project.scenario.layers.map((layer) =>
          layer.link ? { ...layer, link: { ...layer.link, proposed: undefined } } : layer,
        ),
      );
  }

  function change(name: string, changes: Partial<LinkSettings>): void {
    setLayers(withLinkChanged(project.scenario.layers, name, changes));
  }

  function rename(name: string, typed: string): void {
    const wanted = linkName(typed);
    if (project.scenario.layers.some(({ link }) => link?.name === wanted && wanted !== name))
      throw new Refusal('bad-input', `Another link is called ${wanted}.`);
    change(name, { name: wanted });
  }

  /** Puts a map in one of the links, or with null in a new one. */
  function move(index: number, name: string | null): void {
    const { layers: now } = project.scenario;
    const link = all.value.find((each) => each.name === name) ?? { name: freshName() };
    setLayers(replaced(now, index, { ...now[index], link }));
  }

  /** A level and a quality are still both needed, since either alone would hide the other's holes. */
  function forget(): void {
    const units = new Set(layers.read.map(({ reading }) => reading.unit));
    project.edit({
      layers: project.scenario.layers.map((layer) => ({ ...layer, link: undefined })),
      ...(units.size > 1 && { combination: 'all' }),
    });
  }

  return { all, isProposed, isEditing, propose, edit, accept, change, rename, move, forget };
});
