<script setup lang="ts">
import { Blend, Ruler, Search } from '@lucide/vue';
import L from 'leaflet';
import { onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { percent } from '../../src-main/model/words';
import IconButton from '../controls/IconButton.vue';
import { useLayers } from '../state/layers';
import { useView } from '../state/view';
import PlaceSearch, { type FoundPlace } from '../towns/PlaceSearch.vue';
import { plainText, toLatLng, toPosition } from './places';
import { useOpacity } from './use-coverage';
import { watchLayers } from './watch-layers';

type Aid = 'search' | 'opacity';

const { map } = defineProps<{ map: L.Map }>();

const ZOOMS = { town: 12, position: 15 };

const view = useView();
const layers = useLayers();
const opacity = useOpacity();
const root = useTemplateRef('root');
const slider = useTemplateRef('slider');
const open = ref<Aid | null>(null);
const sought = shallowRef<FoundPlace | null>(null);

function toggle(aid: Aid): void {
  open.value = open.value === aid ? null : aid;
}

function closeByKey(event: KeyboardEvent): void {
  if (!open.value) return;
  event.stopPropagation();
  root.value?.querySelector<HTMLElement>('button[aria-expanded=true]')?.focus();
  open.value = null;
}

function closeOnLeaving({ relatedTarget }: FocusEvent): void {
  // The focus also leaves when the operator goes to another program to copy a position.
  if (document.hasFocus() && !root.value?.contains(relatedTarget as Node)) open.value = null;
}

/** The place comes to the middle, where Enter sets a point. */
function goTo(found: FoundPlace): void {
  sought.value = found;
  map.setView(toLatLng(found.position), found.isTown ? ZOOMS.town : ZOOMS.position, { animate: false });
  map.getContainer().focus();
  open.value = null;
}

function forget(): void {
  sought.value = null;
}

function openSearch(event: KeyboardEvent): void {
  if ((event.ctrlKey || event.metaKey) && event.key === 'k' && !document.querySelector('dialog[open]'))
    open.value = 'search';
}

watchLayers(map, () => {
  if (!sought.value) return [];
  const ring = L.circleMarker(toLatLng(sought.value.position), { radius: 9, className: 'sought', interactive: false });
  return [ring.bindTooltip(plainText(sought.value.name), { permanent: true, direction: 'top', offset: [0, -8] })];
});
map.on('click', forget);
watch(() => view.focus, forget);
watch(slider, (element) => element?.focus());
window.addEventListener('keydown', openSearch);
onUnmounted(() => {
  window.removeEventListener('keydown', openSearch);
  map.off('click', forget);
});
</script>

<template>
  <div ref="root" class="card" @keydown.esc="closeByKey" @focusout="closeOnLeaving">
    <IconButton label="Find a place" :icon="Search" :aria-expanded="open === 'search'" @click="toggle('search')" />
    <div v-if="open === 'search'" class="card flyout" tabindex="-1">
      <PlaceSearch :near="toPosition(map.getCenter())" @choose="goTo" />
    </div>
    <IconButton
      label="Measure a distance"
      :icon="Ruler"
      :aria-pressed="view.tool === 'ruler'"
      @click="view.toggleTool('ruler')"
    />
    <IconButton
      v-if="layers.leading"
      label="Coverage opacity"
      :icon="Blend"
      :aria-expanded="open === 'opacity'"
      @click="toggle('opacity')"
    />
    <label v-if="open === 'opacity'" class="card flyout row opacity" tabindex="-1">
      Coverage opacity
      <input
        ref="slider"
        type="range"
        min="0.1"
        max="1"
        step="0.02"
        :value="opacity"
        :aria-valuetext="percent(opacity)"
        @input="view.opacity = ($event.target as HTMLInputElement).valueAsNumber"
      />
      <span aria-hidden="true">{{ percent(opacity) }}</span>
    </label>
  </div>
</template>

<style scoped>
.flyout {
  position: absolute;
  top: 0;
  right: calc(100% + 6px);
  padding: 8px;
  outline: none;
}
.opacity {
  top: auto;
  bottom: 0;
  padding-block: 7px;
  white-space: nowrap;
}
.opacity > span {
  width: 36px;
  text-align: right;
}
</style>
