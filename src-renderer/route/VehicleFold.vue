<script setup lang="ts">
import { Drone } from '@lucide/vue';
import { computed } from 'vue';
import type { Autopilot, DjiModel, Vehicle } from '../../src-main/model/vehicle';
import { call } from '../bridge';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import SelectField from '../controls/SelectField.vue';
import { seconds } from '../format';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

const [project, { facts }] = [useProject(), useApp()];
const vehicle = computed(() => project.scenario.vehicle);
const profiles = {
  ...Object.fromEntries(Object.entries(facts.profiles).map(([key, { name }]) => [key, name])),
  none: 'No vehicle limits',
} as Record<Autopilot | 'none', string>;
const models = Object.fromEntries(facts.djiModels.map((model) => [model, model])) as Record<DjiModel, string>;
const summary = computed(
  () =>
    `${profiles[vehicle.value?.autopilot ?? 'none']}${vehicle.value?.timeoutS ? `, ${seconds(vehicle.value.timeoutS)} timeout` : ''}`,
);

const LIMITS = [
  { field: 'timeoutS', label: 'Link-loss timeout', unit: 's', whenEmpty: 'None' },
  { field: 'mostWaypoints', label: 'Most waypoints', unit: '', whenEmpty: 'No limit' },
  { field: 'enduranceMin', label: 'Endurance', unit: 'min', whenEmpty: 'No limit' },
  { field: 'reservePercent', label: 'Reserve', unit: '%', whenEmpty: undefined },
  { field: 'shortestLegM', label: 'Shortest leg', unit: 'm', whenEmpty: undefined },
  { field: 'longestLegM', label: 'Longest leg', unit: 'm', whenEmpty: 'No limit' },
] as const;

function change(changes: Partial<Vehicle>): void {
  if (vehicle.value) project.edit({ vehicle: { ...vehicle.value, ...changes } });
}

/** An outage limit that the old timeout proposed follows the new one. One that the operator typed stays. */
async function pick(choice: Autopilot | 'none'): Promise<void> {
  if (choice === 'none') return project.edit({ vehicle: null });
  const { vehicle: picked, speedMps } = facts.profiles[choice];
  const { maxOutage, reconnectS } = project.scenario;
  const [before, after] = await Promise.all(
    [vehicle.value?.timeoutS, picked.timeoutS].map((timeoutS) =>
      timeoutS ? call('proposeOutage', { timeoutS, reconnectS }) : null,
    ),
  );
  const follows = after !== null && (!maxOutage || (maxOutage.unit === 's' && maxOutage.value === before));
  project.edit({ vehicle: picked, speedMps, maxOutage: follows ? { unit: 's', value: after } : maxOutage });
}
</script>

<template>
  <PanelFold title="Vehicle" :icon="Drone" :summary>
    <div class="pair">
      <SelectField label="Profile" :value="vehicle?.autopilot ?? 'none'" :choices="profiles" @set="pick" />
      <SelectField
        v-if="vehicle?.autopilot === 'dji'"
        label="Model"
        :value="vehicle.djiModel"
        :choices="models"
        @set="change({ djiModel: $event })"
      />
    </div>
    <div v-if="vehicle" class="pair">
      <NumberField
        v-for="limit in LIMITS"
        :key="limit.field"
        v-bind="limit"
        :value="vehicle[limit.field]"
        @set="change({ [limit.field]: $event })"
        @clear="change({ [limit.field]: null })"
      />
    </div>
  </PanelFold>
</template>
