import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { distanceBetween } from '../../src-main/geo/geodesic';
import { linkway, scratchFolder } from '../support/files';
import { positionOn, utmAffine } from '../support/scene';

// The release that brought version 2 wrote these projects, and they must never be written again.
// Places are in metres east and south of the maps' corner. The map for 60 m has a hole from 380 m to 420 m east, and
// the one for 100 m has none on the way. The ground rises to the east by 1 m in 100.
const frozen = (name: string) => `test/fixtures/version-2/${name}`;
const file = scratchFolder();
const at = (east: number, south: number) => positionOn(utmAffine(1), east, south);

const HOME = at(100, 100);
const GOAL = at(700, 100);
const VIAS = [at(300, 250), at(500, 250)];
const VIAS_BACK = [at(580, 50), at(220, 50)];
/** 250 + 200 + 250 m. */
const OUT = [HOME, ...VIAS, GOAL];
/** 130 + 360 + 130 m. */
const BACK = [...VIAS_BACK, HOME];
/** 150 + 600 + 150 m. */
const EDITED_OUT = [HOME, at(100, 250), ...VIAS, at(700, 250), GOAL];
/** 50 + 600 + 50 m. */
const EDITED_BACK = [at(700, 50), ...VIAS_BACK, at(100, 50), HOME];

const nearly = ({ lat, lon }) => ({ lat: expect.closeTo(lat, 7), lon: expect.closeTo(lon, 7) });
const brokenIn = ({ checklist }) => checklist.filter(({ status }) => status === 'broken').map(({ id }) => id);
const lineOf = ({ checklist }, id: string) => checklist.find((line) => line.id === id);
const opened = async (name: string, ...flags: string[]) => (await linkway(['plan', frozen(name), ...flags])).route;

describe('a project of version 2', () => {
  it.each([
    { name: 'edited', places: EDITED_OUT, lengthM: 900, outagesM: [40], broken: [] },
    { name: 'return', places: [...OUT, ...BACK], lengthM: 1320, outagesM: [40, 40], broken: [] },
    // Its limit is 30 m, and an edited route is kept all the same.
    {
      name: 'edited-return',
      places: [...EDITED_OUT, ...EDITED_BACK],
      lengthM: 1600,
      outagesM: [40, 40],
      broken: ['outage'],
    },
    { name: 'stack', places: [HOME, GOAL], lengthM: 600, outagesM: [], broken: [] },
    { name: 'level-stack', places: [HOME, GOAL], lengthM: 600, outagesM: [40], broken: [] },
    { name: 'edited-stack', places: OUT, lengthM: 700, outagesM: [], broken: [] },
    // The link has been down for 2 s, which is 20 m.
    { name: 'in-air', places: [...VIAS, GOAL], lengthM: 450, outagesM: [20, 40], broken: [] },
    { name: 'in-air-return', places: [...VIAS, GOAL, ...BACK], lengthM: 1070, outagesM: [20, 40, 40], broken: [] },
  ])('opens with its route and its verdict: $name', async ({ name, places, lengthM, outagesM, broken }) => {
    const { exitCode, route } = await linkway(['plan', frozen(`${name}.linkway`)]);
    expect(route).toMatchObject({
      waypoints: places.map(nearly),
      lengthM: expect.closeTo(lengthM, 1),
      outages: outagesM.map((metres) => ({ lengthM: expect.closeTo(metres, 1) })),
    });
    expect([exitCode, brokenIn(route)]).toEqual([broken.length > 0 ? 1 : 0, broken]);
  });

  // A published method plans afresh, so these stops cannot come from the stored route.
  it.each([
    ['return', [...OUT, ...BACK]],
    ['in-air', [...VIAS, GOAL]],
    ['in-air-return', [...VIAS, GOAL, ...BACK]],
  ])('is planned again through the same stops, in order: %s', async (name, stops) => {
    const { waypoints } = await opened(`${name}.linkway`, '--method', 'shortest');
    const atStops = waypoints.filter((waypoint) => stops.some((stop) => distanceBetween(stop, waypoint) < 0.01));
    expect(atStops).toMatchObject(stops.map(nearly));
  });

  it('tells the via points of an edited route from its bends, which go when the goal moves', async () => {
    const goal = at(700, 200);
    const { waypoints } = await opened('edited.linkway', '--to', `${goal.lat},${goal.lon}`);
    expect(waypoints.slice(0, -1)).toMatchObject([HOME, ...VIAS].map(nearly));
  });

  it.each([
    ['edited', [60, 60, 60, 60, 60, 60]],
    ['stack', [100, 100]],
    // The goal is 6 m above home.
    ['level-stack', [60, 66]],
    ['edited-stack', [60, 100, 100, 80]],
    ['in-air', [60, 60, 60]],
  ])('keeps its heights: %s', async (name, heightsM) => {
    expect((await opened(`${name}.linkway`)).waypoints.map(({ heightM }) => heightM)).toEqual(heightsM);
  });

  it('keeps the battery of an aircraft in the air', async () => {
    // 45 s of cruise and 40 s of descent. With 70% left and 20% in reserve, 3 min give 90 s and 2.7 min give 81 s.
    expect(brokenIn(await opened('in-air.linkway', '--endurance', '3'))).toEqual([]);
    expect(brokenIn(await opened('in-air.linkway', '--endurance', '2.7'))).toEqual(['endurance']);
  });
});

describe('a checked mission of version 2', () => {
  it('returns to launch in a straight line, through the hole and through a circle of its own fence', async () => {
    const route = await opened('checked.linkway');
    expect(route).toMatchObject({ vehicle: 'ardupilot', withinLimits: false, waypoints: OUT.map(nearly) });
    // 700 m out and 600 m back, less what is cut off two corners.
    expect(route.lengthM).toBeCloseTo(1300, -1);
    expect([route.outages.length, brokenIn(route)]).toEqual([2, ['zones']]);
  });

  it('still knows of its camera commands when it is saved again', async () => {
    await opened('checked.linkway', '--out', file('again.linkway'));
    expect(fs.readFileSync(file('again.linkway'), 'utf8')).toContain('2 camera commands');
  });
});

it('opens a bundle of version 2 far from any map, with its vehicle, its zone and its terrain', async () => {
  const { exitCode, route } = await linkway(['plan', file('job.linkwayz', fs.readFileSync(frozen('bundle.linkwayz')))]);
  expect([exitCode, route.vehicle]).toEqual([0, 'px4']);
  expect(route.waypoints).toMatchObject(OUT.map((stop, index) => ({ ...nearly(stop), heightM: 60 + 2 * index })));
  // The hole, with 2 m of drift and 1 m of the model's error on each side, at 8 m/s.
  expect(route.maxOutageS).toBeCloseTo(46 / 8, 1);
  expect(['zones', 'terrain'].map((id) => lineOf(route, id).status)).toEqual(['kept', 'kept']);
});
