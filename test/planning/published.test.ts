import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { planPublished } from '../../src-main/planning';
import { withChanges } from '../../src-main/verdict/job';
import { planned, randomRows, sketch } from '../support/grids';

const run = (job, method, diagonalCost: number | null = null) =>
  planPublished(
    withChanges([job], () => ({ diagonalCost })),
    method,
  );

/** Bellman-Ford: the least cost from the first cell to the last, with a penalty on each step into a hole. */
function cheapest(rows: string[], penalty: number) {
  const cells = rows.flatMap((row, y) =>
    [...row].map((cell, x) => ({ x, y, extra: cell === '#' ? penalty : 0, cost: x + y === 0 ? 0 : Infinity })),
  );
  for (let round = 0; round < cells.length; round++) {
    for (const to of cells) {
      for (const from of cells) {
        const step = Math.hypot(to.x - from.x, to.y - from.y);
        if (step > 0 && step < 1.5) to.cost = Math.min(to.cost, from.cost + step + to.extra);
      }
    }
  }
  return cells.at(-1)!.cost;
}

describe('the published methods', () => {
  it("give the paper's naive path: 118.8 long, over 89 cells", () => {
    const rows = Array.from({ length: 102 }, (_, y) => (y === 17 ? '....#' : '').padEnd(100, '.'));
    const { grid } = run(
      sketch(rows).job([
        [4, 17],
        [92, 94],
      ]),
      'shortest',
      1.4,
    )!;
    expect(grid.length).toBeCloseTo(118.8, 9);
    expect(grid.cor).toBe(1 / 89);
  });

  it('differ as worked out by hand', () => {
    const grid = sketch(['..###..', '...#...', '.......']);
    const figures = (method, d = Infinity, r = 1) =>
      Object.values(
        run(
          grid.job(
            [
              [0, 0],
              [6, 0],
            ],
            d,
            r,
          ),
          method,
          1.4,
        )!.grid,
      ).map((value) => Number(value.toFixed(3)));
    expect(figures('shortest')).toEqual([6, 0.429, 3]);
    expect(figures('detour')).toEqual([7.6, 0, 0]);
    expect(figures('cod', 10)).toEqual([6.8, 0.143, 1]);
    expect(figures('cor', Infinity, 0.2)).toEqual([6.8, 0.143, 1]);
    expect(figures('cod-cor', 10, 0.1)).toEqual([7.6, 0, 0]);
    expect(figures('cor', Infinity, 0.5)).toEqual([6, 0.429, 3]);
  });

  it('miss a route that exists, in the case that the errata give, where best does not', () => {
    const job = sketch(['.###.', '.####', '#.###', '.#..#']).job(
      [
        [0, 0],
        [4, 0],
      ],
      20.01,
    );
    expect(run(job, 'cod')).toBeNull();
    expect(planned(withChanges([job], () => ({ maxOutage: { unit: 'm', value: 23 } }))[0])?.withinLimits).toBe(true);
  });

  it('match brute force, and keep their own limits, on random grids', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 150; trial++) {
      const rows = randomRows(random, 6, 5, 0.4).map((row, y) => (y === 0 ? `.${row.slice(1)}` : row));
      const job = sketch(rows).job(
        [
          [0, 0],
          [5, 4],
        ],
        25,
        0.3,
      );
      expect(run(job, 'shortest')!.grid.length).toBeCloseTo(cheapest(rows, 0), 9);
      expect(run(job, 'detour')?.grid.length ?? Infinity).toBeCloseTo(cheapest(rows, Infinity), 9);
      const both = run(job, 'cod-cor')?.grid;
      expect(!both || (both.maxCod <= 2.51 && both.cor <= 0.3)).toBe(true);
      if (cheapest(rows, Infinity) < Infinity)
        expect(run(job, 'cor')!.grid.length).toBeLessThanOrEqual(cheapest(rows, Infinity) + 1e-9);
    }
  });
});
