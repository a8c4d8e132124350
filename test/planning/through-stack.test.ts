import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { namedHeights } from '../../src-main/coverage/named-heights';
import { crsByCode } from '../../src-main/geo/crs';
import { pathThrough } from '../../src-main/geo/geodesic';
import { Georeference } from '../../src-main/geo/georeference';
import { linkway, scratchFolder } from '../support/files';
import { mapOf, place, ring, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';

const file = scratchFolder();
const heightsOf = (route) => route.waypoints.map(({ heightM }) => heightM);

describe('two walls at two heights', () => {
  const low = file(
    'walls_60m.tif',
    mapOf((x) => (x >= 30 && x < 33 ? -110 : -70)),
  );
  const high = file(
    'walls_100m.tif',
    mapOf((x) => (x >= 60 && x < 65 ? -110 : -70)),
  );
  const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90 --max-outage 0`;
  const plan = (...flags: string[]) =>
    linkway(['plan', low, high, ...flags], ACROSS, '--map-height 60 --map-height 100');

  it.each([[[]], [['--vehicle', 'ardupilot']]])('are passed in a straight line with one descent: %j', async (flags) => {
    const { route } = await plan(...flags);
    expect(route.lengthM).toBeLessThan(2402);
    expect(heightsOf(route).join()).toMatch(/^(100,)+(\d+(\.\d+)?,)*60$/);
  });

  it('leave no route under a ceiling that rules out the upper map', async () => {
    expect((await plan('--ceiling', '90')).error.code).toBe('no-route');
  });

  it('are passed round a zone that holds only at the upper height', async () => {
    const layer = { lower: 90, lowerReference: 'AGL', upper: 200, upperReference: 'AGL' };
    const outline = ring([28, 40], [35, 40], [35, 60], [28, 60]);
    const zones = file(
      'zone.json',
      JSON.stringify({ type: 'Feature', geometry: { type: 'Polygon', coordinates: [outline], layer } }),
    );
    // The first wall is crossed at 100 m, 10 cells aside: at least √(18² + 10²) + 7 + √(55² + 10²) = 83.5 cells.
    const { route } = await plan('--zones', zones);
    expect([route.withinLimits, route.lengthM > 2480, route.lengthM < 2530]).toEqual([true, true, true]);
  });

  it('are passed from a start that lies under the floor of a zone', async () => {
    const layer = { lower: 80, lowerReference: 'AGL', upper: 500, upperReference: 'AGL' };
    const geometry = { type: 'Polygon', coordinates: [ring([6, 46], [14, 46], [14, 54], [6, 54])], layer };
    const { route } = await plan(
      '--zones',
      file('roof.json', JSON.stringify({ type: 'Feature', geometry })),
      '--vehicle',
      'ardupilot',
    );
    expect([route.withinLimits, heightsOf(route)[0], Math.max(...heightsOf(route))]).toEqual([true, 60, 100]);
    expect(route.lengthM).toBeLessThan(2410);
  });

  it('are merged only with a warning when no heights are given', async () => {
    expect((await linkway(['plan', low, high], ACROSS)).warnings.join()).toMatch(/--map-height 60 --map-height 100/);
  });

  it('give a level flight when that is as good', async () => {
    const clear = file(
      'clear.tif',
      mapOf(() => -70),
    );
    const { route } = await linkway(['plan', low, clear], ACROSS, '--map-height 60 --map-height 100');
    expect(heightsOf(route)).toEqual([100, 100]);
  });
});

describe('small random stacks', () => {
  const SIZE = 24;
  const CELL_M = 30;
  const HEIGHTS = [60, 70, 80];
  const grid = new Georeference(crsByCode(32633), utmAffine(CELL_M), SIZE, SIZE);
  const DIRECTIONS = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy])).filter(([dx, dy]) => dx || dy);

  /** Bellman and Ford over cells and levels. A change of 10 m takes three steps, which is gentle enough either way. */
  function shortestCells(isFree: (level: number, x: number, y: number) => boolean) {
    const costs = new Map(HEIGHTS.map((_, level) => [[level, 1, 1].join(), 0]));
    for (const queue = [...costs.keys()]; queue.length > 0;) {
      const key = queue.shift()!;
      const [level, x, y] = key.split(',').map(Number);
      for (const [dx, dy] of DIRECTIONS) {
        for (const other of [level - 1, level, level + 1].filter((each) => each in HEIGHTS)) {
          const steps = other === level ? 1 : 3;
          const touched = Array.from({ length: steps }, (_, step) =>
            [
              [0, 0],
              [dx, 0],
              [0, dy],
              [dx, dy],
            ].map(([a, b]) => [x + step * dx + a, y + step * dy + b]),
          ).flat();
          const next = [other, x + steps * dx, y + steps * dy].join();
          const cost = costs.get(key)! + steps * Math.hypot(dx, dy);
          if (
            cost >= (costs.get(next) ?? Infinity) - 1e-9 ||
            !touched.every(([a, b]) => isFree(level, a, b) && isFree(other, a, b))
          )
            continue;
          costs.set(next, cost);
          queue.push(next);
        }
      }
    }
    return Math.min(...HEIGHTS.map((_, level) => costs.get([level, SIZE - 2, SIZE - 2].join()) ?? Infinity));
  }

  it('are flown as short as an independent search finds, with a link all the way', async () => {
    let changes = 0;
    for (let seed = 0; seed < 6; seed++) {
      const random = seededRandom(seed);
      // Each level has two walls right across it, with one door each.
      const walls = HEIGHTS.map(() =>
        [0, 1].map(() => ({ x: 3 + Math.floor(18 * random()), door: Math.floor(SIZE * random()) })),
      );
      const isFree = (level, x, y) =>
        x >= 0 &&
        y >= 0 &&
        x < SIZE &&
        y < SIZE &&
        walls[level].every((wall) => wall.x !== x || Math.abs(wall.door - y) <= 1);
      const maps = HEIGHTS.map((heightM, level) => {
        const values = Float32Array.from({ length: SIZE * SIZE }, (_, cell) =>
          isFree(level, cell % SIZE, Math.floor(cell / SIZE)) ? -70 : -110,
        );
        return file(
          `${heightM}.tif`,
          encodeTiff({
            width: SIZE,
            height: SIZE,
            bands: [values],
            epsg: 32633,
            affine: utmAffine(CELL_M),
            unit: 'dBm',
          }),
        );
      });
      const flags = `--from ${place(1, 1)} --to ${place(SIZE - 2, SIZE - 2)} --threshold -90 --max-outage 0`;
      const { route } = await linkway(
        ['plan', ...maps],
        flags,
        HEIGHTS.map((heightM) => `--map-height ${heightM}`).join(' '),
      );
      expect(route.lengthM, `seed ${seed}`).toBeLessThan(1.01 * CELL_M * shortestCells(isFree));

      const heights = heightsOf(route);
      const path = pathThrough(route.waypoints);
      changes += Number(new Set(heights).size > 1);
      for (let leg = 0; leg + 1 < heights.length; leg++) {
        const lengthM = path.startsM[leg + 1] - path.startsM[leg];
        const slope = (heights[leg + 1] - heights[leg]) / lengthM;
        expect(slope).toSatisfy((value) => value <= 0.25 && value >= -0.15);
        const inHoles = Array.from({ length: Math.floor(lengthM) }, (_, alongM) => alongM + 0.5).filter((alongM) => {
          const { x, y } = grid.toGrid(path.at(path.startsM[leg] + alongM));
          const near = HEIGHTS.flatMap((heightM, level) =>
            Math.abs(heights[leg] + slope * alongM - heightM) < 9.95 ? level : [],
          );
          return !near.every((level) => isFree(level, Math.floor(x), Math.floor(y)));
        });
        expect(inHoles.length, `seed ${seed}`).toBeLessThanOrEqual(1);
      }
    }
    expect(changes).toBeGreaterThan(1);
  });
});

it.each([
  [
    ['rsrp_60m', 'rsrp_120m'],
    [60, 120],
  ],
  [
    ['site 200ft AGL', 'site 400ft AGL'],
    [60.96, 121.92],
  ],
  [
    ['lte_h30_res10m', 'lte_h90_res10m'],
    [30, 90],
  ],
  [['north_10m', 'south_10m'], null],
  [['range_5km', 'range_30km'], null],
  [['b3_1800MHz', 'b20_800MHz'], null],
])('reads heights in the names %j', (names, heights) => {
  expect(namedHeights(names)).toEqual(heights);
});
