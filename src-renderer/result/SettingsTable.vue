<script setup lang="ts">
import { computed } from 'vue';
import { type AircraftSetup, spellingsOf } from '../../src-main/model/aircraft-setup';

const { setup } = defineProps<{ setup: AircraftSetup }>();

const rows = computed(() =>
  [...setup.failsafe, ...setup.motion].map((setting) => {
    const [oldest, renamed] = spellingsOf(setting);
    return { ...oldest, renamed, meaning: setting.parameter.meaning };
  }),
);
/** The release from which some parameters have other names. */
const release = computed(() => rows.value.find(({ renamed }) => renamed)?.renamed.since);
</script>

<template>
  <table v-if="rows.length > 0" aria-label="Parameters">
    <thead>
      <tr>
        <th scope="col">Parameter</th>
        <th scope="col">Value</th>
        <th v-if="release" scope="col" colspan="2">From release {{ release }}</th>
        <th scope="col">Meaning</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, value, renamed, meaning } in rows" :key="name">
        <th scope="row">{{ name }}</th>
        <td>{{ value }}</td>
        <template v-if="renamed">
          <th scope="row">{{ renamed.name }}</th>
          <td>{{ renamed.value }}</td>
        </template>
        <td v-else-if="release" class="hint" colspan="2">The same</td>
        <td class="hint meaning">{{ meaning }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12px;
  user-select: text;
}
th,
td {
  height: auto;
  padding: 1px 14px 1px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: baseline;
  white-space: nowrap;
}
th {
  font-weight: 600;
}
thead th {
  color: var(--muted);
}
.meaning {
  width: 100%;
  padding-right: 0;
  white-space: normal;
}
</style>
