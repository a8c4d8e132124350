import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import { useLayers } from '../state/layers';

/** The side of a map tile, in pixels. */
export const TILE = 256;

/** The copy of a position that lies beside the maps, which may run past the antimeridian. */
export function toLatLng({ lat, lon }: Position): L.LatLng {
  const layers = useLayers();
  const bounds = layers.shown.map(layers.infoOf).find(Boolean)?.bounds;
  const middle = bounds ? (bounds.west + bounds.east) / 2 : 0;
  return L.latLng(lat, lon - 360 * Math.round((lon - middle) / 360));
}

export function toPosition(latLng: L.LatLng): Position {
  const { lat, lng } = latLng.wrap();
  return { lat: Number(lat.toFixed(8)), lon: Number(lng.toFixed(8)) };
}

/** Leaflet treats a string as HTML. An element keeps a name from a file as plain text. */
export function plainText(text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text });
}

/** Text beside a place, which takes no clicks. Its class says where it lies. */
export function label(at: L.LatLng, text: string, className: string, pane: string): L.Marker {
  const icon = L.divIcon({ className: `map-label ${className}`, html: plainText(text), iconSize: [0, 0] });
  return L.marker(at, { icon, pane, interactive: false, keyboard: false });
}

export const themeColour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(name).trim();
