<script setup lang="ts">
import { computed, onUnmounted } from 'vue';
import { distance, duration, percent } from '../../src-main/model/words';
import type { LostLinkReport } from '../../src-main/report/lost-link-report';
import type { RouteResult } from '../../src-main/service/plan';
import { useApp } from '../state/app';
import { usePointing } from './pointing';

const { result } = defineProps<{ result: RouteResult }>();

const app = useApp();
const pointing = usePointing();
const rows = computed(() => {
  const { maxOutageS, farthestM, longestS, leastClearanceM, batteryPercent, worst } = result.route.lostLink;
  const { lengths } = app;
  const clearance = (metres: number): string => (metres > 0 ? distance(metres, lengths, 'down') : 'Meets it');
  const all: [keyof LostLinkReport['worst'], string, string | null][] = [
    ['outage', 'Longest outage', maxOutageS > 0 ? duration(maxOutageS, 'up') : 'None'],
    ['farthest', 'Farthest from its landing place', distance(farthestM, lengths, 'up')],
    ['longest', 'Longest flight', duration(longestS, 'up')],
    ['clearance', 'Least height over the ground', leastClearanceM === null ? null : clearance(leastClearanceM)],
    ['battery', 'Least battery left', batteryPercent === null ? null : percent(batteryPercent / 100, 'down')],
  ];
  return all.flatMap(([key, name, figure]) => (figure ? { name, figure, alongM: worst[key]?.alongM ?? null } : []));
});

function point(alongM: number | null): void {
  pointing.worstAtM = alongM;
}
onUnmounted(() => point(null));
</script>

<template>
  <div class="columns">
    <table aria-label="The worst on a lost link">
      <tbody>
        <tr
          v-for="{ name, figure, alongM } in rows"
          :key="name"
          :tabindex="alongM === null ? undefined : 0"
          @mouseenter="point(alongM)"
          @focus="point(alongM)"
          @mouseleave="point(null)"
          @blur="point(null)"
        >
          <th scope="row">{{ name }}</th>
          <td>{{ figure }}</td>
          <td class="hint">{{ alongM === null ? '' : `from ${distance(alongM, app.lengths)} along the route` }}</td>
        </tr>
      </tbody>
    </table>
    <ul class="bullets">
      <li v-for="note in result.advice.notes" :key="note" class="warning">{{ note }}</li>
      <li>{{ result.lostLinkSummary }}</li>
      <li v-if="result.fenceSummary">{{ result.fenceSummary }}</li>
    </ul>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: start;
  gap: 24px;
  padding: 0 14px;
  font-size: 12px;
}
th,
td {
  padding: 3px 6px;
}
tr {
  outline-offset: -2px;
}
tr[tabindex]:hover {
  background: var(--sunken);
}
.warning {
  color: var(--caution);
}
</style>
