<script setup lang="ts">
import { Waypoints } from '@lucide/vue';
import PanelFold from '../controls/PanelFold.vue';
import SelectField from '../controls/SelectField.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

const project = useProject();
const { facts } = useApp();
</script>

<template>
  <PanelFold title="Method" :icon="Waypoints" :summary="facts.methods[project.scenario.method]">
    <SelectField
      label="Planner"
      :value="project.scenario.method"
      :choices="facts.methods"
      @set="project.edit({ method: $event })"
    />
    <p class="hint">
      The paper's methods count cells, so their routes can break a limit as flown. Only {{ facts.methods.best }} never
      does.
    </p>
  </PanelFold>
</template>
