<script setup lang="ts">
import { Drone } from '@lucide/vue';
import { computed } from 'vue';
import { timeoutOf } from '../../src-main/model/lost-link';
import type { Autopilot, DjiModel, Vehicle } from '../../src-main/model/vehicle';
import { AIRFRAME_NAMES, airframeOf } from '../../src-main/model/wing';
import { seconds } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import SelectField from '../controls/SelectField.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';
import { chooseProfile, profileName } from '../state/vehicle';
import MotionFields from './MotionFields.vue';
import WindFields from './WindFields.vue';

const project = useProject();
const { facts } = useApp();
const vehicle = computed(() => project.scenario.vehicle);
const profiles = computed(
  () =>
    ({
      ...Object.fromEntries(Object.entries(facts.profiles).map(([key, { name }]) => [key, name])),
      ...(vehicle.value?.wing && { dji: 'DJI (multicopters only)' }),
      none: 'No vehicle',
    }) as Record<Autopilot | 'none', string>,
);
const models = Object.fromEntries(facts.djiModels.map((model) => [model, model])) as Record<DjiModel, string>;
const summary = computed(() => {
  const { vehicle: chosen, windMps } = project.scenario;
  const timeoutS = timeoutOf(project.scenario);
  const parts = [
    chosen?.motion ? profileName(chosen.autopilot, airframeOf(chosen)) : profiles.value.none,
    timeoutS && `${seconds(timeoutS)} timeout`,
    windMps > 0 && 'wind',
  ];
  return parts.filter(Boolean).join(', ');
});

const LIMITS = [
  { field: 'timeoutS', label: 'Link-loss timeout', unit: 's', whenEmpty: 'None' },
  { field: 'mostWaypoints', label: 'Most waypoints', unit: '', whenEmpty: 'No limit' },
  { field: 'enduranceMin', label: 'Endurance', unit: 'min', whenEmpty: 'No limit' },
  { field: 'reservePercent', label: 'Reserve', unit: '%', whenEmpty: undefined },
  { field: 'shortestLegM', label: 'Shortest leg', unit: 'm', whenEmpty: undefined },
  { field: 'longestLegM', label: 'Longest leg', unit: 'm', whenEmpty: 'No limit' },
] as const;
/** An aircraft that flies on has no timeout to trip. */
const limits = computed(() =>
  LIMITS.filter(({ field }) => field !== 'timeoutS' || project.scenario.onLostLink !== 'continue'),
);

function change(changes: Partial<Vehicle>): void {
  if (vehicle.value) project.edit({ vehicle: { ...vehicle.value, ...changes } });
}

async function pick(choice: Autopilot | 'none'): Promise<void> {
  if (choice === 'none') project.edit({ vehicle: null, windMps: 0 });
  else await chooseProfile(choice);
}
</script>

<template>
  <PanelFold title="Vehicle" :icon="Drone" :summary>
    <div class="pair">
      <SelectField
        label="Profile"
        :value="vehicle?.motion ? vehicle.autopilot : 'none'"
        :choices="profiles"
        :barred="vehicle?.wing ? ['dji'] : []"
        @set="pick"
      />
      <SelectField
        v-if="vehicle?.motion && vehicle.autopilot !== 'dji'"
        label="Airframe"
        :value="airframeOf(vehicle)"
        :choices="AIRFRAME_NAMES"
        @set="chooseProfile(vehicle.autopilot, $event)"
      />
      <SelectField
        v-if="vehicle?.autopilot === 'dji'"
        label="Model"
        :value="vehicle.djiModel"
        :choices="models"
        @set="change({ djiModel: $event })"
      />
      <SelectField
        v-if="vehicle?.motion && vehicle.autopilot === 'px4' && airframeOf(vehicle) !== 'fixed-wing'"
        label="Release"
        :value="vehicle.px4Release ?? '1.15'"
        :choices="{ '1.15': '1.15 or older', '1.16': '1.16 or newer' }"
        @set="change({ px4Release: $event })"
      />
    </div>
    <div v-if="vehicle" class="pair">
      <NumberField
        v-for="limit in limits"
        :key="limit.field"
        v-bind="limit"
        :value="vehicle[limit.field]"
        @set="change({ [limit.field]: $event })"
        @clear="change({ [limit.field]: null })"
      />
    </div>
    <template v-if="vehicle?.motion">
      <WindFields />
      <MotionFields :vehicle :motion="vehicle.motion" @change="change" />
    </template>
  </PanelFold>
</template>
