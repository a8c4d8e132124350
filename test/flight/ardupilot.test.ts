import { describe, expect, it } from 'vitest';
import { modelOf } from '../../src-main/flight/models';
import { distanceBetween } from '../../src-main/geo/geodesic';
import { flown, metresOf, missionOf, point, spot, vehicleOf } from '../support/jobs';
import { cornerOf, speedsOf } from '../support/motion';

const vehicle = vehicleOf('ardupilot');
const fly = (...points) => flown({ vehicle }, missionOf(points));
const model = modelOf({ vehicle, windMps: 0, windFromDeg: null });

/** The model may be slower than the simulator by `spareS`, and never quicker. */
function expectBound(modelledS, simulatedS, spareS) {
  expect(modelledS).toBeGreaterThanOrEqual(simulatedS);
  expect(modelledS).toBeLessThan(simulatedS + spareS);
}

describe('a leg', () => {
  it('loses one ramp against its speed throughout', () => {
    // The ramp takes v/A + A/J = 10 / 2.5 + 2.5 / 1 = 6.5 s.
    expect(fly(point(0), point(500)).cruiseS).toBeCloseTo(50 + 6.5, 2);
  });

  it('is ramped by the jerk alone at a low speed', () => {
    // 4 m/s is under A²/J = 6.25 m/s, so the ramp takes 2√(v/J) = 4 s.
    expect(fly(point(0, 0, 40, { speedMps: 4 }), point(200)).cruiseS).toBeCloseTo(50 + 4, 2);
  });

  it.each([
    [5, 1.7],
    [10, 2.8],
    [20, 4.4],
    [48, 8],
    [68, 10],
  ])('of %d m peaks at %d m/s', (lengthM, speedMps) => {
    expect(Math.abs(Math.max(...speedsOf(fly(point(0), point(lengthM)))) - speedMps)).toBeLessThan(0.1);
  });

  it('is held to the descent rate', () => {
    // A descent of 1 in 6 at 1.5 m/s makes 9 m/s over the ground.
    const trajectory = fly(point(0, 0, 140, { speedMps: 12 }), point(600, 0, 40));
    expect(Math.max(...speedsOf(trajectory))).toBeCloseTo(9, 2);
  });

  it('is held to the climb rate', () => {
    // A climb of 1 in 2 at 2.5 m/s makes 5 m/s.
    expect(Math.max(...speedsOf(fly(point(0), point(200, 0, 140))))).toBeCloseTo(5, 2);
  });
});

describe('a corner between long legs at 10 m/s', () => {
  it.each([
    [10, 10, 0],
    [20, 9.8, 0],
    [30, 7.7, 0.8],
    [45, 5.8, 1.5],
    [90, 2.9, 2.4],
    [135, 1.3, 2.8],
  ])('of %d° is taken at %d m/s, and loses %d s', (degrees, speedMps, lostS) => {
    const { trajectory, slowestMps } = cornerOf({ vehicle }, degrees);
    expect(Math.abs(slowestMps - speedMps)).toBeLessThan(0.2);
    expect(Math.abs(trajectory.cruiseS - (40 + 6.5) - lostS)).toBeLessThan(0.1);
  });

  it('is cut by the corner radius', () => {
    const { track } = cornerOf({ vehicle }, 90).trajectory;
    expect(Math.min(...track.points.map((each) => distanceBetween(each, spot(200))))).toBeCloseTo(2, 2);
  });

  it('is not cut where the aircraft holds', () => {
    const { track } = fly(point(0), point(200, 0, 40, { holdS: 1 }), point(200, 200));
    expect(metresOf(track.points[1])).toEqual({ east: expect.closeTo(200, 3), north: expect.closeTo(0, 3) });
  });
});

describe("against ArduCopter's simulator", () => {
  // Lift-off comes 3.7 s after the start.
  it.each([
    [20, 10.6],
    [60, 26.6],
    [120, 50.6],
  ])('a take-off to %d m, which climbs for %d s', (heightM, seconds) => {
    expectBound(model.takeOffSeconds(heightM), 3.7 + seconds, 2);
  });

  it.each([
    [20, 28.4],
    [60, 55],
    [120, 95.2],
  ])('a landing from %d m, which takes %d s', (heightM, seconds) => {
    expectBound(model.landingSeconds(heightM, 0), seconds, 4);
  });

  it('80 m straight up and straight down', () => {
    expectBound(fly(point(0, 0, 20), point(0, 0, 100)).cruiseS, 34, 2);
    expectBound(fly(point(0, 0, 100), point(0, 0, 20)).cruiseS, 54.2, 2);
  });

  it('a hold of 5 s, against flying through', () => {
    const through = (holdS) => fly(point(0), point(200, 0, 40, { holdS }), point(400)).cruiseS;
    expectBound(through(5) - through(0), 12.2, 1);
  });

  it('one turn on a circle of 30 m, which it flies at 28.5 m', () => {
    const circling = (turns) => fly(point(0), point(200, 0, 40, { circles: { radiusM: 30, turns } }));
    expectBound(circling(1).cruiseS - fly(point(0), point(200)).cruiseS, 32, 25);
    expect(circling(1).strays[0].strayM).toBeGreaterThanOrEqual(28.5);
  });

  it('a spline round a right angle between legs of 200 m, which swings 30 m outside', () => {
    const { strays } = fly(point(0), point(200, 0, 40, { isSpline: true }), point(200, 200, 40, { isSpline: true }));
    expect(strays).toHaveLength(2);
    for (const { strayM } of strays) expect(strayM).toBeGreaterThanOrEqual(29.5);
  });

  it.each([
    [10, 70.8],
    [50, 91.2],
  ])('a return from 300 m out and %d m up, which takes %d s to touchdown', (heightM, seconds) => {
    const mission = missionOf([point(300, 0, heightM)], { home: spot(0), startsInAir: true, returnsToLaunch: true });
    expectBound(flown({ vehicle }, mission).moments.at(-1).timeS, seconds, 8);
  });

  it('a change from 4 to 10 m/s at a waypoint, which has covered 51 m after 8 s', () => {
    const { moments } = fly(
      point(0, 0, 40, { speedMps: 4 }),
      point(100, 0, 40, { speedMps: 10 }),
      point(151),
      point(500),
    );
    const timeAt = (alongM) => moments.find((moment) => moment.alongM > alongM - 0.01).timeS;
    expectBound(timeAt(151) - timeAt(100), 8, 2);
  });
});
