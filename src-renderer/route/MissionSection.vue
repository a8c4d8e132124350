<script setup lang="ts">
import { Route, X } from '@lucide/vue';
import { USUAL_CORRIDOR_M } from '../../src-main/model/line';
import type { CheckedMission } from '../../src-main/model/scenario';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useProject } from '../state/project';
import AltitudeFields from './AltitudeFields.vue';

defineProps<{ mission: CheckedMission }>();

const project = useProject();
</script>

<template>
  <PanelSection title="Mission being checked" :icon="Route">
    <div class="row">
      <p class="grows">
        <b>{{ mission.name }}</b>
      </p>
      <IconButton label="Stop checking this mission" :icon="X" @click="project.edit({ checked: null })" />
    </div>
    <div class="pair">
      <NumberField
        label="Speed, unless it sets one"
        field="speedMps"
        :value="project.scenario.speedMps"
        unit="m/s"
        @set="project.edit({ speedMps: $event })"
      />
      <NumberField
        label="Corridor"
        field="corridorM"
        :value="project.scenario.corridorM ?? USUAL_CORRIDOR_M"
        unit="m"
        @set="project.edit({ corridorM: $event })"
      />
      <AltitudeFields />
    </div>
  </PanelSection>
</template>
