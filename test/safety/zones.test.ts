import { describe, expect, it } from 'vitest';
import { linkway } from '../support/files';
import { mapOf, place } from '../support/scene';
import { ACROSS, box, statusOf, straightFlight, zoneOf } from './flights';

const { file, covered, check } = straightFlight();
const zones = (outline, layer) => ['--zones', file('zone.json', zoneOf(outline, layer))];
const MIDWAY = box(30, 40, 40, 60);

describe('a limit above sea level', () => {
  const terrain = (height, unit) => [
    '--terrain',
    file(
      `${unit}.tif`,
      mapOf(() => height, unit),
    ),
  ];

  // Over ground at 500 m, a flight at 80 m is 580 m above sea level.
  it.each([
    ['a floor at 570 m is below the flight', { lower: 570, lowerReference: 'AMSL' }, 'broken'],
    ['a floor at 590 m is above it', { lower: 590, lowerReference: 'AMSL' }, 'kept'],
    ['a ceiling at 570 m is below it', { upper: 570, upperReference: 'AMSL' }, 'kept'],
    ['a ceiling at 590 m is above it', { upper: 590, upperReference: 'AMSL' }, 'broken'],
  ])('%s', async (_, layer, status) => {
    expect(statusOf(await check(80, [...zones(MIDWAY, layer), ...terrain(500, 'm')]), 'zones')).toBe(status);
  });

  it('is set against terrain in feet as metres', async () => {
    // 1000 ft = 304.8 m, so the flight is at 384.8 m and under the ceiling. At 1000 + 80 m it would pass over.
    const flags = [...zones(MIDWAY, { upper: 400, upperReference: 'AMSL' }), ...terrain(1000, 'ft')];
    expect(statusOf(await check(80, flags), 'zones')).toBe('broken');
  });

  it('holds at every height when the ground is not known', async () => {
    expect(statusOf(await check(80, zones(MIDWAY, { lower: 3000, lowerReference: 'AMSL' })), 'zones')).toBe('broken');
  });
});

describe('a zone that ends 30 m above the ground, under a flight at 80 m', () => {
  const LOW = { upper: 30, upperReference: 'AGL' };
  const AROUND_START = box(5, 45, 15, 55);
  const ENDS = [
    ['climb', AROUND_START],
    ['descent', box(85, 45, 95, 55)],
  ];
  const plan = (outline, ...flags) =>
    linkway(['plan', covered, ...zones(outline, LOW), ...flags], ACROSS, '--altitude 80');

  it('is flown straight over', async () => {
    expect((await plan(MIDWAY)).route.lengthM).toBeCloseTo(2400, 0);
  });

  it.each(ENDS)('refuses a plan whose %s is in it', async (_, outline) => {
    expect((await plan(outline)).error?.code).toBe('in-obstacle');
  });

  it.each(ENDS)('is violated by a mission whose %s is in it', async (_, outline) => {
    expect(statusOf(await check(80, zones(outline, LOW)), 'zones')).toBe('broken');
  });

  it('does not stop an aircraft that is already above it', async () => {
    expect((await plan(AROUND_START, '--took-off-at', place(10, 80))).exitCode).toBe(0);
  });
});
