<script setup lang="ts">
import { Globe, Maximize, Minus, Plus } from '@lucide/vue';
import L from 'leaflet';
import { watchEffect } from 'vue';
import IconButton from '../controls/IconButton.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { useTurns } from '../editing/use-turns';
import { useLostLink } from '../lost-link/use-lost-link';
import { useSiteMarks } from '../sites/use-site-marks';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useView } from '../state/view';
import { useReadings } from '../survey/use-readings';
import { useTownNames } from '../towns/use-town-names';
import GraticuleLabels from './GraticuleLabels.vue';
import HeightChoice from './HeightChoice.vue';
import MapAids from './MapAids.vue';
import MapMenu from './MapMenu.vue';
import { useAreas } from './use-areas';
import { useBackground } from './use-background';
import { useCoverage } from './use-coverage';
import { useFocus } from './use-focus';
import { useGapLabels } from './use-gap-labels';
import { useLine } from './use-line';
import { useMenu } from './use-menu';
import { useRoute } from './use-route';
import { useRouteMarks } from './use-route-marks';
import { useRuler } from './use-ruler';
import { useTools } from './use-tools';

const { map } = defineProps<{ map: L.Map; isBare: boolean }>();

const view = useView();
const layers = useLayers();
const app = useApp();
for (const use of [
  useBackground,
  useCoverage,
  useTownNames,
  useReadings,
  useAreas,
  useLine,
  useRoute,
  useRouteMarks,
  useSiteMarks,
  useLostLink,
  useGapLabels,
  useTurns,
  useFocus,
])
  use(map);
const { prompt, canFinish, finish } = useTools(map);
const { reading, measureFrom } = useRuler(map);
useMenu(map, measureFrom);

watchEffect((onCleanup) => {
  const bar = L.control
    .scale({ metric: app.lengths === 'metres', imperial: app.lengths === 'feet', maxWidth: 140 })
    .addTo(map);
  onCleanup(() => bar.remove());
});

function toggleStreetMap(): Promise<void> {
  const { background, tileUrl } = app.preferences;
  if (background === 'osm' || background === 'custom')
    return app.prefer({ background: app.facts.offlineMap ? 'offline' : 'built-in' });
  return app.prefer({ background: tileUrl === '' ? 'osm' : 'custom' });
}
</script>

<template>
  <div v-if="prompt && view.explaining === null" class="prompt card row" role="status">
    <span>{{ prompt }}<span class="by-keys">, or pan with the arrow keys and press Enter</span></span>
    <button v-if="canFinish" type="button" class="primary" @click="finish">Finish</button>
    <button v-if="view.tool" type="button" @click="view.tool = null">Cancel</button>
  </div>
  <div v-else-if="reading" class="prompt card row" role="status">
    <span
      >{{ reading }}<span class="by-keys">. Pan with the arrow keys, and press Enter to mark the middle.</span></span
    >
    <button type="button" @click="view.tool = null">Done</button>
  </div>
  <div class="switches row">
    <SegmentedChoice
      v-if="layers.leading && layers.leading.reading.unit !== 'covered'"
      class="card"
      label="Overlay"
      :value="view.overlay"
      :choices="{ signal: 'Signal', coverage: 'Coverage' }"
      @set="view.overlay = $event"
    />
    <button
      type="button"
      class="card online"
      title="Loads map tiles from the internet"
      :aria-pressed="['osm', 'custom'].includes(app.preferences.background)"
      @click="toggleStreetMap"
    >
      <Globe aria-hidden="true" />Online map
    </button>
  </div>
  <div class="zoom card">
    <IconButton label="Zoom in" :icon="Plus" @click="map.zoomIn()" />
    <IconButton label="Zoom out" :icon="Minus" @click="map.zoomOut()" />
    <IconButton label="Fit the route or map" :icon="Maximize" @click="view.focus = []" />
  </div>
  <MapAids v-if="!isBare" class="aids" :map />
  <HeightChoice v-if="layers.viewedM !== null" class="heights" />
  <GraticuleLabels v-if="app.preferences.background === 'built-in' && layers.shown.length > 0" :map />
  <MapMenu v-if="view.menu" :map :menu="view.menu" />
</template>

<style scoped>
.prompt,
.switches,
.zoom,
.aids {
  position: absolute;
  z-index: 1;
}
.prompt {
  top: 12px;
  left: 12px;
  max-width: calc(100% - 330px);
  min-height: 36px;
  padding: 4px 6px 4px 14px;
  border-left: 4px solid var(--accent);
  font-weight: 600;
}
.prompt > span {
  padding-right: 8px;
}
.by-keys {
  display: none;
  font-weight: 400;
}
.uses-keys .leaflet-container:focus ~ .prompt .by-keys {
  display: inline;
}
.switches {
  top: 12px;
  right: 12px;
}
.online:not([aria-pressed='true']) {
  border-color: transparent;
}
.zoom,
.aids {
  top: 52px;
  right: 12px;
  display: grid;
  padding: 2px;
}
.aids {
  z-index: 2;
  top: 148px;
}
.heights {
  position: absolute;
  z-index: 1;
  top: 58px;
  left: 12px;
}
</style>
