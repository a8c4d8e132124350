<script setup lang="ts">
import type L from 'leaflet';
import { onUnmounted, shallowRef } from 'vue';
import { linesBetween } from './graticule';

interface Label {
  text: string;
  edge: 'left' | 'bottom';
  style: Record<string, string>;
}

const { map } = defineProps<{ map: L.Map }>();

/** In pixels. The corners belong to the prompt, the scale bar and the credits. */
const CLEAR = { top: 64, bottom: 44, left: 190, right: 290 };

const angle = (degrees: number, letters: string): string =>
  `${Number(Math.abs(degrees).toFixed(4))}° ${letters[degrees < 0 ? 1 : 0]}`;

function labelsInView(): Label[] {
  const size = map.getSize();
  const zoom = Math.round(map.getZoom());
  const northWest = map.containerPointToLatLng([CLEAR.left, CLEAR.top]);
  const southEast = map.containerPointToLatLng(size.subtract([CLEAR.right, CLEAR.bottom]));
  const parallels = linesBetween(southEast.lat, northWest.lat, zoom).map((lat): Label => ({
    text: angle(lat, 'NS'),
    edge: 'left',
    style: { top: `${map.latLngToContainerPoint([lat, 0]).y}px` },
  }));
  const meridians = linesBetween(northWest.lng, southEast.lng, zoom).map((lon): Label => ({
    text: angle(map.wrapLatLng([0, lon]).lng, 'EW'),
    edge: 'bottom',
    style: { left: `${map.latLngToContainerPoint([0, lon]).x}px` },
  }));
  return [...parallels, ...meridians];
}

const labels = shallowRef(labelsInView());
const update = (): void => void (labels.value = labelsInView());
const listeners = { move: update, moveend: update, resize: update, zoomanim: (): void => void (labels.value = []) };
map.on(listeners);
onUnmounted(() => map.off(listeners));
</script>

<template>
  <div aria-hidden="true">
    <span v-for="({ text, edge, style }, index) in labels" :key="index" :class="edge" :style>{{ text }}</span>
  </div>
</template>

<style scoped>
span {
  position: absolute;
  padding: 0 4px;
  border-radius: 4px;
  background: var(--land);
  color: var(--muted);
  font-size: 10.5px;
  white-space: nowrap;
  pointer-events: none;
}
.left {
  left: 4px;
  translate: 0 -50%;
}
.bottom {
  bottom: 3px;
  translate: -50% 0;
}
</style>
