<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import { counted, distance } from '../../src-main/model/words';
import type { Comparison } from '../../src-main/service/survey/overlay';
import { call, codeOf, messageOf } from '../bridge';
import { fileName, number } from '../labels';
import { useApp } from '../state/app';
import { useNotices } from '../state/notices';
import { useProject } from '../state/project';
import { MEASURE_NAMES, useBuilding } from './building';
import { useLogs } from './logs';

const { layer } = defineProps<{ layer: LayerSettings }>();

const logs = useLogs();
const building = useBuilding();
const project = useProject();
const notices = useNotices();
const app = useApp();
const comparison = shallowRef<Comparison | null>(null);
const problem = shallowRef<string | null>(null);
const heightM = computed(() => layer.heightM ?? project.scenario.altitudeM);

watch(
  [() => layer, heightM, () => logs.survey],
  async (_now, _before, onCleanup) => {
    const controller = new AbortController();
    onCleanup(() => controller.abort());
    try {
      const request = { survey: logs.survey, layer, heightM: heightM.value };
      comparison.value = await call('compareSurvey', request, { signal: controller.signal });
      problem.value = null;
    } catch (error) {
      if (codeOf(error) !== 'cancelled') problem.value = messageOf(error);
    }
  },
  { immediate: true },
);

const finding = computed(() => {
  if (!comparison.value) return '';
  const { measure, agreement, readings, lostWhereCovered } = comparison.value;
  const name = fileName(layer.path);
  const near = `near ${distance(heightM.value, app.lengths)}`;
  const lost =
    lostWhereCovered > 0 ? ` Service was lost in ${counted(lostWhereCovered, 'reading')} where it shows coverage.` : '';
  if (!measure) return `${name} holds no RSRP or SINR to compare.${lost}`;
  if (!agreement) return `Too few readings of ${MEASURE_NAMES[measure]} lie on ${name} ${near}.${lost}`;
  const bias = `${number(Math.abs(agreement.biasDb))} dB ${agreement.biasDb < 0 ? 'weaker' : 'stronger'}`;
  return `Over ${counted(readings, 'reading')} ${near}, the signal is ${bias} than ${name} shows, give or take ${number(agreement.scatterDb)} dB.${lost}`;
});
</script>

<template>
  <p v-if="problem" class="problem">{{ problem }}</p>
  <div
    v-else-if="comparison"
    class="row"
    :class="comparison.agreement || comparison.lostWhereCovered ? 'caution' : 'hint'"
  >
    <p class="grows">{{ finding }}</p>
    <button
      v-if="comparison.agreement"
      type="button"
      class="quiet"
      :aria-label="`Correct ${fileName(layer.path)}`"
      :disabled="building.progress !== null"
      @click="building.correct(layer, heightM).catch(notices.fail)"
    >
      Correct
    </button>
  </div>
</template>
