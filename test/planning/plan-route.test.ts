import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { PUBLISHED_METHODS } from '../../src-main/model/method';
import { planPublished, planRoute } from '../../src-main/planning';
import { unpaddedRoutes } from '../support/exhaustive';
import { figuresOn, noisyRows, planned, randomRows, sketch } from '../support/grids';
import { jobOf, spot, vehicleOf } from '../support/jobs';
import { utmAffine } from '../support/scene';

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
    job: sketch(rows, utmAffine(cell[0], cell[1])).job(ends, maxOutage, maxShare),
  };
}

const DIAGONALLY = [
  [3, 5],
  [115, 110],
];

describe('the planner', () => {
  it('finds a route whenever an exhaustive search does, and none longer, on 300 grids', () => {
    let solvable = 0;
    for (let seed = 0; seed < 300; seed++) {
      const { rows, cell, ends, maxOutage, maxShare, job } = smallCase(seed);
      const known = unpaddedRoutes(rows, cell, ends[0], ends[1], maxOutage).filter(
        ({ length, outage }) => outage <= maxShare * length + 1e-9,
      );
      if (known.length === 0) continue;
      solvable++;
      const route = planned(job);
      expect.soft(route?.withinLimits, `seed ${seed}`).toBe(true);
      expect
        .soft(route?.lengthM ?? 0, `seed ${seed}`)
        .toBeLessThanOrEqual(Math.min(...known.map(({ length }) => length)) + 0.01);
    }
    expect(solvable).toBeGreaterThan(100);
  });

  it('is never longer than a published route that keeps the limits as lines', () => {
    for (let seed = 5000; seed < 5100; seed++) {
      const { job } = smallCase(seed);
      const rivals = PUBLISHED_METHODS.flatMap((method) => planPublished([job], method) ?? [])
        .map(({ waypoints }) => figuresOn(job, waypoints))
        .filter(({ withinLimits }) => withinLimits);
      if (rivals.length === 0) continue;
      expect
        .soft(planned(job)?.lengthM ?? Infinity, `seed ${seed}`)
        .toBeLessThanOrEqual(Math.min(...rivals.map(({ lengthM }) => lengthM)) + 0.01);
    }
  });

  it('gives the same route every time, whoever watches', () => {
    const job = sketch(noisyRows(70, 1, -0.3), [9, 0.0003, 0, 55, 0, -0.0002], 4326).job(
      [
        [3.2, 5.4],
        [65.1, 61.3],
      ],
      150,
      0.12,
    );
    const shown = [];
    const route = planned(job, { onRoute: (each) => shown.push(each) });
    expect(planned(job)).toEqual(route);
    expect(shown.at(-1)).toEqual(route.waypoints);
  });

  it('keeps the limit across a via point in a hole, and counts an outage already begun', () => {
    const grid = sketch(['.........', '..#####..', '..#####..', '..#####..', '.........']);
    const stops = [
      [0, 2],
      [4, 2],
      [8, 2],
    ];
    expect(planned(grid.job(stops, 33)).waypoints).toContainEqual({ ...grid.at([4, 2]), stopId: 'via-1' });
    expect(planned(grid.job(stops, 29))).toBeNull();
    const inFlight = (outageS) => ({ inFlight: { outageS, tookOffAt: grid.at([0, 2]), batteryUsedPercent: 0 } });
    expect([1, 2].map((outageS) => !!planned(grid.job(stops.slice(1), 30, 1, inFlight(outageS))))).toEqual([
      true,
      false,
    ]);
  });

  it('looks beyond its first area before it says that there is no route', () => {
    const rows = Array.from({ length: 600 }, (_, y) => (y < 580 ? `${'.'.repeat(300)}#####` : '').padEnd(600, '.'));
    expect(
      planned(
        sketch(rows).job(
          [
            [280, 20],
            [320, 20],
          ],
          20,
        ),
      ).lengthM,
    ).toBeGreaterThan(11_000);
  });

  it('proves that obstacles leave no way, even through a corner', () => {
    expect(
      planRoute([
        sketch(['..X..', '.X.X.', '..X..']).job([
          [0, 0],
          [2, 1],
        ]),
      ]),
    ).toEqual({ kind: 'blocked', isProven: true });
  });

  it('gives up time to fit the waypoints that the vehicle holds', () => {
    // The quickest way hugs this round hole with many gentle turns.
    const holes = [(east, north) => Math.hypot(east - 500, north + 200) < 420];
    const flownBy = (mostWaypoints) =>
      planned(
        jobOf({
          holes,
          start: spot(0),
          goal: spot(1000),
          sharePercent: 0,
          vehicle: vehicleOf('ardupilot', { mostWaypoints }),
        }),
      );
    const [free, held] = [null, 4].map(flownBy);
    expect([free.waypoints.length > 4, held.waypoints.length <= 4, held.outages]).toEqual([true, true, []]);
  });

  it('stops at a checkpoint when cancelled', () => {
    let calls = 0;
    const checkpoint = () => expect.assert(++calls < 20, 'cancelled');
    const job = sketch(noisyRows(120, 4)).job(DIAGONALLY, 90, 0.05);
    expect(() => planned({ ...job, task: { ...UNWATCHED, checkpoint } })).toThrow('cancelled');
  });
});
