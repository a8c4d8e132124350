// What only a real process can show: signals, full disks and closed pipes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { bundle } from '../../scripts/bundle.mjs';
import { linkway, scratchFolder } from '../support/files';
import { bandedMap, place } from '../support/scene';

const file = scratchFolder();
const program = file('program/linkway.cjs');
const map = file('banded.tif', bandedMap());
const ENDS = `--from ${place(10, 50)} --to ${place(90, 40)} --threshold -90 --altitude 80`.split(' ');

/** Runs the command line on a disk that takes no file of more than 512 bytes. */
function onSmallDisk(words: string[], stdout: number | 'pipe' = 'pipe') {
  return spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, program, ...words], {
    stdio: ['ignore', stdout, 'pipe'],
    encoding: 'utf8',
  });
}

/** Starts the command line, and presses Ctrl-C once `fs[call]` has been used on a file whose name holds `name`. */
async function interrupted(call: string, name: string, words: string[], env = {}) {
  const hook = file(
    'hook.cjs',
    `const fs = require('node:fs');
    const real = fs.${call};
    fs.${call} = (file, ...rest) => {
      const result = real(file, ...rest);
      if (!String(file).includes('${name}')) return result;
      fs.writeSync(1, 'busy');
      // Like a search, this never returns to the event loop.
      for (;;);
    };`,
  );
  const child = spawn(process.execPath, ['--require', hook, program, ...words], {
    env: { ...process.env, ...env },
    detached: true,
  });
  await once(child.stdout, 'data');
  // A terminal sends it to the whole group of processes.
  process.kill(-child.pid!, 'SIGINT');
  const [, signal] = await once(child, 'exit');
  return signal;
}

describe.skipIf(process.platform === 'win32')('the command line as a process', () => {
  beforeAll(() =>
    bundle({ linkway: 'src-main/cli/start.ts', cli: 'src-main/cli/main.ts' }, { outdir: file('program') }),
  );

  it('plans the same with its code compiled, and with a cache that this Node.js cannot use', () => {
    const cache = file('program/cli.cache');
    const planned = (env = {}) =>
      spawnSync(process.execPath, [program, 'plan', map, ...ENDS, '--json'], { env: { ...process.env, ...env } });
    const runs = [planned({ LINKWAY_WRITE_CACHE: '1' }), planned()];
    expect(fs.statSync(cache).size).toBeGreaterThan(100_000);
    fs.writeFileSync(cache, 'from another release');
    // 80 cells east and 10 north, of 30 m each.
    for (const { stdout } of [...runs, planned()])
      expect(JSON.parse(stdout.toString()).route.lengthM).toBeCloseTo(30 * Math.hypot(80, 10), 0);
  });

  it('keeps the old mission when the disk takes only a part of the new one', () => {
    const out = file('small/a.plan', 'old');
    const { status, stderr } = onSmallDisk(['plan', map, ...ENDS, '--out', out]);
    expect(status).toBe(2);
    expect(stderr).toContain(`Cannot write ${out}`);
    expect(fs.readFileSync(out, 'utf8')).toBe('old');
    expect(fs.readdirSync(file('small'))).toEqual(['a.plan']);
  });

  it('exits 2 when standard output takes only a part of the result', () => {
    const printed = fs.openSync(file('printed.json'), 'w');
    const { status, stderr } = onSmallDisk(['plan', map, ...ENDS, '--json'], printed);
    fs.closeSync(printed);
    expect(status).toBe(2);
    expect(stderr).toContain('Cannot write to standard output');
  });

  it('exits 2 when standard output takes nothing', () => {
    const readOnly = fs.openSync(file('closed.txt', ''), 'r');
    const { status } = spawnSync(process.execPath, [program, '--version'], { stdio: ['ignore', readOnly, 'ignore'] });
    fs.closeSync(readOnly);
    expect(status).toBe(2);
  });

  it('keeps its exit code when the reader of a pipe has had enough', async () => {
    const child = spawn(process.execPath, [program, 'crs', 'utm']);
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('leaves the old file and no draft after Ctrl-C in a write', async () => {
    const out = file('stopped/a.plan', 'old');
    expect(await interrupted('writeFileSync', '.tmp', ['plan', map, ...ENDS, '--out', out])).toBe('SIGINT');
    expect(fs.readdirSync(file('stopped'))).toEqual(['a.plan']);
    expect(fs.readFileSync(out, 'utf8')).toBe('old');
  });

  it("leaves none of a bundle's maps after Ctrl-C, or after an ordinary end", async () => {
    const trip = file('trip.linkwayz');
    await linkway(['plan', map, ...ENDS, '--out', trip]);
    const env = { TMPDIR: fs.mkdtempSync(file('temporary')) };
    expect(await interrupted('openSync', 'banded.tif', ['plan', trip], env)).toBe('SIGINT');
    await expect.poll(() => fs.readdirSync(env.TMPDIR), { timeout: 60_000 }).toEqual([]);

    expect(spawnSync(process.execPath, [program, 'plan', trip], { env: { ...process.env, ...env } }).status).toBe(0);
    expect(fs.readdirSync(env.TMPDIR)).toEqual([]);
  });
});
