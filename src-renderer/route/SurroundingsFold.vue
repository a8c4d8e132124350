<script setup lang="ts">
import { Mountain } from '@lucide/vue';
import { computed, watch } from 'vue';
import { counted } from '../../src-main/model/words';
import PanelFold from '../controls/PanelFold.vue';
import { fileName } from '../labels';
import { useProject } from '../state/project';
import { useTerrain } from '../state/terrain';
import { useView } from '../state/view';
import ZoneFields from '../zones/ZoneFields.vue';
import TerrainFields from './TerrainFields.vue';

const project = useProject();
const terrain = useTerrain();
const view = useView();
const summary = computed(() => {
  const { zones } = project.scenario;
  const { paths } = terrain;
  const ground = paths.length > 1 ? counted(paths.length, 'terrain file') : fileName(paths[0] ?? 'level ground');
  return `${zones.length > 0 ? counted(zones.length, 'zone') : 'No zones'}, ${ground}`;
});
watch(
  () => view.chosenArea,
  (area) => area?.list === 'zones' && (view.openFold = 'Zones and terrain'),
);
</script>

<template>
  <PanelFold title="Zones and terrain" :icon="Mountain" :summary><ZoneFields /><TerrainFields /></PanelFold>
</template>
