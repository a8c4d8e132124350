import fs from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readMission } from '../../src-main/formats/missions';
import { linkway, typed } from '../support/files';
import { disc, file, LAND, mapWith, placeOf, repair, row, rowsIn, TAKE_OFF, to, USUAL, waypointsFile } from './world';

const HOLED = mapWith([disc(500, 400, 80)]);
const commandsIn = (path: string) => rowsIn(path).map((each) => each[1]);

describe('a plan of QGroundControl', () => {
  const simple = ([frame, command, ...params], doJumpId) => ({
    type: 'SimpleItem',
    autoContinue: true,
    command,
    frame,
    params,
    doJumpId,
  });
  const inner = [to(900, 400), to(1200, 400), to(1200, 450)].map((each, index) => simple(each, 2 + index));
  const survey = {
    type: 'ComplexItem',
    complexItemType: 'survey',
    angle: 90,
    TransectStyleComplexItem: { Refly90Degrees: false, Items: inner },
  };
  const { lat, lon } = placeOf(100, 400);
  const rallyPoints = { version: 2, points: [[lat, lon, 30]] };
  const items = [simple(TAKE_OFF, 1), survey, simple(LAND, 5)];
  const plan = file(
    'survey.plan',
    JSON.stringify({
      fileType: 'Plan',
      rallyPoints,
      mission: { firmwareType: 3, vehicleType: 2, plannedHomePosition: [lat, lon, 0], items },
    }),
  );

  it('keeps its survey as one item, with the detour outside it, and its rally points', async () => {
    const repaired = JSON.parse(fs.readFileSync((await repair(plan, HOLED)).out, 'utf8'));
    const kept = repaired.mission.items.at(-2);
    expect([kept.angle, kept.TransectStyleComplexItem.Items.map(({ params }) => params)]).toEqual([
      90,
      inner.map(({ params }) => params),
    ]);
    expect([repaired.mission.items.length > 3, repaired.rallyPoints]).toEqual([true, rallyPoints]);
  });

  it('does not bend a line of its survey', async () => {
    expect((await repair(plan, mapWith([disc(1050, 400, 50)]))).error.message).toMatch(/does work/);
  });

  it('lists what a waypoint file cannot carry, and keeps every item', async () => {
    const { out, warnings } = await repair(plan, mapWith([]), '', '.waypoints');
    expect(commandsIn(out)).toEqual([22, 16, 16, 16, 21]);
    expect(warnings).toEqual(
      expect.arrayContaining([
        'It leaves out the settings of its survey.',
        expect.stringMatching(/has the 1 landing site. Upload/),
      ]),
    );
  });

  it('is made of a waypoint file item for item, with its jump', async () => {
    const { out } = await repair(
      waypointsFile([TAKE_OFF, to(900, 400), to(950, 400), to(950, 450), row(177, [3, 1]), LAND]),
      HOLED,
      '',
      '.plan',
    );
    const listed = JSON.parse(fs.readFileSync(out, 'utf8')).mission.items;
    expect(listed.find(({ doJumpId }) => doJumpId === listed.at(-2).params[0])).toBe(listed.at(-4));
  });
});

describe('a DJI mission', () => {
  const flags = '--vehicle dji --max-outage 6s';
  const photo = (index: number) =>
    `<wpml:actionGroup><wpml:actionGroupStartIndex>${index}</wpml:actionGroupStartIndex><wpml:actionGroupEndIndex>${index}</wpml:actionGroupEndIndex>` +
    '<wpml:action><wpml:actionActuatorFunc>takePhoto</wpml:actionActuatorFunc></wpml:action></wpml:actionGroup>';

  it('keeps its actions at their waypoints, in the template too, and its return height', async () => {
    const ends = `--from ${typed(placeOf(100, 400))} --to ${typed(placeOf(900, 400))} --altitude 60 --return-height 110`;
    await linkway(['plan', mapWith([]), '--out', file('plain.kmz')], `${USUAL} ${flags} ${ends}`);
    const entries = Object.entries(unzipSync(fs.readFileSync(file('plain.kmz')))).map(([name, bytes]) => [
      name,
      strToU8(strFromU8(bytes).replace(/<\/Placemark>(?![^]*<\/Placemark>)/, `${photo(1)}$&`)),
    ]);
    const mission = file(
      'photo.kmz',
      zipSync({ ...Object.fromEntries(entries), 'wpmz/res/note.txt': strToU8('kept') }),
    );
    const { out, exitCode } = await repair(mission, HOLED, flags);
    const { points, returnHeightM } = await readMission(out);
    const last = points.at(-1).leg.item;
    expect([exitCode, last > 1, returnHeightM, points.filter(({ actions }) => actions)]).toEqual([
      0,
      true,
      110,
      [points.at(-1)],
    ]);
    const files = unzipSync(fs.readFileSync(out));
    expect(strFromU8(files['wpmz/res/note.txt'])).toBe('kept');
    for (const name of ['wpmz/template.kml', 'wpmz/waylines.wpml']) {
      expect(strFromU8(files[name]).match(/<Placemark/g)).toHaveLength(last + 1);
      expect(strFromU8(files[name])).toContain(`actionGroupStartIndex>${last}<`);
    }
  });

  it("keeps a Litchi file's actions and its feet, and does not bend a leg with a photo interval", async () => {
    const litchi = (intervalM: number) =>
      file(
        `litchi${intervalM}.csv`,
        [
          'latitude,longitude,altitude(ft),actiontype1,actionparam1,photo_distinterval',
          `${typed(placeOf(100, 400))},200,1,0,${intervalM}`,
          `${typed(placeOf(900, 400))},200,1,0,-1`,
        ].join('\n'),
      );
    const rows = fs
      .readFileSync((await repair(litchi(-1), HOLED, flags)).out, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    expect(rows.map((each) => each[3]).join()).toMatch(/^1(,-1)+,1$/);
    expect(rows.map((each) => Math.round(each[2]))).toEqual(rows.map(() => 200));
    expect((await repair(litchi(20), HOLED, flags)).error.message).toMatch(/does work/);
  });

  it('is made of a MAVLink mission as plain waypoints, which says what it leaves out', async () => {
    const { warnings, out } = await repair(
      waypointsFile([TAKE_OFF, to(900, 400), row(203), row(20)]),
      mapWith([]),
      '',
      '.kmz',
    );
    expect([fs.existsSync(out), warnings.join(' ')]).toEqual([
      true,
      expect.stringMatching(/leaves out 1 camera command.*in place of the return to launch/),
    ]);
  });
});
