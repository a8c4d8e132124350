<script setup lang="ts">
import { Crosshair, Plus, Route, X } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import PositionField from '../controls/PositionField.vue';
import SelectField from '../controls/SelectField.vue';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AltitudeFields from './AltitudeFields.vue';
import ViaFields from './ViaFields.vue';

const project = useProject();
const view = useView();
const scenario = computed(() => project.scenario);
</script>

<template>
  <PanelSection v-if="scenario.checked" title="Mission being checked" :icon="Route">
    <div class="row">
      <p class="grows">
        <b>{{ scenario.checked.name }}</b>
      </p>
      <IconButton label="Stop checking this mission" :icon="X" @click="project.edit({ checked: null })" />
    </div>
    <NumberField
      label="Speed, unless the mission sets one"
      field="speedMps"
      :value="scenario.speedMps"
      unit="m/s"
      @set="project.edit({ speedMps: $event })"
    />
    <div class="flight"><AltitudeFields /></div>
  </PanelSection>
  <PanelSection v-else title="Route" :icon="Route">
    <template #actions>
      <button
        type="button"
        class="quiet"
        :aria-pressed="view.tool === 'via'"
        :disabled="!scenario.goal"
        @click="view.toggleTool('via')"
      >
        <Plus aria-hidden="true" />Add via point
      </button>
    </template>
    <PositionField
      :label="scenario.inFlight ? 'Aircraft' : 'Start'"
      badge="A"
      :value="scenario.start"
      @set="project.edit({ start: $event })"
      @clear="project.edit({ start: null })"
    >
      <IconButton
        label="Pick the start on the map"
        :icon="Crosshair"
        :aria-pressed="view.tool === 'start'"
        @click="view.toggleTool('start')"
      />
    </PositionField>
    <ViaFields list="vias" :first-number="1" />
    <PositionField
      label="Goal"
      badge="B"
      :value="scenario.goal"
      @set="project.edit({ goal: $event })"
      @clear="project.edit({ goal: null })"
    >
      <IconButton
        label="Pick the goal on the map"
        :icon="Crosshair"
        :aria-pressed="view.tool === 'goal'"
        @click="view.toggleTool('goal')"
      />
    </PositionField>
    <ViaFields v-if="scenario.ending === 'return'" list="returnVias" :first-number="scenario.vias.length + 1" />
    <div class="flight">
      <AltitudeFields />
      <NumberField
        label="Speed"
        field="speedMps"
        :value="scenario.speedMps"
        unit="m/s"
        @set="project.edit({ speedMps: $event })"
      />
      <SelectField
        label="At the goal"
        :value="scenario.ending"
        :choices="{ land: 'Land', return: 'Fly back' }"
        @set="project.edit({ ending: $event })"
      />
    </div>
  </PanelSection>
</template>

<style scoped>
.flight {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px;
}
.flight:has(> :nth-child(4):last-child) {
  grid-template-columns: repeat(2, minmax(0, 1fr)) minmax(0, 1.25fr) 84px;
  gap: 6px;
  --field-padding: 5px;
}
</style>
