<script setup lang="ts">
import { computed } from 'vue';
import { distance, percent, seconds } from '../../src-main/model/words';
import type { RouteResult } from '../../src-main/service/plan';
import LimitChecklist from '../result/LimitChecklist.vue';
import { useApp } from '../state/app';

const props = defineProps<{ result: RouteResult }>();

const SAME_LENGTH_M = 0.5;

const app = useApp();
const detour = computed(() => {
  const { quality: known, route } = props.result;
  if (!known) return null;
  const extraM = route.lengthM - known.straightM;
  return extraM < SAME_LENGTH_M
    ? 'The route is as short as a straight line.'
    : `The route is ${distance(extraM, app.lengths)} longer than a straight line, a detour of ${percent(known.detour)}.`;
});
</script>

<template>
  <div class="columns">
    <LimitChecklist :checks="result.route.checklist" />
    <ul class="bullets">
      <li v-for="warning in result.warnings" :key="warning" class="warning">{{ warning }}</li>
      <li v-for="{ name, summary } in result.route.links" :key="name">{{ summary }}</li>
      <li v-for="weaker in result.route.weakerSignal" :key="weaker.worseByDb">
        <b>If the signal is {{ weaker.worseByDb }} dB weaker:</b> longest outage {{ seconds(weaker.maxOutageS, 'up') }},
        {{ percent(weaker.outageRatio, 'up') }} without link.
        {{ weaker.withinLimits ? 'Still within limits.' : 'Breaks the limits.' }}
      </li>
      <li v-if="detour">{{ detour }}</li>
    </ul>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 1.25fr;
  gap: 24px;
  padding: 0 14px;
}
/* Nine checks fit a short window's dock without scrolling. */
@media (max-height: 960px) {
  .columns {
    font-size: 12px;
    line-height: 16px;
  }
  .columns :deep(li) {
    padding: 0;
  }
  .columns :deep(.lucide) {
    width: 14px;
    height: 14px;
  }
}
b {
  font-weight: 600;
}
.warning {
  color: var(--caution);
}
</style>
