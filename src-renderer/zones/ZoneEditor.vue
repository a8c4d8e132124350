<script setup lang="ts">
import { computed } from 'vue';
import type { HeightLimit, Zone } from '../../src-main/model/zone';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { replaced } from '../lists';
import { useProject } from '../state/project';
import { isUpsideDown, partsWith, withName, withRule } from './areas';

const props = defineProps<{ index: number }>();

const project = useProject();
const zone = computed(() => project.scenario.zones[props.index]);
const partCount = computed(() => partsWith(project.scenario.zones, props.index).length);
const REFERENCES: Record<HeightLimit['above'], string> = {
  ground: 'above the ground',
  sea: 'above sea level',
  ellipsoid: 'above the ellipsoid',
};
const LIMITS = [
  { side: 'floor', label: 'Floor', whenEmpty: 'Ground' },
  { side: 'ceiling', label: 'Ceiling', whenEmpty: 'None' },
] as const;

function change(changes: Partial<Zone>): void {
  project.edit({ zones: replaced(project.scenario.zones, props.index, { ...zone.value, ...changes }) });
}

function setHeight(side: 'floor' | 'ceiling', changes: Partial<HeightLimit>): void {
  change({ [side]: { metres: 0, above: 'ground', ...zone.value[side], ...changes } });
}
</script>

<template>
  <div class="pair">
    <TextField
      label="Name"
      :text="zone.name"
      :commit="(name) => project.edit(withName(project.scenario, index, name))"
    />
    <SelectField
      label="Rule"
      :value="zone.rule"
      :choices="{ 'no-fly': 'Stay out', 'keep-in': 'Stay inside' }"
      @set="project.edit(withRule(project.scenario, index, $event))"
    />
    <div v-for="{ side, label, whenEmpty } in LIMITS" :key="side" class="stack">
      <NumberField
        :label
        field="zoneHeightM"
        :value="zone[side]?.metres ?? null"
        unit="m"
        :when-empty
        @set="setHeight(side, { metres: $event })"
        @clear="change({ [side]: null })"
      />
      <SelectField
        v-if="zone[side]"
        :label="`${label} is`"
        :value="zone[side].above"
        :choices="REFERENCES"
        @set="setHeight(side, { above: $event })"
      />
    </div>
  </div>
  <p v-if="isUpsideDown(zone)" class="problem" role="alert">
    The ceiling is not above the floor, so
    {{ zone.rule === 'no-fly' ? 'this zone holds at every height' : 'no flight can stay inside this area' }}.
  </p>
  <p v-if="partCount > 1" class="hint">
    This is one of {{ partCount }} parts, which share their rule.
    <template v-if="zone.rule === 'keep-in'"
      >The route may be in any of them, and keeps to the heights of all.</template
    >
  </p>
</template>
