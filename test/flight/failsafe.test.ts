import { describe, expect, it } from 'vitest';
import { withCuts } from '../../src-main/flight/failsafe/crumbs';
import { failsafeModelOf } from '../../src-main/flight/failsafe/failsafe-model';
import { Retracing } from '../../src-main/flight/failsafe/retracing';
import { heightsAt } from '../../src-main/flight/failsafe/wing-heights';
import { eastward, flown, jobOf, missionOf, point, vehicleOf, wingOf } from '../support/jobs';

const exactly = (value) => ({ low: value, high: value });
/** Flying due east, away from the landing place. */
const outbound = (x, heightM, speedMps, rest = {}) => ({
  ...{ x, y: 0, strayM: 0, course: Math.PI / 2, courseDoubt: 0, hovers: false },
  ...{ heights: exactly(heightM), speeds: exactly(speedMps), rises: exactly(0), ...rest },
});
const placeAt = (levelM, groundM = 0) => ({ lat: 0, groundM, levelM });
const modelOf = (vehicle, rest = {}) =>
  failsafeModelOf(jobOf({ vehicle, speedMps: vehicle?.wing ? 25 : 10 }).scenario, eastward(40, rest), 0, 100);

describe("a multicopter's failsafe", () => {
  const courseTo = (levelM) => modelOf(vehicleOf('ardupilot')).coursesFrom(outbound(500, 40, 10), placeAt(levelM))[0];

  it('runs on as it brakes', () => {
    // 10 m/s at 2.5 m/s² takes 4 s, and 2.5 s more for the jerk, at a mean of 5 m/s.
    expect(Math.max(...courseTo(15).marks.map(({ x }) => x))).toBeCloseTo(532.5);
  });

  it('may be at any height up to its return height while it does', () => {
    expect(courseTo(60).marks.find(({ x }) => x > 532)).toMatchObject({ low: 40, high: 60 });
  });

  it('keeps a greater height until it is over its place', () => {
    expect(courseTo(15).marks.at(-2)).toMatchObject({ x: 0, low: 40, high: 40 });
  });
});

describe('the path that a multicopter retraces', () => {
  const cutsIn = (...places) =>
    withCuts(places.map(([x, y, heightM = 40], timeS) => ({ x, y, heightM, timeS })))
      .filter(({ cutsTo }) => cutsTo)
      .map(({ x, y, cutsTo }) => [Math.round(x), Math.round(y), cutsTo.timeS]);

  it('is cut where it crosses itself', () => {
    expect(cutsIn([0, 0], [200, 0], [100, 100], [100, -100])).toEqual([[100, 0, 0]]);
  });

  it('is not cut where it passes over itself', () => {
    expect(cutsIn([0, 0], [200, 0], [100, 100, 43], [100, -100, 43])).toEqual([]);
  });

  it('is cut at each crossing of one leg that reaches further back', () => {
    expect(cutsIn([0, 0], [300, 0], [300, 100], [0, 100], [100, 200], [100, -100])).toEqual([
      [100, 100, 2],
      [100, 0, 0],
    ]);
  });

  function wayBackM(points, timeS, turning) {
    const trajectory = flown({}, missionOf(points));
    const { marks } = new Retracing(trajectory, modelOf(null), 0).courseFrom(turning, timeS, true);
    return 10 * marks.at(-2).timeS;
  }

  it('goes back to the far end of a leg that it is returning along', () => {
    expect(wayBackM([point(0), point(1000), point(0)], 130, outbound(700, 40, 10))).toBeCloseTo(300 + 1000, -1);
  });

  it('leaves out a loop only once that has closed', () => {
    // The loop is 100 + 141 + 100 m long, and closes after 44.1 s.
    const loop = [point(0), point(200), point(100, 100), point(100, -100)];
    expect(wayBackM(loop, 49.14, outbound(100, 40, 10, { y: -50 }))).toBeCloseTo(50 + 100, -1);
    expect(wayBackM(loop, 44.34, outbound(100, 40, 10, { y: -2 }))).toBeCloseTo(2 + 441, -1);
  });
});

describe("a wing's heights on its return", () => {
  const heights = (autopilot, fromM, leftM, brakesM = 0) =>
    heightsAt(
      { autopilot, wing: wingOf('vtol').wing },
      {
        from: exactly(fromM),
        levelM: 100,
        lengthM: 2000,
        groundMps: 25,
        idleS: 0,
        brakesM,
        brakesS: (2000 - brakesM) / 25,
      },
      { leftM, strayM: 0, timeS: (2000 - leftM) / 25, isDipping: false },
    );

  it('rise at 55% of the set rate after 4 s, to within 7 m', () => {
    expect(heights('ardupilot', 60, 1700)).toEqual({ low: expect.closeTo(60 + 8 * 2.75 - 7), high: 107 });
  });

  it('fall along the way under ArduPilot, up to 4 s late, but not under PX4', () => {
    expect(heights('ardupilot', 200, 1000)).toEqual({ low: 143, high: expect.closeTo(155 + 7) });
    expect(heights('px4', 200, 1000)).toEqual({ low: 193, high: 207 });
  });

  it('stop falling where a VTOL brakes, and may then rise by 14 m', () => {
    expect(heights('ardupilot', 200, 0, 200).high).toBeCloseTo(115 + 14);
  });
});

describe("a VTOL's failsafe", () => {
  const courseOf = (autopilot, rest, turning = outbound(2000, 100, 25), place = placeAt(100)) =>
    modelOf(wingOf('vtol', {}, { autopilot }), rest).coursesFrom(turning, place)[0];

  it("circles under ArduPilot when its mission ends in the autopilot's own return", () => {
    const { lands, marks } = courseOf('ardupilot', { returnsToLaunch: true });
    expect([lands, marks.at(-1).low]).toEqual([false, 93]);
    expect(marks.at(-1).strayM).toBeGreaterThan(80);
  });

  it('lands otherwise', () => {
    const courses = [courseOf('ardupilot', {}), courseOf('px4', { returnsToLaunch: true })];
    expect(courses.map(({ lands, marks }) => [lands, marks.at(-1).high])).toEqual([
      [true, 0],
      [true, 0],
    ]);
  });

  it('counts on no climb near its place, where it may brake at once', () => {
    expect(courseOf('ardupilot', {}, outbound(100, 60, 25)).marks.at(-2).low).toBe(60 - 14);
  });

  it('may climb for a return home when it hovers near a lower site', () => {
    const { marks } = courseOf('ardupilot', {}, outbound(50, -150, 0, { hovers: true }), placeAt(-100, -200));
    expect(marks[0].high).toBe(100 + 14);
  });
});
