import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { filesToOpen } from '../../src-main/formats/dropped-files';
import { readMission } from '../../src-main/formats/missions';
import { asFlownBy } from '../../src-main/formats/missions/as-flown-by';
import { linkway, scratchFolder } from '../support/files';
import { at, mapOf, place } from '../support/scene';

const file = scratchFolder();
const clear = file(
  'clear.tif',
  mapOf(() => -70),
);
const FIELD = place(58, 45).split(',').map(Number);
const sites = file('sites.csv', `name,lat,lon\nField,${FIELD.join(',')}\n`);
const SITE = `--on-lost-link site --landing-sites ${sites}`;
const planned = (...flags) =>
  linkway(['plan', clear], `--threshold -90 --altitude 60 --from ${place(40, 50)} --to ${place(60, 50)}`, ...flags);
const checked = (mission, ...flags) =>
  linkway(['check', mission, '--map', clear], '--threshold -90 --replan', ...flags);
const settingsOf = async (flags) => (await planned(flags)).route.failsafe.join(' ');
const rallyIn = (plan) => JSON.parse(fs.readFileSync(plan, 'utf8')).rallyPoints.points;
const near = ([lat, lon], heightM) => [expect.closeTo(lat, 6), expect.closeTo(lon, 6), heightM];
const rowsIn = (text) =>
  fs
    .readFileSync(text, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t').map(Number));

describe('the settings', () => {
  it.each([
    [
      'ardupilot --on-lost-link home',
      ['FS_GCS_ENABLE is 1', 'bits 0 and 3 but without bit 1', 'RTL_LOIT_TIME is at most 5000 ms', 'RTL_SPEED_MS is 0'],
      /RALLY_|SRTL/,
    ],
    ['ardupilot --on-lost-link continue', ['FS_OPTIONS is set with bits 0 and 1'], /TIMEOUT|timeout|RTL_/],
    ['ardupilot --on-lost-link retrace', ['FS_GCS_ENABLE is 3', 'SRTL_POINTS is at least', 'Clear any'], /RALLY_/],
    [`ardupilot ${SITE}`, ['RALLY_LIMIT_KM is 0', 'RALLY_INCL_HOME is 1', "mission's 1 rally point"], /Clear any/],
    [
      'px4 --speed 7 --px4-release 1.16',
      ['COM_DLL_EXCEPT is set without bit 0', 'COM_FAIL_ACT_T is 0', 'MPC_XY_CRUISE is 7', 'RTL_LAND_DELAY is 0'],
      /RALLY_/,
    ],
    ['px4 --on-lost-link continue', ['NAV_DLL_ACT is 0'], /COM_DL_LOSS_T|timeout/],
    [
      `ardupilot --airframe vtol --return-height 70 ${SITE}`,
      ['FS_LONG_ACTN is 1', 'RALLY_INCL_HOME is 1', 'Q_RTL_MODE is 1', 'Q_RTL_ALT is 70 m', 'RTL_CLIMB_MIN is 0 m'],
      /Clear any/,
    ],
    ['ardupilot --airframe vtol --on-lost-link continue', ['FS_GCS_ENABL is 0'], /FS_LONG|lands at home/],
  ])('follow the action for %s', async (flags, clauses, unwanted) => {
    const settings = await settingsOf(`--vehicle ${flags}`);
    for (const clause of clauses) expect(settings).toContain(clause);
    expect(settings).not.toMatch(unwanted);
  });
});

it.each([
  ['home', /executeLostAction<.*\s*<wpml:executeRCLostAction>goBack</, /to end when the signal is lost/],
  ['continue', /exitOnRCLost>goContinue</, /to fly on when the signal is lost/],
])('a DJI is told "%s" in its file, and Litchi in a caution', async (action, element, caution) => {
  const kmz = file(`${action}.kmz`);
  const csv = file(`${action}.csv`);
  const { warnings } = await planned(`--vehicle dji --on-lost-link ${action}`, ['--out', kmz, '--out', csv]);
  for (const entry of Object.values(unzipSync(fs.readFileSync(kmz)))) expect(strFromU8(entry)).toMatch(element);
  expect(warnings).toContainEqual(expect.stringMatching(caution));
});

describe('landing sites', () => {
  it.each([
    ['--vehicle ardupilot --return-height 40', 40],
    ['--vehicle px4 --return-height 40', 0],
    ['--speed 10', 0],
  ])('are the rally points of a plan for %s', async (flags, heightM) => {
    await planned(`${flags} ${SITE}`, ['--out', file('sites.plan')]);
    expect(rallyIn(file('sites.plan'))).toEqual([near(FIELD, heightM)]);
  });

  it('are not written for another action', async () => {
    await planned(`--vehicle px4 --on-lost-link home --landing-sites ${sites}`, ['--out', file('home.plan')]);
    expect(rallyIn(file('home.plan'))).toEqual([]);
  });

  it('go beside a waypoint file, are read with it, and are named once they are out of date', async () => {
    const mission = file('a.waypoints');
    const rally = file('a.rally.waypoints');
    const { files, warnings } = await planned(`--vehicle ardupilot --return-height 40 ${SITE}`, ['--out', mission]);
    expect(files).toEqual([mission, rally]);
    expect(warnings).toContainEqual(expect.stringMatching(/Upload that too/));
    expect(rowsIn(rally)).toEqual([[1, 1, 3, 5100, 0, 0, 0, 0, ...near(FIELD, 40), 1]]);
    expect((await checked(mission)).route.lostLink).toMatchObject({ action: 'site', sites: [{ heightM: 40 }] });
    expect(filesToOpen([rally, mission])).toEqual([mission]);
    expect((await checked(rally)).error.message).toMatch(/only rally points/);
    expect((await checked(mission, ['--out', rally])).error.message).toMatch(/overwrite an input/);

    const again = await planned('--vehicle ardupilot', ['--out', mission]);
    expect(again.warnings).toContainEqual(expect.stringMatching(/^a.rally.waypoints is an older file/));
  });

  it('replace no other kind of file, and no other output', async () => {
    const notes = file('b.rally.txt', 'notes');
    expect((await planned(SITE, ['--out', file('b.txt')])).error.message).toMatch(/holds something else/);
    expect([fs.readFileSync(notes, 'utf8'), fs.existsSync(file('b.txt'))]).toEqual(['notes', false]);
    const both = await planned(SITE, ['--out', file('c.txt'), '--out', file('c.rally.txt')]);
    expect(both.error.message).toMatch(/is where the rally points of .* go/);
  });

  it('go beside each mission in a folder', async () => {
    const goals = file('goals.csv', `name,lat,lon\nFarm,${place(60, 50)}\n`);
    const folder = file('folder');
    await linkway(
      ['reach', clear, '--sites', goals, '--out-folder', folder],
      `--threshold -90 --altitude 60 --from ${place(40, 50)} --format waypoints ${SITE}`,
    );
    expect(fs.readdirSync(folder)).toEqual(['Farm.rally.waypoints', 'Farm.waypoints']);
  });
});

describe('a mission made elsewhere', () => {
  const OWN = [at(55, 52).lat, at(55, 52).lon];
  const START = [at(40, 50).lat, at(40, 50).lon];
  const END = [at(60, 50).lat, at(60, 50).lon];
  const item = (command, [lat, lon], heightM) => ({ command, frame: 3, params: [0, 0, 0, 0, lat, lon, heightM] });
  const items = [item(22, START, 40), item(16, END, 40), item(21, END, 0)];
  const rallyPoints = { version: 3, points: [{ coordinate: [...OWN, 30], frame: 3 }] };
  const text = JSON.stringify({ fileType: 'Plan', mission: { firmwareType: 3, items }, rallyPoints });
  const plan = file('own.plan', text);

  it('keeps its rally points through both formats', async () => {
    await checked(plan, '--on-lost-link continue', ['--out', file('same.plan'), '--out', file('own.waypoints')]);
    expect(fs.readFileSync(file('same.plan'), 'utf8')).toBe(text);
    await checked(file('own.waypoints'), ['--out', file('back.plan')]);
    expect(rallyIn(file('back.plan'))).toEqual([near(OWN, 30)]);
  });

  it("has them replaced by the operator's sites", async () => {
    await checked(plan, SITE, ['--out', file('replaced.plan')]);
    expect(rallyIn(file('replaced.plan'))).toEqual([near(FIELD, expect.any(Number))]);
  });

  const HOME = `0 1 0 16 0 0 0 0 ${START.join(' ')} 500 1`;
  const flight = `QGC WPL 110\n${HOME}\n1 0 3 22 0 0 0 0 0 0 40 1\n2 0 3 21 0 0 0 0 ${END.join(' ')} 0 1\n`;
  const row = (frame, heightM) => `3 0 ${frame} 5100 0 0 0 0 ${OWN.join(' ')} ${heightM} 1\n`;

  it('has those among its items moved beside it', async () => {
    const { files } = await checked(file('inline.waypoints', flight + row(0, 545)), ['--out', file('moved.waypoints')]);
    expect(files.map((each) => path.basename(each))).toEqual(['moved.waypoints', 'moved.rally.waypoints']);
    expect(rowsIn(files[0]).map((each) => each[3])).toEqual([16, 22, 21]);
    expect(rowsIn(files[1])[0].slice(8, 11)).toEqual(near(OWN, 45));
  });

  it("keeps those of Mission Planner's list when another airframe reads it", async () => {
    file('mp.rally.waypoints', `QGC WPL 110\r\n${HOME}\r\n${row(3, 25)}`);
    const mission = { name: 'mp.waypoints', ...(await readMission(file('mp.waypoints', flight))) };
    const onWings = asFlownBy(mission, { autopilot: 'ardupilot', airframe: 'fixed-wing' });
    expect(onWings.rallyPoints).toEqual([{ lat: OWN[0], lon: OWN[1], heightM: 25 }]);
  });

  it('is refused when the height of one is not known', async () => {
    await expect(readMission(file('ground.waypoints', flight + row(10, 45)))).rejects.toThrow(
      /height of rally point 1/,
    );
  });
});

it('a zone that the failsafe climbs over is left out of the fence, which would hold at every height', async () => {
  const [lat, lon] = place(50, 50).split(',').map(Number);
  const properties = { name: 'Mast', radius: '30 m', upper: '80 m AGL' };
  const mast = { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [lon, lat] } };
  const flags = `--vehicle ardupilot --zones ${file('mast.geojson', JSON.stringify(mast))} --return-height 90`;
  const circlesWith = async (more) => {
    const { exitCode } = await planned(flags, more, `--out ${file('mast.plan')}`);
    return [exitCode, JSON.parse(fs.readFileSync(file('mast.plan'), 'utf8')).geoFence.circles.length];
  };
  expect(await circlesWith('--no-clear-failsafe')).toEqual([0, 1]);
  expect(await circlesWith('--clear-failsafe')).toEqual([0, 0]);
});
