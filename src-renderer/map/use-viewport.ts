import type L from 'leaflet';
import { type ShallowRef, shallowRef } from 'vue';

export interface Viewport {
  zoom: number;
  bounds: L.LatLngBounds;
  /** The bounds with room around them, so that a pan uncovers what is already drawn. */
  near: L.LatLngBounds;
}

/** What the map shows, each time it comes to rest. */
export function useViewport(map: L.Map): ShallowRef<Viewport> {
  const now = (): Viewport => ({ zoom: map.getZoom(), bounds: map.getBounds(), near: map.getBounds().pad(0.5) });
  const viewport = shallowRef(now());
  map.on('moveend', () => (viewport.value = now()));
  return viewport;
}
