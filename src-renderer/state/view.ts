import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef } from 'vue';
import type { LegendFile } from '../../src-main/formats/legend-file';
import type { Position } from '../../src-main/geo/position';

/** What a click on the map does. With none, it sets the start and then the goal. */
export type Tool =
  | 'start'
  | 'goal'
  | 'via'
  | 'aircraft'
  | 'landing-site'
  | 'polygon'
  | 'circle'
  | 'lost-polygon'
  | 'lost-circle'
  | 'ruler';
export type DockTab =
  'signal' | 'speed' | 'heights' | 'waypoints' | 'limits' | 'lost-link' | 'sites' | 'compare' | 'tradeoff';

export type Fold = 'On a lost link' | 'Vehicle' | 'Zones and terrain' | 'Margins' | 'Replan from here';

export interface AreaChoice {
  list: 'zones' | 'lostAreas';
  index: number;
}

export interface MenuItem {
  label: string;
  run(): void;
}

/** A menu that is open on the map. */
export interface Menu {
  name: string;
  position: Position;
  items: MenuItem[];
}

/** How the window looks just now. None of it is saved or undone. */
export const useView = defineStore('view', () => {
  const overlay = ref<'signal' | 'coverage'>('signal');
  /** The height that the operator has asked to see, of a stack of maps. */
  const heightM = ref<number | null>(null);
  /** How opaque the operator has made the coverage, from 0 to 1. Until then it suits the background. */
  const opacity = ref<number | null>(null);
  const tool = ref<Tool | null>(null);
  const tab = ref<DockTab>('signal');
  /** The title of the one fold that is open. */
  const openFold = ref<Fold | null>(null);
  /** Whether the last input was a key. Leaflet takes the focus on a click, so `:focus-visible` cannot tell. */
  const usesKeys = ref(false);
  const isDockOpen = ref(true);
  const showsWaypoints = computed(() => isDockOpen.value && tab.value === 'waypoints');
  const menu = shallowRef<Menu | null>(null);
  const dialog = ref<'export' | 'preferences' | null>(null);
  /** The index of the layer whose meaning is being set. */
  const explaining = ref<number | null>(null);
  /** A legend that was opened, for that dialog to take. */
  const offeredLegend = shallowRef<LegendFile | null>(null);
  const exportEnding = ref<string | null>(null);
  const chosenArea = shallowRef<AreaChoice | null>(null);
  /** The index of the landing site whose name is to be typed. */
  const renamedSite = ref<number | null>(null);
  /** The index into the route's profile that the pointer is over, on the chart or on the map. */
  const hovered = ref<number | null>(null);
  /** Setting it moves the map. An empty list means the route, or else the maps. */
  const focus = shallowRef<Position[]>([]);
  /** Fields that hold text which was refused. While there are any, the result does not match what is on screen. */
  const badFields = reactive(new Set<string>());

  /** Drops what pointed into the project that was open. */
  function reset(): void {
    for (const pointer of [tool, chosenArea, renamedSite, openFold, heightM, menu]) pointer.value = null;
  }

  function toggleTool(which: Tool): void {
    tool.value = tool.value === which ? null : which;
  }

  return {
    ...{ overlay, heightM, tool, tab, openFold, usesKeys, isDockOpen, dialog, explaining, offeredLegend, exportEnding },
    ...{ opacity, showsWaypoints, menu, chosenArea, renamedSite, hovered, focus, badFields, reset, toggleTool },
  };
});
