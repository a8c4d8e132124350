import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { readProject } from '../../src-main/formats/project';
import { asWritten } from '../../src-main/geo/position';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import { exportMissions } from '../../src-main/service/export';
import { plan } from '../../src-main/service/plan';
import { saveProject } from '../../src-main/service/projects';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder } from '../support/files';
import { noFly, stopsThrough, straightRoute } from '../support/jobs';
import { at, bandedMap, mapOf, place } from '../support/scene';

const file = scratchFolder();
const context = { workspace: new Workspace(), task: UNWATCHED };
const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' };
const layerOf = (name, map, rest = {}) => ({ ...blankLayer(file(name, map)), reading, ...rest });
const cell = (x, y, rest = {}) => ({ ...asWritten(at(x, y)), ...rest });

const START = cell(10, 50);
const GOAL = cell(90, 50);

/** A hole 300 m square in the middle of the map, between ends that are 2400 m apart. */
const base = {
  ...blankScenario(),
  layers: [
    layerOf(
      'square.tif',
      mapOf((x, y) => (x >= 45 && x < 55 && y >= 45 && y < 55 ? -110 : -70)),
    ),
  ],
  stops: stopsThrough([START, GOAL]),
  maxOutage: { unit: 's', value: 4 },
};
const through = (...pins) => {
  const pinned = { ...base, stops: stopsThrough([START, ...pins, GOAL]) };
  return { ...pinned, edited: straightRoute(pinned) };
};
const bentAt = (...bends) => ({ ...base, edited: straightRoute(base).toSpliced(1, 0, ...bends) });
const judged = (scenario) => plan(context, { scenario, lengths: 'metres', keep: null, draw: true });
const exported = (scenario, name, allowBreach = false) =>
  exportMissions(context, { scenario, lengths: 'metres', planned: scenario.edited, files: [file(name)], allowBreach });

describe('an edited route', () => {
  it('is kept though the planner knows a shorter one', async () => {
    const { route, planned, replacement } = await judged(bentAt(cell(50, 20)));
    // Two legs of 30 m × √(40² + 30²).
    expect(route.lengthM).toBeCloseTo(3000, 1);
    expect([route.withinLimits, planned.length, replacement]).toEqual([true, 3, null]);
  });

  it('is kept when it breaks a limit, and is not exported', async () => {
    const scenario = through(cell(30, 50));
    const { route, planned } = await judged(scenario);
    expect(planned).toEqual(scenario.edited);
    expect(route.headline).toMatch(/^Breaks a limit.* 30 s of 4 s allowed/);
    await expect(exported(scenario, 'broken.plan')).rejects.toThrow(/would break a limit/);
    expect(fs.existsSync(file('broken.plan'))).toBe(false);
  });

  it('is never exported through a zone, even with the override', async () => {
    const zones = [noFly({ kind: 'circle', centre: cell(50, 20), radiusM: 50 })];
    const scenario = { ...through(cell(50, 20)), zones };
    expect((await judged(scenario)).route.headline).toMatch(/^Breaks.*violates "Zone"/);
    await expect(exported(scenario, 'zone.plan', true)).rejects.toThrow(/violates "Zone"/);
  });

  it('is refused when two waypoints in a row are one place', async () => {
    const scenario = bentAt(cell(50, 20), cell(50, 20));
    await expect(judged(scenario)).rejects.toThrow(/Two waypoints in a row/);
  });

  it('is repaired through its pins, out and back', async () => {
    const pins = { stops: stopsThrough([START, cell(30, 50), GOAL], { returns: [cell(50, 90)] }) };
    const { route, planned } = await judged({ ...base, ...pins });
    const order = [cell(30, 50), GOAL, cell(50, 90)].map((pin) =>
      planned.findIndex(({ lat, lon }) => lat === pin.lat && lon === pin.lon),
    );
    expect(route.withinLimits).toBe(true);
    expect(order).toEqual([1, planned.length - 3, planned.length - 2]);
  });
});

describe('the heights of an edited route', () => {
  const edited = [
    cell(10, 20, { altitudeM: 60, stopId: 'start' }),
    cell(40, 20, { altitudeM: 100 }),
    cell(90, 20, { altitudeM: 100, stopId: 'goal' }),
  ];
  const ends = { stops: stopsThrough([cell(10, 20), cell(90, 20)]), edited };
  const heightsOf = ({ route }) => route.waypoints.map(({ heightM }) => heightM);

  it('are its own in a stack, and are judged on the maps for them', async () => {
    const layers = [{ ...base.layers[0], heightM: 60 }, layerOf('banded.tif', bandedMap(), { heightM: 100 })];
    const result = await judged({ ...base, ...ends, layers });
    expect(heightsOf(result)).toEqual([60, 100, 100]);
    // The band at 100 m is 90 m wide.
    expect(result.route.maxOutageS).toBeCloseTo(9, 2);
  });

  it('are the one altitude on a single map', async () => {
    expect(heightsOf(await judged({ ...base, ...ends, altitudeM: 45 }))).toEqual([45, 45, 45]);
  });

  it('follow the ground under where it now flies', async () => {
    // The ground rises 2 m with each cell to the north, so 30 cells north of the start it is 60 m higher.
    const ground = mapOf((_, y) => 500 - 2 * y, 'm');
    const terrain = { path: file('slope.tif', ground), crs: null, toleranceM: 10 };
    const { picture, route } = await judged({ ...through(cell(50, 20)), terrain });
    const heights = picture.table.map(({ aboveGroundM, aboveTakeOffM }) => [aboveGroundM, aboveTakeOffM]);
    expect(heights.flat().map(Math.round)).toEqual([100, 100, 100, 160, 100, 100]);
    expect(route.withinLimits).toBe(true);
  });
});

describe('a project with an edited route', () => {
  const scenario = through(cell(30, 50));
  const saved = async () => {
    await saveProject(context, { file: file('edited.linkway'), scenario, route: null });
    return file('edited.linkway');
  };

  it('opens whole', async () => {
    expect(readProject(await saved(), () => '').scenario).toEqual(scenario);
  });

  it('is judged as it stands by the command line', async () => {
    const { exitCode, route, warnings } = await linkway(['plan', await saved()]);
    expect([exitCode, route.waypoints.length]).toEqual([1, 3]);
    expect(warnings).toContainEqual(expect.stringMatching(/edited by hand. It is judged as it stands/));
  });

  it('stands when the command line names its via point again', async () => {
    const { warnings } = await linkway(['plan', await saved(), '--via', place(30, 50)]);
    expect(warnings).toContainEqual(expect.stringMatching(/It is judged as it stands/));
  });

  it('is planned again, with a warning, for another goal', async () => {
    const { exitCode, warnings } = await linkway(['plan', await saved(), '--to', place(90, 60)]);
    expect(exitCode).toBe(0);
    expect(warnings.filter((warning) => /by hand/.test(warning))).toEqual([
      expect.stringMatching(/a new one was planned/),
    ]);
  });
});
