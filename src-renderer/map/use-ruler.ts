import L from 'leaflet';
import { computed, type ComputedRef, shallowRef, watch } from 'vue';
import { distanceBetween, headingBetween, placeBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { distance } from '../../src-main/model/words';
import { useApp } from '../state/app';
import { useView } from '../state/view';
import { plainText, toLatLng, toPosition } from './places';
import { watchLayers } from './watch-layers';

export interface Ruler {
  /** What has been measured, or what to do first. Null while the ruler is put away. */
  reading: ComputedRef<string | null>;
  measureFrom(position: Position): void;
}

/** A long leg is drawn in this many pieces, since the shortest line curves on the map. */
const PIECES = 16;

/** Measures along the places that are clicked. It changes nothing in the project. */
export function useRuler(map: L.Map): Ruler {
  const view = useView();
  const app = useApp();
  const marks = shallowRef<Position[]>([]);
  const pointer = shallowRef<Position | null>(null);
  const isOn = computed(() => view.tool === 'ruler');

  function mark(position: Position): void {
    const last = marks.value.at(-1);
    if (isOn.value && !(last?.lat === position.lat && last.lon === position.lon))
      marks.value = [...marks.value, position];
    pointer.value = null;
  }

  function measureFrom(position: Position): void {
    view.tool = 'ruler';
    marks.value = [position];
  }

  function describe(line: readonly Position[]): string {
    const courses = line
      .slice(1)
      .map((to, index) => ({ lengthM: distanceBetween(line[index], to), bearing: headingBetween(line[index], to) }));
    const total = distance(
      courses.reduce((sumM, { lengthM }) => sumM + lengthM, 0),
      app.lengths,
    );
    const last = courses[courses.length - 1];
    // As in the briefing: three digits, with north as 360.
    const heading = `on a true heading of ${String(Math.round(last.bearing) % 360 || 360).padStart(3, '0')}°`;
    return courses.length === 1
      ? `${total} ${heading}`
      : `${total} in all, the last ${distance(last.lengthM, app.lengths)} ${heading}`;
  }

  map.on('click', ({ latlng }) => mark(toPosition(latlng)));
  map.on('keydown', ({ originalEvent: { key, target } }) => {
    if (key === 'Enter' && target === map.getContainer()) mark(toPosition(map.getCenter()));
  });
  map.on('mousemove', ({ latlng }) => isOn.value && (pointer.value = toPosition(latlng)));
  map.on('mouseout', () => (pointer.value = null));
  watch(isOn, (now) => {
    if (!now) marks.value = [];
    pointer.value = null;
    map.getContainer().classList.toggle('measuring', now);
  });

  function lineThrough(line: readonly Position[], className: string): L.Layer[] {
    const shares = Array.from({ length: PIECES + 1 }, (_, piece) => piece / PIECES);
    const curve = line.slice(1).flatMap((to, index) => shares.map((share) => placeBetween(line[index], to, share)));
    return ['ruler-casing', className].map((look) =>
      L.polyline(curve.map(toLatLng), { className: look, interactive: false }),
    );
  }

  watchLayers(map, () => {
    const last = marks.value.at(-1);
    if (!last) return [];
    const dots = marks.value.map((each) =>
      L.circleMarker(toLatLng(each), { radius: 4, className: 'ruler-mark', interactive: false }),
    );
    const drawn = [...lineThrough(marks.value, 'ruler'), ...dots];
    if (!pointer.value) return drawn;
    const label = L.tooltip({ permanent: true, direction: 'top', offset: [0, -12] })
      .setLatLng(toLatLng(pointer.value))
      .setContent(plainText(distance(distanceBetween(last, pointer.value), app.lengths)));
    return [...lineThrough([last, pointer.value], 'ruler ahead'), ...drawn, label];
  });

  const reading = computed(() => {
    if (!isOn.value) return null;
    if (marks.value.length > 1) return describe(marks.value);
    return `Click where to measure ${marks.value.length === 0 ? 'from' : 'to'}`;
  });
  return { reading, measureFrom };
}
