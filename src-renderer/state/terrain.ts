import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import type { TerrainInfo } from '../../src-main/service/ground';
import { call, messageOf } from '../bridge';
import { useApp } from './app';
import { useProject } from './project';
import { useView } from './view';

/** The terrain's files, and what the main process has said about them. */
export const useTerrain = defineStore('terrain', () => {
  const project = useProject();
  const view = useView();
  const info = shallowRef<TerrainInfo | null>(null);
  const paths = computed(() => {
    const { terrain } = project.scenario;
    return terrain ? [terrain.path, ...(terrain.more ?? [])] : [];
  });

  /** Adds a file as one more tile. It leaves the coverage, if it was there. */
  function takeFromCoverage({ path, crs }: LayerSettings, gesture: string | null = null): void {
    const { terrain, layers } = project.scenario;
    const [first, ...more] = new Set([...paths.value, path]);
    const toleranceM = terrain?.toleranceM ?? useApp().facts.toleranceM;
    // A unit that was chosen for other files says nothing about this one.
    const unit = paths.value.includes(path) ? terrain?.unit : undefined;
    const added = { path: first, more, crs: crs ?? terrain?.crs ?? null, unit, toleranceM };
    const others = layers.filter((layer) => layer.path !== path);
    project.edit({ terrain: added, ...(others.length < layers.length && { layers: others }) }, gesture);
  }

  function remove(path: string, gesture: string | null = null): void {
    const { terrain } = project.scenario;
    const [first, ...more] = paths.value.filter((each) => each !== path);
    project.edit({ terrain: terrain && first ? { ...terrain, path: first, more } : null }, gesture);
  }

  /** The file becomes a map whose meaning the operator has yet to give. */
  function giveToCoverage(path: string): void {
    const { terrain, layers } = project.scenario;
    const layer = { path, part: 0, band: null, crs: terrain?.crs ?? null, visible: true, reading: null };
    remove(path, 'to coverage');
    project.edit({ layers: [...layers, layer] }, 'to coverage');
    project.endGesture();
    view.explaining = layers.length;
  }

  watch(
    () => JSON.stringify([paths.value, project.scenario.terrain?.crs, project.scenario.terrain?.unit]),
    async (_now, _before, onCleanup) => {
      const { terrain } = project.scenario;
      const controller = new AbortController();
      onCleanup(() => controller.abort());
      const failed = (error: unknown): TerrainInfo => ({
        outlines: [],
        unit: null,
        needsUnit: false,
        problem: messageOf(error),
        notes: [],
      });
      const described =
        terrain && (await call('describeTerrain', terrain, { signal: controller.signal }).catch(failed));
      if (controller.signal.aborted) return;
      info.value = described;
      if (described?.problem) view.openFold = 'Zones and terrain';
    },
    { immediate: true },
  );

  return { info, paths, takeFromCoverage, remove, giveToCoverage };
});
