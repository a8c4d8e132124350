<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../src-main/model/words';
import IconButton from '../controls/IconButton.vue';
import ProgressLine from '../controls/ProgressLine.vue';
import { useExportFormat } from '../result/export-format';
import { useApp } from '../state/app';
import { useProject } from '../state/project';
import { useSites } from './sites';

const sites = useSites();
const project = useProject();
const format = useExportFormat();
const { missionKinds } = useApp().facts;
const summary = computed(() => {
  const { obstacle, failure, servedCount, rows } = sites;
  const isDone = rows.every(({ verdict }) => verdict);
  const count = `Served: ${servedCount} of ${counted(rows.length, 'site')}. Click one to open its flight.`;
  return obstacle ?? failure ?? (isDone ? count : '');
});
</script>

<template>
  <ProgressLine v-if="sites.progress" :progress="sites.progress" @cancel="sites.cancel()" />
  <template v-else>
    <p class="hint clipped" :title="summary" data-testid="sites-summary">{{ summary }}</p>
    <button v-if="sites.failure" type="button" class="quiet" @click="sites.retry()">Start again</button>
  </template>
  <template v-if="sites.servedCount > 0">
    <select
      aria-label="Format of the missions"
      :value="format.ending"
      @change="format.choose(($event.target as HTMLSelectElement).value)"
    >
      <option v-for="{ name, ending } in missionKinds" :key="ending" :value="ending">{{ name }}</option>
    </select>
    <button type="button" :disabled="!sites.canExport" @click="sites.exportAll(format.ending)">Export all…</button>
  </template>
  <IconButton label="Remove the sites" :icon="Trash2" @click="project.edit({ sites: [] })" />
</template>

<style scoped>
select {
  flex: none;
  width: auto;
  height: 26px;
}
select + button {
  min-height: 26px;
}
</style>
