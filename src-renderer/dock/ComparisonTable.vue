<script setup lang="ts">
import { computed } from 'vue';
import { distance, percent, seconds } from '../../src-main/model/words';
import { number } from '../labels';
import { useApp } from '../state/app';
import { useStudies } from '../state/studies';

const studies = useStudies();
const app = useApp();
/** The paper's rows hold their places while they are worked out. Those of a stack's heights come as they are found. */
const rows = computed(() => {
  if (studies.comparison.some(({ heightM }) => heightM !== null)) {
    return studies.comparison.map((found) => ({
      name: found.name,
      look: found.heightM === null ? found.method : 'level',
      found,
    }));
  }
  return (['shortest', 'detour', 'cod-cor', 'best'] as const).map((method) => ({
    name: app.facts.methods[method],
    look: method,
    found: studies.comparison.find((row) => row.method === method),
  }));
});
const hasGrid = computed(() => studies.comparison.some(({ grid }) => grid));
const bestS = computed(() => rows.value.find(({ look }) => look === 'best')?.found?.route?.durationS);
const hasLines = computed(() => studies.comparison.some(({ asLines }) => asLines));
const versusBest = (durationS: number): string =>
  bestS.value && durationS !== bestS.value
    ? `${durationS > bestS.value ? '+' : ''}${percent(durationS / bestS.value - 1)}`
    : '';
</script>

<template>
  <table aria-label="Comparison of methods">
    <thead>
      <tr>
        <th>Method</th>
        <th>Length</th>
        <th>Time against best</th>
        <th>Without link</th>
        <th>Longest outage</th>
        <th>Waypoints</th>
        <th>{{ hasLines ? 'As flown' : 'Link limits' }}</th>
        <th v-if="hasLines">As exact lines</th>
        <th
          v-if="hasGrid"
          title="As Yang et al. count them in their paper: the length, the share without link and the longest outage"
        >
          Length · COR · COD
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, look, found } in rows" :key="name">
        <th scope="row">
          <svg viewBox="0 0 34 10" aria-hidden="true">
            <path class="rival-casing" d="M0 5H34" />
            <path class="rival" :class="look" d="M0 5H34" /></svg
          >{{ name }}
        </th>
        <template v-if="found?.route">
          <td>{{ distance(found.route.lengthM, app.lengths) }}</td>
          <td>{{ versusBest(found.route.durationS) }}</td>
          <td>{{ percent(found.route.outageRatio, 'up') }}</td>
          <td>
            {{ seconds(found.route.maxOutageS, 'up') }}, {{ distance(found.route.maxOutageM, app.lengths, 'up') }}
          </td>
          <td>{{ found.route.waypoints.length }}</td>
          <td :class="found.route.withinLimits ? 'kept' : 'broken'">
            {{ found.route.withinLimits ? 'Kept' : 'Broken' }}
          </td>
          <td v-if="found.asLines" :class="found.asLines.withinLimits ? 'kept' : 'broken'">
            {{ found.asLines.withinLimits ? 'Kept' : 'Broken' }}
            <span class="hint"
              >{{ seconds(found.asLines.maxOutageS, 'up') }}, {{ percent(found.asLines.outageRatio, 'up') }}</span
            >
          </td>
          <td v-if="hasGrid" class="hint">
            {{
              found.grid
                ? `${number(found.grid.length)} · ${percent(found.grid.cor)} · ${number(found.grid.maxCod)} cells`
                : ''
            }}
          </td>
        </template>
        <td v-else :colspan="6 + Number(hasLines) + Number(hasGrid)" class="hint">
          {{ found ? 'Finds no route' : '…' }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: calc(100% - 28px);
  margin: 0 14px;
  white-space: nowrap;
}
th,
td {
  padding: 3px 0 3px 10px;
}
th:first-child {
  padding-left: 0;
}
td,
thead th:not(:first-child) {
  text-align: right;
}
tbody tr {
  border-top: 1px solid var(--line);
}
svg {
  width: 34px;
  margin-right: 8px;
}
.kept {
  color: var(--good);
  font-weight: 600;
}
.broken {
  color: var(--bad);
  font-weight: 600;
}
</style>
