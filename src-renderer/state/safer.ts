import { defineStore } from 'pinia';
import { shallowRef, watchEffect } from 'vue';
import type { SaferRoute } from '../../src-main/service/safer';
import { call } from '../bridge';
import { useApp } from './app';
import { usePlan } from './plan';
import { useProject } from './project';

/** The search waits this long, so that it does not start between two steps of a drag. */
const SETTLE_MS = 300;

/** A safer route, which is looked for whenever the one on screen is fragile. */
export const useSafer = defineStore('safer', () => {
  const project = useProject();
  const plan = usePlan();
  const app = useApp();
  const offer = shallowRef<SaferRoute | 'looking' | 'none' | null>(null);

  watchEffect((onCleanup) => {
    const { scenario } = project;
    const planned = plan.currentRoute?.route.isFragile ? plan.currentRoute.planned : null;
    offer.value = planned && 'looking';
    if (!planned) return;
    const controller = new AbortController();
    const timer = setTimeout(async () => {
      const found = await call('safer', { scenario, ...app.units, planned }, { signal: controller.signal }).catch(
        () => null,
      );
      if (!controller.signal.aborted) offer.value = found ?? 'none';
    }, SETTLE_MS);
    onCleanup(() => {
      clearTimeout(timer);
      controller.abort();
    });
  });

  function take({ confidencePercent, waypoints }: SaferRoute): void {
    project.adopt({ confidencePercent, method: 'best' }, waypoints);
  }

  return { offer, take };
});
