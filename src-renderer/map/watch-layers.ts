import L from 'leaflet';
import { watchEffect } from 'vue';

/** Replaces a set of layers whenever what they are drawn from changes. */
export function watchLayers(map: L.Map, draw: () => L.Layer[]): void {
  watchEffect((onCleanup) => {
    const group = L.layerGroup(draw()).addTo(map);
    onCleanup(() => group.remove());
  });
}
