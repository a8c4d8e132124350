<script setup lang="ts">
import { computed } from 'vue';
import type { RouteReport } from '../../src-main/report/route-report';
import { useProject } from '../state/project';

const { route } = defineProps<{ route: RouteReport }>();

const project = useProject();
/** How much of each link limit is used. A limit of zero, or none, has no gauge. */
const gauges = computed(() => {
  const { maxOutage, sharePercent } = project.scenario;
  const used: Record<string, number | null | undefined> = {
    outage: maxOutage?.value ? (maxOutage.unit === 's' ? route.maxOutageS : route.maxOutageM) / maxOutage.value : null,
    share: sharePercent ? (100 * route.outageRatio) / sharePercent : null,
  };
  return route.checklist.flatMap((check) => {
    const share = used[check.id];
    return typeof share === 'number' ? { ...check, width: `${100 * Math.min(1, share)}%` } : [];
  });
});
</script>

<template>
  <ul class="stack" aria-label="Use of the link limits">
    <li v-for="{ id, label, detail, status, width } in gauges" :key="id" :class="status">
      <div class="row">
        <span class="hint grows">{{ label }}</span><span>{{ detail }}</span>
      </div>
      <div class="track"><div :style="{ width }" /></div>
    </li>
  </ul>
</template>

<style scoped>
li {
  font-size: 12px;
  font-weight: 550;
  font-variant-numeric: tabular-nums;
}
.track {
  height: 6px;
  margin-top: 3px;
  border-radius: 3px;
  background: var(--line);
  overflow: hidden;
}
.track > div {
  height: 100%;
  background: var(--covered);
}
.broken {
  color: var(--bad);
}
.broken .track > div {
  background: var(--bad);
}
</style>
