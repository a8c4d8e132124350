import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pairs } from '../../src-main/base/numbers';
import { arrivalAt, departureFrom } from '../../src-main/flight/trajectory';
import { flown, missionOf, point, vehicleOf } from '../support/jobs';

/** Few distinct values, so that repeated, stacked and very near points come up often. */
const metres = fc.constantFrom(0, 0, 0.5, 3, 20, 150);
const extras = fc.record(
  {
    holdS: fc.constantFrom(0, 3),
    speedMps: fc.constantFrom(1, 5, 14),
    lands: fc.boolean(),
    takesOff: fc.boolean(),
    isSpline: fc.boolean(),
    curveM: fc.constant(15),
    circles: fc.constant({ radiusM: 10, turns: 1 }),
  },
  { requiredKeys: [] },
);
const anyPoint = fc
  .tuple(metres, metres, fc.constantFrom(null, 10, 10, 11, 60), fc.oneof(fc.constant({}), extras))
  .map((values) => point(...values));
const anyMission = fc
  .tuple(fc.array(anyPoint, { minLength: 2, maxLength: 7 }), fc.boolean())
  .map(([points, returnsToLaunch]) => missionOf(points, { returnsToLaunch }));

describe.each(['ardupilot', 'px4', 'dji', null])('any mission, flown by %s', (autopilot) => {
  const vehicle = autopilot && vehicleOf(autopilot);
  const holds = (test) =>
    fc.assert(
      fc.property(anyMission, (mission) => test(flown({ vehicle }, mission))),
      { numRuns: 30 },
    );

  it('never runs backwards, in time or along its track', () => {
    holds(({ moments }) => {
      const backwards = pairs(moments).filter(([a, b]) => !(b.timeS > a.timeS - 1e-9 && b.alongM > a.alongM - 1e-9));
      expect(backwards).toEqual([]);
    });
  });

  it('begins and ends on the ground, at the ends of its track', () => {
    holds(({ moments, track }) => {
      expect(moments[0]).toMatchObject({ alongM: 0, heightM: 0, isOnGround: true });
      expect(moments.at(-1)).toMatchObject({ alongM: expect.closeTo(track.lengthM, 5), heightM: 0, isOnGround: true });
    });
  });

  it('is never faster than it asks', () => {
    holds(({ moments, topSpeedMps }) => {
      const tooFast = pairs(moments).filter(
        ([a, b]) => b.alongM - a.alongM > 1.1 * topSpeedMps * (b.timeS - a.timeS) + 1e-6,
      );
      expect(tooFast).toEqual([]);
    });
  });

  it('has a bound on every stray', () => {
    holds(({ strays }) => {
      expect(strays.flatMap(Object.values).filter((value) => !Number.isFinite(value))).toEqual([]);
    });
  });
});

it('a hold lies between the arrival at its place and the departure from it', () => {
  const { moments } = flown({}, missionOf([point(0), point(100, 0, 40, { holdS: 5 }), point(200)]));
  const holdM = moments.find(({ alongM }) => alongM > 99).alongM;
  expect([arrivalAt(moments, holdM).timeS, departureFrom(moments, holdM).timeS]).toEqual([
    expect.closeTo(10, 3),
    expect.closeTo(15, 3),
  ]);
});
