import { defineStore } from 'pinia';
import { shallowRef, watchEffect } from 'vue';
import type { Choice, Choices } from '../../src-main/service/safer';
import { call, messageOf } from '../bridge';
import { useApp } from './app';
import { usePlan } from './plan';
import { useProject } from './project';

/** The search waits this long, so that it does not start between two steps of a drag. */
const SETTLE_MS = 300;

/** The choice between a sure route and a quick one. It is worked out once the route is on screen. */
export const useSafer = defineStore('safer', () => {
  const project = useProject();
  const plan = usePlan();
  const app = useApp();
  const offer = shallowRef<Choices | 'looking' | null>(null);

  watchEffect((onCleanup) => {
    const { scenario } = project;
    const { route, planned } = plan.currentRoute ?? {};
    offer.value = null;
    if (!planned || !route?.withinLimits || route.chance === null) return;
    if (!route.isFragile && !scenario.prefersSure) return;
    if (route.isFragile) offer.value = 'looking';
    const controller = new AbortController();
    const timer = setTimeout(async () => {
      const found = await call('safer', { scenario, ...app.units, planned }, { signal: controller.signal }).catch(
        (error: unknown) => ({ choices: [], note: messageOf(error) }),
      );
      if (!controller.signal.aborted) offer.value = found;
    }, SETTLE_MS);
    onCleanup(() => {
      clearTimeout(timer);
      controller.abort();
    });
  });

  return { offer, take: ({ changes, waypoints }: Choice): void => project.adopt(changes, waypoints) };
});
