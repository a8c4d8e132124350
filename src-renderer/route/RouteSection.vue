<script setup lang="ts">
import { Crosshair, Plus, Route } from '@lucide/vue';
import { computed } from 'vue';
import { endOf, fliesBack } from '../../src-main/model/route';
import { withReturn } from '../../src-main/model/stop-edits';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import PositionField from '../controls/PositionField.vue';
import SelectField from '../controls/SelectField.vue';
import { useEditing } from '../editing/editing';
import { useInFlight } from '../editing/in-flight';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AltitudeFields from './AltitudeFields.vue';
import LineFields from './LineFields.vue';
import MissionSection from './MissionSection.vue';
import ViaFields from './ViaFields.vue';

const project = useProject();
const view = useView();
const editing = useEditing();
const inFlight = useInFlight();
const scenario = computed(() => project.scenario);
const goal = computed(() => scenario.value.stops.find(({ role }) => role === 'goal'));
</script>

<template>
  <MissionSection v-if="scenario.checked" :mission="scenario.checked" />
  <PanelSection v-else title="Route" :icon="Route">
    <template #actions>
      <button
        type="button"
        class="quiet"
        :aria-pressed="view.tool === 'via'"
        :disabled="!goal?.position"
        @click="view.toggleTool('via')"
      >
        <Plus aria-hidden="true" />Add via point
      </button>
    </template>
    <PositionField
      :label="scenario.inFlight ? 'Aircraft' : 'Start'"
      badge="A"
      :value="endOf(scenario, 'start')"
      @set="inFlight.setStart($event)"
      @clear="editing.setEnd('start', null)"
    >
      <IconButton
        label="Pick the start on the map"
        :icon="Crosshair"
        :aria-pressed="view.tool === 'start'"
        @click="view.toggleTool('start')"
      />
    </PositionField>
    <LineFields />
    <ViaFields way="out" />
    <PositionField
      label="Goal"
      badge="B"
      :value="endOf(scenario, 'goal')"
      :is-passed="goal?.isPassed"
      @set="editing.setEnd('goal', $event)"
      @clear="editing.setEnd('goal', null)"
    >
      <IconButton
        label="Pick the goal on the map"
        :icon="Crosshair"
        :aria-pressed="view.tool === 'goal'"
        @click="view.toggleTool('goal')"
      />
    </PositionField>
    <ViaFields way="back" />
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
        :value="fliesBack(scenario) ? 'return' : 'land'"
        :choices="{ land: 'Land', return: 'Fly back' }"
        @set="project.edit({ stops: withReturn(scenario.stops, $event === 'return') })"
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
