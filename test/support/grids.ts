import { UNWATCHED } from '../../src-main/base/task';
import { thresholdSignal } from '../../src-main/coverage/cell-grid';
import type { Layer, Reading } from '../../src-main/coverage/layer';
import { memoryRaster } from '../../src-main/coverage/raster';
import { SignalMap } from '../../src-main/coverage/signal-map';
import { crsByCode } from '../../src-main/geo/crs';
import { Georeference } from '../../src-main/geo/georeference';
import { asWritten } from '../../src-main/geo/position';
import { blankScenario } from '../../src-main/model/defaults';
import { stopsAlong } from '../../src-main/model/stop-edits';
import { planRoute } from '../../src-main/planning';
import { type Job, missionFor } from '../../src-main/verdict/job';
import { judgeAsMapped } from '../../src-main/verdict/judge';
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
  const signal = new SignalMap([layerOf(rows[0].length, values, affine, epsg)], 'any');
  const cells = thresholdSignal(signal);
  /** Whole numbers are the centres of cells. */
  const at = ([x, y]: number[]) => asWritten(cells.georeference.toPosition({ x: x + 0.5, y: y + 0.5 }));
  /** Exact lines at 10 m/s, unless the settings say otherwise. */
  const job = (
    stops: number[][],
    maxOutageM = Infinity,
    maxShare = 1,
    { cells: own = cells, ...settings } = {},
  ): Job => ({
    scenario: {
      ...blankScenario(),
      stops: stopsAlong(stops.map(at)),
      maxOutage: maxOutageM < Infinity ? { unit: 'm', value: maxOutageM } : null,
      sharePercent: maxShare < 1 ? 100 * maxShare : null,
      ...settings,
    },
    ...{ lengths: 'metres', speeds: 'metres', signal, cells: own, terrain: null, task: UNWATCHED },
    links: [],
    levels: [{ heightM: null, signal, cells: own, errors: [] }],
  });
  const fly = (points: number[][], settings = {}) => figuresOn(job(points, Infinity, 1, settings), points.map(at));
  return { cells, at, job, fly };
}

/** What the verdict says of a route's link. */
export function figuresOn(job: Job, waypoints) {
  const { link, trajectory } = judgeAsMapped(job, missionFor(job, waypoints));
  const withinLimits = link.keepsOutage && link.keepsShare && !link.hitsObstacle;
  return { ...link, waypoints, withinLimits, lengthM: trajectory.track.lengthM, cruiseS: trajectory.cruiseS };
}

/** The figures of the planner's route, or null when it has none. */
export function planned(job: Job, options = {}) {
  const found = planRoute([job], options);
  return found.kind === 'route' ? figuresOn(job, found.waypoints) : null;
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
