import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Progress } from '../../src-main/base/task';
import type { LayerSettings } from '../../src-main/model/scenario';
import type { LayerInfo } from '../../src-main/service/layers';
import { type CallOptions, codeOf, messageOf } from '../bridge';
import { useLayers } from './layers';
import { useNotices } from './notices';

export interface CrsQuestion {
  problem: string;
  layer: LayerSettings;
  answer(layer: LayerSettings | null): void;
}

export interface PlacedLayer {
  layer: LayerSettings;
  info: LayerInfo;
}

/** The reading of files, one at a time, with its progress and the one question that it may have to ask. */
export const useFileWork = defineStore('file-work', () => {
  const layers = useLayers();
  const notices = useNotices();
  const progress = shallowRef<Progress | null>(null);
  const crsQuestion = shallowRef<CrsQuestion | null>(null);
  let controller = new AbortController();
  let queue = Promise.resolve();

  function watching(): CallOptions<never> {
    return { signal: controller.signal, onProgress: (update) => (progress.value = update) };
  }

  /** A second drop waits for the first. A file that is refused gets a notice, and leaves the project as it was. */
  function inTurn(name: string, work: () => Promise<void>): Promise<void> {
    return (queue = queue.then(async () => {
      progress.value = { stage: `Opening ${name}`, fraction: null };
      await work().catch(notices.fail);
      progress.value = null;
    }));
  }

  /** Asks for a coordinate system if the map names none. Null when the operator gives none. */
  async function place(layer: LayerSettings): Promise<PlacedLayer | null> {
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

  function cancel(): void {
    controller.abort();
    void queue.then(() => (controller = new AbortController()));
  }

  return { progress, crsQuestion, watching, inTurn, place, cancel };
});
