import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { SearchArea } from '../../src-main/planning/area/search-area';
import { planBest } from '../../src-main/planning/best';
import { depthBound } from '../../src-main/planning/gap/depth-bound';
import { anyGap, narrowestGap } from '../../src-main/planning/gap/narrowest-gap';
import { holeDepths } from '../../src-main/planning/lattice/hole-depth';
import { GREEDY } from '../../src-main/planning/lattice/label-search';
import { PricedSearch } from '../../src-main/planning/lattice/priced-search';
import { noisyRows, PATCHY, sketch } from '../support/grids';
import { utmAffine } from '../support/scene';

function patchyCase(seed: number) {
  const random = seededRandom(seed);
  const size = 72;
  const ends = [2, size - 3].map((x) => [x, 2 + Math.floor(random() * (size - 4))]);
  const obstacles = noisyRows(size, seed + 999, seed % 3 === 0 ? -0.55 : -9);
  const rows = noisyRows(size, seed, 0.5 * random()).map((row, y) =>
    [...row].map((cell, x) => (obstacles[y][x] === '#' && x > 4 && x < size - 5 ? 'X' : cell)).join(''),
  );
  // Cells in degrees narrow towards the pole.
  const grid = [
    () => sketch(rows),
    () => sketch(rows, utmAffine(10, 17)),
    () => sketch(rows, [9, 0.01, 0, 70, 0, -0.004], 4326),
  ][Math.floor(3 * random())]();
  const area = SearchArea.around(grid.problem(ends), UNWATCHED);
  return { area, search: new PricedSearch(area) };
}

const hasRoute = (search, lattice, maxOutageM, breadth = { ...GREEDY, precision: 'exact' }) =>
  search.run({ lattice, price: 0, maxOutageM }, { breadth }).routes.length > 0;

describe('the narrowest gap', () => {
  it('is where the exact label search begins to find routes', () => {
    let gaps = 0;
    for (let seed = 0; seed < 60; seed++) {
      const { area, search } = patchyCase(seed);
      for (const lattice of [search.fine, search.eightWay]) {
        const gap = narrowestGap(lattice, holeDepths(area), 0);
        if (gap?.outageM === Infinity) expect(hasRoute(search, lattice, Infinity), `seed ${seed}`).toBe(false);
        if (!gap || gap.outageM === Infinity) continue;
        gaps++;
        const below = 0.999 * gap.refusedM;
        const above = 1.001 * gap.outageM;
        for (const breadth of [undefined, GREEDY]) {
          const found = [below, above].map((limitM) => hasRoute(search, lattice, limitM, breadth));
          expect(found, `seed ${seed}`).toEqual([false, true]);
        }
        expect([anyGap(lattice, below) !== null, anyGap(lattice, above)], `seed ${seed}`).toEqual([true, null]);
        expect(depthBound(area, holeDepths(area), area.stops[0], area.stops[1])).toBeLessThan(gap.outageM);
      }
    }
    expect(gaps).toBeGreaterThan(80);
  });
});

describe('on an area large enough for the shortcuts', () => {
  const rows = noisyRows(610, 3, 0);
  const ends = [20, 590].map((x) => [rows[300].indexOf('.', x), 300]);

  it('measures a wall across the map', () => {
    const walled = noisyRows(610, 3, -0.4).map((row) => `${row.slice(0, 290)}.${'#'.repeat(25)}.${row.slice(317)}`);
    const { fault, remedy } = planBest(sketch(walled).problem(ends, 80), UNWATCHED).explain();
    expect([fault, remedy.route.withinLimits]).toEqual(['outage', true]);
    expect(remedy.limits.maxOutageM).toBeGreaterThan(250);
    expect(remedy.limits.maxOutageM).toBeLessThan(253);
  });

  it.each([
    ['share', 'maxShare', 400, 0.001],
    ['outage', 'maxOutageM', 1, 1],
  ])('suggests a limit on the %s that works, where a little less does not', (fault, name, maxOutageM, maxShare) => {
    const problem = sketch(rows).problem(ends, maxOutageM, maxShare);
    const advice = planBest(problem, UNWATCHED).explain();
    const { limits } = advice.remedy;
    const works = (factor) =>
      !!planBest({ ...problem, limits: { ...limits, [name]: factor * limits[name] } }, UNWATCHED).route;
    expect([advice.fault, works(1), works(0.97)]).toEqual([fault, true, false]);
  });
});

// On these maps the search that merges labels misses the one way across, so the greedy search has to settle it.
it.each([5, 8, 17])('with a reconnect time, the suggestion on map %i works and a little less does not', (seed) => {
  const rows = noisyRows(200, seed, 0.3, PATCHY);
  const ends = [
    [10, 40],
    [190, 160],
  ].map(([x, y]) => [Math.max(x, rows[y].indexOf('.', x)), y]);
  const plan = (maxOutageM) => planBest(sketch(rows).problem(ends, maxOutageM, 1, { reconnectM: 60 }), UNWATCHED);
  const { maxOutageM } = plan(10).explain().remedy.limits;
  expect([plan(maxOutageM).route?.withinLimits, plan(0.97 * maxOutageM).route]).toEqual([true, null]);
});

// Far from the middle row of a map in degrees, the lattice and the line measure disagree on a route's share.
it.each([
  [27, 15],
  [32, 115],
])('suggests a share that works on map %i, in degrees', (seed, y) => {
  const rows = noisyRows(132, seed, 0.1, [
    [30, 1],
    [5, 0.4],
  ]);
  const grid = sketch(rows, [9, 0.03, 0, 70, 0, -0.012], 4326);
  const ends = [4, 127].map((x) => [x, y]);
  const plan = (maxShare) => planBest(grid.problem(ends, Infinity, maxShare), UNWATCHED);
  expect(plan(plan(0.0001).explain().remedy.limits.maxShare).route?.withinLimits).toBe(true);
});
