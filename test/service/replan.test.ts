import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { readMission } from '../../src-main/formats/missions';
import { linkway, scratchFolder } from '../support/files';
import { spot } from '../support/jobs';
import { changeSpeed, item, LAND, planText, RETURN, takeOff, waypoint } from '../support/missions';
import { at, mapOf, place, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';

const file = scratchFolder();

describe('a replanned mission', () => {
  const [west, ...rest] = utmAffine(100);
  const affine = [west - 1000, ...rest];
  const bands = [new Float32Array(30 * 20).fill(-70)];
  const map = file('map.tif', encodeTiff({ width: 30, height: 20, bands, epsg: 32633, affine, unit: 'dBm' }));
  const replanned = (items, flags = [], rest = {}) =>
    linkway(['check', file('in.plan', planText(items, {}, rest)), '--map', map, ...flags], '--threshold -90 --replan');
  const heightsOf = ({ route }) => [...new Set(route.waypoints.map(({ heightM }) => heightM))];

  it('keeps its heights', async () => {
    expect(heightsOf(await replanned([takeOff(10), waypoint(200, 0, 45), waypoint(400, 0, 45), LAND]))).toEqual([
      10, 45,
    ]);
  });

  it('keeps its speed', async () => {
    const { route } = await replanned([takeOff(), changeSpeed(4), waypoint(400), LAND]);
    expect(route.durationS).toBeCloseTo(100, 1);
  });

  it('takes one altitude when that is given, but releases its payload where it did', async () => {
    const items = [takeOff(), waypoint(200), waypoint(200, 0, 8), item(211, [1, 0]), waypoint(400, 0, 70), LAND];
    expect(heightsOf(await replanned(items))).toEqual([30, 8, 70]);
    expect(heightsOf(await replanned(items, ['--altitude', '50']))).toEqual([50, 8]);
  });

  it('keeps each of its speeds, unless one is given', async () => {
    const items = [takeOff(), changeSpeed(4), waypoint(200), changeSpeed(8), waypoint(400), LAND];
    expect((await replanned(items)).route.durationS).toBeCloseTo(75, 1);
    expect((await replanned(items, ['--speed', '5'])).route.durationS).toBeCloseTo(80, 1);
  });

  it('gains an item for a speed that is given, if it had none', async () => {
    await replanned([takeOff(), waypoint(400), LAND], ['--speed', '7', '--out', file('seven.plan')]);
    const { items } = JSON.parse(fs.readFileSync(file('seven.plan'), 'utf8')).mission;
    expect(items.map(({ command, params }) => [command, params[1]])).toEqual([
      [22, 0],
      [178, 7],
      [16, 0],
      [21, 0],
    ]);
  });

  it('goes round its own fence, and carries it into the new file', async () => {
    const circle = { center: [spot(400).lat, spot(400).lon], radius: 100 };
    const geoFence = { version: 2, polygons: [], circles: [{ inclusion: false, circle }] };
    const { route } = await replanned([takeOff(), waypoint(800), LAND], ['--out', file('out.plan')], { geoFence });
    // No way round is shorter than 2 × √(400² + 100²) = 824.6 m.
    expect(route.lengthM).toBeGreaterThan(824.6);
    const { circles } = JSON.parse(fs.readFileSync(file('out.plan'), 'utf8')).geoFence;
    expect(circles).toMatchObject([{ inclusion: false, circle: { radius: 100 } }]);
  });

  it('keeps its return to launch', async () => {
    expect((await replanned([takeOff(), waypoint(400), RETURN])).route.lengthM).toBeCloseTo(800, 0);
  });
});

describe('the valley sample, exported and replanned', () => {
  const sample = (name) => fileURLToPath(new URL(`../../assets/samples/${name}`, import.meta.url));
  const exported = file('valley.plan');
  const replanned = (...flags) =>
    linkway(
      ['check', exported, '--map', sample('valley-simulated.tif'), ...flags],
      '--threshold -100 --replan --timeout 60',
    );

  beforeAll(() => linkway(['plan', sample('valley.linkway'), '--out', exported]));

  it('stays 80 m above the ground with its terrain', async () => {
    const { route, warnings } = await replanned('--terrain', sample('valley-terrain-simulated.tif'));
    expect(route.waypoints[0].heightM).toBe(80);
    expect(warnings).toContain('No waypoint was added, and the mission is unchanged.');
    expect(route.checklist.find(({ id }) => id === 'terrain').status).toBe('kept');
  });

  it('follows the ground at another altitude', async () => {
    const { route } = await replanned('--terrain', sample('valley-terrain-simulated.tif'), '--altitude', '90');
    const [lowM, highM] = route.checklist
      .find(({ id }) => id === 'terrain')
      .detail.match(/[\d.]+/g)
      .map(Number);
    expect([lowM > 78, highM < 102]).toEqual([true, true]);
  });
});

describe('what replanning keeps of a file', () => {
  const clear = file(
    'everywhere.tif',
    mapOf(() => -70),
  );
  const located = ({ params, ...rest }, x) => ({
    ...rest,
    params: [...params.slice(0, 4), at(x, 50).lat, at(x, 50).lon, 45],
  });
  const planWith = (mission) =>
    file(
      'other.plan',
      planText([located(takeOff(), 11), located(waypoint(0), 40)], {
        plannedHomePosition: [at(10, 50).lat, at(10, 50).lon, 400],
        firmwareType: 12,
        ...mission,
      }),
    );
  const again = (mission, ...flags) =>
    linkway(['check', mission, '--map', clear], '--threshold -90 --replan', ...flags);

  it('takes the climb to a take-off that lies away from home for no second altitude', async () => {
    expect((await again(planWith({}))).route.waypoints.map(({ heightM }) => heightM)).toEqual([45, 45]);
  });

  it('makes no multicopter of a rover', async () => {
    expect((await again(planWith({ vehicleType: 10 }), '--altitude 60')).error.message).toMatch(
      /not for a multicopter/,
    );
  });

  it("keeps a DJI file's return height", async () => {
    const ends = `--from ${place(10, 50)} --to ${place(40, 50)} --threshold -90 --altitude 45`;
    await linkway(['plan', clear, '--out', file('high.kmz')], ends, '--vehicle dji --return-height 110');
    await again(file('high.kmz'), ['--out', file('again.kmz')]);
    expect((await readMission(file('again.kmz'))).returnHeightM).toBe(110);
  });

  it("lists a Litchi mission's photo intervals and gimbal angles as left out of another format", async () => {
    const rows = [10, 40].map((x) => `${place(x, 50)},45,2,20`);
    const mission = file(
      'photos.csv',
      ['latitude,longitude,altitude(m),gimbalmode,photo_distinterval', ...rows].join('\n'),
    );
    expect((await again(mission, ['--out', file('photos.plan')])).warnings).toEqual(
      expect.arrayContaining(['It leaves out its photo intervals.', 'It leaves out its gimbal angles.']),
    );
  });
});
