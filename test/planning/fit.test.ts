import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { Budget } from '../../src-main/planning/budget';
import { Fitter } from '../../src-main/planning/fit/fitter';
import { randomMove } from '../../src-main/planning/fit/moves';
import { moved, stateOf } from '../../src-main/planning/fit/state';
import { problemOf } from '../../src-main/planning/problem';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, metresOf, spot, vehicleOf, within } from '../support/jobs';

const AUTOPILOTS = ['ardupilot', 'px4', 'dji'];
const TERMS = {
  moves: 100,
  heatS: { low: 0.01, high: 0.1 },
  riskPrice: 0,
  outagePrice: 0,
  caution: 0,
  shareKept: 1,
  parts: null,
};

/** A job through the ends of some places, and the route through all of them. */
function fitting(places, settings) {
  const job = jobOf({ start: places[0], goal: places.at(-1), ...settings });
  const stopIds = { 0: 'start', [places.length - 1]: 'goal' };
  const route = places.map((place, index) => ({ ...place, altitudeM: 100, stopId: stopIds[index] }));
  return { job, route, fitter: new Fitter(problemOf([job]), new Budget(UNWATCHED)) };
}

it.each(AUTOPILOTS)('the sketch times a flight by %s as the verdict does', (autopilot) => {
  const place = fc.noBias(fc.tuple(fc.integer({ min: 0, max: 300 }), fc.integer({ min: -80, max: 80 })));
  const some = (minLength, maxLength) => fc.array(place, { minLength, maxLength });
  const property = fc.property(some(6, 12), some(1, 4), (holes, turns) => {
    const { job, route, fitter } = fitting(
      [spot(10.5), ...turns.map(([x, y], index) => spot(x + index / 5, y)), spot(290.5)],
      {
        holes: holes.map(([x, y]) => within(x, x + 40, y, y + 40)),
        vehicle: vehicleOf(autopilot, { longestLegM: null }),
        lateralMarginM: 2.3,
      },
    );
    const { objective, pins } = fitter.prepare(route, TERMS);
    const { sketches, breach } = stateOf(objective, pins);
    const { trajectory, link } = judge(job, missionFor(job, route));
    const judgedS = link.outages.reduce((total, { durationS }) => total + durationS, 0);
    expect(sketches[0].seconds).toBeCloseTo(trajectory.cruiseS, 1);
    // The sketch keeps a centimetre or two further from holes, so it errs long.
    expect(breach.withoutLinkS).toBeGreaterThan(judgedS - 0.01);
    expect(breach.withoutLinkS).toBeLessThan(judgedS + 0.5);
  });
  fc.assert(property, { numRuns: 20, seed: 4 });
});

it.each(AUTOPILOTS)('for %s, a flight that is changed an excerpt at a time adds up as the whole does', (autopilot) => {
  const holes = [100, 230, 260, 420, 500, 700, 730, 960].map((east, index) =>
    within(east, east + 20 + 10 * (index % 3), -60),
  );
  const limits = { maxOutage: { unit: 's', value: 3 }, sharePercent: 10, reconnectS: 3 };
  const turns = Array.from({ length: 15 }, (_, turn) => spot(60 * (turn + 1), 30 * (turn % 2)));
  const { route, fitter } = fitting([spot(0), ...turns, spot(1000)], {
    holes,
    ...limits,
    vehicle: vehicleOf(autopilot),
  });
  const { objective, pins } = fitter.prepare(route, TERMS);
  const random = seededRandom(7);
  let state = stateOf(objective, pins);
  let made = 0;
  for (let tries = 0; tries < 600; tries++) {
    if (state.pins.length < 8) state = stateOf(objective, pins);
    const move = randomMove(state.pins, null, { low: 1, high: 40 }, [100], random);
    const next = move && moved(objective, state, move, { outage: 1, share: 1 }, Infinity);
    if (!next) continue;
    state = next;
    made++;
    const whole = stateOf(objective, next.pins);
    expect(next.plainS).toBeCloseTo(whole.plainS, 6);
    for (const figure of Object.keys(whole.breach)) expect(next.breach[figure]).toBeCloseTo(whole.breach[figure], 6);
  }
  expect(made).toBeGreaterThan(300);
});

it('a route that passes far from the part that may change is left as it is', () => {
  const { route, fitter } = fitting([spot(0, 0), spot(500, 100), spot(1000, 0)], { vehicle: vehicleOf('ardupilot') });
  const fitted = fitter.fit(route, { ...TERMS, parts: [{ centre: spot(500, -100), radiusM: 20 }] });
  expect(fitted.route.map(metresOf)[1]).toEqual({ east: expect.closeTo(500, 1), north: expect.closeTo(100, 1) });
});

it('a route with a corner that the vehicle cannot fly does not keep its limits', () => {
  const keepsWithin30Degrees = (places) => {
    const { job, route } = fitting(places, {});
    const problem = problemOf([job]);
    const [lines] = problem.models;
    const turn = (before, after) =>
      Math.abs(after.leaves - before.arrives) > Math.PI / 6 ? null : lines.turn(before, after);
    return new Fitter({ ...problem, models: [{ ...lines, turn }] }, new Budget(UNWATCHED)).measure(route, TERMS)
      .keepsLimits;
  };
  // One turn of 44°, and two of 27°.
  expect(keepsWithin30Degrees([spot(0), spot(500, 200), spot(1000)])).toBe(false);
  expect(keepsWithin30Degrees([spot(0), spot(400, 200), spot(600, 200), spot(1000)])).toBe(true);
});
