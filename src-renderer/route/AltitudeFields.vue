<script setup lang="ts">
import { computed } from 'vue';
import NumberField from '../controls/NumberField.vue';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';

const project = useProject();
const layers = useLayers();
const hasStack = computed(() => layers.heightsM.length > 1);
const hasBounds = computed(() => hasStack.value || (project.scenario.floorM ?? project.scenario.ceilingM) !== null);
const hasAltitude = computed(() => {
  const { checked, inFlight, keepsAltitude } = project.scenario;
  return !checked && (!hasStack.value || keepsAltitude || inFlight !== null);
});
</script>

<template>
  <NumberField
    v-if="hasAltitude"
    label="Altitude"
    field="altitudeM"
    :value="project.scenario.altitudeM"
    unit="m"
    :title="`Above the ground. ${hasStack ? 'Leave it empty to let the route change height.' : 'The map must hold for this height.'}`"
    :when-empty="hasStack && !project.scenario.inFlight ? 'Any' : undefined"
    @set="project.edit({ altitudeM: $event })"
    @clear="project.edit({ keepsAltitude: false })"
  />
  <template v-if="hasBounds">
    <NumberField
      v-for="(label, field) in { floorM: 'Floor', ceilingM: 'Ceiling' }"
      :key="field"
      :label
      :field
      :value="project.scenario[field]"
      unit="m"
      when-empty="Any"
      title="Above the ground. The cruise stays between the floor and the ceiling."
      @set="project.edit({ [field]: $event })"
      @clear="project.edit({ [field]: null })"
    />
  </template>
</template>
