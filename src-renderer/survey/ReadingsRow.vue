<script setup lang="ts">
import { Eye, EyeOff, SlidersHorizontal, X } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../src-main/model/words';
import IconButton from '../controls/IconButton.vue';
import ProgressLine from '../controls/ProgressLine.vue';
import { fileName } from '../labels';
import { useLayers } from '../state/layers';
import { useView } from '../state/view';
import { spellErrors, useBuilding } from './building';
import { useLogs } from './logs';
import MapAgreement from './MapAgreement.vue';
import ReadingsKey from './ReadingsKey.vue';

const logs = useLogs();
const building = useBuilding();
const layers = useLayers();
const view = useView();

const source = computed(() =>
  logs.list.length === 1 ? fileName(logs.list[0].path) : counted(logs.list.length, 'log'),
);
const built = computed(() => layers.shown.flatMap((layer) => building.madeAs(layer) ?? []));
/** A map agrees with the readings that it was made from, which would prove nothing. */
const others = computed(() => layers.viewed.filter((layer) => !building.isFromOpenLogs(layer)));
</script>

<template>
  <section v-if="logs.list.length > 0" class="stack" aria-label="Readings">
    <div class="row head">
      <IconButton
        :label="`${logs.isShown ? 'Hide' : 'Show'} the readings`"
        :icon="logs.isShown ? Eye : EyeOff"
        @click="logs.isShown = !logs.isShown"
      />
      <button type="button" class="name grows" title="Zoom to the readings" @click="view.focus = logs.places.slice()">
        <span class="clipped"
          >{{ logs.ready ? counted(logs.ready.counts.all, 'reading') : 'Readings' }} from {{ source }}</span
        >
      </button>
      <IconButton label="Logs and maps to build" :icon="SlidersHorizontal" @click="logs.isDialogOpen = true" />
      <IconButton label="Close the logs" :icon="X" @click="logs.clear()" />
    </div>
    <ReadingsKey />
    <ProgressLine
      v-if="building.progress && !logs.isDialogOpen"
      :progress="building.progress"
      @cancel="building.cancel()"
    />
    <p v-if="built.length > 0" class="hint">{{ spellErrors(built) }}</p>
    <template v-if="logs.ready">
      <MapAgreement v-for="layer in others" :key="`${layer.path} ${layer.part} ${layer.band}`" :layer />
    </template>
    <button
      v-if="layers.shown.length === 0 || !(logs.ready || logs.progress)"
      type="button"
      @click="logs.isDialogOpen = true"
    >
      {{ logs.ready ? 'Build maps…' : 'Say how to read the logs…' }}
    </button>
  </section>
</template>

<style scoped>
section,
.head {
  gap: 2px;
}
.head {
  margin: 0 -6px;
}
</style>
