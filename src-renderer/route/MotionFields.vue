<script setup lang="ts">
import type { Motion, Vehicle } from '../../src-main/model/vehicle';
import NumberField from '../controls/NumberField.vue';
import { useApp } from '../state/app';

defineProps<{ vehicle: Vehicle; motion: Motion }>();
defineEmits<{ change: [changes: Partial<Vehicle>] }>();

const { profiles } = useApp().facts;
const FIELDS = [
  { field: 'accelerationMps2', label: 'Acceleration', unit: 'm/s²' },
  { field: 'jerkMps3', label: 'Jerk', unit: 'm/s³' },
  { field: 'climbMps', label: 'Climb rate', unit: 'm/s' },
  { field: 'descentMps', label: 'Descent rate', unit: 'm/s' },
  { field: 'topSpeedMps', label: 'Top mission speed', unit: 'm/s' },
  { field: 'topAirspeedMps', label: 'Top airspeed', unit: 'm/s' },
  { field: 'cornerM', label: 'Corner radius', unit: 'm' },
] as const;
</script>

<template>
  <details>
    <summary>How it moves</summary>
    <div class="stack">
      <div class="pair">
        <NumberField
          v-for="each in FIELDS"
          :key="each.field"
          v-bind="each"
          :value="motion[each.field]"
          @set="$emit('change', { motion: { ...motion, [each.field]: $event } })"
        />
        <NumberField
          label="Return height"
          field="returnHeightM"
          unit="m"
          :value="vehicle.returnHeightM"
          @set="$emit('change', { returnHeightM: $event })"
        />
      </div>
      <p class="hint">
        This model {{ profiles[vehicle.autopilot].isSimulated ? 'has' : 'has not' }} been checked in the autopilot's
        simulator.
      </p>
    </div>
  </details>
</template>

<style scoped>
summary {
  color: var(--accent);
  font-weight: 550;
  cursor: pointer;
}
.stack {
  margin-top: 8px;
}
</style>
