<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Package, X } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import type { StopSetting } from '../../src-main/model/route';
import { canSwap, withActions, withSwapped } from '../../src-main/model/stop-edits';
import { airframeOf } from '../../src-main/model/wing';
import IconButton from '../controls/IconButton.vue';
import PositionField from '../controls/PositionField.vue';
import SelectField from '../controls/SelectField.vue';
import { useEditing } from '../editing/editing';
import { useProject } from '../state/project';
import JobFields from './JobFields.vue';
import { actionsFor, jobAt, JOBS_OF, offered, type StopJob } from './stop-jobs';

const { way } = defineProps<{ way: 'out' | 'back' }>();

const MOST_UNFOLDED = 3;
const JOBS: Record<StopJob, string> = {
  pass: 'Fly through',
  hover: 'Hover',
  land: 'Land, and take off again',
  release: 'Release a payload',
};

const project = useProject();
const editing = useEditing();
const stops = computed(() => project.scenario.stops);
const airframe = computed(() => airframeOf(project.scenario.vehicle));
const labels = computed(() => (airframe.value === 'multicopter' ? JOBS : { ...JOBS, hover: 'Circle' }));
const vias = computed(() => {
  const goal = stops.value.findIndex(({ role }) => role === 'goal');
  return stops.value
    .map((stop, index) => ({ ...stop, job: jobAt(stop), index, number: index < goal ? index : index - 1 }))
    .filter(({ role, index }) => role === 'via' && index < goal === (way === 'out'));
});
const isLong = computed(() => vias.value.length > MOST_UNFOLDED);
const isUnfolded = ref(false);
/** The via points whose choice of a job has been asked for. One that has a job always shows it. */
const asked = reactive(new Set<string>());

function setJob(stop: Pick<StopSetting, 'id' | 'actions'>, job: StopJob): void {
  asked.add(stop.id);
  project.edit({ stops: withActions(stops.value, stop.id, actionsFor(job, stop)) });
}

function swapWithNext(index: number): void {
  project.edit({ stops: withSwapped(stops.value, index) });
}
</script>

<template>
  <button v-if="isLong" type="button" class="quiet fold" :aria-expanded="isUnfolded" @click="isUnfolded = !isUnfolded">
    <component :is="isUnfolded ? ChevronDown : ChevronRight" aria-hidden="true" />
    {{ vias.length }} via points{{ way === 'back' ? ' on the way back' : '' }}
  </button>
  <template
    v-for="{ id, position, actions, job, isPassed, index, number } in isLong && !isUnfolded ? [] : vias"
    :key="number"
  >
    <PositionField
      :label="`Via point ${number}`"
      :badge="`V${number}`"
      :value="position"
      :is-passed
      @set="editing.moveStop(id, $event)"
      @clear="editing.removeVia(id)"
    >
      <template v-if="!isPassed">
        <IconButton
          v-if="job === 'pass'"
          :label="`Do something at via point ${number}`"
          :icon="Package"
          :aria-expanded="asked.has(id)"
          @click="asked.delete(id) || asked.add(id)"
        />
        <IconButton
          :label="`Move via point ${number} earlier`"
          :icon="ArrowUp"
          :disabled="!canSwap(stops, index - 1)"
          @click="swapWithNext(index - 1)"
        />
        <IconButton
          :label="`Move via point ${number} later`"
          :icon="ArrowDown"
          :disabled="!canSwap(stops, index)"
          @click="swapWithNext(index)"
        />
      </template>
      <IconButton :label="`Delete via point ${number}`" :icon="X" @click="editing.removeVia(id)" />
    </PositionField>
    <template v-if="!isPassed && (job !== 'pass' || asked.has(id))">
      <SelectField
        :label="`At via point ${number}`"
        :value="job"
        :choices="offered(labels, JOBS_OF[airframe], job)"
        @set="setJob({ id, actions }, $event)"
      />
      <JobFields v-if="job !== 'pass'" :stop="{ id, actions }" :name="`via point ${number}`" />
    </template>
  </template>
</template>

<style scoped>
.fold {
  justify-content: start;
}
</style>
