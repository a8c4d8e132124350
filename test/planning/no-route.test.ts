import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { SearchArea } from '../../src-main/planning/area/search-area';
import { planBest } from '../../src-main/planning/best';
import { depthBound } from '../../src-main/planning/gap/depth-bound';
import { anyGap, narrowestGap } from '../../src-main/planning/gap/narrowest-gap';
import { holeDepths } from '../../src-main/planning/lattice/hole-depth';
import { GREEDY } from '../../src-main/planning/lattice/label-search';
import { PricedSearch } from '../../src-main/planning/lattice/priced-search';
import { noisyRows, sketch } from '../support/grids';
import { seededRandom } from '../support/random';
import { utmAffine } from '../support/scene';

function patchyCase(seed: number) {
  const random = seededRandom(seed);
  const size = 72;
  const ends = [2, size - 3].map((x) => [x, 2 + Math.floor(random() * (size - 4))]);
  const obstacles = noisyRows(size, seed + 999, seed % 3 === 0 ? -0.55 : -9);
  const rows = noisyRows(size, seed, 0.5 * random()).map((row, y) =>
    [...row].map((cell, x) => (obstacles[y][x] === '#' && x > 4 && x < size - 5 ? 'X' : cell)).join(''),
  );
  const area = SearchArea.around(sketch(rows, utmAffine(10, seed % 2 ? 10 : 17)).problem(ends), UNWATCHED);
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
        const [below, above] = [0.999 * gap.refusedM, 1.001 * gap.outageM];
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
