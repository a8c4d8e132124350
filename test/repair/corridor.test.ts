import { describe, expect, it } from 'vitest';
import { spotOf } from '../combinations/case';
import { diceOf } from '../combinations/draw';
import { linkway, typed } from '../support/files';
import { box, disc, file, furthestFrom, mapWith, placeOf, repair, rowsIn, spotsOf } from './world';

let count = 0;
const spots = (...pairs: number[][]) => pairs.map(([east, north]) => ({ east, north }));
const coordinates = (line) => line.map(({ east, north }) => [placeOf(east, north).lon, placeOf(east, north).lat]);
const lineFile = (line) =>
  file(`line${++count}.geojson`, JSON.stringify({ type: 'LineString', coordinates: coordinates(line) }));

/** Follows a line, and measures how far apart the written mission and the line come. */
async function follow(line, map: string, corridorM: number, flags = '', path = lineFile(line)) {
  const done = await repair(path, map, `--altitude 60 --corridor ${corridorM} ${flags}`.trim(), '.waypoints');
  expect([done.exitCode, done.error]).toEqual([0, undefined]);
  const route = spotsOf(rowsIn(done.out));
  return { ...done, flown: route, apartM: Math.max(furthestFrom(route, line), furthestFrom(line, route)) };
}

describe('a line that is followed', () => {
  const STRAIGHT = spots([100, 400], [1500, 400]);

  it('is flown on the side that has a link, in a corridor that is narrower than a cell', async () => {
    const line = spots([100, 403], [1500, 397]);
    const { apartM, route } = await follow(
      line,
      mapWith([box(300, 500, 400), box(1000, 1300, 0, 400)], 100),
      8,
      '--max-outage 0',
    );
    expect([apartM <= 8.01, route.outages]).toEqual([true, []]);
  });

  it('leaves a bend that lies in a hole', async () => {
    const line = spots([100, 200], [800, 600], [1500, 200]);
    const { apartM, route } = await follow(line, mapWith([box(700, 900, 590)]), 30, '--max-outage 0');
    expect([apartM <= 30.01, route.outages]).toEqual([true, []]);
  });

  it('is not cut short where it doubles back', async () => {
    const line = spots([100, 400], [1000, 400], [1000, 430], [300, 430]);
    const { apartM, route } = await follow(line, mapWith([]), 40);
    expect([apartM <= 40.01, route.lengthM > 1500]).toEqual([true, true]);
  });

  it('of a thousand points takes few waypoints', async () => {
    const line = Array.from({ length: 1000 }, (_, index) => ({
      east: 100 + 1.4 * index,
      north: 400 + 150 * Math.sin(index / 90),
    }));
    const { route, flown } = await follow(
      line.filter((_, index) => index % 9 === 0 || index === 999),
      mapWith([disc(700, 280, 30)]),
      40,
      '',
      lineFile(line),
    );
    expect([route.checklist.find(({ id }) => id === 'corridor').status, flown.length < 40]).toEqual(['kept', true]);
  });

  it.each([1, 2, 3, 4, 5, 6])('stays within its corridor among holes on either side (seed %i)', async (seed) => {
    const dice = diceOf(seed);
    const line = [100, 550, 1050, 1500].map((east) => ({ east, north: dice.between(250, 550) }));
    const cellM = dice.oneOf(5, 10);
    const corridorM = dice.oneOf(20, 30, 60);
    const holes = line.slice(1).map((end, leg) => {
      const side = dice.oneOf(-1, 1);
      const northAt = (east: number) =>
        line[leg].north + ((end.north - line[leg].north) * (east - line[leg].east)) / (end.east - line[leg].east);
      return (spot) =>
        Math.abs(spot.east - (end.east + line[leg].east) / 2) < 70 && side * (spot.north - northAt(spot.east)) > -4;
    });
    expect((await follow(line, mapWith(holes, cellM), corridorM)).apartM).toBeLessThanOrEqual(corridorM + 0.01);
  });

  it('has limits offered where a hole spans the corridor, and is not left for a way round', async () => {
    const { error } = await repair(
      lineFile(STRAIGHT),
      mapWith([disc(800, 400, 60)]),
      '--altitude 60 --corridor 20',
      '.waypoints',
    );
    expect(error.fixes.map(({ kind }) => kind)).toContain('limits');
  });

  it('may come in parts, in any order and either way round', async () => {
    const parts = [spots([600, 400], [1000, 500]), spots([1500, 400], [1000, 500]), spots([100, 400], [600, 400])];
    const geometry = { type: 'MultiLineString', coordinates: parts.map(coordinates) };
    const path = file(
      'parts.geojson',
      JSON.stringify({ type: 'FeatureCollection', features: [{ type: 'Feature', properties: null, geometry }] }),
    );
    expect(
      (await follow(spots([100, 400], [600, 400], [1000, 500], [1500, 400]), mapWith([]), 10, '', path)).apartM,
    ).toBeLessThan(10);
  });

  it.each([
    ['--corridor 20', /Give --altitude/],
    ['--corridor 20 --altitude 60 --zones ZONE', /takes up the line's whole corridor/],
  ])('is refused with %s', async (flags, cause) => {
    const centre = coordinates(spots([800, 500]))[0];
    const zone = file(
      'zone.geojson',
      JSON.stringify({
        type: 'Feature',
        properties: { radius: '90 m' },
        geometry: { type: 'Point', coordinates: centre },
      }),
    );
    const { error } = await repair(
      lineFile(spots([100, 400], [800, 500], [1500, 400])),
      mapWith([]),
      flags.replace('ZONE', zone),
      '.waypoints',
    );
    expect(error.message).toMatch(cause);
  });
});

describe('a project that follows a line', () => {
  const line = spots([300, 200], [800, 600], [1300, 200]);
  const planned = async (flags: string) => {
    const { out } = await repair(lineFile(line), mapWith([]), '--altitude 60 --corridor 20', '.linkway');
    const { route, error } = await linkway(['plan', out], flags);
    return { error, route, flown: route?.waypoints.map(spotOf) };
  };

  it('flies to the line and home from it, when the start lies elsewhere', async () => {
    const { flown, route } = await planned(`--from ${typed(placeOf(100, 700))} --return`);
    expect([route.withinLimits, furthestFrom(line, flown) <= 20]).toEqual([true, true]);
  });

  it('follows it backwards when the ends change places', async () => {
    const { route } = await planned(`--from ${typed(placeOf(1300, 200))} --to ${typed(placeOf(300, 200))}`);
    // Each half is √(500² + 400²) = 640 m.
    expect(route.lengthM).toBeLessThan(1281);
  });

  it('follows only the rest of it from the air', async () => {
    const { route } = await planned(
      `--from ${typed(placeOf(550, 400))} --took-off-at ${typed(placeOf(300, 200))} --battery 80`,
    );
    expect([route.withinLimits, route.lengthM]).toEqual([true, expect.closeTo(960, -1)]);
  });

  it('passes a via point in the corridor, and refuses one outside it', async () => {
    expect((await planned(`--via ${typed(placeOf(1050, 410))}`)).route.withinLimits).toBe(true);
    expect((await planned(`--via ${typed(placeOf(1050, 470))}`)).error.message).toMatch(
      /^Via point 1 is outside the line's corridor/,
    );
  });

  it('breaks its corridor with a method that knows none', async () => {
    expect((await planned('--method shortest')).route.headline).toMatch(/^Breaks a limit.*corridor/);
  });
});
