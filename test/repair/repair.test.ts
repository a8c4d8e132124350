import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  box,
  disc,
  file,
  furthestFrom,
  LAND,
  mapWith,
  rasterOf,
  repair,
  row,
  rowsIn,
  spotsOf,
  TAKE_OFF,
  to,
  waypointsFile,
} from './world';

const HOLED = mapWith([disc(500, 400, 80)]);
const commandsIn = (path: string) => rowsIn(path).map((each) => each[1]);
const CAMERA_ON = row(206, [20, 0, 1]);
const CAMERA_OFF = row(206, [0]);

describe('a repair', () => {
  it('gives back the very bytes of a mission that needs none', async () => {
    const mission = file(
      'fine.waypoints',
      fs.readFileSync(waypointsFile([TAKE_OFF, to(300, 400), LAND]), 'utf8').replaceAll('\n', '\r\n'),
    );
    expect(fs.readFileSync((await repair(mission, HOLED)).out)).toEqual(fs.readFileSync(mission));
  });

  it('leaves the legs that keep the limits alone', async () => {
    const { out } = await repair(waypointsFile([TAKE_OFF, to(250, 400), to(900, 400), to(1400, 500), LAND]), HOLED);
    const easts = spotsOf(rowsIn(out)).map(({ east }) => Math.round(east));
    expect([easts.slice(0, 2), easts.slice(-2)]).toEqual([
      [100, 250],
      [900, 1400],
    ]);
  });

  it('plans both legs of a waypoint that lies in a hole together', async () => {
    // The band is 30 m wide, and both legs run along it at first.
    const { exitCode, out } = await repair(
      waypointsFile([TAKE_OFF, to(470, 100), to(505, 400), to(540, 700), LAND]),
      mapWith([box(490, 510)]),
    );
    expect(exitCode).toBe(0);
    expect(spotsOf(rowsIn(out))).toContainEqual({ east: expect.closeTo(505, 1), north: expect.closeTo(400, 1) });
  });

  it('takes a return to launch round a hole, at the return height, and keeps the return', async () => {
    const { out } = await repair(
      waypointsFile([TAKE_OFF, to(500, 650), to(900, 400), row(20)]),
      HOLED,
      '--return-height 90',
    );
    const added = rowsIn(out).slice(3, -1);
    expect([commandsIn(out).at(-1), new Set(added.map((each) => each[8]))]).toEqual([20, new Set([90])]);
  });

  it('mends a leg on every lap, and its jump still points at the same waypoint', async () => {
    const { out, exitCode } = await repair(
      waypointsFile([TAKE_OFF, to(200, 400), to(900, 400), to(550, 700), row(177, [2, 2]), LAND]),
      HOLED,
    );
    expect([exitCode, rowsIn(out).find((each) => each[1] === 177)[2]]).toEqual([0, 2]);
  });

  it('says that the leg after a jump has no place for more waypoints', async () => {
    const { error } = await repair(
      waypointsFile([TAKE_OFF, to(200, 400), to(550, 700), to(900, 400), row(177, [2, 1]), LAND]),
      HOLED,
    );
    expect(error.message).toMatch(/no place for more waypoints/);
  });

  it('keeps a detour clear of a hill that the straight leg passed beside', async () => {
    const hill = rasterOf(
      ({ east, north }) => 500 + 90 * Math.exp(-((east - 500) ** 2 + (north - 520) ** 2) / 60 ** 2),
      'm',
    );
    const { route } = await repair(
      waypointsFile([TAKE_OFF, to(900, 400), LAND], 500),
      mapWith([box(420, 580, 0, 500)]),
      `--terrain ${hill}`,
    );
    expect(parseFloat(route.checklist.find(({ id }) => id === 'terrain').detail)).toBeGreaterThan(40);
  });

  it('brings the share without link within its limit, though no outage is too long', async () => {
    const patches = mapWith([300, 500, 700, 900].map((east) => box(east, east + 20, 350, 450)));
    const { route } = await repair(
      waypointsFile([TAKE_OFF, to(600, 400), to(1100, 400), LAND]),
      patches,
      '--max-outage-ratio 3%',
    );
    expect(route.outageRatio).toBeLessThanOrEqual(0.03);
  });

  it('reaches a confidence', async () => {
    const weak = rasterOf((spot) => (disc(500, 400, 90)(spot) ? -89 : -70));
    const { route } = await repair(
      waypointsFile([TAKE_OFF, to(900, 400), LAND]),
      weak,
      '--map-error 3 --confidence 90%',
    );
    expect(route.chance).toBeGreaterThanOrEqual(0.9);
  });

  it('divides a leg that is too long for the vehicle, and does not bend it', async () => {
    const { out } = await repair(
      waypointsFile([TAKE_OFF, CAMERA_ON, to(1500, 400), LAND]),
      mapWith([]),
      '--longest-leg 500',
    );
    expect(spotsOf(rowsIn(out)).map(({ east, north }) => [Math.round(east), Math.round(north)])).toEqual([
      [100, 400],
      [567, 400],
      [1033, 400],
      [1500, 400],
    ]);
  });

  it('has no limit of 200 waypoints', async () => {
    const many = Array.from({ length: 300 }, (_, index) => to(900 + 2 * index, 400 + 30 * (index % 2)));
    expect((await repair(waypointsFile([TAKE_OFF, ...many, LAND]), HOLED)).exitCode).toBe(0);
  });
});

describe('a leg that does work', () => {
  const BAND = mapWith([box(480, 520, 380, 420)]);
  const survey = waypointsFile([
    TAKE_OFF,
    row(178, [1, 8, -1]),
    to(200, 400),
    CAMERA_ON,
    to(900, 400),
    CAMERA_OFF,
    LAND,
  ]);

  it.each([
    ['a camera', CAMERA_ON, CAMERA_OFF],
    ['a video', row(2500), row(2501)],
    ['a sprayer', row(216, [1]), row(216, [0])],
    ['a sprayer on a servo', row(183, [9, 1900]), row(183, [9, 1100])],
  ])('with %s is not bent', async (_, on, off) => {
    const { exitCode, error } = await repair(waypointsFile([TAKE_OFF, on, to(900, 400), off, LAND]), HOLED);
    expect([exitCode, error.message]).toEqual([
      1,
      expect.stringMatching(/An outage of 16\.\d s begins 31\d m from the start.* does work/),
    ]);
  });

  it('is not one that follows a servo which is opened and left so', async () => {
    expect((await repair(waypointsFile([TAKE_OFF, row(183, [9, 1900]), to(900, 400), LAND]), HOLED)).exitCode).toBe(0);
  });

  it('has a longer outage and a higher speed offered, and each works', async () => {
    const { error } = await repair(survey, BAND);
    expect(error.fixes.map(({ kind }) => kind)).toEqual(['limits', 'speed']);
    for (const { flags } of error.fixes) expect((await repair(survey, BAND, flags.join(' '))).exitCode).toBe(0);
  });

  it('has another height of a stack offered', async () => {
    const stack = [BAND, mapWith([])];
    const heights = '--map-height 60 --map-height 100';
    const { flags } = (await repair(survey, stack, heights)).error.fixes.find(({ kind }) => kind === 'height');
    expect(flags).toEqual(['--altitude', '100']);
    expect((await repair(survey, stack, `${heights} ${flags.join(' ')}`)).exitCode).toBe(0);
  });

  it('is bent within a corridor', async () => {
    const { out } = await repair(survey, BAND, '--corridor 30');
    const line = [
      { east: 100, north: 400 },
      { east: 900, north: 400 },
    ];
    expect(furthestFrom(spotsOf(rowsIn(out)), line)).toSatisfy((metres) => metres > 1 && metres <= 30.01);
  });

  it('is written with the rest repaired only when a breach is allowed', async () => {
    const mission = waypointsFile([TAKE_OFF, to(700, 400), CAMERA_ON, to(1400, 400), LAND]);
    const map = mapWith([disc(400, 400, 80), disc(1000, 400, 80)]);
    expect(fs.existsSync((await repair(mission, map)).out)).toBe(false);
    const { out, exitCode } = await repair(mission, map, '--allow-breach');
    expect([exitCode, commandsIn(out).length > 5, commandsIn(out).slice(-3)]).toEqual([1, true, [206, 16, 21]]);
  });
});
