import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { Reading } from '../../src-main/coverage/layer';
import type { Bounds } from '../../src-main/geo/position';
import { mapHeightsOf } from '../../src-main/model/map-height';
import type { LayerSettings } from '../../src-main/model/scenario';
import type { LayerInfo } from '../../src-main/service/layers';
import { call, type CallOptions, messageOf } from '../bridge';
import { usePlan } from './plan';
import { useProject } from './project';
import { useView } from './view';

export type ReadLayer = LayerSettings & { reading: Reading };

/** All that a layer's description depends on. */
const keyOf = ({ path, part, band, crs, reading }: LayerSettings): string =>
  JSON.stringify([path, part, band, crs, reading?.legend ?? null, reading?.unit ?? null]);

/** What the main process has said about each layer's map. */
export const useLayers = defineStore('layers', () => {
  const project = useProject();
  const view = useView();
  const plan = usePlan();
  const infos = shallowReactive(new Map<string, LayerInfo>());
  const problems = shallowReactive(new Map<string, string>());
  /** The layers as they would be with the meaning that is being chosen. They are drawn, but not planned on. */
  const preview = shallowRef<LayerSettings[] | null>(null);
  const asked = new Set<string>();

  const shown = computed(() => preview.value ?? project.scenario.layers.filter(({ visible }) => visible));
  const read = computed(() => shown.value.filter((layer): layer is ReadLayer => layer.reading !== null));
  /** The layers whose reading is still our proposal. */
  const proposed = computed(() => read.value.filter(({ reading }) => reading.proposed));
  /** One for each click on Accept: maps in one unit share a threshold, so only the first of them asks. */
  const proposals = computed(() =>
    proposed.value.filter(
      ({ reading: { unit, threshold }, link }, index, others) =>
        unit === 'covered' ||
        others.findIndex(({ reading }) => reading.unit === unit && (!link || reading.threshold === threshold)) ===
          index,
    ),
  );
  /** The layer whose unit and threshold the overlay and the chart use. */
  const leading = computed(
    (): ReadLayer | undefined => read.value.find(({ reading }) => reading.unit !== 'covered') ?? read.value[0],
  );
  /** The heights that the visible maps are for, from the lowest. Two or more make a stack. */
  const heightsM = computed(() => mapHeightsOf(project.scenario));
  /** The height whose maps are on show, which at first is where the route begins. Null without a stack. */
  const viewedM = computed(() => {
    const wantedM = view.heightM ?? plan.route?.picture?.table.at(0)?.aboveGroundM ?? project.scenario.altitudeM;
    const byNearness = [...heightsM.value].sort((a, b) => Math.abs(a - wantedM) - Math.abs(b - wantedM));
    return byNearness.length > 1 ? byNearness[0] : null;
  });
  const viewed = computed(() =>
    read.value.filter(({ heightM }) => viewedM.value === null || heightM === viewedM.value),
  );
  const infoOf = (layer: LayerSettings): LayerInfo | undefined => infos.get(keyOf(layer));

  async function describe(layer: LayerSettings, options?: CallOptions<never>): Promise<LayerInfo> {
    const info = await call('describeLayer', layer, options);
    infos.set(keyOf(layer), info);
    problems.delete(keyOf(layer));
    return info;
  }

  /** Accepts the readings of some layers, with a new threshold or with the one that each has. */
  function settle(isMeant: (layer: LayerSettings) => boolean, threshold: number | null, gesture: string | null): void {
    const layers = project.scenario.layers.map((layer) => {
      if (!layer.reading || !isMeant(layer)) return layer;
      return {
        ...layer,
        reading: { ...layer.reading, threshold: threshold ?? layer.reading.threshold, proposed: undefined },
      };
    });
    project.edit({ layers }, gesture);
  }

  /** The layers of one link in one unit share a threshold. Setting it accepts their proposals. */
  function setThreshold({ reading, link }: ReadLayer, threshold: number, gesture: string | null = null): void {
    settle((layer) => layer.reading?.unit === reading.unit && layer.link?.name === link?.name, threshold, gesture);
  }

  /** Maps in one unit are accepted together. A yes-or-no map may be any drawing, so each is accepted by itself. */
  function accept(accepted: ReadLayer): void {
    const { path, part, reading } = accepted;
    if (reading.unit === 'covered') return settle((layer) => layer.path === path && layer.part === part, null, null);
    if (!accepted.link) return setThreshold(accepted, reading.threshold);
    settle(
      (layer) => layer.reading?.unit === reading.unit && layer.reading.threshold === reading.threshold,
      null,
      null,
    );
  }

  function forget(): void {
    for (const known of [infos, problems, asked]) known.clear();
  }

  watch(
    () => project.scenario.layers,
    (layers) => {
      for (const layer of layers.filter((each) => !infoOf(each) && !asked.has(keyOf(each)))) {
        asked.add(keyOf(layer));
        describe(layer).catch((error: unknown) => problems.set(keyOf(layer), messageOf(error)));
      }
    },
    { immediate: true },
  );

  return {
    shown,
    read,
    leading,
    heightsM,
    viewedM,
    viewed,
    proposals,
    preview,
    infoOf,
    /** A map is described again when it gains a reading, and lies in the same place meanwhile. */
    boundsOf: (layer: LayerSettings): Bounds | undefined =>
      (infoOf(layer) ?? infoOf({ ...layer, reading: null }))?.bounds,
    describe,
    setThreshold,
    accept,
    forget,
    problemOf: (layer: LayerSettings): string | undefined =>
      problems.get(keyOf(layer)) ?? infoOf(layer)?.mismatch ?? undefined,
  };
});
