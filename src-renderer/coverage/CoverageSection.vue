<script setup lang="ts">
import { Plus, RadioTower } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Unit } from '../../src-main/coverage/layer';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { useLayers } from '../state/layers';
import { useLinks } from '../state/links';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import ReadingsRow from '../survey/ReadingsRow.vue';
import MapList from './MapList.vue';
import ThresholdHistogram from './ThresholdHistogram.vue';

/** What tells one threshold from another, in the room above its field. */
const THRESHOLD_NAMES: Partial<Record<Unit, string>> = {
  dBm: 'Signal threshold',
  dBW: 'Signal threshold',
  sinr: 'SINR threshold',
  loss: 'Loss threshold',
  gain: 'Gain threshold',
  field: 'Field threshold',
};

const project = useProject();
const layers = useLayers();
const opening = useOpening();

const links = useLinks();

const chosenName = ref('');
/** The link whose thresholds are on show. */
const shownLink = computed(() => links.all.find(({ name }) => name === chosenName.value) ?? links.all.at(0));

/** One for each unit, drawn from the first layer in it that has values. */
const thresholds = computed(() =>
  layers.read
    .flatMap((layer) => {
      const histogram = layers.infoOf(layer)?.histogram;
      const isShown = layer.reading.unit !== 'covered' && layer.link?.name === shownLink.value?.name;
      return histogram && isShown ? { layer, unit: layer.reading.unit, histogram } : [];
    })
    .filter(({ unit }, index, all) => all.findIndex((each) => each.unit === unit) === index),
);
</script>

<template>
  <PanelSection title="Coverage" :icon="RadioTower">
    <template #actions>
      <button type="button" class="quiet" @click="opening.choose('maps')"><Plus aria-hidden="true" />Add map</button>
    </template>
    <p v-if="project.scenario.layers.length === 0" class="hint">No map yet. Drop one on the window.</p>
    <MapList v-else />
    <ReadingsRow />
    <SegmentedChoice
      v-if="shownLink && links.all.length > 1"
      label="The link whose thresholds are shown"
      :value="shownLink.name"
      :choices="Object.fromEntries(links.all.map(({ name }) => [name, name]))"
      @set="chosenName = $event"
    />
    <ThresholdHistogram
      v-for="{ layer, unit, histogram } in thresholds"
      :key="unit"
      :layer
      :histogram
      :label="(thresholds.length > 1 && THRESHOLD_NAMES[unit]) || 'Threshold'"
    />
  </PanelSection>
</template>
