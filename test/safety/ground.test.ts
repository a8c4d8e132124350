import { describe, expect, it } from 'vitest';
import { linkway } from '../support/files';
import { mapOf } from '../support/scene';
import { ACROSS, statusOf, straightFlight } from './flights';

const { file, covered, check } = straightFlight();
const ridge = (unit) =>
  file(
    `ridge-${unit}.tif`,
    mapOf((x) => (x >= 45 && x <= 55 ? 600 : 500), unit),
  );

describe('a level flight over a ridge', () => {
  // The ridge stands 600 - 500 = 100 m above the take-off point, and no waypoint is on it.
  it('keeps its clearance 5 m above the top', async () => {
    const result = await check(105, ['--terrain', ridge('m')]);
    expect([result.exitCode, statusOf(result, 'terrain')]).toEqual([0, 'kept']);
  });

  it('breaks it 5 m below the top', async () => {
    const result = await check(95, ['--terrain', ridge('m')]);
    expect([result.exitCode, statusOf(result, 'terrain')]).toEqual([1, 'broken']);
  });
});

describe('terrain in feet', () => {
  // 100 ft × 0.3048 = 30.48 m.
  it.each([
    [31, 'kept'],
    [30, 'broken'],
  ])('has a ridge of 100 ft under a flight at %d m: %s', async (heightM, status) => {
    expect(statusOf(await check(heightM, ['--terrain', ridge('ft')]), 'terrain')).toBe(status);
  });

  it('is followed in metres', async () => {
    // The ground falls 80 cells × 5 ft = 400 ft = 121.92 m, so the flight ends at 80 - 121.92 = -41.92 m.
    const terrain = file(
      'slope.tif',
      mapOf((x) => 2000 - 5 * x, 'ft'),
    );
    const { route } = await linkway(['plan', covered, '--terrain', terrain], ACROSS, '--altitude 80');
    expect(route.waypoints.at(-1).heightM).toBeCloseTo(-41.92, 1);
  });
});
