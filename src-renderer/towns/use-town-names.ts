import L from 'leaflet';
import { computed, watch, watchEffect } from 'vue';
import { distanceBetween, headingBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { distance } from '../../src-main/model/words';
import { label, plainText, toPosition } from '../map/places';
import { uncrowded } from '../map/spacing';
import { useViewport } from '../map/use-viewport';
import { watchLayers } from '../map/watch-layers';
import { useApp } from '../state/app';
import type { Town } from './town-file';
import { TOWNS_CREDIT, useTowns } from './towns';

/** Further out, the coasts and borders say where the map is. */
const FIRST_ZOOM = 4;
const MOST_NAMES = 40;
/** In pixels. The room that a name keeps to itself is generous, so that the coverage stays readable. */
const ROOM = { aLetter: 7, around: 50, height: 44 };
const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

/** The names of the towns in view, or where the view lies from the nearest one. */
export function useTownNames(map: L.Map): void {
  const app = useApp();
  const towns = useTowns();
  const viewport = useViewport(map);
  // Above the coverage, and under the zones and the route.
  const pane = map.createPane('towns');
  pane.style.zIndex = '380';
  pane.setAttribute('aria-hidden', 'true');

  const isWanted = computed(() => {
    const { background, tileUrl } = app.preferences;
    const isOnline = background === 'osm' || (background === 'custom' && tileUrl !== '');
    return !isOnline && viewport.value.zoom >= FIRST_ZOOM;
  });
  const index = computed(() => (isWanted.value ? towns.index : null));
  watch(isWanted, (wanted) => wanted && towns.load(), { immediate: true });

  /** A file of vector tiles draws its own names, in the region that it holds. */
  function isNamedByFile({ lat, lon }: Position): boolean {
    const file = app.preferences.background === 'offline' ? app.facts.offlineMap : null;
    if (!file?.isVector || viewport.value.zoom < file.minZoom) return false;
    const { south, west, north, east } = file.bounds;
    return lat >= south && lat <= north && lon >= west && lon <= east;
  }

  const inView = computed(() => {
    const { bounds } = viewport.value;
    const middle = bounds.getCenter().lng;
    const found: { town: Town; at: L.LatLng }[] = [];
    for (const town of index.value?.towns ?? []) {
      // The view may lie past the antimeridian.
      const lon = town.lon - 360 * Math.round((town.lon - middle) / 360);
      const isInside =
        town.lat > bounds.getSouth() &&
        town.lat < bounds.getNorth() &&
        lon > bounds.getWest() &&
        lon < bounds.getEast();
      if (isInside) found.push({ town, at: L.latLng(town.lat, lon) });
    }
    return found;
  });

  watchLayers(map, () =>
    uncrowded(
      inView.value.filter(({ town }) => !isNamedByFile(town)),
      ({ town, at }) => ({
        ...map.project(at, viewport.value.zoom),
        width: ROOM.around + ROOM.aLetter * town.name.length,
        height: ROOM.height,
      }),
      MOST_NAMES,
    ).map(({ town, at }) => label(at, town.name, 'town', 'towns')),
  );

  watchEffect((onCleanup) => {
    if (!index.value || inView.value.length > 0) return;
    const middle = toPosition(viewport.value.bounds.getCenter());
    const town = index.value.nearest(middle);
    const lengthM = distanceBetween(town, middle);
    const direction = COMPASS[Math.round((COMPASS.length * headingBetween(town, middle)) / 360) % COMPASS.length];
    const note = plainText(`The middle of the view is ${distance(lengthM, app.lengths)} ${direction} of ${town.name}`);
    note.className = 'nearest-town';
    const control = Object.assign(new L.Control({ position: 'bottomright' }), { onAdd: () => note }).addTo(map);
    onCleanup(() => control.remove());
  });

  watchEffect((onCleanup) => {
    if (!index.value) return;
    map.attributionControl.addAttribution(TOWNS_CREDIT);
    onCleanup(() => map.attributionControl.removeAttribution(TOWNS_CREDIT));
  });
}
