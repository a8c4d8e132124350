<script setup lang="ts">
import { Crosshair, Plus, Route } from '@lucide/vue';
import { computed } from 'vue';
import { endOf, fliesBack } from '../../src-main/model/route';
import { withActions, withReturn } from '../../src-main/model/stop-edits';
import { airframeOf } from '../../src-main/model/wing';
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
import JobFields from './JobFields.vue';
import LineFields from './LineFields.vue';
import MissionSection from './MissionSection.vue';
import RunwayFields from './RunwayFields.vue';
import { actionsFor, jobAt, JOBS_OF, offered, type StopJob } from './stop-jobs';
import ViaFields from './ViaFields.vue';

/** Each choice for the goal: the job there, and whether the aircraft then flies back. */
const ENDINGS = {
  land: { label: 'Land', job: 'pass', returns: false },
  'hover-land': { label: 'Hover, then land', job: 'hover', returns: false },
  'release-land': { label: 'Release a payload, then land', job: 'release', returns: false },
  return: { label: 'Fly back', job: 'pass', returns: true },
  'hover-return': { label: 'Hover, then fly back', job: 'hover', returns: true },
  'land-return': { label: 'Land, then fly back', job: 'land', returns: true },
  'release-return': { label: 'Release a payload, then fly back', job: 'release', returns: true },
} satisfies Record<string, { label: string; job: StopJob; returns: boolean }>;
type Ending = keyof typeof ENDINGS;
const NAMES = Object.keys(ENDINGS) as Ending[];
const LABELS = Object.fromEntries(NAMES.map((name) => [name, ENDINGS[name].label])) as Record<Ending, string>;

const project = useProject();
const view = useView();
const editing = useEditing();
const inFlight = useInFlight();
const scenario = computed(() => project.scenario);
const goal = computed(() => scenario.value.stops.find(({ role }) => role === 'goal'));
const job = computed(() => (goal.value ? jobAt(goal.value) : 'pass'));
const ending = computed(
  () =>
    NAMES.find((name) => ENDINGS[name].job === job.value && ENDINGS[name].returns === fliesBack(scenario.value)) ??
    'land',
);
const airframe = computed(() => airframeOf(scenario.value.vehicle));
const choices = computed(() => {
  if (airframe.value === 'multicopter') return LABELS;
  // Wings come straight in to their last landing.
  const possible = NAMES.filter(
    (name) => name === 'land' || (ENDINGS[name].returns && JOBS_OF[airframe.value].includes(ENDINGS[name].job)),
  );
  return offered({ ...LABELS, 'hover-return': 'Circle, then fly back' }, possible, ending.value);
});

function setEnding(name: Ending): void {
  if (!goal.value) return;
  const stops = withReturn(scenario.value.stops, ENDINGS[name].returns);
  project.edit({ stops: withActions(stops, goal.value.id, actionsFor(ENDINGS[name].job, goal.value)) });
}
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
        :label="scenario.vehicle?.wing ? 'Airspeed' : 'Speed'"
        field="speedMps"
        :value="scenario.speedMps"
        unit="m/s"
        @set="project.edit({ speedMps: $event })"
      />
      <SelectField :class="{ wide: job !== 'pass' }" label="At the goal" :value="ending" :choices @set="setEnding" />
    </div>
    <JobFields v-if="goal && job !== 'pass' && !goal.isPassed" :stop="goal" name="the goal" />
    <RunwayFields v-if="airframe === 'fixed-wing'" />
  </PanelSection>
</template>

<style scoped>
.flight {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px;
}
.wide {
  grid-column: 1 / -1;
}
.flight:has(> :nth-child(4):last-child:not(.wide)) {
  grid-template-columns: repeat(2, minmax(0, 1fr)) minmax(0, 1.25fr) 84px;
  gap: 6px;
  --field-padding: 5px;
}
</style>
