<script setup lang="ts">
import { Circle, Pentagon } from '@lucide/vue';
import { counted } from '../../src-main/model/words';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AreaList from './AreaList.vue';

const project = useProject();
const view = useView();
const opening = useOpening();

function removeAll(): void {
  view.chosenArea = null;
  project.edit({ zones: [], unreadZones: [] });
}
</script>

<template>
  <section class="stack" aria-label="Zones">
    <h3 class="label">Zones</h3>
    <div class="row wraps">
      <button type="button" :aria-pressed="view.tool === 'polygon'" @click="view.toggleTool('polygon')">
        <Pentagon aria-hidden="true" />Draw area
      </button>
      <button type="button" :aria-pressed="view.tool === 'circle'" @click="view.toggleTool('circle')">
        <Circle aria-hidden="true" />Draw circle
      </button>
      <button type="button" @click="opening.choose('zones')">Import…</button>
    </div>
    <AreaList list="zones" />
    <p v-if="project.scenario.unreadZones.length > 0" class="hint">
      {{ counted(project.scenario.unreadZones.length, 'item') }} could not be read. You are asked about any that lies
      near the route.
    </p>
    <button
      v-if="project.scenario.zones.length > 1 || project.scenario.unreadZones.length > 0"
      type="button"
      class="quiet"
      @click="removeAll"
    >
      Delete all zones
    </button>
  </section>
</template>
