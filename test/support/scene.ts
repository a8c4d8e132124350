import proj4 from 'proj4';
import { noiseField } from './random';
import { encodeTiff } from './tiff-writer';

const SIZE = 100;

/** On its central meridian UTM is 0.9996 of the ground, so these cells have exactly the size asked for. */
export const utmAffine = (width = 10, height = width) =>
  [500_000, width * 0.9996, 0, 5_300_000, 0, -height * 0.9996] as const;

export function positionOn([a, b, c, d, e, f]: readonly number[], x: number, y: number) {
  const [lon, lat] = proj4('EPSG:32633', 'WGS84', [a + b * x + c * y, d + e * x + f * y]);
  return { lat, lon };
}

/** A 3 km square in UTM. Whole numbers are the centres of its 30 m cells. */
export const at = (x: number, y: number) => positionOn(utmAffine(30), x + 0.5, y + 0.5);
export const place = (x: number, y: number) => `${at(x, y).lat.toFixed(8)},${at(x, y).lon.toFixed(8)}`;
export const ring = (...corners: number[][]) => [...corners, corners[0]].map(([x, y]) => [at(x, y).lon, at(x, y).lat]);

export function mapOf(valueAt: (x: number, y: number) => number, unit = 'dBm') {
  const values = Float32Array.from({ length: SIZE * SIZE }, (_, cell) => valueAt(cell % SIZE, Math.floor(cell / SIZE)));
  return encodeTiff({
    width: SIZE,
    height: SIZE,
    bands: [values],
    epsg: 32633,
    affine: utmAffine(30),
    unit,
    compression: 'deflate',
  });
}

export function patchyMap(seed: number) {
  const noise = noiseField(SIZE, SIZE, seed, [
    [12, 12],
    [4, 8],
  ]);
  return mapOf((x, y) => -85 + noise[y * SIZE + x]);
}

/** Covered at a threshold of -90 dBm, but for a band 90 m wide from north to south. */
export const bandedMap = () => mapOf((x) => (x >= 50 && x < 53 ? -110 : -70));
