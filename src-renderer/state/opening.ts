import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Progress } from '../../src-main/base/task';
import type { Request, Response } from '../../src-main/desktop/contract';
import type { LegendFile } from '../../src-main/formats/legend-file';
import type { LayerSettings } from '../../src-main/formats/project/scenario';
import type { ReadZones } from '../../src-main/formats/zones/zone-reader';
import type { LayerInfo } from '../../src-main/service/layers';
import { call, type CallOptions, codeOf, messageOf } from '../bridge';
import { counted, fileName, stem } from '../format';
import { useApp } from './app';
import { useLayers } from './layers';
import { useNotices } from './notices';
import { useProject } from './project';
import { useSaving } from './saving';
import { useView } from './view';

type Opened<Kind> = Extract<Response<'openFile'>, { kind: Kind }>;

export interface CrsQuestion {
  problem: string;
  layer: LayerSettings;
  answer(layer: LayerSettings | null): void;
}

/** Brings files into the project. One that is refused gets a notice, and leaves the work on screen as it was. */
export const useOpening = defineStore('opening', () => {
  const [project, layers, notices, view, saving, app] = [
    useProject(),
    useLayers(),
    useNotices(),
    useView(),
    useSaving(),
    useApp(),
  ];
  const progress = shallowRef<Progress | null>(null);
  const crsQuestion = shallowRef<CrsQuestion | null>(null);
  /** A legend that was opened, for the dialog that sets a map's meaning. */
  const legend = shallowRef<LegendFile | null>(null);
  let controller = new AbortController();
  const watching = (): CallOptions<never> => ({
    signal: controller.signal,
    onProgress: (update) => (progress.value = update),
  });

  /** Asks for a coordinate system if the map names none. Null when the operator gives none. */
  async function place(layer: LayerSettings): Promise<{ layer: LayerSettings; info: LayerInfo } | null> {
    try {
      return { layer, info: await layers.describe(layer, watching()) };
    } catch (error) {
      if (codeOf(error) !== 'no-crs') throw error;
      const chosen = await new Promise<LayerSettings | null>(
        (answer) => (crsQuestion.value = { problem: messageOf(error), layer, answer }),
      );
      crsQuestion.value = null;
      return chosen && place(chosen);
    }
  }

  async function addMaps({ layers: parts }: Opened<'maps'>): Promise<void> {
    for (const part of parts) {
      const placed = await place(part);
      if (!placed) return;
      const { layer, info } = placed;
      const others = project.scenario.layers.filter(
        ({ path, part: index }) => path !== layer.path || index !== layer.part,
      );
      const { proposal } = info;
      const sibling = project.scenario.layers.find(({ reading }) => reading?.unit === proposal?.unit)?.reading;
      const earlier = project.scenario.layers.find((each) => !others.includes(each));
      const reading = proposal && {
        legend: null,
        unit: proposal.unit,
        threshold: sibling?.threshold ?? proposal.threshold,
        noData: 'hole' as const,
      };
      if (proposal && !earlier) layers.proposed.add(layer.path);
      project.edit(
        { layers: [...others, earlier ? { ...earlier, crs: layer.crs, visible: true } : { ...layer, reading }] },
        'opening',
      );
    }
  }

  function addZones(name: string, { zones, notes }: ReadZones): void {
    const known = new Set(project.scenario.zones.map((zone) => JSON.stringify(zone)));
    const added = zones.filter((zone) => !known.has(JSON.stringify(zone)));
    project.edit({ zones: [...project.scenario.zones, ...added] }, 'opening');
    notices.tell(notes.length > 0 ? 'warning' : 'done', `Added ${counted(added.length, 'zone')} from ${name}.`, notes);
  }

  async function loadProject({ project: opened, path, canSave }: Opened<'project'>): Promise<void> {
    if (!(await saving.settle())) return;
    let { scenario } = opened;
    const changed = [...opened.changed];
    for (const { path: lost, sha256 } of opened.missing) {
      const name = fileName(lost);
      const choice = await notices.ask(`Where is ${name}?`, `The project's map is no longer at ${lost}.`, [
        'Find it…',
        'Open without it',
      ]);
      if (choice === null) return;
      const found = choice === 'Find it…' ? await call('locateMap', { name, sha256 }) : null;
      if (!found) continue;
      if (!found.isSame) changed.push(fileName(found.path));
      const moved = <Item extends { path: string }>(item: Item): Item =>
        item.path === lost ? { ...item, path: found.path } : item;
      scenario = {
        ...scenario,
        layers: scenario.layers.map(moved),
        terrain: scenario.terrain && moved(scenario.terrain),
      };
    }
    layers.forget();
    project.load(
      { scenario, route: changed.length > 0 ? null : opened.route, file: canSave ? path : null },
      scenario === opened.scenario && changed.length === 0,
      stem(path),
    );
    [view.tool, view.chosenArea] = [null, null];
    if (changed.length > 0)
      notices.tell('warning', `${changed.join(', ')} changed since the project was saved. The route is planned again.`);
  }

  async function take(opened: Response<'openFile'>): Promise<void> {
    if (opened.kind === 'maps') return addMaps(opened);
    if (opened.kind === 'zones') return addZones(opened.name, opened);
    if (opened.kind === 'project') return loadProject(opened);
    if (opened.kind === 'legend') return void (legend.value = opened.legend);
    project.edit({ checked: opened.mission }, 'opening');
    if (opened.fence?.zones.length) addZones(opened.name, opened.fence);
    view.tab = 'limits';
  }

  let queue = Promise.resolve();
  /** Work is done in turn, so that a second drop waits for the first. */
  function inTurn(name: string, work: () => Promise<void>): Promise<void> {
    return (queue = queue.then(async () => {
      progress.value = { stage: `Opening ${name}`, fraction: null };
      await work().catch(notices.fail);
      progress.value = null;
    }));
  }

  async function open(files: string[], as: Request<'openFile'>['as'] = null): Promise<void> {
    const before = project.scenario;
    await Promise.all(
      files.map((file) => inTurn(fileName(file), async () => take(await call('openFile', { file, as }, watching())))),
    );
    project.endGesture();
    const { layers: now, checked } = project.scenario;
    if (
      (now !== before.layers && (before.layers.length === 0 || !project.canUndo || !before.start)) ||
      checked !== before.checked
    )
      view.focus = [];
    const unread = now.findIndex(({ reading }) => reading === null);
    if (now !== before.layers && unread >= 0) view.explaining = unread;
    else if (legend.value && view.explaining === null) {
      const index =
        unread >= 0
          ? unread
          : now.findIndex(
              (layer) => layers.infoOf(layer)?.holds === legend.value?.keys && layers.infoOf(layer)?.classes,
            );
      if (index >= 0) view.explaining = index;
      else
        notices.tell(
          'warning',
          `The legend explains ${legend.value.keys}. It will be offered when a map of them is opened.`,
        );
    }
  }

  /** Picks one map file, checks that it can be placed, and hands it over. */
  async function chooseMap(
    purpose: 'maps' | 'terrain',
    use: (layer: LayerSettings, info: LayerInfo) => void,
  ): Promise<void> {
    const [path] = await call('chooseFiles', purpose);
    if (!path) return;
    await inTurn(fileName(path), async () => {
      const placed = await place({ path, part: 0, band: null, crs: null, visible: true, reading: null });
      if (placed) use(placed.layer, placed.info);
    });
  }

  async function startAfresh(): Promise<void> {
    if (await saving.settle()) project.load({ scenario: app.facts.blank, route: null, file: null }, true, null);
  }

  function cancel(): void {
    controller.abort();
    void queue.then(() => (controller = new AbortController()));
  }

  return {
    ...{ progress, crsQuestion, legend, open, chooseMap, startAfresh, cancel },
    choose: async (purpose: 'any' | 'maps' | 'zones' | 'legend'): Promise<void> =>
      open(await call('chooseFiles', purpose), purpose === 'any' ? null : purpose),
    openSample: async (name: Request<'chooseSample'>): Promise<void> => open([await call('chooseSample', name)]),
  };
});
