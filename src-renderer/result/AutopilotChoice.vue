<script setup lang="ts">
import { computed } from 'vue';
import SelectField from '../controls/SelectField.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

type Mavlink = 'px4' | 'ardupilot';

/** `usual` is what the format is written for when the vehicle is neither. */
const { usual } = defineProps<{ usual: Mavlink }>();

const [project, { facts }] = [useProject(), useApp()];
const choices = { ardupilot: facts.profiles.ardupilot.name, px4: facts.profiles.px4.name };
const chosen = computed(() => {
  const autopilot = project.scenario.vehicle?.autopilot;
  return autopilot === 'px4' || autopilot === 'ardupilot' ? autopilot : usual;
});

/** Only the autopilot and those of its limits that the operator left alone change. The speed and link limits stay. */
function choose(autopilot: Mavlink): void {
  const picked = facts.profiles[autopilot].vehicle;
  const vehicle = { ...(project.scenario.vehicle ?? picked) };
  for (const limit of ['timeoutS', 'mostWaypoints', 'longestLegM'] as const) {
    if (vehicle[limit] === facts.profiles[vehicle.autopilot].vehicle[limit]) vehicle[limit] = picked[limit];
  }
  project.edit({ vehicle: { ...vehicle, autopilot } });
}
</script>

<template>
  <SelectField label="Autopilot" :value="chosen" :choices @set="choose" />
</template>
