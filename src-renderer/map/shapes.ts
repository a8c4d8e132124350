import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import type { Shape } from '../../src-main/geo/shape';
import { toLatLng } from './places';

export function outlineOf(shape: Shape, options: L.PathOptions): L.Path {
  if (shape.kind === 'circle') return L.circle(toLatLng(shape.centre), { ...options, radius: shape.radiusM });
  return L.polygon(
    shape.rings.map((ring) => ring.map(toLatLng)),
    options,
  );
}

export function boundsOf(shape: Shape): L.LatLngBounds {
  return shape.kind === 'circle'
    ? toLatLng(shape.centre).toBounds(2 * shape.radiusM)
    : L.latLngBounds(shape.rings[0].map(toLatLng));
}

export const radiusTo = (centre: Position, edge: Position): number =>
  Math.max(1, Math.round(toLatLng(centre).distanceTo(toLatLng(edge))));
