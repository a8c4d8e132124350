<script setup lang="ts">
import { ArrowDown, ArrowUp, Crosshair, Plus, Route, X } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import PositionField from '../controls/PositionField.vue';
import SelectField from '../controls/SelectField.vue';
import { replaced, without } from '../lists';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AltitudeFields from './AltitudeFields.vue';

const [project, view] = [useProject(), useView()];
const scenario = computed(() => project.scenario);

function swapWithNext(index: number): void {
  const { vias } = project.scenario;
  project.edit({ vias: [...vias.slice(0, index), vias[index + 1], vias[index], ...vias.slice(index + 2)] });
}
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
    <PositionField
      v-for="(via, index) in scenario.vias"
      :key="index"
      :label="`Via point ${index + 1}`"
      :badge="String(index + 1)"
      :value="via"
      @set="project.edit({ vias: replaced(scenario.vias, index, $event) })"
      @clear="project.edit({ vias: without(scenario.vias, index) })"
    >
      <IconButton
        :label="`Move via point ${index + 1} earlier`"
        :icon="ArrowUp"
        :disabled="index === 0"
        @click="swapWithNext(index - 1)"
      />
      <IconButton
        :label="`Move via point ${index + 1} later`"
        :icon="ArrowDown"
        :disabled="index === scenario.vias.length - 1"
        @click="swapWithNext(index)"
      />
      <IconButton
        :label="`Delete via point ${index + 1}`"
        :icon="X"
        @click="project.edit({ vias: without(scenario.vias, index) })"
      />
    </PositionField>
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
.flight:has(> :nth-child(4)) {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
