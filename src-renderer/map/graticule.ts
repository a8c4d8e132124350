import L from 'leaflet';
import { themeColour, TILE } from './places';

const STEPS = [30, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001];
const LEAST_PIXELS = 140;

/** The parallels or meridians that are drawn between two angles, at the zoom of a tile. */
export function linesBetween(low: number, high: number, zoom: number): number[] {
  const step = STEPS.findLast((degrees) => (degrees / 360) * TILE * 2 ** zoom >= LEAST_PIXELS) ?? STEPS[0];
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.ceil(high / step) - first }, (_, index) => (first + index) * step);
}

export function drawGraticule(context: CanvasRenderingContext2D, { x, y, z }: L.Coords): void {
  const { EPSG3857 } = L.CRS;
  const origin = L.point(x * TILE, y * TILE);
  const [northWest, southEast] = [origin, origin.add([TILE, TILE])].map((corner) => EPSG3857.pointToLatLng(corner, z));
  const pixelOf = (lat: number, lon: number): L.Point =>
    EPSG3857.latLngToPoint(L.latLng(lat, lon), z).subtract(origin).floor();
  context.fillStyle = themeColour('--graticule');
  for (const lat of linesBetween(southEast.lat, northWest.lat, z)) context.fillRect(0, pixelOf(lat, 0).y, TILE, 1);
  for (const lon of linesBetween(northWest.lng, southEast.lng, z)) context.fillRect(pixelOf(0, lon).x, 0, 1, TILE);
}
