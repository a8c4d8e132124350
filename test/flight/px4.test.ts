import { describe, expect, it } from 'vitest';
import { modelOf } from '../../src-main/flight/models';
import { NO_CURVE } from '../../src-main/flight/pieces';
import { flown, missionOf, point, vehicleOf } from '../support/jobs';
import { speedsOf } from '../support/motion';

const vehicle = vehicleOf('px4');
const model = modelOf({ vehicle, windMps: 0, windFromDeg: null });

function runOf(levelM, degrees = 0) {
  const bearing = (degrees * Math.PI) / 180;
  return model.run({ levelM, riseM: 0, leaves: bearing, arrives: bearing }, 10);
}

const speedThrough = ({ beforeM, seconds }) => (2 * beforeM) / seconds;

describe('a corner', () => {
  // √(0.5 · A · R / tan(θ/2)), with A = 3 m/s² and R = 2 m.
  it.each([
    [10, 5.86],
    [45, 2.69],
    [90, 1.73],
  ])('of %d° is taken at %d m/s', (degrees, speedMps) => {
    expect(speedThrough(model.turn(runOf(200), runOf(200, degrees)))).toBeCloseTo(speedMps, 2);
  });

  it('begins and ends at the acceptance radius', () => {
    const { beforeM, afterM } = model.turn(runOf(200), runOf(200, 45));
    expect([beforeM, afterM]).toEqual([2, 2]);
  });

  it('is no corner on a straight line', () => {
    expect(speedThrough(model.turn(runOf(200), runOf(200)))).toBeCloseTo(10, 6);
  });

  it('is a stop before a leg shorter than the radius, and in a turn right round', () => {
    expect(model.turn(runOf(200), runOf(1.9))).toBe(NO_CURVE);
    expect(model.turn(runOf(200), runOf(200, 180))).toBe(NO_CURVE);
  });

  it('is slow enough to stop at the next waypoint', () => {
    // 3 m/s needs 3² / 6 + 2 × 3 × 3 / 4 = 6 m, which is what 10 m leave between two radii.
    expect(speedThrough(model.turn(runOf(200), runOf(10)))).toBeCloseTo(3, 3);
  });
});

describe('a leg', () => {
  it('brakes from as far out as the rule says', () => {
    // 10² / (2 × 3) + 2 × 10 × 3 / 4 = 31.7 m.
    const pace = model.pace(runOf(200), NO_CURVE, NO_CURVE);
    expect(pace.speedAt(pace.timeAt(200 - 31.8))).toBeCloseTo(10, 6);
    expect(pace.speedAt(pace.timeAt(200 - 31.5))).toBeLessThan(9.99);
    expect(pace.lengthM).toBeCloseTo(200, 6);
  });

  it('is capped at 12 m/s', () => {
    expect(Math.max(...speedsOf(flown({ vehicle, speedMps: 14 })))).toBeCloseTo(12, 6);
  });

  it("may be left as early as the item's own acceptance radius", () => {
    // R tan(θ/4) = 10 × tan 22.5° = 4.14 m.
    const mission = missionOf([point(0), point(200, 0, 40, { acceptanceM: 10 }), point(200, 200)]);
    expect(flown({ vehicle }, mission).strays).toMatchObject([{ strayM: expect.closeTo(4.14, 2) }]);
    expect(flown({ vehicle: vehicleOf('ardupilot') }, mission).strays).toEqual([]);
  });
});

describe('a take-off', () => {
  it('climbs at 1.5 m/s', () => {
    // 4 s to spin up, 20 s for 30 m, and a ramp of 1.5 / 1 + 1 / 4 = 1.75 s.
    expect(model.takeOffSeconds(30)).toBeCloseTo(25.75, 6);
  });

  it('heads for its own position, where ArduPilot climbs on the spot', () => {
    const mission = missionOf([point(0, 0, null), point(0, 100, 40, { takesOff: true }), point(0, -100)]);
    expect(flown({ vehicle }, mission).track.lengthM).toBeGreaterThan(295);
    expect(flown({ vehicle: vehicleOf('ardupilot') }, mission).track.lengthM).toBeCloseTo(100, 2);
  });
});
