<script setup lang="ts">
import { computed } from 'vue';
import { type Motion, profileOf, type Vehicle } from '../../src-main/model/vehicle';
import { airframeOf } from '../../src-main/model/wing';
import NumberField from '../controls/NumberField.vue';
import { motionFigures } from './motion-figures';

const { vehicle } = defineProps<{ vehicle: Vehicle; motion: Motion }>();
defineEmits<{ change: [changes: Partial<Vehicle>] }>();

const figures = computed(() => motionFigures(vehicle));
const profile = computed(() => profileOf(vehicle.autopilot, airframeOf(vehicle)));
</script>

<template>
  <p v-if="vehicle.wing" class="hint">
    This model of {{ profile.name }} on wings has been checked in the autopilot's simulator{{
      vehicle.autopilot === 'px4' ? ', in still air only' : ''
    }}.
  </p>
  <details>
    <summary>How it moves</summary>
    <div class="stack">
      <div class="pair">
        <template v-if="vehicle.wing">
          <NumberField
            v-for="each in figures.wing"
            :key="each.field"
            v-bind="each"
            :value="vehicle.wing[each.field]"
            @set="$emit('change', { wing: { ...vehicle.wing, [each.field]: $event } })"
            @clear="$emit('change', { wing: { ...vehicle.wing, [each.field]: null } })"
          />
        </template>
        <NumberField
          v-for="each in figures.rotors"
          :key="each.field"
          v-bind="each"
          :value="motion[each.field]"
          @set="$emit('change', { motion: { ...motion, [each.field]: $event } })"
        />
      </div>
      <p v-if="!vehicle.wing" class="hint">
        This model {{ profile.isSimulated ? 'has' : 'has not' }} been checked in the autopilot's simulator.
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
