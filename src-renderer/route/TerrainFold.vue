<script setup lang="ts">
import { Mountain, X } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import { fileName } from '../format';
import { useApp } from '../state/app';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';

const [project, opening, app] = [useProject(), useOpening(), useApp()];
const terrain = computed(() => project.scenario.terrain);

function choose(): Promise<void> {
  return opening.chooseMap('terrain', ({ layer: { path, crs } }) =>
    project.edit({ terrain: { path, crs, toleranceM: app.facts.toleranceM } }),
  );
}
</script>

<template>
  <PanelFold
    title="Terrain"
    :icon="Mountain"
    :summary="terrain ? fileName(terrain.path) : 'None: level ground assumed'"
  >
    <div v-if="terrain" class="row">
      <NumberField
        class="grows"
        label="Follow the ground within"
        field="toleranceM"
        :value="terrain.toleranceM"
        unit="m"
        @set="project.edit({ terrain: { ...terrain, toleranceM: $event } })"
      />
      <IconButton label="Remove the terrain" :icon="X" @click="project.edit({ terrain: null })" />
    </div>
    <template v-else>
      <p class="hint">
        Without terrain, heights are relative to take-off and assume level ground. A hill on the way would not be seen.
      </p>
      <button type="button" @click="choose">Open ground heights…</button>
    </template>
  </PanelFold>
</template>

<style scoped>
.row {
  align-items: flex-end;
}
</style>
