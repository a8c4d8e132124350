import L from 'leaflet';
import { watch } from 'vue';
import { useApp } from '../state/app';
import { creditHtml, OSM_CREDIT } from './credit';
import { WorldLayer } from './world-layer';

/** The built-in world always lies at the bottom, so the map is not blank where another background has no tile. */
export function useBackground(map: L.Map): void {
  const app = useApp();
  const world = new WorldLayer().addTo(map);
  watch(
    () => app.isDark,
    () => world.redraw(),
  );

  async function chosenLayer(): Promise<L.Layer | null> {
    const { background, tileUrl, tileAttribution } = app.preferences;
    const offline = background === 'offline' ? app.facts.offlineMap : null;
    if (!offline && background !== 'osm' && (background !== 'custom' || tileUrl === '')) return null;
    // The query makes the page ask again after a change of source. The main process knows the real address.
    const url = `${location.origin}/${offline ? 'offline' : 'street'}/{z}/{x}/{y}?${Date.now()}`;
    const attribution = creditHtml(offline?.attribution ?? (background === 'osm' ? OSM_CREDIT : tileAttribution));
    if (offline?.isVector) return (await import('./vector-layer')).vectorLayer(url, offline.maxZoom, attribution);
    return L.tileLayer(url, {
      attribution,
      zIndex: 1,
      maxZoom: 24,
      minZoom: offline?.minZoom ?? 0,
      maxNativeZoom: offline?.maxZoom ?? 19,
      updateWhenIdle: true,
    });
  }

  watch(
    [
      () => app.preferences.background,
      () => app.preferences.tileUrl,
      () => app.preferences.tileAttribution,
      () => app.facts.offlineMap,
      () => app.isDark,
    ],
    async (_now, _before, onCleanup) => {
      const layer = chosenLayer();
      onCleanup(async () => (await layer)?.remove());
      (await layer)?.addTo(map);
    },
    { immediate: true },
  );
}
