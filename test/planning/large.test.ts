// Large areas and many stops take short cuts that small problems never reach.
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { planBest } from '../../src-main/planning/best';
import { planRoughly } from '../../src-main/planning/rough';
import { sketch } from '../support/grids';

/** Cells of 10 m. */
const mapOf = (size: number, isHole: (x: number, y: number) => boolean) =>
  sketch(
    Array.from({ length: size }, (_, y) => Array.from({ length: size }, (_, x) => (isHole(x, y) ? '#' : '.')).join('')),
  );

describe('across a large area', () => {
  const ends = [
    [20, 20],
    [680, 680],
  ];
  /** A wall 200 m thick from north to south, which narrows to a neck of `neck` cells in 40 of its rows. */
  const walled = (neck: number) => mapOf(700, (x, y) => x >= 340 && x < (y >= 200 && y < 240 ? 340 + neck : 360));

  it('a tight share is kept by way of a gap in a wall', () => {
    const { route } = planBest(walled(0).problem(ends, Infinity, 0.0001), UNWATCHED);
    // The string is taut round the gap's corner at (360, 240), and may cut 0.96 m of the wall there.
    const tautM = 10 * (Math.hypot(339.5, 219.5) + Math.hypot(320.5, 440.5));
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM / tautM).toBeCloseTo(1, 2);
  });

  it('a share that the neck alone breaks has no route, and the advice is the share of that neck', () => {
    const result = planBest(walled(5).problem(ends, Infinity, 0.0005), UNWATCHED);
    const { fault, remedy } = result.explain();
    expect([result.route, result.leastGapM, fault]).toEqual([null, null, 'share']);
    // 50 m in a route of 9.5 km, or of up to 10.3 km in eight directions.
    expect(remedy.limits.maxShare).toBeGreaterThan(50 / 10_400);
    expect(remedy.limits.maxShare).toBeLessThan(50 / 9300);
    expect(planBest(walled(5).problem(ends, Infinity, remedy.limits.maxShare), UNWATCHED).route).not.toBeNull();
  });

  it('an outage that the neck breaks has no route, and the advice is the width of that neck', () => {
    const result = planBest(walled(5).problem(ends, 30, 0.1), UNWATCHED);
    const { fault, remedy } = result.explain();
    expect(result.leastGapM).toBeCloseTo(50, 0);
    expect([fault, remedy.limits.maxShare, remedy.route.withinLimits]).toEqual(['outage', 0.1, true]);
    expect(remedy.limits.maxOutageM).toBeCloseTo(50, 0);
  });
});

describe('among many via points', () => {
  /** 20 stops in a row, 300 m apart, with a hole 70 m square midway between each two. */
  const map = sketch(
    Array.from({ length: 41 }, (_, y) =>
      Array.from({ length: 600 }, (_, x) =>
        Math.abs(y - 20) <= 3 && x % 30 >= 17 && x % 30 < 24 && x < 575 ? '#' : '.',
      ).join(''),
    ),
  );
  const stops = Array.from({ length: 20 }, (_, stop) => [5 + 30 * stop, 20]);

  it.each([
    ['the longest outage', 5, 1],
    ['the share', Infinity, 0.0001],
  ])('each hole is flown round when %s allows none of it', (_, maxOutageM, maxShare) => {
    const { route } = planBest(map.problem(stops, maxOutageM, maxShare), UNWATCHED);
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM / (19 * (2 * Math.hypot(115, 35) + 70))).toBeCloseTo(1, 2);
  });

  it('as many holes are crossed as the share allows', () => {
    const { route } = planBest(map.problem(stops, Infinity, 0.12), UNWATCHED);
    // Ten crossings are 700 m of 5794 m, which is too much. Nine leave ten detours of 10.4 m.
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM).toBeLessThan(5700 + 10.5 * 10.42);
  });
});

describe('a seed whose lines have a reach', () => {
  /** A wall 50 m thick with a slot 10 m wide. */
  const map = mapOf(60, (x, y) => x >= 28 && x < 33 && y !== 30);
  const lengthFor = (reachM: number) => {
    const problem = map.problem(
      [
        [5, 28],
        [55, 32],
      ],
      0,
      1,
      { reachM },
    );
    const { waypoints } = planRoughly(problem, UNWATCHED)!;
    const places = waypoints.map((point) => map.cells.georeference.toGrid(point)).map(({ x, y }) => [x - 0.5, y - 0.5]);
    expect(map.fly(places, { reachM }).maxOutageM).toBe(0);
    return map.fly(places).lengthM;
  };

  it('is straight where that clears the sides of the slot', () => {
    // The line is 2 m off the slot's middle at its mouths, which leaves 3 m.
    expect(lengthFor(2)).toBeCloseTo(Math.hypot(500, 40), 1);
  });

  it('bends into the slot where it does not', () => {
    expect(lengthFor(4)).toBeGreaterThan(Math.hypot(500, 40) + 0.02);
    expect(lengthFor(4)).toBeLessThan(Math.hypot(500, 40) + 0.5);
  });
});
