<script setup lang="ts">
import { Route, X } from '@lucide/vue';
import { isLine, USUAL_CORRIDOR_M } from '../../src-main/model/line';
import type { CheckedMission } from '../../src-main/model/scenario';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import SelectField from '../controls/SelectField.vue';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import AltitudeFields from './AltitudeFields.vue';
import RunwayFields from './RunwayFields.vue';
import { STOP_LINK_CHOICES, STOP_LINK_HINT } from './stop-link';

defineProps<{ mission: CheckedMission }>();

const project = useProject();
const plan = usePlan();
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
        v-if="!project.scenario.vehicle?.wing"
        label="Speed, unless it sets one"
        field="speedMps"
        :value="project.scenario.speedMps"
        unit="m/s"
        @set="project.edit({ speedMps: $event })"
      />
      <NumberField
        label="Corridor"
        field="corridorM"
        :value="project.scenario.corridorM ?? (isLine(mission) ? USUAL_CORRIDOR_M : null)"
        :when-empty="isLine(mission) ? undefined : 'None'"
        title="How far the new route may lie from this one. Within a corridor, legs that do work may be bent too."
        @clear="project.edit({ corridorM: null })"
        unit="m"
        @set="project.edit({ corridorM: $event })"
      />
      <AltitudeFields />
    </div>
    <RunwayFields v-if="project.scenario.vehicle?.wing?.airframe === 'fixed-wing'" />
    <SelectField
      v-if="mission.stopLink || plan.route?.route.hasUnmappedStops"
      label="Link near the ground at its stops"
      :title="STOP_LINK_HINT"
      :value="mission.stopLink ?? 'unknown'"
      :choices="STOP_LINK_CHOICES"
      @set="project.edit({ checked: { ...mission, stopLink: $event === 'unknown' ? undefined : $event } })"
    />
    <p v-if="mission.source" class="hint">
      A repair does not bend the legs that have a dark band. Right-click a leg to lock or free it.
    </p>
  </PanelSection>
</template>
