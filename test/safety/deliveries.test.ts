import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { judged, missionOf, point, statusesOf, vehicleOf, within } from '../support/jobs';
import { mapOf, place, ring } from '../support/scene';

const file = scratchFolder();
const clear = file(
  'clear.tif',
  mapOf(() => -70),
);
/** A hole 90 m square, about the goal. */
const holed = file(
  'holed.tif',
  mapOf((x, y) => (Math.abs(x - 40) <= 1 && Math.abs(y - 50) <= 1 ? -125 : -70)),
);
const FLIGHT = `--threshold -90 --altitude 60 --from ${place(10, 50)} --to ${place(40, 50)}`;
const plan = (words, map = clear) => linkway(['plan', map], FLIGHT, words);
const check = (mission, words) => linkway(['check', mission, '--map', clear], '--threshold -90', words);
const rowsIn = (mission) =>
  fs
    .readFileSync(mission, 'utf8')
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.split('\t').map(Number));

// Exact lines sink at 1.5 m/s and climb at 2.5 m/s. The map is taken to be for 60 m, so it holds down to 45 m.
describe('a stop', () => {
  it.each([
    ['hover:30s', 180 + 30],
    ['land:1min:covered', 180 + 40 + 60 + 24],
    ['release:15m:10s:outage', 180 + 1 + 30 + 10 + 18 + 1],
  ])('with %s takes its time', async (job, seconds) => {
    const { route } = await plan(`--return --at goal=${job}`);
    expect(route).toMatchObject({ withinLimits: true, durationS: expect.closeTo(seconds, 0), outages: [] });
  });

  it('counts toward the battery', async () => {
    const statusFor = async (time) =>
      statusesOf((await plan(`--return --vehicle ardupilot --endurance 12 --at goal=land:${time}:covered`)).route)
        .endurance;
    expect([await statusFor('1min'), await statusFor('5min')]).toEqual(['kept', 'broken']);
  });

  it('is not fully checked below the maps until its link is declared', async () => {
    const { exitCode, route } = await plan('--return --map-height 60 --at goal=release:15m:10s');
    expect(exitCode).toBe(1);
    expect(route.headline).toMatch(/^Not fully checked: The link near the ground at the goal is unknown/);
    expect(statusesOf(route)).toMatchObject({ outage: 'unchecked', height: 'kept' });
    expect((await plan('--return --map-height 60 --at goal=release:50m:10s')).exitCode).toBe(0);
  });

  // The 45 m of hole take 4.5 s each way. Above 45 m it sinks for 10 s, and climbs for 6 s.
  it.each([
    ['covered', [14.5, 10.5]],
    ['outage', [25]],
  ])(
    'that is declared %s hides no outage at the height of the map, in the verdict or the chance',
    async (link, outages) => {
      const job = `--return --map-error 1 --at goal=land:60s:${link} --max-outage`;
      const { route } = await plan(`${job} ${outages[0] + 1}s`, holed);
      expect(route.outages.map(({ durationS }) => durationS)).toEqual(
        outages.map((seconds) => expect.closeTo(seconds, 0)),
      );
      expect(route).toMatchObject({ chance: 1, likelyOutageS: expect.closeTo(outages[0], 0) });
      expect((await plan(`${job} ${outages[0] - 1}s`, holed)).error.message).toMatch(/^The goal is in a hole/);
    },
  );

  it('is refused by name where its descent meets a zone', async () => {
    const geometry = { type: 'Polygon', coordinates: [ring([38, 48], [42, 48], [42, 52], [38, 52])] };
    const properties = { name: 'Yard', lower: 'SFC', upper: '20 m AGL' };
    const zones = file('yard.geojson', JSON.stringify({ type: 'Feature', properties, geometry }));
    const releasedAt = (height) => plan(`--return --zones ${zones} --at goal=release:${height}:5s:covered`);
    expect((await releasedAt('15m')).error.message).toMatch(/^The descent at the goal is inside.*"Yard"/);
    expect((await releasedAt('25m')).exitCode).toBe(0);
  });

  it.each([
    ['--at goal=land:60s', /needs --return/],
    ['--return --at home=land:60s', /the flight ends there/],
    ['--at 1=hover:5s', /--at 1 is not a stop/],
    ['--at goal=release:5s', /is not understood/],
    ['--at goal=hover:5s:covered', /a hover stays at the height/],
    ['--at goal=hover:5s --at goal=hover:9s', /two jobs/],
    ['--at goal=release:70m:5s', /above its altitude/],
    ['--return --vehicle dji --at goal=land:5s', /^At the goal.*ends at its first landing/],
    [`--at goal=release:9m:5s:covered --out ${file('a.csv')}`, /no action that releases/],
    [`--at goal=release:9m:5s:covered --out ${file('a.geojson')}`, /a GeoJSON file cannot say so/],
  ])('is refused with %s', async (words, message) => expect((await plan(words)).error.message).toMatch(message));
});

describe('an exported delivery', () => {
  it.each([
    ['ardupilot', '--return --at goal=land:60s', '22,178,16,21,93,22,178,16,21'],
    ['px4', '--return --at goal=land:60s', '22,178,16,21,93,16,178,16,21'],
    ['ardupilot', '--return --at goal=release:15m:60s', '22,178,16,16,211,93,16,16,21'],
    ['px4', '--at goal=release:15m:60s', '22,178,16,16,211,93,21'],
  ])('for %s with %s has the items %s, and checks as it was planned', async (autopilot, job, commands) => {
    const common = `--vehicle ${autopilot} --map-height 60 --longest-leg 2000`;
    const text = file('out.waypoints');
    const json = file('out.plan');
    const { route } = await plan(`${common} ${job} --stop-link outage --out ${text} --out ${json}`);
    expect(
      rowsIn(text)
        .map((row) => row[3])
        .join(),
    ).toBe(commands);
    expect(rowsIn(text).find((row) => row[3] === 93)[4]).toBe(60);
    expect((await check(json, common)).route.headline).toMatch(/^Not fully checked: The link near the ground/);
    const declared = await check(json, `${common} --stop-link outage`);
    expect(declared.route).toMatchObject({ withinLimits: true, durationS: expect.closeTo(route.durationS, 1) });
  });

  it.each([
    [
      'ardupilot',
      /FS_OPTIONS is set with bits 0 and 1 but without bit 3.*MIS_OPTIONS is set with bit 2, DISARM_DELAY is 0/,
    ],
    ['px4', /NAV_DLL_ACT is 0/],
    ['px4 --px4-release 1.16', /COM_DLL_EXCEPT is set with bit 0/],
  ])('says what keeps the failsafe of %s from acting, and at what cost', async (vehicle, setting) => {
    const saidOf = async (link) =>
      (await plan(`--return --vehicle ${vehicle} --at goal=land:9s:${link}`)).route.failsafe.join(' ');
    expect(await saidOf('outage')).toMatch(setting);
    expect(await saidOf('outage')).toMatch(/acts at the goal. That holds for the whole mission/);
    expect(await saidOf('covered')).not.toMatch(/bits 0 and 1|NAV_DLL_ACT is 0|COM_DLL_EXCEPT is set with bit/);
  });

  it('that lowers is judged as it stands on a map of no stated height', async () => {
    await plan(`--return --at goal=release:15m:5s:covered --out ${file('low.waypoints')}`);
    const { route, warnings } = await check(file('low.waypoints'), '--stop-link outage');
    expect(route).toMatchObject({
      withinLimits: true,
      waypoints: expect.arrayContaining([expect.objectContaining({ heightM: 15 })]),
    });
    expect(warnings.join()).toMatch(/declared of the link at stops changes nothing/);
  });
});

describe('a mission made elsewhere', () => {
  const stopOver = (holdS, rest = {}) =>
    missionOf([point(0), point(500, 0, 40, { holdS }), point(500, 0, null, { lands: true }), point(500), point(1000)], {
      stopLink: 'outage',
      ...rest,
    });

  it('cannot hide a hover before its landing in a permitted outage', () => {
    const outageWith = (holdS) => judged({ holes: [within(480, 520)] }, stopOver(holdS)).link.maxOutageS;
    expect(outageWith(30) - outageWith(0)).toBeCloseTo(30, 1);
  });

  it('has no permission if its file tells it to leave when the link is lost', () => {
    expect(statusesOf(judged({}, stopOver(0, { leavesOnLinkLoss: true }))).timeout).toBe('broken');
  });

  it('is not fully checked where PX4 may move its home to higher ground', () => {
    const flownBy = (autopilot) =>
      judged({ vehicle: vehicleOf(autopilot), ground: (east) => 100 + east / 50 }, stopOver(0));
    expect(flownBy('px4').checklist.at(-1).detail).toMatch(/moves its home.*10 m higher/);
    expect(flownBy('ardupilot').withinLimits).toBe(true);
  });
});
