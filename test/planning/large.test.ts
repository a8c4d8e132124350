// Large areas are searched through the coarse level, which small ones never use.
import { describe, expect, it } from 'vitest';
import { remedyFor } from '../../src-main/advice/eased-limits';
import { planRoute } from '../../src-main/planning';
import { planned, sketch } from '../support/grids';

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
    const route = planned(walled(0).job(ends, Infinity, 0.0001));
    // The string is taut round the gap's corner at (360, 240), and may cut 0.96 m of the wall there.
    const tautM = 10 * (Math.hypot(339.5, 219.5) + Math.hypot(320.5, 440.5));
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM / tautM).toBeCloseTo(1, 2);
  });

  it('a share that the neck alone breaks has no route, and the advice is the share of that neck', () => {
    const jobs = [walled(5).job(ends, Infinity, 0.0005)];
    const failure = planRoute(jobs);
    const { limits } = remedyFor(jobs, failure);
    // 50 m in a route of 9.5 km is 0.53%, and an eighth is added to spare.
    expect([failure.kind, limits.maxOutage]).toEqual(['limits', null]);
    expect(limits.sharePercent).toSatisfy((percent) => percent > 0.52 && percent < 0.62);
  });

  it('an outage that the neck breaks has no route, and the advice is the width of that neck', () => {
    const jobs = [walled(5).job(ends, 30, 0.1)];
    const failure = planRoute(jobs);
    expect(failure.gap.leastM).toBeCloseTo(50, 0);
    expect(remedyFor(jobs, failure).limits).toMatchObject({
      maxOutage: { value: expect.closeTo(50.5, 0) },
      sharePercent: 10,
    });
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
    const route = planned(map.job(stops, maxOutageM, maxShare));
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM / (19 * (2 * Math.hypot(115, 35) + 70))).toBeCloseTo(1, 2);
  });

  it('as many holes are crossed as the share allows', () => {
    const route = planned(map.job(stops, Infinity, 0.12));
    // Ten crossings are 700 m of 5794 m, which is too much. Nine leave ten detours of 10.4 m.
    expect(route!.withinLimits).toBe(true);
    expect(route!.lengthM).toBeLessThan(5700 + 10.5 * 10.42);
  });
});

describe('with a lateral margin', () => {
  /** A wall 50 m thick with a slot 10 m wide. */
  const map = mapOf(60, (x, y) => x >= 28 && x < 33 && y !== 30);
  const lengthFor = (lateralMarginM: number) =>
    planned(
      map.job(
        [
          [5, 28],
          [55, 32],
        ],
        0,
        1,
        { lateralMarginM },
      ),
    ).lengthM;

  it('the route is straight where that clears the sides of the slot', () => {
    // The line is 2 m off the slot's middle at its mouths, which leaves 3 m.
    expect(lengthFor(2)).toBeCloseTo(Math.hypot(500, 40), 1);
  });

  it('it bends into the slot where it does not', () => {
    expect(lengthFor(4)).toBeGreaterThan(Math.hypot(500, 40) + 0.02);
    expect(lengthFor(4)).toBeLessThan(Math.hypot(500, 40) + 0.5);
  });
});
