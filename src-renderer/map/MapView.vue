<script setup lang="ts">
import './map.css';
import './marks.css';
import L from 'leaflet';
import { onMounted, shallowRef, useTemplateRef } from 'vue';
import MapControls from './MapControls.vue';
import MapLegend from './MapLegend.vue';

/** `isBare` is set while the welcome covers the map. */
defineProps<{ isBare: boolean }>();

const container = useTemplateRef('container');
const map = shallowRef<L.Map | null>(null);

onMounted(() => {
  const element = container.value as HTMLElement;
  const created = L.map(element, {
    center: [28, 10],
    zoom: 2,
    minZoom: 2,
    maxZoom: 23,
    zoomSnap: 0.1,
    zoomControl: false,
    doubleClickZoom: false,
    fadeAnimation: false,
  });
  created.attributionControl.setPrefix(false);
  // Not panning keeps the map still under the pointer when the chart opens below it.
  new ResizeObserver(() => created.invalidateSize({ pan: false })).observe(element);
  map.value = created;
});
</script>

<template>
  <div class="map">
    <div class="stage">
      <div ref="container" role="application" aria-label="Map" />
      <MapControls v-if="map" :map :is-bare />
      <slot />
    </div>
    <MapLegend v-if="map" :map />
    <svg class="unseen" aria-hidden="true">
      <pattern id="hatching" width="9" height="9" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="9" height="9" fill="#fff" opacity="0.45" />
        <rect width="2.5" height="9" fill="#c4160e" opacity="0.75" />
      </pattern>
    </svg>
  </div>
</template>

<style scoped>
.map {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.stage {
  position: relative;
  overflow: hidden;
}
</style>
