import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import type { Shape } from '../../src-main/geo/shape';
import { toLatLng } from './places';

/** An edge is straight in degrees, and so bends on the map. A piece of this many degrees strays by about a metre. */
const LONGEST_SLANT_DEGREES = 0.05;
const MOST_PIECES = 500;

/** The same meridian, counted so that it lies within half a turn of `reference`. Half a turn itself is left alone. */
export function longitudeBeside(lon: number, reference: number): number {
  return Math.abs(lon - reference) > 180 ? lon - 360 * Math.round((lon - reference) / 360) : lon;
}

/** A ring in one piece beside the maps, with its edges running the shorter way round, as they are judged. */
function cornersOf(ring: Position[]): L.LatLng[] {
  let previous = ring[0].lon;
  const corners = [...ring, ring[0]].map(({ lat, lon }, index) => {
    const before = ring[Math.max(index - 1, 0)].lon;
    previous += longitudeBeside(lon, before) - before;
    return L.latLng(lat, previous);
  });
  const bounds = L.latLngBounds(corners);
  // One that goes right round the globe surrounds the nearer pole.
  const pole = bounds.getCenter().lat >= 0 ? 90 : -90;
  if (Math.abs(previous - ring[0].lon) > 180) corners.push(L.latLng(pole, previous), L.latLng(pole, ring[0].lon));
  else corners.pop();
  const middle = bounds.getCenter().lng;
  const shift = toLatLng({ lat: 0, lon: middle }).lng - middle;
  return corners.map(({ lat, lng }) => L.latLng(lat, lng + shift));
}

function withBends(corners: L.LatLng[]): L.LatLng[] {
  return corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const north = to.lat - from.lat;
    const east = to.lng - from.lng;
    const slant = Math.sqrt(Math.abs(north * east));
    const pieces = Math.min(Math.ceil(slant / LONGEST_SLANT_DEGREES), MOST_PIECES) || 1;
    return Array.from({ length: pieces }, (_, piece) =>
      L.latLng(from.lat + (north * piece) / pieces, from.lng + (east * piece) / pieces),
    );
  });
}

export function outlineOf(shape: Shape, options: L.PathOptions): L.Path {
  if (shape.kind === 'circle') return L.circle(toLatLng(shape.centre), { ...options, radius: shape.radiusM });
  return L.polygon(
    shape.rings.map((ring) => withBends(cornersOf(ring))),
    options,
  );
}

export function boundsOf(shape: Shape): L.LatLngBounds {
  return shape.kind === 'circle'
    ? toLatLng(shape.centre).toBounds(2 * shape.radiusM)
    : L.latLngBounds(shape.rings.flatMap(cornersOf));
}

export const radiusTo = (centre: Position, edge: Position): number =>
  Math.max(1, Math.round(toLatLng(centre).distanceTo(toLatLng(edge))));
