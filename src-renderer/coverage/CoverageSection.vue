<script setup lang="ts">
import { Plus, RadioTower } from '@lucide/vue';
import { computed } from 'vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { UNIT_LABELS } from '../format';
import { useLayers } from '../state/layers';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import ReadingsRow from '../survey/ReadingsRow.vue';
import LayerRow from './LayerRow.vue';
import ThresholdHistogram from './ThresholdHistogram.vue';

/** A longer list scrolls, so that the thresholds and the route stay in view. */
const MOST_LISTED = 6;

const project = useProject();
const layers = useLayers();
const opening = useOpening();

/** One for each unit, drawn from the first layer in it that has values. */
const thresholds = computed(() =>
  layers.read
    .flatMap((layer) => {
      const histogram = layers.infoOf(layer)?.histogram;
      return histogram && layer.reading.unit !== 'covered' ? { reading: layer.reading, histogram } : [];
    })
    .filter(({ reading }, index, all) => all.findIndex((each) => each.reading.unit === reading.unit) === index),
);
</script>

<template>
  <PanelSection title="Coverage" :icon="RadioTower">
    <template #actions>
      <button type="button" class="quiet" @click="opening.choose('maps')"><Plus aria-hidden="true" />Add map</button>
    </template>
    <p v-if="project.scenario.layers.length === 0" class="hint">No map yet. Drop one on the window.</p>
    <ul v-else aria-label="Maps" :class="{ long: project.scenario.layers.length > MOST_LISTED }">
      <LayerRow
        v-for="(layer, index) in project.scenario.layers"
        :key="`${layer.path} ${layer.part} ${layer.band}`"
        :layer
        :index
      />
    </ul>
    <ReadingsRow />
    <SegmentedChoice
      v-if="layers.shown.length > Math.max(1, layers.heightsM.length)"
      label="A place is covered when"
      :value="project.scenario.combination"
      :choices="{ any: 'Any has signal', all: 'All have signal' }"
      @set="project.edit({ combination: $event })"
    />
    <ThresholdHistogram
      v-for="{ reading, histogram } in thresholds"
      :key="reading.unit"
      :reading
      :histogram
      :label="thresholds.length > 1 ? `Threshold, ${UNIT_LABELS[reading.unit].name}` : 'Threshold'"
    />
  </PanelSection>
</template>

<style scoped>
.long {
  position: relative;
  max-height: 160px;
  margin: 0 -6px;
  padding: 0 6px;
  overflow: hidden auto;
}
</style>
