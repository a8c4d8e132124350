import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCli } from '../../src-main/cli/run';
import { shapeContains } from '../../src-main/geo/shape';
import { linkway, scratchFolder } from '../support/files';
import { at, mapOf, place, ring } from '../support/scene';

// Cells are 30 m. The flight goes 1200 m east and then 900 m south, so its failsafes sweep a triangle.
const file = scratchFolder();
const map = file(
  'map.tif',
  mapOf(() => -70),
);
const READING = '--threshold -90';
const FLIGHT = `${READING} --from ${place(20, 20)} --via ${place(60, 20)} --to ${place(60, 50)} --altitude 60 --vehicle ardupilot`;
const HUB = `${READING} --from ${place(20, 20)} --altitude 60 --vehicle ardupilot`;
const csvOf = (...rows) => ['name,lat,lon', ...rows.map(([name, x, y]) => `${name},${place(x, y)}`)].join('\n');
const SITES = csvOf(['Barn & <yard>', 66, 25], ['Far field', 5, 90]);
const sites = file('sites.csv', SITES);
const goals = file('goals.csv', csvOf(['Farm', 60, 20]));
const squares = (name, corners, side) =>
  file(
    name,
    JSON.stringify({
      type: 'FeatureCollection',
      features: corners.map(([x, y], index) => ({
        type: 'Feature',
        properties: { name: `Zone ${index + 1}` },
        geometry: { type: 'Polygon', coordinates: [ring([x, y], [x + side, y], [x + side, y + side], [x, y + side])] },
      })),
    }),
  );
const works = squares('works.geojson', [[38, 33]], 4);

const plan = (words, ...files) => linkway(['plan', map, ...files], `${FLIGHT} ${words}`.trim());
const refused = (words) => ({ exitCode: 2, error: { message: expect.stringContaining(words) } });
const saying = (words) => expect.arrayContaining([expect.stringContaining(words)]);
const statusOf = ({ route }, id) => route.checklist.find((line) => line.id === id)?.status;
const planIn = (name) => JSON.parse(fs.readFileSync(file(name), 'utf8'));
const holds = ({ polygon }, x, y) =>
  shapeContains({ kind: 'polygon', rings: [polygon.map(([lat, lon]) => ({ lat, lon }))] }, at(x, y));

describe('what happens on a lost link', () => {
  it('is to go home, from as far as the goal', async () => {
    const { lostLink, fence } = (await plan('')).route;
    expect(lostLink).toMatchObject({ action: 'home', maxOutageS: 0 });
    expect(lostLink.farthestM).toBeCloseTo(1500, -1);
    expect(fence).toBeNull();
  });

  it.each(['continue', 'retrace'])('can be to %s', async (action) => {
    expect(await plan(`--on-lost-link ${action}`)).toMatchObject({ exitCode: 0, route: { lostLink: { action } } });
  });

  it('can be to go to a landing site', async () => {
    const { lostLink } = (await plan('--on-lost-link site', '--landing-sites', sites)).route;
    // The goal is 6 cells west of the barn, and 25 south.
    expect(lostLink.farthestM).toBeCloseTo(30 * Math.hypot(6, 25), -1);
  });

  it('is refused when it cannot be flown', async () => {
    expect(await plan('--on-lost-link site')).toMatchObject(refused('Give --landing-sites'));
    expect(await plan('--on-lost-link retrace --vehicle px4')).toMatchObject(refused('PX4 retraces only'));
    expect(await plan('--on-lost-link hover')).toMatchObject(refused('hover'));
  });

  it('names landing sites that nothing uses', async () => {
    expect((await plan('', '--landing-sites', sites)).warnings).toEqual(saying('--landing-sites changes nothing'));
  });

  it('is held to --site-within', async () => {
    expect(statusOf(await plan('--site-within 800', '--landing-sites', sites), 'site')).toBe('kept');
    const tooFar = await plan('--site-within 700', '--landing-sites', sites);
    expect([tooFar.exitCode, statusOf(tooFar, 'site')]).toEqual([1, 'broken']);
  });

  it('is held to --clear-failsafe, with fixes that work', async () => {
    expect(await plan('', '--zones', works)).toMatchObject({ exitCode: 0, warnings: saying('meets "Zone 1"') });
    // The zone lies on the straight line from the goal to home.
    const blocked = await plan('--clear-failsafe', '--zones', works, '--out', file('blocked.linkway'));
    expect([blocked.exitCode, statusOf(blocked, 'failsafe')]).toEqual([1, 'broken']);
    expect(await linkway(['plan', file('blocked.linkway'), ...blocked.fixes[0].flags])).toMatchObject({ exitCode: 0 });
    expect(await linkway(['plan', file('blocked.linkway')], '--no-clear-failsafe')).toMatchObject({ exitCode: 0 });
  });

  it('never overwrites the file of landing sites', async () => {
    const words = ['--landing-sites', sites, '--out', sites];
    expect(await plan('', ...words)).toMatchObject(refused('would overwrite an input'));
    expect(await linkway(['tradeoff', map, ...words], FLIGHT)).toMatchObject(refused('would overwrite an input'));
    const farm = file('served/Farm.csv', SITES);
    const reach = ['reach', map, '--sites', goals, '--landing-sites', farm, '--out-folder', file('served')];
    expect(await linkway(reach, `${HUB} --format csv`)).toMatchObject(refused('would overwrite an input'));
    expect([sites, farm].map((each) => fs.readFileSync(each, 'utf8'))).toEqual([SITES, SITES]);
  });
});

describe('--fence-margin', () => {
  it('puts one fence round the corridor in a .plan, which a check then passes', async () => {
    const { route, warnings } = await plan('--fence-margin 40 --clear-failsafe', '--out', file('fenced.plan'));
    // The triangle, a strip along each side and a circle, with 3 m more for drift and the model's error.
    expect(route.fence.areaM2 / (540_000 + 3600 * 43 + Math.PI * 43 ** 2)).toBeCloseTo(1.015, 1);
    expect(route.fence).toMatchObject({ marginM: 40, linkShare: 1 });
    const [fence, ...others] = planIn('fenced.plan').geoFence.polygons;
    expect([fence.inclusion, fence.polygon.length, others]).toEqual([true, route.fence.corners, []]);
    expect([holds(fence, 50, 30), holds(fence, 40, 19), holds(fence, 40, 18)]).toEqual([true, true, false]);
    expect(warnings).toEqual(saying('Keep FENCE_MARGIN under 40 m'));
    const checked = await linkway(
      ['check', file('fenced.plan'), '--map', map],
      `${READING} --clear-failsafe --fence-margin 40`,
    );
    expect(checked).toMatchObject({
      exitCode: 0,
      fenceSummary: expect.stringContaining('own geofence stays as it is'),
    });
  });

  it.each([
    '--vehicle px4',
    '--on-lost-link continue',
    '--on-lost-link retrace --return',
    '--airframe vtol --wind 5 --wind-from 200',
    '--airframe fixed-wing --runway 90',
    '--vehicle px4 --airframe vtol',
    `--took-off-at ${place(5, 5)} --next-stop 1 --battery 90 --on-lost-link continue`,
  ])('passes the gate with less room than zones are given, and %s', async (words) => {
    const result = await plan(`--fence-margin 5 --clear-failsafe ${words}`, '--out', file('tight.plan'));
    expect(result).toMatchObject({ exitCode: 0, files: [file('tight.plan')] });
  });

  it("shares the autopilot's memory with the zones", async () => {
    const row = squares(
      'row.geojson',
      Array.from({ length: 17 }, (_, index) => [20 + 2 * index, 12]),
      1,
    );
    const { route, warnings } = await plan('--fence-margin 40', '--zones', row, '--out', file('full.plan'));
    // Of 556 bytes, 130 are kept for the fence. Twelve squares take 408, which leaves room for 18 corners.
    expect(planIn('full.plan').geoFence.polygons.map(({ polygon }) => polygon.length)).toEqual([
      18,
      ...Array(12).fill(4),
    ]);
    expect([route.fence.corners, warnings]).toEqual([18, saying('would not fit')]);
  });

  it('holds every rally point, and names those that only stretch it', async () => {
    const words = ['--landing-sites', sites, '--out', file('sites.plan')];
    const { warnings } = await plan('--fence-margin 20 --on-lost-link site --clear-failsafe', ...words);
    const { geoFence, rallyPoints } = planIn('sites.plan');
    expect([
      rallyPoints.points.length,
      holds(geoFence.polygons[0], 66, 25),
      holds(geoFence.polygons[0], 5, 90),
    ]).toEqual([2, true, true]);
    expect(warnings).toEqual(saying('reaches out to "Far field", where'));
  });

  it('holds the sites that --site-within counts on, and names the others', async () => {
    const { warnings } = await plan(
      '--fence-margin 20 --site-within 800',
      '--landing-sites',
      sites,
      '--out',
      file('near.plan'),
    );
    expect(holds(planIn('near.plan').geoFence.polygons[0], 66, 25)).toBe(true);
    expect(warnings).toEqual(saying('would breach it: "Far field".'));
  });

  it('is said to be left out of other formats, and is added when one becomes a .plan', async () => {
    const { warnings } = await plan('--fence-margin 40', '--out', file('plain.waypoints'));
    expect(warnings).toEqual(
      saying('A .waypoints file carries no geofence, so it leaves out the fence round the corridor'),
    );
    const words = [
      'check',
      file('plain.waypoints'),
      '--map',
      map,
      '--out',
      file('made.plan'),
      '--area-out',
      file('made.kml'),
    ];
    const { route, files } = await linkway(words, `${READING} --vehicle ardupilot --replan --fence-margin 40`);
    expect(files).toEqual([file('made.plan'), file('made.kml')]);
    expect(planIn('made.plan').geoFence.polygons[0].polygon).toHaveLength(route.fence.corners);
  });

  it('is refused for a .plan when no vehicle says how the aircraft turns', async () => {
    const words = `${FLIGHT.replace(' --vehicle ardupilot', '')} --fence-margin 40`;
    expect(await linkway(['plan', map, '--out', file('lines.plan')], words)).toMatchObject(
      refused('no vehicle chosen'),
    );
  });

  it('is printed in a sentence', async () => {
    let printed = '';
    await runCli(['plan', map, ...`${FLIGHT} --fence-margin 40`.split(' ')], {
      out: (text) => (printed += text),
      err() {},
    });
    expect(printed).toMatch(
      /The corridor covers 7\d(\.\d)? ha, 100% of it has a link, and its fence of \d+ corners lies at most/,
    );
  });
});

describe('--area-out', () => {
  it('writes a polygon that reads as an area which the flight stays in', async () => {
    const words = '--fence-margin 40 --on-lost-link site --return-height 90';
    await plan(words, '--landing-sites', sites, '--area-out', file('area.kml'));
    const kml = fs.readFileSync(file('area.kml'), 'utf8');
    for (const part of [
      'within 40 m of the route',
      '100% of it has a link',
      'cruises at 60 m',
      'higher than 90 m',
      '<name>Route<',
      'Barn &amp; &lt;yard&gt;',
    ])
      expect(kml).toContain(part);
    const inside = await plan(
      `${words} --clear-failsafe --dismiss all`,
      '--landing-sites',
      sites,
      '--keep-in',
      file('area.kml'),
    );
    expect([statusOf(inside, 'zones'), statusOf(inside, 'failsafe')]).toEqual(['kept', 'kept']);
  });

  it('works for a mission that is only checked, and says when that breaks a limit', async () => {
    await plan('', '--out', file('own.waypoints'));
    const words = ['check', file('own.waypoints'), '--map', map, '--area-out', file('own.kml')];
    expect(await linkway(words, `${READING} --fence-margin 40 --site-within 700`)).toMatchObject({
      exitCode: 1,
      files: [file('own.kml')],
    });
    expect(fs.readFileSync(file('own.kml'), 'utf8')).toContain('Breaks a limit');
  });

  it('needs a margin, and a .kml of its own', async () => {
    const area = file('bad.kml');
    expect(await plan('', '--area-out', area)).toMatchObject(refused('needs --fence-margin'));
    expect(await plan('--fence-margin 40', '--area-out', file('bad.kmz'))).toMatchObject(refused('must end in .kml'));
    expect(await plan('--fence-margin 40', '--area-out', area, '--out', area)).toMatchObject(refused('both name'));
    expect(await plan('--fence-margin 1')).toMatchObject(refused('The room to the fence'));
    expect(fs.existsSync(area)).toBe(false);
  });

  it('never overwrites the line that is checked', async () => {
    await plan('', '--out', file('line.kml'));
    const words = ['check', file('line.kml'), '--map', map, '--area-out', file('line.kml')];
    expect(await linkway(words, `${READING} --fence-margin 40`)).toMatchObject(refused('would overwrite an input'));
  });
});

describe('the other commands', () => {
  const reach = (words, ...files) => linkway(['reach', map, '--sites', goals, ...files], `${HUB} ${words}`);
  const tradeoff = (words, ...files) => linkway(['tradeoff', map, ...files], `${FLIGHT} ${words}`);

  it('reach keeps the limits, and fences each mission', async () => {
    expect((await reach('--site-within 700')).sites[0].withinLimits).toBe(false);
    const words = ['--landing-sites', sites, '--out-folder', file('fenced')];
    await reach('--site-within 700 --on-lost-link site --fence-margin 40 --format plan', ...words);
    const { geoFence, rallyPoints } = planIn('fenced/Farm.plan');
    expect([geoFence.polygons.length, rallyPoints.points.length]).toEqual([1, 2]);
    expect((await reach('--fence-margin 40')).warnings).toEqual(saying('--fence-margin changes nothing'));
    expect(await reach('--fence-margin 40 --area-out a.kml')).toMatchObject(refused('does not take --area-out'));
  });

  it('reach keeps --clear-failsafe', async () => {
    const behind = squares('behind.geojson', [[38, 18]], 4);
    expect((await reach('--clear-failsafe', '--zones', behind)).sites[0].withinLimits).toBe(false);
    expect((await reach('--clear-failsafe --on-lost-link retrace', '--zones', behind)).sites[0].withinLimits).toBe(
      true,
    );
  });

  it('tradeoff offers no route as within limits that breaks them, and draws no fence', async () => {
    const isOffered = async (...words) => (await tradeoff(...words)).points.some(({ route }) => route);
    expect(await isOffered('--site-within 700')).toBe(false);
    expect(await isOffered('--site-within 800', '--landing-sites', sites)).toBe(true);
    expect(await isOffered('--clear-failsafe', '--zones', works)).toBe(false);
    expect(await isOffered('--clear-failsafe --on-lost-link retrace', '--zones', works)).toBe(true);
    expect(await tradeoff('--fence-margin 40')).toMatchObject(refused('does not take --fence-margin'));
  });
});
