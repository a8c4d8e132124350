<script setup lang="ts">
import { ChevronRight, Layers } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import { counted, shortLength } from '../../src-main/model/words';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useLinks } from '../state/links';
import { useProject } from '../state/project';
import LayerRow from './LayerRow.vue';
import LinksDialog from './LinksDialog.vue';
import LinksLine from './LinksLine.vue';
import ProposalLine from './ProposalLine.vue';

/** More maps than this fold into one line, so that the route and the limits stay on a laptop's screen. */
const MOST_UNFOLDED = 2;

const project = useProject();
const layers = useLayers();
const links = useLinks();
const app = useApp();
const isOpen = ref(false);
const all = computed(() => project.scenario.layers);
const folds = computed(() => all.value.length > MOST_UNFOLDED);
const isFolded = computed(() => folds.value && !isOpen.value);

/** Folding never hides a question or a warning. */
function needsAttention(layer: LayerSettings): boolean {
  const { reading, visible } = layer;
  const asks = !reading || (reading.proposed && reading.unit === 'covered');
  return visible && Boolean(asks || layers.problemOf(layer) || layers.infoOf(layer)?.warnings.length);
}

const rows = computed(() =>
  all.value.map((layer, index) => ({ layer, index })).filter(({ layer }) => !isFolded.value || needsAttention(layer)),
);
/** A yes-or-no map asks in its own row. */
const proposals = computed(() => layers.proposals.filter(({ reading }) => reading.unit !== 'covered'));
const summary = computed(() => {
  const heights = layers.heightsM.map((heightM) => shortLength(heightM, app.lengths));
  const hidden = all.value.filter(({ visible }) => !visible).length;
  return [
    counted(all.value.length, 'map'),
    heights.length > 1 ? `${heights[0]} to ${heights.at(-1)}` : heights[0],
    hidden > 0 && `${hidden} left out`,
  ]
    .filter(Boolean)
    .join(', ');
});
</script>

<template>
  <button v-if="folds" type="button" class="name summary" :aria-expanded="isOpen" @click="isOpen = !isOpen">
    <Layers aria-hidden="true" />
    <span class="grows clipped">{{ summary }}</span>
    <ChevronRight class="chevron" aria-hidden="true" />
  </button>
  <ul v-if="rows.length > 0" aria-label="Maps">
    <LayerRow v-for="{ layer, index } in rows" :key="`${layer.path} ${layer.part} ${layer.band}`" :layer :index />
  </ul>
  <LinksLine v-if="links.all.length > 0" />
  <div v-else-if="!isFolded && layers.shown.length > Math.max(1, layers.heightsM.length)" class="row">
    <SegmentedChoice
      class="grows"
      label="A place is covered when"
      :value="project.scenario.combination"
      :choices="{ any: 'Any has signal', all: 'All have signal' }"
      @set="project.edit({ combination: $event })"
    />
    <button type="button" class="quiet" title="Say which SIM or radio each map is for" @click="links.edit()">
      Links…
    </button>
  </div>
  <LinksDialog v-if="links.isEditing" />
  <ProposalLine v-for="layer in proposals" :key="`${layer.reading.unit} ${layer.reading.threshold}`" :layer />
</template>

<style scoped>
button.summary {
  gap: 12px;
  min-height: 24px;
  margin: 0 -4px;
  text-align: left;
}
.lucide {
  color: var(--muted);
}
[aria-expanded='true'] .chevron {
  rotate: 90deg;
}
</style>
