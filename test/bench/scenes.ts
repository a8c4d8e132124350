// The maps, via points and zones that whole plans are timed on. They are written to a folder that goes when the run ends.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seededRandom } from '../../src-main/base/random';
import { PATCHY } from '../support/grids';
import { noiseField } from '../support/random';
import { positionOn, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

export const placeOf = ([x, y]: number[], cellM?: number) => positionOn(utmAffine(cellM), x, y);

export const endsOf = (size: number) =>
  [
    [0.05, 0.2],
    [0.95, 0.8],
  ].map((shares) => shares.map((share) => share * size));

/** Each height shares half of its noise with the others. The stops have a strong signal, as a chosen site would. */
export function writeMap(name: string, size: number, level: number, stops: number[][], cellM?: number) {
  const common = noiseField(size, size, size, PATCHY);
  const own = noiseField(size, size, size + 1 + level, PATCHY);
  const values = common.map((value, cell) => -90 + 2.8 * (value + own[cell]));
  for (const [x, y] of stops) {
    for (let row = Math.floor(y - 8); row <= y + 8; row++) {
      for (let column = Math.floor(x - 8); column <= x + 8; column++) {
        if (Math.hypot(column - x, row - y) < 8) values[row * size + column] = -70;
      }
    }
  }
  const file = path.join(folder, `${name}.tif`);
  const affine = utmAffine(cellM);
  fs.writeFileSync(file, encodeTiff({ width: size, height: size, bands: [values], epsg: 32633, affine, unit: 'dBm' }));
  return file;
}

/** Rolling ground, a few tens of metres high. */
export function writeHills(size: number, cellM: number) {
  const heights = noiseField(size, size, size, [[64, 1]]).map((value) => 500 + 20 * value);
  const file = path.join(folder, 'hills.tif');
  fs.writeFileSync(
    file,
    encodeTiff({ width: size, height: size, bands: [heights], epsg: 32633, affine: utmAffine(cellM), unit: 'm' }),
  );
  return file;
}

/** Rows of 20, flown back and forth as a survey would be. */
export function surveyVias(size: number, count: number) {
  return Array.from({ length: count }, (_, via) => {
    const row = Math.floor(via / 20);
    const column = row % 2 === 0 ? via % 20 : 19 - (via % 20);
    return [size * (0.1 + (0.8 * column) / 19), size * (0.1 + (0.8 * row) / (count / 20))];
  });
}

/** Squares of 10 to 30 m, scattered as buildings are, and clear of the stops. */
export function writeZones(size: number, count: number, stops: number[][]) {
  const random = seededRandom(count);
  const features: unknown[] = [];
  while (features.length < count) {
    const x = size * random();
    const y = size * random();
    const half = 0.5 + random();
    if (stops.some((stop) => Math.hypot(stop[0] - x, stop[1] - y) < 8)) continue;
    const ring = [0, 1, 2, 3, 0].map((corner) =>
      placeOf([x + (corner % 3 === 0 ? -half : half), y + (corner < 2 ? -half : half)]),
    );
    const geometry = { type: 'Polygon', coordinates: [ring.map(({ lat, lon }) => [lon, lat])] };
    features.push({ type: 'Feature', properties: { name: `Building ${features.length}` }, geometry });
  }
  const file = path.join(folder, 'zones.geojson');
  fs.writeFileSync(file, JSON.stringify({ type: 'FeatureCollection', features }));
  return file;
}
