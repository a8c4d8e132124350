import { expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { flown, judged, missionOf, noFly, point, rectangle, vehicleOf } from '../support/jobs';

const vehicle = vehicleOf('dji');
const through = (places) =>
  missionOf(
    places.map(([east, north, up = 40], index) =>
      point(east, north, up, { curvesFreely: index > 0 && index < places.length - 1 }),
    ),
  );

const minus = (a, b) => a.map((part, axis) => part - b[axis]);
const mixed = (...terms) => [0, 1, 2].map((axis) => terms.reduce((sum, [by, vector]) => sum + by * vector[axis], 0));
const size = (vector) => Math.hypot(...vector);

/** The tangent of a Catmull-Rom curve for one leg, with knots as far apart as the legs' lengths to some power. */
const catmullRom = (power) => (leg, other) => {
  const [own, next] = [leg, other].map((each) => size(each) ** power);
  return mixed([next / (own + next), leg], [own ** 2 / (next * (own + next)), other]);
};
function bisector(leg, other) {
  const direction = mixed([1 / size(leg), leg], [1 / size(other), other]);
  return mixed([size(leg) / size(direction), direction]);
}

it('holds uniform, centripetal, chordal and corner-halving curves within its bound', () => {
  const random = seededRandom(23);
  for (let trial = 0; trial < 60; trial++) {
    const reach = () => (random() - 0.5) * (random() < 0.3 ? 40 : 500);
    const places = [0, 1, 2, 3].map(() => [reach(), reach(), 60 + 40 * random()]);
    const [before, leg, after] = [1, 2, 3].map((index) => minus(places[index], places[index - 1]));
    const { strayM, lowestM, heightStrayM } = flown({ vehicle }, through(places)).strays[1];
    for (const tangent of [catmullRom(0), catmullRom(0.5), catmullRom(1), bisector]) {
      for (let t = 0.05; t < 1; t += 0.05) {
        const at = mixed(
          [t * (1 - t) ** 2, tangent(leg, before)],
          [t * t * (3 - 2 * t), leg],
          [t * t * (t - 1), tangent(leg, after)],
        );
        const shares = Array.from({ length: 201 }, (_, step) => minus(at, mixed([step / 200, leg])));
        const slackM = size(leg) / 400;
        expect(shares.some((off) => size(off) <= strayM + slackM && Math.abs(off[2]) <= heightStrayM + 0.1)).toBe(true);
        expect(places[1][2] + at[2]).toBeGreaterThanOrEqual(lowestM - 0.01);
      }
    }
  }
});

it('widens nothing along a straight line', () => {
  for (const { strayM } of flown(
    { vehicle },
    through([
      [0, 0],
      [200, 0],
      [400, 0],
    ]),
  ).strays)
    expect(strayM).toBeLessThan(0.01);
});

// Each of the two tangents may lie 200 m off the leg, and has a weight of at most 4/27.
it('keeps 59.3 m beside legs of 200 m that meet at a right angle', () => {
  const corner = through([
    [0, 0],
    [200, 0],
    [200, 200],
  ]);
  const beside = (metres) =>
    judged({ vehicle, zones: [noFly(rectangle(90, 110, -100, -metres))] }, corner).withinLimits;
  expect(flown({ vehicle }, corner).strays[0]).toMatchObject({ strayM: expect.closeTo(59.26, 1), heightStrayM: 0 });
  expect([beside(55), beside(65)]).toEqual([false, true]);
});
