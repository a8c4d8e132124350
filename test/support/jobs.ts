import { UNWATCHED } from '../../src-main/base/task';
import { thresholdSignal } from '../../src-main/coverage/cell-grid';
import { SignalMap } from '../../src-main/coverage/signal-map';
import type { Position } from '../../src-main/geo/position';
import { blankScenario } from '../../src-main/model/defaults';
import { stopsAhead } from '../../src-main/model/route';
import { stopsAlong, withReturn, withViaBefore } from '../../src-main/model/stop-edits';
import { Terrain } from '../../src-main/model/terrain';
import { profileOf, PROFILES } from '../../src-main/model/vehicle';
import { flyIn } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { layerOf } from './grids';

/**
 * A world in memory, laid out in metres east and north of one point. Its map has cells of 10 m, and reaches from 300 m
 * west of that point to 1300 m east, and 300 m to the north and the south.
 */
const CELL_M = 10;
const MARGIN_M = 300;
const COLUMNS = 160;
const ROWS = 60;
/** On its central meridian UTM is 0.9996 of the ground. */
const SIDE = 0.9996 * CELL_M;
const AFFINE = [500_000 - (SIDE * MARGIN_M) / CELL_M, SIDE, 0, 5_300_000, 0, -SIDE] as const;

function layerFrom(valueAt, reading = {}) {
  const values = new Float32Array(COLUMNS * ROWS);
  for (let cell = 0; cell < values.length; cell++) {
    const east = ((cell % COLUMNS) + 0.5) * CELL_M - MARGIN_M;
    values[cell] = valueAt(east, MARGIN_M - (Math.floor(cell / COLUMNS) + 0.5) * CELL_M);
  }
  return layerOf(COLUMNS, values, AFFINE, 32633, reading);
}

const grid = layerFrom(() => 1).map.georeference;

export const spot = (east, north = 0) =>
  grid.toPosition({ x: (east + MARGIN_M) / CELL_M, y: (MARGIN_M - north) / CELL_M });

export function metresOf(position) {
  const { x, y } = grid.toGrid(position);
  return { east: x * CELL_M - MARGIN_M, north: MARGIN_M - y * CELL_M };
}

/** Tells whether a place lies in a box. Without its last two sides, the box runs across the whole map. */
export const within =
  (west, east, south = -Infinity, north = Infinity) =>
  (x, y) =>
    x > west && x < east && y > south && y < north;

/**
 * A scenario's stops. The first place is the start and the last the goal, and the via points are `via-1`, `via-2` and
 * so on. `returns` adds the way home: true for a direct one, or its via points.
 */
export function stopsThrough(positions: Position[], { returns = false as boolean | Position[] } = {}) {
  const stops = withReturn(stopsAlong(positions), returns !== false);
  return (Array.isArray(returns) ? returns : []).reduce((all, place) => withViaBefore(all, 'home', place), stops);
}

/** The route that flies straight from each stop of a scenario to the next. */
export const straightRoute = (scenario) =>
  stopsAhead(scenario).map(({ id, position }) => ({ ...position, stopId: id }));

/**
 * `holes` and `obstacles` are lists of boxes, and `ground` gives the height of a place. `start`, `vias` and `goal` are
 * short for the stops through them. The rest is the scenario.
 */
export function jobOf({
  holes = [],
  obstacles = null,
  ground = null,
  start,
  vias = [],
  goal,
  ...settings
}: Record<string, unknown> = {}) {
  const valueAt = (x, y) => (obstacles?.some((box) => box(x, y)) ? NaN : Number(!holes.some((box) => box(x, y))));
  const signal = new SignalMap([layerFrom(valueAt, { noData: obstacles ? 'obstacle' : 'hole' })], 'any');
  const terrain = ground && { path: 'ground.tif', crs: null, toleranceM: 10 };
  const cells = thresholdSignal(signal);
  return {
    scenario: {
      ...blankScenario(),
      terrain,
      ...(start && { stops: stopsThrough([start, ...vias, goal]) }),
      ...settings,
    },
    lengths: 'metres',
    signal,
    cells,
    links: [],
    levels: [{ heightM: null, signal, cells, errors: [] }],
    terrain: terrain && new Terrain(layerFrom(ground).map, terrain.toleranceM),
    task: UNWATCHED,
  };
}

/** A profile's vehicle, with some of its limits and of its motion changed. */
export function vehicleOf(autopilot, limits = {}, motion = {}) {
  const { vehicle } = PROFILES[autopilot];
  return { ...vehicle, motion: { ...vehicle.motion, ...motion }, ...limits };
}

/** A profile's VTOL or fixed wing, with some of its wing's figures and of its limits changed. */
export function wingOf(airframe, wing = {}, limits = {}) {
  const { vehicle } = profileOf(limits.autopilot ?? 'ardupilot', airframe);
  return { ...vehicle, wing: { ...vehicle.wing, ...wing }, ...limits };
}

/** A number for the height means metres above take-off. */
export const point = (east, north = 0, height: unknown = 40, rest = {}) => ({
  ...spot(east, north),
  height: typeof height === 'number' ? { metres: height, above: 'take-off' } : height,
  speedMps: null,
  holdS: 0,
  ...rest,
});

export const missionOf = (points, rest = {}) => ({ points, unchecked: [], ...rest });

/** 1000 m due east. Exact lines fly it in 100 s at the usual 10 m/s. */
export const eastward = (height: unknown = 40, rest = {}) =>
  missionOf([point(0, 0, height), point(1000, 0, height)], rest);

export const flown = (settings, mission = eastward()) => flyIn(jobOf(settings), mission);
export const judged = (settings, mission = eastward()) => judge(jobOf(settings), mission);
export const lineOf = ({ checklist }, id) => checklist.find((line) => line.id === id);
export const statusesOf = ({ checklist }) => Object.fromEntries(checklist.map(({ id, status }) => [id, status]));

export const rectangle = (west, east, south, north) => ({
  kind: 'polygon',
  rings: [[spot(west, south), spot(east, south), spot(east, north), spot(west, north)]],
});
export const circle = (east, north, radiusM) => ({ kind: 'circle', centre: spot(east, north), radiusM });
export const noFly = (shape, rest = {}) => ({
  name: 'Zone',
  rule: 'no-fly',
  shape,
  floor: null,
  ceiling: null,
  ...rest,
});
export const keepIn = (shape, rest = {}) => noFly(shape, { name: 'Field', rule: 'keep-in', ...rest });
export const aboveGround = (metres) => ({ metres, above: 'ground' });
export const aboveSea = (metres) => ({ metres, above: 'sea' });
export const aboveEllipsoid = (metres) => ({ metres, above: 'ellipsoid' });
