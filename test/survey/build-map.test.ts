import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { Refusal } from '../../src-main/base/refusal';
import { UNWATCHED } from '../../src-main/base/task';
import { buildMap, SurveyModel } from '../../src-main/survey/build-map';
import { agreementOf, correctMap } from '../../src-main/survey/correct-map';
import { LossField } from '../../src-main/survey/loss-field';
import type { Loss, Spot } from '../../src-main/survey/readings';
import { NO_SERVICE, type Surface } from '../../src-main/survey/surface';
import { noiseField } from '../support/random';

const SHEET = { width: 200, height: 110, cellWidthM: 10, cellHeightM: 10 };
const cellAt = (x: number, y: number) => Math.floor(y / 10) * SHEET.width + Math.floor(x / 10);
const valueAt = ({ values }: Surface, x: number, y: number) => values[cellAt(x, y)];

/** Lines 100 m apart over the square kilometre at the sheet's left, with a reading every 10 m. */
function lines(...heightsM: number[]): Spot[] {
  return heightsM.flatMap((z) =>
    Array.from({ length: 1100 }, (_, index) => ({
      x: 5 + 10 * (index % 100),
      y: 5 + 100 * Math.floor(index / 100),
      z,
    })),
  );
}

function modelOf(spots: Spot[], valueOf: (spot: Spot) => number, losses: Loss[] = []) {
  return new SurveyModel({ samples: spots.map((spot) => ({ ...spot, value: valueOf(spot) })), losses }, UNWATCHED);
}

describe('on a known field with 3 dB of fading', () => {
  const field = noiseField(SHEET.width, SHEET.height, 3, [[30, 9]]);
  const random = seededRandom(4);
  const fading = () => 6 * (random() + random() + random() - 1.5);
  const truth = ({ x, y }: Pick<Spot, 'x' | 'y'>) => -90 + field[cellAt(x, y)];
  const model = modelOf(lines(80), (spot) => truth(spot) + fading());
  const map = buildMap(model, SHEET, 80, UNWATCHED);
  const between = lines(80)
    .map(({ x, y }) => ({ x, y: y + 50 }))
    .filter(({ y }) => y < 1000);

  test('the map between the lines is nearer to the truth than a single reading is', () => {
    const squares = between.map((spot) => (valueAt(map, spot.x, spot.y) - truth(spot)) ** 2);
    expect(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length)).toBeLessThan(1.5);
  });

  test('about nine new readings in ten are above the 10% bound', () => {
    const above = between.filter(
      ({ x, y }) => truth({ x, y }) + fading() > valueAt(map, x, y) - 1.2816 * map.errors[cellAt(x, y)],
    );
    expect(above.length / between.length).toBeGreaterThan(0.89);
    expect(above.length / between.length).toBeLessThan(0.98);
  });

  test('the error grows away from the readings, and beyond 500 m nothing is known', () => {
    expect(map.errors[cellAt(1400, 505)]).toBeGreaterThan(map.errors[cellAt(500, 505)] + 1);
    expect(valueAt(map, 1510, 505)).toBeNaN();
  });

  test('25 m above the flight is less sure, and higher still is unknown', () => {
    const higher = buildMap(model, SHEET, 105, UNWATCHED);
    // The guard alone is 0.2 dB for each of the 25 m.
    expect(higher.errors[cellAt(500, 505)]).toBeGreaterThan(Math.hypot(5, 3));
    expect(buildMap(model, SHEET, 106, UNWATCHED).values.every(Number.isNaN)).toBe(true);
  });

  test('wherever service was lost, however briefly, the map is not covered', () => {
    const loss = fc.record({
      x: fc.integer({ min: 0, max: 1999 }),
      y: fc.integer({ min: 0, max: 1099 }),
      z: fc.integer({ min: 70, max: 90 }),
      lengthM: fc.integer({ min: 1, max: 200 }),
    });
    fc.assert(
      fc.property(fc.array(loss, { minLength: 10, maxLength: 20 }), (losses) => {
        const { signal } = model;
        const holed = buildMap({ signal, losses, lossField: new LossField(losses, signal) }, SHEET, 80, UNWATCHED);
        expect(losses.filter(({ x, y }) => valueAt(holed, x, y) > NO_SERVICE)).toEqual([]);
      }),
      { seed: 5, numRuns: 5 },
    );
  });
});

test('the error is measured by place: a field that each line repeats exactly is still 5 dB out', () => {
  // Hiding single rows would score 0 dB here, as a reading equals its neighbours in the same 100 m square.
  const random = seededRandom(6);
  const squares = Array.from({ length: 121 }, () => (random() < 0.5 ? -95 : -85));
  const { signal } = modelOf(lines(80), ({ x, y }) => squares[Math.floor(y / 100) * 11 + Math.floor(x / 100)]);
  expect(signal.fit.errorDb).toBeGreaterThan(4);
  expect(signal.fit.errorDb).toBeLessThan(6.5);
});

describe('with a dead zone on the line at y = 505, flown at 60 m and not at 140 m', () => {
  const isDead = ({ x, y, z }: Spot) => z === 60 && y === 505 && x > 300 && x < 700;
  const spots = lines(60, 140);
  const losses = spots.filter(isDead).map((spot) => ({ ...spot, lengthM: 400 }));
  const model = modelOf(
    spots.filter((spot) => !isDead(spot)),
    ({ z }) => (z === 60 ? -80 : -90),
    losses,
  );
  const low = buildMap(model, SHEET, 60, UNWATCHED);

  test('it is a hole, in doubt up to the next line, and covered beyond that line', () => {
    expect(valueAt(low, 500, 535)).toBe(NO_SERVICE);
    expect(valueAt(low, 500, 590)).toBeNaN();
    expect(valueAt(low, 500, 670)).toBeCloseTo(-80, 0);
  });

  test('it reaches up between the two heights, where elsewhere the level is halfway', () => {
    const middle = buildMap(model, SHEET, 100, UNWATCHED);
    expect(valueAt(middle, 500, 505)).not.toBeGreaterThan(NO_SERVICE);
    expect(valueAt(middle, 500, 905)).toBeCloseTo(-85, 0);
  });
});

test('readings from one spot are refused, and a few spots get the error of a poor site', () => {
  expect(() => modelOf(lines(80).slice(0, 4), () => -80)).toThrow(/too few readings/);
  const few = buildMap(
    modelOf(lines(80).slice(0, 20), () => -80),
    SHEET,
    80,
    UNWATCHED,
  );
  expect(few.errors[cellAt(100, 5)]).toBe(7);
  expect(valueAt(few, 100, 125)).toBeNaN();
});

test('a build stops at its first checkpoint once it is cancelled', () => {
  const model = modelOf(lines(80).slice(0, 20), () => -80);
  const checkpoint = () => {
    throw new Refusal('cancelled', 'Cancelled.');
  };
  expect(() => buildMap(model, SHEET, 80, { ...UNWATCHED, checkpoint })).toThrow('Cancelled.');
});

describe('correcting a predicted map', () => {
  const predicted = new Float32Array(SHEET.width * SHEET.height).fill(-90).fill(NaN, 0, 1);
  const corrected = (biasDb: number, losses: Loss[] = []) =>
    correctMap(
      predicted,
      modelOf(lines(80).slice(0, 300), () => biasDb, losses),
      { biasDb, scatterDb: 1.5 },
      SHEET,
      80,
      UNWATCHED,
    );

  test('bias and scatter are the mean and the standard deviation', () => {
    expect(agreementOf([-7, -4, -1])).toEqual({ biasDb: -4, scatterDb: 3 });
  });

  test('a hopeful map is lowered everywhere, keeps its gaps, and gains the holes', () => {
    const map = corrected(-6, [{ x: 1500, y: 900, z: 80, lengthM: 1 }]);
    expect([valueAt(map, 500, 105), valueAt(map, 1900, 1000)]).toEqual([expect.closeTo(-96, 3), -96]);
    // The scatter, and 2 dB for the change from day to day.
    expect(map.errors[cellAt(1900, 1000)]).toBeCloseTo(2.5, 5);
    expect([valueAt(map, 0, 0), valueAt(map, 1500, 900)]).toEqual([NaN, NO_SERVICE]);
  });

  test('a gloomy map is raised only near the readings', () => {
    const map = corrected(6);
    expect([valueAt(map, 500, 105), valueAt(map, 1900, 1000)]).toEqual([expect.closeTo(-84, 1), -90]);
  });
});
