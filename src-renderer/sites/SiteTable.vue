<script setup lang="ts">
import { computed } from 'vue';
import type { SiteVerdict } from '../../src-main/model/sites';
import { duration, seconds, sureness } from '../../src-main/model/words';
import { useSites } from './sites';

const sites = useSites();
const hasChance = computed(() => sites.rows.some(({ verdict }) => typeof verdict?.chance === 'number'));

const spelled = (value: number | null | undefined, spell: (value: number) => string): string =>
  typeof value === 'number' ? spell(value) : '';

function timeoutOf({ neededTimeoutS, mappedTimeoutS }: SiteVerdict): string {
  const asMapped = mappedTimeoutS === neededTimeoutS ? '' : ` (${spelled(mappedTimeoutS, seconds)} as mapped)`;
  return spelled(neededTimeoutS, seconds) + asMapped;
}
</script>

<template>
  <table aria-label="Sites">
    <thead>
      <tr>
        <th>Site</th>
        <th>Verdict</th>
        <th class="figure">Time</th>
        <th v-if="hasChance" class="figure">Chance</th>
        <th class="figure" title="The link-loss timeout that the flight needs, allowing for the error of the maps">
          Timeout needed
        </th>
        <th class="reason"><span class="unseen">Reason</span></th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(row, index) in sites.rows"
        :key="index"
        :aria-current="sites.isOpen(row)"
        @click="sites.obstacle || sites.open(row)"
      >
        <th scope="row">
          <button type="button" class="name" :title="row.site.name" :disabled="sites.obstacle !== null">
            <span class="clipped">{{ row.site.name }}</span>
          </button>
        </th>
        <td :class="row.standing?.tone ?? 'hint'">{{ row.standing?.label ?? (sites.progress ? '…' : '') }}</td>
        <td class="figure">{{ spelled(row.verdict?.durationS, duration) }}</td>
        <td v-if="hasChance" class="figure">{{ spelled(row.verdict?.chance, sureness) }}</td>
        <td class="figure">{{ row.verdict && timeoutOf(row.verdict) }}</td>
        <td class="reason hint clipped" :title="row.verdict?.reason ?? undefined">{{ row.verdict?.reason }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: calc(100% - 20px);
  margin: 0 10px;
  white-space: nowrap;
}
thead th {
  position: sticky;
  top: -6px;
  background: var(--surface);
}
th,
td {
  padding: 1px 0 1px 14px;
}
th:first-child {
  padding-left: 4px;
}
tbody tr {
  border-top: 1px solid var(--line);
  cursor: pointer;
}
tbody tr:hover {
  background: var(--sunken);
}
tbody tr[aria-current='true'] {
  background: var(--accent-soft);
}
button.name {
  max-width: 200px;
  min-height: 24px;
  padding: 0;
}
button.name:disabled {
  opacity: 1;
}
.figure {
  text-align: right;
}
.reason {
  width: 100%;
  max-width: 0;
}
.good,
.fragile,
.broken {
  font-weight: 600;
}
.good {
  color: var(--good);
}
.fragile {
  color: var(--caution);
}
.broken {
  color: var(--bad);
}
</style>
