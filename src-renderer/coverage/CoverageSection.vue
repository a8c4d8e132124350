<script setup lang="ts">
import { Plus, RadioTower } from '@lucide/vue';
import { computed } from 'vue';
import type { Unit } from '../../src-main/coverage/layer';
import PanelSection from '../controls/PanelSection.vue';
import { useLayers } from '../state/layers';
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
    <MapList v-else />
    <ReadingsRow />
    <ThresholdHistogram
      v-for="{ reading, histogram } in thresholds"
      :key="reading.unit"
      :reading
      :histogram
      :label="(thresholds.length > 1 && THRESHOLD_NAMES[reading.unit]) || 'Threshold'"
    />
  </PanelSection>
</template>
