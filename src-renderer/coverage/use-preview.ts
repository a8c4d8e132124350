import { computed, type ComputedRef, onUnmounted, shallowRef, watch } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import { codeOf, messageOf } from '../bridge';
import { useLayers } from '../state/layers';

/** A drag on a ramp changes the draft many times a second, and each change has the map's tiles read again. */
const SETTLE_MS = 120;

/** Shows the layers on the map as they would be, for as long as the component lives. Returns why they cannot be. */
export function usePreview(drafted: () => LayerSettings[]): ComputedRef<string | null> {
  const layers = useLayers();
  const failure = shallowRef<string | null>(null);
  watch(
    drafted,
    (draft, _, onCleanup) => {
      const controller = new AbortController();
      const show = async (): Promise<void> => {
        for (const layer of draft)
          if (!layers.infoOf(layer)) await layers.describe(layer, { signal: controller.signal });
        if (controller.signal.aborted) return;
        failure.value = draft.map((layer) => layers.infoOf(layer)?.mismatch).find(Boolean) ?? null;
        layers.preview = failure.value === null ? draft : null;
      };
      const fail = (error: unknown): void => {
        if (codeOf(error) !== 'cancelled') failure.value = messageOf(error);
      };
      const timer = setTimeout(() => show().catch(fail), SETTLE_MS);
      onCleanup(() => {
        clearTimeout(timer);
        controller.abort();
      });
    },
    { immediate: true },
  );
  onUnmounted(() => (layers.preview = null));
  return computed(() => failure.value);
}
