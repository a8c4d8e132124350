import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { at, bandedMap, patchyMap, place } from '../support/scene';

const file = scratchFolder();
const banded = file('banded.tif', bandedMap());
const ENDS = `--from ${place(10, 50)} --to ${place(90, 40)} --threshold -90 --altitude 80`;

describe('linkway plan', () => {
  it.each([
    ['off-map', '--to 10,10'],
    ['swapped-position', `--to ${at(5, 5).lon},${at(5, 5).lat}`],
    ['same-position', `--to ${place(10, 50)}`],
    ['bad-position', '--to north'],
    ['bad-input', '--max-outage 30'],
    ['bad-input', '--max-outage -3s'],
    ['bad-input', '--max-outage-ratio 140%'],
    ['bad-input', '--speed 0'],
    ['bad-input', '--out route.docx'],
    ['bad-input', '--colour blue'],
    ['unwritable', '--out no/such/route.plan'],
  ])('exits 2 with %s for %s', async (code, flags) => {
    expect(await linkway(['plan', banded], ENDS, flags)).toMatchObject({ exitCode: 2, error: { code } });
  });

  it('exits 1 with the gap and flags that work', async () => {
    const { exitCode, error } = await linkway(['plan', banded], ENDS, '--max-outage 3s');
    expect([exitCode, error.code, error.fault, error.gaps[0].lengthM]).toEqual([
      1,
      'no-route',
      'outage',
      expect.closeTo(90.4, 0),
    ]);
    expect((await linkway(['plan', banded], ENDS, error.suggestion.flags)).exitCode).toBe(0);
  });

  it("holds a route to the vehicle's limits", async () => {
    const broken = async (flags: string) =>
      (await linkway(['plan', banded], ENDS, flags)).route.checklist
        .filter(({ status }) => status === 'broken')
        .map(({ id }) => id);
    expect(await broken('--vehicle ardupilot --max-outage 20s --endurance 4')).toEqual(['timeout', 'endurance']);
    expect(await broken('--longest-leg 500 --max-waypoints 4')).toEqual(['waypoints']);
  });
});

it('linkway tradeoff gives curves that never rise', async () => {
  const { points } = await linkway(['tradeoff', file('patchy.tif', patchyMap(3)), '--out', file('curves.csv')], ENDS);
  for (const varies of ['outage', 'share']) {
    const lengths = points.filter((point) => point.varies === varies && point.route).map(({ route }) => route.lengthM);
    expect([lengths.length > 3, lengths]).toEqual([true, lengths.toSorted((a, b) => b - a)]);
  }
  expect(fs.readFileSync(file('curves.csv'), 'utf8').trim().split('\n')).toHaveLength(points.length + 1);
});

it.each(['plan', 'tradeoff'])('linkway %s never writes over a file that it reads', async (command) => {
  const ring = [at(0, 0), at(99, 0), at(99, 99), at(0, 99)].map(({ lat, lon }) => [lon, lat]);
  const area = file('area.json', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  for (const flag of ['--zones', '--keep-in', '--lost']) {
    const { error } = await linkway([command, banded, flag, area, '--out', area], ENDS);
    expect(error.message, flag).toContain('would overwrite an input');
  }
});

describe('projects', () => {
  const save = (folder: string, name = 'job.linkway') =>
    linkway(
      ['plan', file(`${folder}/maps/a.tif`, patchyMap(1)), '--out', file(`${folder}/${name}`)],
      ENDS,
      '--max-outage 9s',
    );

  it('open from version 1 with every input, and plan again a route that fails in flight', async () => {
    const frozen = 'test/fixtures/version-1/job.linkway';
    const { exitCode, warnings } = await linkway(['plan', frozen, '--out', file('again.linkway')]);
    const content = (name: string) =>
      JSON.parse(fs.readFileSync(name, 'utf8'), (key, value) =>
        key === 'path' || key === 'checksums' ? undefined : value,
      );
    const again = content(file('again.linkway'));
    const { start, vias, goal, ending, ...settings } = content(frozen).scenario;
    const places = [start, ...vias, goal, ...(ending === 'return' ? [null] : [])];
    expect(again.scenario).toMatchObject({ ...settings, stops: places.map((position) => ({ position })) });
    expect([again.version, again.scenario.zoneMarginM, again.scenario.vehicle.motion.cornerM]).toEqual([3, 0, 2]);
    // Its route was planned as exact lines, and uses up its limits.
    expect([exitCode, warnings[0]]).toEqual([0, expect.stringMatching(/stored route.*planned again/)]);
  });

  it('move with their folder, notice a changed map, and ask for a moved one', async () => {
    const saved = await save('first');
    fs.renameSync(file('first'), file('second'));
    const open = (...maps: string[]) => linkway(['plan', file('second/job.linkway'), ...maps]);
    expect((await open()).route).toEqual(saved.route);
    fs.renameSync(file('second/maps/a.tif'), file('elsewhere.tif'));
    expect([(await open()).error.message, (await open(file('elsewhere.tif'))).route]).toEqual([
      expect.stringContaining('has moved'),
      saved.route,
    ]);
    file('second/maps/a.tif', patchyMap(2));
    expect((await open()).warnings).toEqual([expect.stringContaining('has changed')]);
  });

  it('travel as a bundle', async () => {
    const saved = await save('laptop', 'job.linkwayz');
    fs.rmSync(file('laptop/maps'), { recursive: true });
    expect((await linkway(['plan', file('laptop/job.linkwayz')])).route).toEqual(saved.route);
  });

  it('from a newer version are refused clearly', async () => {
    expect((await linkway(['plan', file('new.linkway', '{"format":"linkway","version":4}')])).error.message).toMatch(
      /newer Linkway/,
    );
  });

  it('stay whole when the disk fills up during a save', async () => {
    await save('full');
    const before = fs.readFileSync(file('full/job.linkway'));
    const write = vi.spyOn(fs, 'writeFileSync').mockImplementation((draft) => {
      const descriptor = fs.openSync(draft as string, 'w');
      fs.writeSync(descriptor, '{"format":');
      fs.closeSync(descriptor);
      throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    });
    const { error } = await linkway(
      ['plan', file('full/job.linkway'), '--out', file('full/job.linkway')],
      '--speed 11',
    );
    write.mockRestore();
    expect([error.message, fs.readFileSync(file('full/job.linkway')), fs.readdirSync(file('full'))]).toEqual([
      expect.stringContaining('disk is full'),
      before,
      ['job.linkway', 'maps'],
    ]);
  });
});
