import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { HOLE } from '../../src-main/coverage/cell-grid';
import { withLateralMargin } from '../../src-main/coverage/lateral-margin';
import { withLostAreas } from '../../src-main/coverage/lost-areas';
import { windowAround } from '../../src-main/coverage/window';
import { legBetween, travel } from '../../src-main/geo/geodesic';
import { brokenFences } from '../../src-main/verdict/fence-check';
import { figuresOn, randomRows, sketch } from '../support/grids';

const lengths = ({ outages }) => outages.map(({ lengthM }) => Math.round(lengthM));

describe('the outages of exact lines', () => {
  const row = sketch(['.##.#...']);
  const across = [
    [0, 0],
    [7, 0],
  ];

  it('measures outages in metres, and ends one after a whole covered cell', () => {
    expect(lengths(row.fly(across))).toEqual([20, 10]);
    expect(row.fly(across).share).toBeCloseTo(3 / 7, 4);
  });

  it('joins outages over coverage shorter than the reconnect distance', () => {
    expect(lengths(row.fly(across, { reconnectS: 1.5 }))).toEqual([40]);
  });

  it('carries an outage through a waypoint, and on from before the start', () => {
    expect(
      lengths(
        row.fly([
          [0, 0],
          [1.5, 0],
          [3, 0],
        ]),
      ),
    ).toEqual([20]);
    expect(
      lengths(row.fly(across, { inFlight: { outageS: 10, tookOffAt: row.at([0, 0]), batteryUsedPercent: 0 } })),
    ).toEqual([125, 10]);
  });

  it('does not let a clipped covered corner split an outage', () => {
    expect(
      sketch(['#.', '##']).fly([
        [0, -0.05],
        [1, 0.95],
      ]).outages,
    ).toHaveLength(1);
  });

  it('ignores a hole clipped for under 1% of a cell, but never an obstacle', () => {
    const past = (offset: number) => [
      [0, -offset],
      [1, 1 - offset],
    ];
    expect([0.005, 0.02].map((offset) => sketch(['.#', '..']).fly(past(offset)).outages.length)).toEqual([0, 1]);
    expect(sketch(['.X', '..']).fly(past(0.005)).withinLimits).toBe(false);
  });

  it('counts all beyond the map as outage', () => {
    expect(
      lengths(
        row.fly([
          [6, 0],
          [507.5, 0],
        ]),
      ),
    ).toEqual([5000]);
  });

  it('follows the geodesic, which bows 8 m north on a 20 km leg at 45°', () => {
    const grid = sketch(
      ['#'.repeat(260), '.'.repeat(260), '.'.repeat(260)],
      [10, 0.001, 0, 45.0001, 0, -0.00005],
      4326,
    );
    expect(
      grid.fly([
        [2, 1],
        [256, 1],
      ]).maxOutageM,
    ).toBeGreaterThan(15_000);
  });

  it('agrees with dense sampling on rotated and oblong grids', () => {
    const random = seededRandom(1);
    for (let run = 0; run < 40; run++) {
      const grid =
        run % 2
          ? sketch(randomRows(random, 9, 9, 0.3), [4e5, 8, 9, 6e6, 6, -12])
          : sketch(randomRows(random, 9, 9, 0.3), [20, 0.001, 0, 62, 0, -0.001], 4326);
      const ends = [0, 1].map(() => [8 * random(), 8 * random()]);
      const { georeference } = grid.cells;
      const leg = legBetween(grid.at(ends[0]), grid.at(ends[1]));
      const inHole = Array.from({ length: 2000 }, (_, step) => (leg.lengthM * (step + 0.5)) / 2000).filter(
        (along) => grid.cells.states(windowAround([georeference.toGrid(leg.at(along))]), UNWATCHED)[0] & HOLE,
      );
      const { outages } = grid.fly(ends);
      const slack = 0.015 * georeference.shorterSideM;
      const missed = inHole.filter(
        (along) => !outages.some(({ fromM, toM }) => along >= fromM - 1e-3 && along <= toM + 1e-3),
      );
      expect((missed.length * leg.lengthM) / 2000).toBeLessThan(2 * slack);
      for (const edge of outages.flatMap(({ fromM, toM }) => [fromM, toM]))
        expect(inHole.some((along) => Math.abs(along - edge) < slack)).toBe(true);
    }
  });
});

describe('margins', () => {
  it('keep the longest outage true for any track that drifts within the lateral margin', () => {
    const random = seededRandom(2);
    for (let run = 0; run < 60; run++) {
      const grid = sketch(randomRows(random, 24, 24, 0.02));
      const marginM = 1 + 25 * random();
      const ends = [0, 1].map(() => [4 + 15 * random(), 4 + 15 * random()]);
      const bearing = 360 * random();
      const drifted = figuresOn(
        grid.job(ends),
        ends.map((end) => travel(grid.at(end), bearing, 0.999 * marginM)),
      );
      const promised = grid.fly(ends, { cells: withLateralMargin(grid.cells, marginM) });
      expect(drifted.maxOutageM).toBeLessThanOrEqual(promised.maxOutageM + 0.01);
    }
  });

  it('make a hole of every cell that a lost area touches, and of no other', () => {
    const grid = sketch(Array(9).fill('.'.repeat(9)));
    const cells = withLostAreas(grid.cells, [{ kind: 'circle', centre: grid.at([4, 4]), radiusM: 17 }]);
    expect(
      lengths(
        grid.fly(
          [
            [0, 4],
            [8, 4],
          ],
          { cells },
        ),
      ),
    ).toEqual([50]);
    expect(
      lengths(
        grid.fly(
          [
            [0, 1],
            [8, 1],
          ],
          { cells },
        ),
      ),
    ).toEqual([]);
  });
});

describe('fences', () => {
  const { at } = sketch(['.']);
  const route = [at([0, 0]), at([100, 0])];
  const isBroken = (rule, shape, marginM = 0) =>
    brokenFences([{ name: 'zone', rule, shape }], route, marginM).length > 0;
  const box = (left, top, right, bottom) =>
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ].map(at);

  it('are judged on their geometry, however thin, and with the margin', () => {
    expect(isBroken('no-fly', { kind: 'polygon', rings: [box(50, -1, 50.001, 1)] })).toBe(true);
    expect(
      [19, 21].map((margin) => isBroken('no-fly', { kind: 'polygon', rings: [box(50, 2, 60, 9)] }, margin)),
    ).toEqual([false, true]);
    expect([29.9, 30.1].map((radiusM) => isBroken('no-fly', { kind: 'circle', centre: at([40, 3]), radiusM }))).toEqual(
      [false, true],
    );
  });

  it('know inside from outside, and a hole from the ring around it', () => {
    expect(isBroken('no-fly', { kind: 'polygon', rings: [box(-900, -900, 900, 900)] })).toBe(true);
    expect(isBroken('no-fly', { kind: 'polygon', rings: [box(-9, -9, 200, 9), box(-5, -5, 150, 5)] })).toBe(false);
    expect([150, 90].map((right) => isBroken('keep-in', { kind: 'polygon', rings: [box(-5, -5, right, 5)] }))).toEqual([
      false,
      true,
    ]);
  });
});
