<script setup lang="ts">
import { computed } from 'vue';
import { distance } from '../../src-main/model/words';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useView } from '../state/view';

const app = useApp();
const layers = useLayers();
const plan = usePlan();
const view = useView();
/** From the top, as they lie in the air. */
const heights = computed(() =>
  [...layers.heightsM].reverse().map((heightM) => ({
    heightM,
    isFlown: plan.route?.picture?.profile.altitudesM.some((altitudeM) => Math.abs(altitudeM - heightM) < 1),
  })),
);
</script>

<template>
  <div class="card" role="radiogroup" aria-label="Height on show">
    <label v-for="{ heightM, isFlown } in heights" :key="heightM" :class="{ chosen: heightM === layers.viewedM }">
      <input type="radio" name="height" :checked="heightM === layers.viewedM" @change="view.heightM = heightM" />
      {{ distance(heightM, app.lengths) }}
      <i v-if="isFlown" role="img" aria-label="The route flies here" title="The route flies here" />
    </label>
  </div>
</template>

<style scoped>
div {
  max-height: 60%;
  overflow-y: auto;
  padding: 3px;
}
label {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 3px 8px 3px 4px;
  border-radius: 6px;
  font-weight: 550;
  cursor: pointer;
}
.chosen {
  background: var(--accent-soft);
}
i {
  width: 14px;
  height: 4px;
  margin-left: auto;
  border-radius: 2px;
  background: var(--accent);
}
</style>
