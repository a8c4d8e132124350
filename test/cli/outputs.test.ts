import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { bandedMap, place, ring } from '../support/scene';

const file = scratchFolder();
const map = file('inputs/north field.tif', bandedMap());
const ENDS = `--from ${place(10, 50)} --to ${place(90, 40)} --threshold -90 --altitude 80`;
const REFUSED = { exitCode: 2, error: { message: expect.stringContaining('would overwrite an input') } };

function linkTo(target: string, name: string) {
  fs.symlinkSync(target, file(name));
  return file(name);
}

describe('an input is never overwritten', () => {
  fs.symlinkSync(file('inputs'), file('shortcut'), 'junction');

  it('through a linked folder', async () => {
    const zone = JSON.stringify({ type: 'Polygon', coordinates: [ring([0, 0], [5, 0], [5, 5])] });
    const zones = file('inputs/zones.geojson', zone);
    const out = file('shortcut/zones.geojson');
    expect(await linkway(['plan', map, '--zones', zones, '--out', out], ENDS)).toMatchObject(REFUSED);
    expect(fs.readFileSync(zones, 'utf8')).toBe(zone);
  });

  it.each(['plan', 'html', 'linkway'])('by a .%s that is a link to the map', async (ending) => {
    expect(await linkway(['plan', map, '--out', linkTo(map, `link.${ending}`)], ENDS)).toMatchObject(REFUSED);
  });

  it('when it is the mission that is checked', async () => {
    await linkway(['plan', map, '--out', file('inputs/own.plan')], ENDS);
    const words = ['check', file('inputs/own.plan'), '--map', map, '--out', file('shortcut/own.plan')];
    expect(await linkway(words, '--replan --threshold -90')).toMatchObject(REFUSED);
  });

  it('when it is a project or its map, though a project may be saved again', async () => {
    const project = file('inputs/job.linkway');
    await linkway(['plan', map, '--out', project], ENDS);
    expect(await linkway(['tradeoff', project, '--out', linkTo(map, 'curves.csv')])).toMatchObject(REFUSED);
    expect(await linkway(['plan', project, '--out', linkTo(project, 'job.plan')])).toMatchObject(REFUSED);
    expect(await linkway(['plan', project, '--out', project])).toMatchObject({ exitCode: 0, files: [project] });
  });

  it('by a blank legend', async () => {
    expect(await linkway(['inspect', map, '--save-legend', linkTo(map, 'key.csv')])).toMatchObject(REFUSED);
  });

  it('by a map that is built from it', async () => {
    const log = file('inputs/log.csv', 'lat,lon,rsrp\n');
    expect(await linkway(['survey', log, '--out', linkTo(log, 'log.tif')], '--map-height 60')).toMatchObject(REFUSED);
  });
});

describe('of several outputs', () => {
  const outs = (...names: string[]) => names.flatMap((name) => ['--out', file(name)]);

  it('two may not be one file', async () => {
    linkTo(file('twins/a.plan'), 'twins/a.html');
    const { error } = await linkway(['plan', map], ENDS, outs('twins/a.plan', 'twins/a.html'));
    expect(error.message).toContain('are the same file');
  });

  it('none is written if one is read-only', async () => {
    fs.chmodSync(file('kept/a.html', 'signed'), 0o444);
    const { error } = await linkway(['plan', map], ENDS, outs('kept/a.plan', 'kept/a.html'));
    expect(error.code).toBe('unwritable');
    expect(fs.readdirSync(file('kept'))).toEqual(['a.html']);
  });

  it('those that were written before the disk filled up are named', async () => {
    const { writeFileSync } = fs;
    const write = vi.spyOn(fs, 'writeFileSync').mockImplementation((draft, content) => {
      if (String(content).startsWith('<!doctype')) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      writeFileSync(draft, content);
    });
    const result = await linkway(['plan', map], ENDS, outs('part/a.plan', 'part/a.html', 'part/a.linkway'));
    write.mockRestore();
    expect(result).toMatchObject({ exitCode: 2, files: [file('part/a.plan')] });
    expect(result.error.message).toContain(`the disk is full. Only ${file('part/a.plan')} was written.`);
    expect(fs.readdirSync(file('part'))).toEqual(['a.plan']);
  });

  it('an older mission that stays in place of a refused one is pointed out', async () => {
    const older = file('older.plan', 'yesterday');
    const { files, warnings } = await linkway(['plan', map, '--out', older], ENDS, '--method shortest --max-outage 1s');
    expect(files).toEqual([]);
    expect(warnings).toContain(`${older} is an older file, and does not hold this route.`);
  });
});

it('a project that is saved from a bundle is said to lack its maps', async () => {
  await linkway(['plan', map, '--out', file('trip.linkwayz')], ENDS);
  const { warnings } = await linkway(['plan', file('trip.linkwayz'), '--out', file('trip.linkway')]);
  expect(warnings).toContainEqual(expect.stringContaining('will not find its maps'));
});

it('files may be named by file:// addresses', async () => {
  const out = file('by address.plan');
  const result = await linkway(['plan', pathToFileURL(map).href, `--out=${pathToFileURL(out).href}`], ENDS);
  expect(result).toMatchObject({ exitCode: 0, files: [out] });
});
