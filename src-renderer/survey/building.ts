import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Progress } from '../../src-main/base/task';
import type { LayerSettings } from '../../src-main/model/scenario';
import { counted } from '../../src-main/model/words';
import type { BuiltMap } from '../../src-main/service/survey/build';
import type { Measure } from '../../src-main/survey/readings';
import { call, type CallOptions } from '../bridge';
import { fileName, number } from '../labels';
import { useNotices } from '../state/notices';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { GESTURE } from '../state/take-file';
import { useLogs } from './logs';

export const MEASURE_NAMES: Record<Measure, string> = { rsrp: 'RSRP', sinr: 'SINR' };

/** How far out the maps of each measure were, on readings that were hidden from them. */
export function spellErrors(maps: readonly BuiltMap[]): string {
  const errors = new Map(maps.map(({ measure, crossValidatedErrorDb }) => [measure, crossValidatedErrorDb]));
  const known = [...errors].flatMap(([measure, db]) =>
    db === null ? [] : `${MEASURE_NAMES[measure]} is ${number(db, 1, 'up')} dB out`,
  );
  return known.length > 0
    ? `Against readings that were held back, ${known.join(' and ')}.`
    : 'There are too few readings to test the maps.';
}

const folderOf = ({ file }: BuiltMap): string => file.slice(0, -fileName(file).length - 1);

/** Turns the open logs into maps of the project. */
export const useBuilding = defineStore('building', () => {
  const project = useProject();
  const logs = useLogs();
  const notices = useNotices();
  const progress = shallowRef<Progress | null>(null);
  /** The maps made since the window opened, each with the paths of its logs. */
  const made = shallowRef<(BuiltMap & { sources: string[] })[]>([]);
  let controller = new AbortController();

  async function watched<Result>(work: (options: CallOptions<never>) => Promise<Result>): Promise<Result> {
    controller = new AbortController();
    progress.value = { stage: 'Reading the logs', fraction: null };
    try {
      return await work({ signal: controller.signal, onProgress: (update) => (progress.value = update) });
    } finally {
      progress.value = null;
    }
  }

  const madeAs = ({ path }: LayerSettings): BuiltMap | undefined => made.value.find(({ file }) => file === path);

  const isFromOpenLogs = ({ path }: LayerSettings): boolean =>
    made.value.some(({ file, sources }) => file === path && logs.list.some((log) => sources.includes(log.path)));

  /** Opens the maps as if they were dropped, and lets `settle` arrange the project around them in the same step. */
  async function adopt(
    maps: BuiltMap[],
    settle: (added: LayerSettings[], others: LayerSettings[]) => void,
  ): Promise<void> {
    made.value = [...made.value, ...maps.map((map) => ({ ...map, sources: logs.list.map(({ path }) => path) }))];
    const files = [...maps].sort((a, b) => a.heightM - b.heightM).map(({ file }) => file);
    await useOpening().open(files, 'maps', () => {
      const { layers } = project.scenario;
      const added = layers.filter(({ path }) => files.includes(path));
      if (added.length > 0)
        settle(
          added,
          layers.filter((layer) => !added.includes(layer)),
        );
    });
  }

  async function build(heightsM: number[], measures: Measure[]): Promise<void> {
    const maps = await watched((options) => call('buildSurvey', { survey: logs.survey, heightsM, measures }, options));
    logs.isDialogOpen = false;
    const wereShown = project.scenario.layers.filter((layer) => layer.visible && !madeAs(layer));
    await adopt(maps, (added, others) => {
      // A predicted map would paint over the holes that were measured.
      const aside = others.filter((layer) => !madeAs(layer)).map((layer) => ({ ...layer, visible: false }));
      const { altitudeM: before } = project.scenario;
      const [altitudeM] = [...heightsM].sort((a, b) => Math.abs(a - before) - Math.abs(b - before));
      project.edit({ layers: [...aside, ...added], combination: 'all', altitudeM }, GESTURE);
    });
    const hidden = wereShown.length > 0 ? ['The maps that were open are hidden, so that the readings decide.'] : [];
    notices.tell('done', `Built ${counted(maps.length, 'map')} in ${folderOf(maps[0])}.`, [
      spellErrors(maps),
      ...hidden,
    ]);
  }

  async function correct(layer: LayerSettings, heightM: number): Promise<void> {
    const map = await watched((options) => call('correctWithSurvey', { survey: logs.survey, layer, heightM }, options));
    await adopt([map], ([added], others) => {
      const { threshold } = map;
      const reading = added.reading &&
        layer.reading && { ...layer.reading, legend: null, unit: added.reading.unit, threshold };
      // Beside maps of no stated height, a height would make it a stack of its own.
      const stated = others.some((other) => other.path !== layer.path && other.heightM === undefined)
        ? layer.heightM
        : heightM;
      const isOld = ({ path, part, band }: LayerSettings): boolean =>
        path === layer.path && part === layer.part && band === layer.band;
      project.edit(
        {
          layers: others.map((other) =>
            isOld(other) ? { ...added, heightM: stated, link: layer.link, reading } : other,
          ),
        },
        GESTURE,
      );
    });
    notices.tell('done', `Corrected ${fileName(layer.path)}, as a new map in ${folderOf(map)}.`, [spellErrors([map])]);
  }

  return { progress, madeAs, isFromOpenLogs, build, correct, cancel: (): void => controller.abort() };
});
