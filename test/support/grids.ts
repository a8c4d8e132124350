import { UNWATCHED } from '../../src-main/base/task';
import { thresholdSignal } from '../../src-main/coverage/cell-grid';
import type { Layer, Reading } from '../../src-main/coverage/layer';
import { memoryRaster } from '../../src-main/coverage/raster';
import { SignalMap } from '../../src-main/coverage/signal-map';
import { crsByCode } from '../../src-main/geo/crs';
import { Georeference } from '../../src-main/geo/georeference';
import { asWritten } from '../../src-main/geo/position';
import { measureLines } from '../../src-main/planning/line-measure';
import type { Problem } from '../../src-main/planning/problem';
import { noiseField } from './random';
import { utmAffine } from './scene';

export function layerOf(
  width: number,
  values: ArrayLike<number>,
  affine = utmAffine(),
  epsg = 32633,
  reading: Partial<Reading> = {},
): Layer {
  const size = { width, height: values.length / width };
  const georeference = new Georeference(crsByCode(epsg), affine, size.width, size.height);
  const raster = memoryRaster(size, Float32Array.from(values));
  return {
    map: {
      name: 'test',
      georeference,
      raster,
      holds: 'numbers',
      isPicture: false,
      overviews: [],
      bands: [],
      label: '',
      legendPicture: null,
      files: [],
    },
    reading: { legend: null, unit: 'other', threshold: 0.5, noData: 'obstacle', ...reading },
  };
}

/** "." is covered, "#" a hole and "X" an obstacle. */
export function sketch(rows: string[], affine = utmAffine(), epsg = 32633) {
  const values = [...rows.join('')].map((cell) => ({ '.': 1, '#': 0 })[cell] ?? NaN);
  const cells = thresholdSignal(new SignalMap([layerOf(rows[0].length, values, affine, epsg)], 'any'));
  /** Whole numbers are the centres of cells. */
  const at = ([x, y]: number[]) => asWritten(cells.georeference.toPosition({ x: x + 0.5, y: y + 0.5 }));
  const problem = (stops: number[][], maxOutageM = Infinity, maxShare = 1, rest: Partial<Problem> = {}): Problem => ({
    ...{ cells, stops: stops.map(at), limits: { maxOutageM, maxShare }, reconnectM: 0, priorOutageM: 0 },
    ...{ fences: [], fenceMarginM: 0, shortestLegM: 0, fitsVehicle: () => true, ...rest },
  });
  const fly = (points: number[][], rest: Partial<Problem> = {}) =>
    measureLines(problem(points, Infinity, 1, rest), points.map(at), UNWATCHED);
  return { cells, at, problem, fly };
}

export function randomRows(random: () => number, width: number, height: number, holeShare: number) {
  return Array.from({ length: height }, () =>
    Array.from({ length: width }, () => (random() < holeShare ? '#' : '.')).join(''),
  );
}

/** Octaves that give holes of many sizes, as a city's coverage has. */
export const PATCHY: [number, number][] = [
  [40, 1.5],
  [12, 3],
  [4, 2],
];

/** Holes with smooth edges, where seeded noise is below `cut`. Each octave is a spacing in cells and an amplitude. */
export function noisyRows(
  size: number,
  seed: number,
  cut = -0.15,
  octaves: [number, number][] = [
    [14, 1],
    [5, 0.7],
  ],
) {
  const field = noiseField(size, size, seed, octaves);
  return Array.from({ length: size }, (_, y) =>
    Array.from(field.subarray(y * size, (y + 1) * size), (value) => (value < cut ? '#' : '.')).join(''),
  );
}
