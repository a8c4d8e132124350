<script setup lang="ts">
import NumberField from '../controls/NumberField.vue';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';

const project = useProject();
const layers = useLayers();
</script>

<template>
  <template v-if="layers.heightsM.length > 1 && !project.scenario.inFlight">
    <NumberField
      v-for="(label, field) in { floorM: 'Floor', ceilingM: 'Ceiling' }"
      :key="field"
      :label
      :field
      :value="project.scenario[field]"
      unit="m"
      when-empty="Any"
      title="Above the ground. The route takes the best heights between the floor and the ceiling."
      @set="project.edit({ [field]: $event })"
      @clear="project.edit({ [field]: null })"
    />
  </template>
  <NumberField
    v-else
    label="Altitude"
    field="altitudeM"
    :value="project.scenario.altitudeM"
    unit="m"
    title="Above the ground. The map must hold for this height."
    @set="project.edit({ altitudeM: $event })"
  />
</template>
