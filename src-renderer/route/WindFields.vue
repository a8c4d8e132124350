<script setup lang="ts">
import { computed } from 'vue';
import NumberField from '../controls/NumberField.vue';
import { useProject } from '../state/project';

const project = useProject();
const hasWings = computed(() => project.scenario.vehicle?.wing !== undefined);
</script>

<template>
  <div class="pair">
    <NumberField
      label="Wind"
      field="windMps"
      unit="m/s"
      :value="project.scenario.windMps"
      @set="project.edit({ windMps: $event })"
    />
    <NumberField
      v-if="project.scenario.windMps > 0"
      label="Blowing from"
      field="windFromDeg"
      unit="°"
      :class="{ needed: hasWings && project.scenario.windFromDeg === null }"
      :when-empty="hasWings ? 'Needed' : 'Not known'"
      :title="
        hasWings
          ? 'A wind changes the track of an aircraft on wings, so its direction is needed.'
          : 'A wind with no direction is taken as a headwind on every leg.'
      "
      :value="project.scenario.windFromDeg"
      @set="project.edit({ windFromDeg: $event })"
      @clear="project.edit({ windFromDeg: null })"
    />
  </div>
</template>
