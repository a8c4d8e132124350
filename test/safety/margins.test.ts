import { describe, expect, it } from 'vitest';
import { linkway } from '../support/files';
import { bandedMap, mapOf } from '../support/scene';
import { ACROSS, box, statusOf, straightFlight, zoneOf } from './flights';

const { file, covered, check } = straightFlight();

describe('the lateral margin around a hole', () => {
  const banded = file('banded.tif', bandedMap());
  // A hair under one cell, so that rounding in the size of a cell cannot make it reach into a second.
  const MARGIN = ['--margin', '29.99'];

  it('widens it on both sides', async () => {
    // 30 m + 3 cells × 30 m + 30 m = 150 m.
    expect((await check(80, MARGIN, banded)).route.maxOutageM).toBeCloseTo(150, 0);
  });

  it('leaves no route where only the bare hole is short enough', async () => {
    // 90 m < 120 m < 150 m.
    const plan = (flags) => linkway(['plan', banded, ...flags], ACROSS, '--max-outage 120m');
    expect((await plan([])).exitCode).toBe(0);
    expect((await plan(MARGIN)).error?.code).toBe('no-route');
  });
});

describe('the lateral margin around a zone', () => {
  // Its near edge is on row 52, which is 2 × 30 m = 60 m from the flight.
  const beside = ['--zones', file('beside.json', zoneOf(box(30, 52, 70, 60)))];

  it.each([
    ['59', 'kept'],
    ['61', 'broken'],
  ])('of %s m, 60 m from the zone, is %s', async (margin, status) => {
    expect(statusOf(await check(80, [...beside, '--margin', margin]), 'zones')).toBe(status);
  });

  it('pushes a planned route aside', async () => {
    // To keep 240 m it moves 180 m aside within the 600 m before the zone, and back after it. That is at least
    // 2 × √(600² + 180²) + 1200 = 2452 m.
    const { error, route } = await linkway(['plan', covered, ...beside], ACROSS, '--margin 240 --altitude 80');
    expect(error).toBeUndefined();
    expect(route.lengthM).toBeGreaterThan(2452);
  });
});

describe('the reconnect time', () => {
  // Two holes of 3 cells (90 m), with 4 cells (120 m) of coverage between them.
  const twoBands = file(
    'two.tif',
    mapOf((x) => ((x >= 40 && x < 43) || (x >= 47 && x < 50) ? -110 : -70)),
  );

  // Joined, they are 90 + 120 + 90 = 300 m.
  it.each([
    ['11 s × 10 m/s = 110 m keeps two outages apart', '11', '10', 90],
    ['13 s × 10 m/s = 130 m joins them', '13', '10', 300],
    ['11 s × 12 m/s = 132 m joins them', '11', '12', 300],
  ])('of %s', async (_, reconnect, speed, outageM) => {
    const { route } = await check(80, ['--reconnect', reconnect, '--speed', speed], twoBands);
    expect(route.maxOutageM).toBeCloseTo(outageM, 0);
  });
});
