import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { usePlan } from '../state/plan';
import { useView } from '../state/view';
import { failsafeNear } from './pointed-failsafe';

/** The failsafe's flight from the place that is pointed at: on the map, on the chart, or among the worst figures. */
export const usePointing = defineStore('pointing', () => {
  const plan = usePlan();
  const view = useView();
  const worstAtM = ref<number | null>(null);
  const alongM = computed(() => {
    const distancesM = plan.currentRoute?.picture?.profile.distancesM;
    // A tool needs the map to itself, and Compare draws other routes than this one.
    if (!distancesM || view.tool !== null || view.tab === 'compare') return null;
    return distancesM[view.hovered ?? -1] ?? worstAtM.value;
  });
  const flight = computed(() => {
    const { picture, route } = plan.currentRoute ?? {};
    return picture && route && alongM.value !== null ? failsafeNear(picture.failsafes, route, alongM.value) : null;
  });
  return { worstAtM, alongM, flight };
});
