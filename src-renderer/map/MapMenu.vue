<script setup lang="ts">
import type L from 'leaflet';
import { onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import { useProject } from '../state/project';
import { type Menu, type MenuItem, useView } from '../state/view';
import { toLatLng } from './places';

const { map, menu } = defineProps<{ map: L.Map; menu: Menu }>();

const GAP_PIXELS = 4;

const project = useProject();
const view = useView();
const list = useTemplateRef('list');
const style = ref<Record<string, string>>({});
const opener = document.activeElement as HTMLElement | null;
const buttons = (): HTMLElement[] => [...(list.value?.querySelectorAll('button') ?? [])];

function close(): void {
  view.menu = null;
}

function choose({ run }: MenuItem): void {
  close();
  run();
}

function step(by: number): void {
  const all = buttons();
  all[(all.indexOf(document.activeElement as HTMLElement) + by + all.length) % all.length].focus();
}

onMounted(() => {
  const { offsetWidth, offsetHeight } = list.value as HTMLElement;
  const { x, y } = map.latLngToContainerPoint(toLatLng(menu.position));
  const within = (at: number, room: number): string => `${Math.max(0, Math.min(at + GAP_PIXELS, room - GAP_PIXELS))}px`;
  style.value = { left: within(x, map.getSize().x - offsetWidth), top: within(y, map.getSize().y - offsetHeight) };
  buttons()[0].focus({ preventScroll: true });
});
onBeforeUnmount(() => {
  if (list.value?.contains(document.activeElement)) (opener?.isConnected ? opener : map.getContainer()).focus();
});
// The items act on the route as it was when the menu opened.
watch(() => project.scenario, close);
</script>

<template>
  <div class="behind" @mousedown.self.prevent="close" @wheel.passive="close" @contextmenu.prevent>
    <div
      ref="list"
      class="card"
      role="menu"
      :aria-label="menu.name"
      :style
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.esc.stop="close"
      @keydown.tab.prevent="close"
      @focusout="list?.contains($event.relatedTarget as Node) || close()"
    >
      <p class="hint" aria-hidden="true">{{ menu.name }}</p>
      <button v-for="item in menu.items" :key="item.label" type="button" role="menuitem" @click="choose(item)">
        {{ item.label }}
      </button>
    </div>
  </div>
</template>

<style scoped>
/* It takes the click that closes the menu, which must not also place a point. */
.behind {
  position: absolute;
  z-index: 3;
  inset: 0;
}
.card {
  position: absolute;
  display: grid;
  width: max-content;
  padding: 4px;
}
p {
  padding: 2px 10px;
  user-select: none;
}
button {
  justify-content: flex-start;
  border: 0;
  font-weight: 500;
  outline-offset: -2px;
}
</style>
