<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { USUAL_CEILING_M } from '../../src-main/model/defaults';
import { counted, distance, lengthUnit } from '../../src-main/model/words';
import type { Measure } from '../../src-main/survey/readings';
import { call, codeOf, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import ProgressLine from '../controls/ProgressLine.vue';
import TextField from '../controls/TextField.vue';
import { number } from '../labels';
import { useApp } from '../state/app';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { MEASURE_NAMES, useBuilding } from './building';
import LogCard from './LogCard.vue';
import { useLogs } from './logs';

const MOST_HEIGHTS = 16;

const logs = useLogs();
const building = useBuilding();
const app = useApp();
const view = useView();
const opening = useOpening();
const project = useProject();
const typedHeightsM = shallowRef<number[] | null>(null);
const leftOut = ref<Measure[]>([]);
const problem = ref<string | null>(null);

const unit = computed(() => lengthUnit(app.lengths));
const summary = computed(() => logs.info?.ready);
const cards = computed(() =>
  logs.list.flatMap(
    (settings) => logs.info?.logs.filter(({ path }) => path === settings.path).map((log) => ({ log, settings })) ?? [],
  ),
);
const hasOnlyTracks = computed(() => cards.value.length > 0 && cards.value.every(({ log }) => log.track));
const heightsM = computed(() => {
  const flown = summary.value?.flownHeightsM ?? [];
  return (
    typedHeightsM.value ??
    flown.filter((heightM, index) => heightM <= (project.scenario.ceilingM ?? USUAL_CEILING_M) || index === 0)
  );
});
const measures = computed(() => summary.value?.measures.filter((measure) => !leftOut.value.includes(measure)) ?? []);
const mapCount = computed(() => heightsM.value.length * measures.value.length);
const canBuild = computed(() => logs.ready && mapCount.value > 0 && !building.progress && view.badFields.size === 0);
/** With a map open, the readings are more likely meant to test it than to replace it. */
const hasOtherMap = computed(() => project.scenario.layers.some((layer) => layer.visible && !building.madeAs(layer)));
watch([heightsM, measures], () => (problem.value = null));

async function setHeights(typed: string): Promise<void> {
  const parts = typed.split(/[,;]|\s+(?=\d)/).filter((part) => part.trim() !== '');
  if (parts.length > MOST_HEIGHTS) throw new Error(`Give at most ${MOST_HEIGHTS} heights.`);
  const read = parts.map((text) => call('readField', { field: 'altitudeM', text, shownUnit: unit.value.symbol }));
  const metres = (await Promise.all(read)).map((heightM) => Math.round(heightM));
  typedHeightsM.value = parts.length === 0 ? null : [...new Set(metres)].sort((a, b) => a - b);
}

function toggle<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}

async function build(): Promise<void> {
  problem.value = null;
  await building.build(heightsM.value, measures.value).catch((error: unknown) => {
    if (codeOf(error) !== 'cancelled') problem.value = messageOf(error);
  });
}

function close(): void {
  building.cancel();
  logs.isDialogOpen = false;
}
</script>

<template>
  <ModalDialog title="Build maps from flight logs" :width="600" @close="close">
    <fieldset class="stack" :disabled="building.progress !== null">
      <ul class="stack" aria-label="Logs">
        <LogCard v-for="card in cards" :key="card.log.path" v-bind="card" />
      </ul>
      <p v-if="hasOnlyTracks" class="caution">
        A track holds no signal readings. Add the modem's log of the same flight.
      </p>
      <fieldset v-if="logs.info && logs.info.carriers.length > 1" class="row wraps">
        <legend class="label">Which carrier will you fly with? Tick two only if they are one network.</legend>
        <label v-for="{ id, name, readings } in logs.info.carriers" :key="id" class="row choice">
          <input
            type="checkbox"
            :checked="logs.carriers.includes(id)"
            @change="logs.carriers = toggle(logs.carriers, id)"
          />
          {{ name }} <span class="hint">{{ counted(readings, 'reading') }}</span>
        </label>
      </fieldset>
      <template v-if="summary">
        <p>
          {{ counted(summary.counts.all, 'reading') }}, up to {{ distance(summary.heights.high, app.lengths) }} above
          the ground. Service was lost in {{ summary.counts.lost || 'none' }} of them.
        </p>
        <p v-for="caution in summary.cautions" :key="caution" class="caution">{{ caution }}</p>
        <div class="pair">
          <TextField
            :label="`Heights to map, in ${unit.symbol}`"
            :text="heightsM.map((heightM) => number(heightM / unit.metres, 0)).join(', ')"
            :commit="setHeights"
          />
          <fieldset v-if="summary.measures.length > 1" class="row">
            <legend class="label">A place is covered when it has enough</legend>
            <label v-for="measure in summary.measures" :key="measure" class="row choice">
              <input
                type="checkbox"
                :checked="!leftOut.includes(measure)"
                @change="leftOut = toggle(leftOut, measure)"
              />
              {{ MEASURE_NAMES[measure] }}
            </label>
          </fieldset>
        </div>
        <p v-if="leftOut.includes('sinr')" class="caution">
          A strong signal may still be drowned by interference, and only SINR shows that.
        </p>
      </template>
    </fieldset>
    <p v-if="problem ?? logs.problem" class="problem" role="alert">{{ problem ?? logs.problem }}</p>
    <template #actions>
      <ProgressLine v-if="building.progress" class="grows" :progress="building.progress" @cancel="building.cancel()" />
      <ProgressLine v-else-if="logs.progress" class="grows" :progress="logs.progress" @cancel="logs.cancel()" />
      <span v-else class="grows"
        ><button type="button" class="quiet" @click="opening.choose('logs')">Add logs…</button></span
      >
      <button v-if="!building.progress" type="button" :class="{ primary: hasOtherMap }" @click="close">
        {{ hasOtherMap ? 'Compare with the map' : 'Only show them' }}
      </button>
      <button type="button" :class="{ primary: !hasOtherMap }" :disabled="!canBuild" @click="build">
        Build {{ mapCount > 0 ? counted(mapCount, 'map') : 'maps' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choice {
  gap: 6px;
  min-height: 28px;
  margin-right: 8px;
}
legend {
  padding: 0;
}
</style>
