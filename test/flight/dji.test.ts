import { expect, it } from 'vitest';
import { flown, vehicleOf } from '../support/jobs';
import { cornerOf, speedsOf } from '../support/motion';

const vehicle = vehicleOf('dji');

it.each([0, 90])('stops at a waypoint with a turn of %d°', (degrees) => {
  // Each leg of 200 m takes 20 s and a ramp of 10 / 2 + 2 / 2 = 6 s.
  const { trajectory, slowestMps } = cornerOf({ vehicle }, degrees);
  expect(trajectory.cruiseS).toBeCloseTo(2 * 26, 2);
  expect(slowestMps).toBeLessThan(0.1);
});

it('allows for an aircraft that passes the waypoint within its corner radius', () => {
  expect(flown({ vehicle: vehicleOf('dji', {}, { cornerM: 3 }) }).errorM).toBe(3.5);
});

it('is capped at 15 m/s', () => {
  expect(Math.max(...speedsOf(flown({ vehicle, speedMps: 20 })))).toBeCloseTo(15, 6);
});
