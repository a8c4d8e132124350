import { describe, expect, it } from 'vitest';
import { drainIn } from '../../src-main/flight/wind';
import { flown, vehicleOf } from '../support/jobs';
import { speedsOf } from '../support/motion';

const vehicle = vehicleOf('ardupilot');

describe('a flight east at 14 m/s, with a top airspeed of 15 m/s', () => {
  it.each([
    ['ahead', 90, 15 - 9],
    ['abeam', 0, 12], // √(15² - 9²)
    ['behind', 270, 14],
    ['anywhere', null, 15 - 9],
  ])('with 9 m/s of wind from %s', (_, windFromDeg, speedMps) => {
    const trajectory = flown({ vehicle, speedMps: 14, windMps: 9, windFromDeg });
    expect(Math.max(...speedsOf(trajectory))).toBeCloseTo(speedMps, 2);
  });
});

describe('a headwind with speed in hand', () => {
  it('costs no time, but more of the battery', () => {
    // Power is 1 + (v / 15)³ / 2: 1.5 at 15 m/s, 1.148 at 10 m/s and 1.0185 at 5 m/s. The cruise of 106.5 s drains as
    // 139.1 s, and 23.5 + 45.5 s of climb and descent as 70.3 s.
    const { cruiseS, batteryS } = flown({ vehicle, windMps: 5 });
    expect(cruiseS).toBeCloseTo(106.5, 1);
    expect(batteryS).toBeCloseTo(139.1 + 70.3, 0);
  });
});

it('a tailwind saves nothing', () => {
  expect(drainIn({ windMps: 5, windFromDeg: 180 }, 0, 10, 15)).toBe(1);
});

it('a wind as strong as the aircraft is refused', () => {
  expect(() => flown({ vehicle, windMps: 15 })).toThrow(/cannot hold its place/);
});

it('a wind with no vehicle is refused', () => {
  expect(() => flown({ windMps: 1 })).toThrow(/Choose a vehicle/);
});
