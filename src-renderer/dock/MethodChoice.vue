<script setup lang="ts">
import SelectField from '../controls/SelectField.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

const project = useProject();
const { facts } = useApp();
</script>

<template>
  <SelectField
    class="method"
    label="Plan with"
    title="The methods of Yang et al. count map cells, so their routes can break a limit in the air."
    :value="project.scenario.method"
    :choices="facts.methods"
    @set="project.edit({ method: $event })"
  />
</template>

<style scoped>
.method {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  white-space: nowrap;
}
.method :deep(select) {
  height: 24px;
}
</style>
