import fs from 'node:fs';
import { affineOf, EPSG, gridOf, positionOf, spotOf } from '../combinations/case';
import { linkway, scratchFolder } from '../support/files';
import { encodeTiff } from '../support/tiff-writer';

// A world of 1,600 by 800 m, laid out in metres east and north of its corner.

export const file = scratchFolder();
let count = 0;

export const disc = (east, north, radiusM) => (spot) => Math.hypot(spot.east - east, spot.north - north) < radiusM;
export const box =
  (west, east, south = 0, north = 800) =>
  (spot) =>
    spot.east > west && spot.east < east && spot.north > south && spot.north < north;

export function rasterOf(valueAt, unit = 'dBm', cellM = 10) {
  const grid = gridOf({ east: 0, north: 800 }, cellM, 1600 / cellM, 800 / cellM, valueAt);
  return file(
    `raster${++count}.tif`,
    encodeTiff({
      width: grid.columns,
      height: grid.rows,
      bands: [grid.values],
      epsg: EPSG,
      affine: affineOf(grid),
      unit,
    }),
  );
}

export const mapWith = (holes, cellM = 10) =>
  rasterOf((spot) => (holes.some((hole) => hole(spot)) ? -110 : -70), 'dBm', cellM);

export const placeOf = (east, north) => positionOf({ east, north });

/** A row of a waypoint file, without its number: frame, command and seven parameters. */
export function row(command, params = [], [east, north, heightM = 0] = [], frame = east === undefined ? 2 : 3) {
  const { lat, lon } = east === undefined ? { lat: 0, lon: 0 } : placeOf(east, north);
  return [frame, command, ...[...params, 0, 0, 0, 0].slice(0, 4), lat, lon, heightM];
}
export const to = (east, north, heightM = 60) => row(16, [], [east, north, heightM]);
export const TAKE_OFF = row(22, [], [100, 400, 60]);
export const LAND = row(21, [], undefined, 3);

export function waypointsFile(rows, homeM = 0) {
  const all = [row(16, [], [100, 400, homeM], 0), ...rows];
  return file(
    `mission${++count}.waypoints`,
    `QGC WPL 110\n${all.map((each, index) => [index, Number(index === 0), ...each, 1].join('\t')).join('\n')}\n`,
  );
}

export const rowsIn = (path) =>
  fs
    .readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => line.split('\t').slice(2, 11).map(Number));

export const spotsOf = (rows) =>
  rows.filter((each) => each[6] !== 0).map((each) => spotOf({ lat: each[6], lon: each[7] }));

export const USUAL = '--threshold -90 --vehicle ardupilot --timeout 10 --max-outage 4s --endurance 200';

/** Repairs a mission into a file of the same ending, or another. */
export async function repair(mission, maps, flags = '', ending = mission.replace(/.*\./, '.')) {
  const out = file(`repaired${++count}${ending}`);
  return {
    out,
    ...(await linkway(
      ['check', mission, '--map', ...[maps].flat(), '--out', out],
      `${USUAL} --replan ${flags}`.trim(),
    )),
  };
}

/** The furthest that any of one line is from another. */
export function furthestFrom(line, other) {
  const apart = (spot, a, b) => {
    const east = b.east - a.east;
    const north = b.north - a.north;
    const share = Math.min(
      1,
      Math.max(0, ((spot.east - a.east) * east + (spot.north - a.north) * north) / (east ** 2 + north ** 2 || 1)),
    );
    return Math.hypot(spot.east - a.east - share * east, spot.north - a.north - share * north);
  };
  const samples = line.slice(1).flatMap((end, leg) =>
    Array.from({ length: 101 }, (_, step) => ({
      east: line[leg].east + ((end.east - line[leg].east) * step) / 100,
      north: line[leg].north + ((end.north - line[leg].north) * step) / 100,
    })),
  );
  return Math.max(
    ...samples.map((spot) => Math.min(...other.slice(1).map((end, leg) => apart(spot, other[leg], end)))),
  );
}
