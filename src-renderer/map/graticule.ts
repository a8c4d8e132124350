import L from 'leaflet';
import { themeColour } from './places';
import { TILE } from './world-layer';

const GRID_STEPS = [30, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001];
const GRID_PIXELS = 140;

export function drawGraticule(context: CanvasRenderingContext2D, { x, y, z }: L.Coords): void {
  const origin = L.point(x * TILE, y * TILE);
  const [northWest, southEast] = [origin, origin.add([TILE, TILE])].map((corner) =>
    L.CRS.EPSG3857.pointToLatLng(corner, z),
  );
  const step = GRID_STEPS.findLast((degrees) => (degrees / 360) * TILE * 2 ** z >= GRID_PIXELS) ?? GRID_STEPS[0];
  const within = (low: number, high: number): number[] =>
    Array.from(
      { length: Math.ceil(high / step) - Math.ceil(low / step) },
      (_, index) => (Math.ceil(low / step) + index) * step,
    );
  const pixelOf = (lat: number, lon: number): L.Point =>
    L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lon), z).subtract(origin).floor();
  const [lats, lons] = [within(southEast.lat, northWest.lat), within(northWest.lng, southEast.lng)];
  context.fillStyle = themeColour('--graticule');
  for (const lat of lats) context.fillRect(0, pixelOf(lat, 0).y, TILE, 1);
  for (const lon of lons) context.fillRect(pixelOf(0, lon).x, 0, 1, TILE);

  const angle = (degrees: number, letters: string): string =>
    `${Number(Math.abs(degrees).toFixed(4))}°${letters[degrees < 0 ? 1 : 0]}`;
  const crossings = lats.flatMap((lat) =>
    lons.map((lon) => ({ label: `${angle(lat, 'NS')} ${angle(lon, 'EW')}`, at: pixelOf(lat, lon) })),
  );
  context.font = '10px sans-serif';
  context.fillStyle = themeColour('--edge');
  for (const { label, at } of z > 3 ? crossings.slice(0, 1) : []) {
    const { width } = context.measureText(label);
    context.fillText(label, at.x + 4 + width < TILE ? at.x + 4 : at.x - 4 - width, at.y > 14 ? at.y - 4 : at.y + 12);
  }
}
