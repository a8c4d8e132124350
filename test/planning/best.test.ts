import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { PUBLISHED_METHODS } from '../../src-main/model/method';
import { planBest } from '../../src-main/planning/best';
import { measureLines } from '../../src-main/planning/line-measure';
import { planPublished } from '../../src-main/planning/published/published';
import { unpaddedRoutes } from '../support/exhaustive';
import { noisyRows, randomRows, sketch } from '../support/grids';
import { utmAffine } from '../support/scene';

const best = (problem) => planBest(problem, UNWATCHED);

function smallCase(seed: number) {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const width = pick([4, 6, 8]);
  const height = pick([3, 5, 7]);
  const cell = pick([
    [10, 10],
    [10, 10],
    [10, 16],
    [27, 10],
  ]);
  const rows = randomRows(random, width, height, pick([0.25, 0.45, 0.65]));
  const ends = [
    [0, Math.floor(random() * height)],
    [width - 1, Math.floor(random() * height)],
  ];
  const maxOutage = pick([0, 6.3, 12.1, 23.3, 41.7, Infinity]);
  const maxShare = pick([0, 0.113, 0.271, 0.483, 1, 1]);
  return {
    rows,
    cell,
    ends,
    maxOutage,
    maxShare,
    problem: sketch(rows, utmAffine(cell[0], cell[1])).problem(ends, maxOutage, maxShare),
  };
}

describe('the default planner', () => {
  it('finds a route whenever an exhaustive search does, and none longer, on 3000 grids', () => {
    let solvable = 0;
    for (let seed = 0; seed < 3000; seed++) {
      const { rows, cell, ends, maxOutage, maxShare, problem } = smallCase(seed);
      const known = unpaddedRoutes(rows, cell, ends[0], ends[1], maxOutage).filter(
        ({ length, outage }) => outage <= maxShare * length + 1e-9,
      );
      if (known.length === 0) continue;
      solvable++;
      const { route } = best(problem);
      expect(route?.withinLimits, `seed ${seed}`).toBe(true);
      expect(route!.lengthM, `seed ${seed}`).toBeLessThanOrEqual(Math.min(...known.map(({ length }) => length)) + 0.01);
      expect([route!.waypoints[0], route!.waypoints.at(-1)]).toEqual(problem.stops);
    }
    expect(solvable).toBeGreaterThan(1000);
  });

  it('is never longer than a published route that keeps the limits as lines', () => {
    for (let seed = 5000; seed < 5300; seed++) {
      const { problem } = smallCase(seed);
      const rivals = PUBLISHED_METHODS.flatMap(
        (method) => planPublished(problem, method, null, UNWATCHED)?.lines ?? [],
      ).filter((lines) => lines.withinLimits);
      expect(best(problem).route?.lengthM ?? Infinity, `seed ${seed}`).toBeLessThanOrEqual(
        Math.min(...rivals.map(({ lengthM }) => lengthM)) + 0.01,
      );
    }
  });

  it('suggests limits that work, where 3% less does not', () => {
    const faults = new Set();
    for (let seed = 7000; seed < 7500; seed++) {
      const { problem } = smallCase(seed);
      const result = best(problem);
      if (result.route) continue;
      const { fault, remedy } = result.explain();
      const { limits } = remedy!;
      faults.add(fault);
      expect(best({ ...problem, limits }).route?.withinLimits, `seed ${seed}`).toBe(true);
      const eased = (['maxOutageM', 'maxShare'] as const).filter((name) => limits[name] !== problem.limits[name]);
      expect(eased.join(), `seed ${seed}`).toBe(
        { outage: 'maxOutageM', share: 'maxShare', both: 'maxOutageM,maxShare' }[fault],
      );
      for (const name of eased)
        expect(
          best({ ...problem, limits: { ...limits, [name]: 0.97 * limits[name] } }).route,
          `seed ${seed} ${name}`,
        ).toBeNull();
    }
    expect(faults.size).toBe(3);
  });

  it('gives the same route every time, with no waypoint to spare', () => {
    for (let seed = 1; seed <= 8; seed++) {
      const problem = sketch(noisyRows(70, seed, -0.3), [9, 0.0003, 0, 55, 0, -0.0002], 4326).problem(
        [
          [3.2, 5.4],
          [65.1, 61.3],
        ],
        150,
        0.12,
      );
      const { route } = best(problem);
      expect(best(problem).route).toEqual(route);
      const tighter = { ...problem, limits: { maxOutageM: 149, maxShare: 0.119 } };
      for (let index = 1; index < route!.waypoints.length - 1; index++) {
        expect(measureLines(tighter, route!.waypoints.toSpliced(index, 1), UNWATCHED).withinLimits).toBe(false);
      }
    }
  });

  it('keeps the limit across a via point in a hole, and counts an outage already begun', () => {
    const grid = sketch(['.........', '..#####..', '..#####..', '..#####..', '.........']);
    const stops = [
      [0, 2],
      [4, 2],
      [8, 2],
    ];
    expect(best(grid.problem(stops, 33)).route!.waypoints).toContainEqual(grid.at([4, 2]));
    expect(best(grid.problem(stops, 29)).route).toBeNull();
    expect([10, 20].map((priorOutageM) => !!best(grid.problem(stops.slice(1), 30, 1, { priorOutageM })).route)).toEqual(
      [true, false],
    );
  });

  it('looks beyond its first window before it says that there is no route', () => {
    const rows = Array.from({ length: 600 }, (_, y) => (y < 580 ? `${'.'.repeat(300)}#####` : '').padEnd(600, '.'));
    expect(
      best(
        sketch(rows).problem(
          [
            [280, 20],
            [320, 20],
          ],
          20,
        ),
      ).route!.lengthM,
    ).toBeGreaterThan(11_000);
  });

  it('says when obstacles leave no way, even through a corner', () => {
    const result = best(
      sketch(['..X', '.X.', 'X..']).problem([
        [0, 0],
        [2, 2],
      ]),
    );
    expect(!result.route && result.explain()).toMatchObject({ fault: 'blocked', remedy: null });
  });

  it('gives up length to fit the vehicle', () => {
    const problem = sketch(noisyRows(120, 4)).problem(
      [
        [3, 5],
        [115, 110],
      ],
      90,
      0.05,
    );
    const most = best(problem).route!.waypoints.length - 2;
    const { route } = best({ ...problem, fitsVehicle: (waypoints) => waypoints.length <= most });
    expect([route!.withinLimits, route!.waypoints.length <= most]).toEqual([true, true]);
  });

  it('shows valid routes early, without changing its answer', () => {
    const problem = sketch(noisyRows(150, 2, -0.3)).problem(
      [
        [3, 5],
        [145, 130],
      ],
      120,
      0.1,
    );
    const early: boolean[] = [];
    expect(planBest(problem, UNWATCHED, ({ withinLimits }) => early.push(withinLimits)).route).toEqual(
      best(problem).route,
    );
    expect(new Set(early)).toEqual(new Set([true]));
  });

  it('stops at a checkpoint when cancelled', () => {
    let calls = 0;
    const checkpoint = () => expect.assert(++calls < 20, 'cancelled');
    expect(() =>
      planBest(
        sketch(noisyRows(120, 4)).problem(
          [
            [3, 5],
            [115, 110],
          ],
          90,
          0.05,
        ),
        { ...UNWATCHED, checkpoint },
      ),
    ).toThrow('cancelled');
  });
});
