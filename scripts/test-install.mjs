// Installs the command line outside the checkout, from a packed tarball and from git, and plans with each.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-install-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();

const tarball = path.join(scratch, run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch));
for (const source of [tarball, `git+${pathToFileURL('.')}`]) {
  const folder = fs.mkdtempSync(path.join(scratch, 'user-'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', '--loglevel=error', source);
  const printed = run(
    folder,
    'node_modules/.bin/linkway',
    'plan',
    path.resolve('assets/samples/valley.linkway'),
    '--speed',
    '13',
    '--out',
    'a.plan',
  );
  assert.match(printed, /^Within limits/);
  assert.equal(JSON.parse(fs.readFileSync(path.join(folder, 'a.plan'), 'utf8')).fileType, 'Plan');
  // One file for each part that is loaded from beside the command line.
  const fixture = (name) => path.resolve('test/fixtures/field', name);
  assert.match(run(folder, 'node_modules/.bin/linkway', 'inspect', fixture('areas.gpkg')), /Values: -105 to -65/);
  const route = '--threshold -140 --from 46.60975,14.31175 --to 46.60975,14.33225 --altitude 60'.split(' ');
  const files = [fixture('signal.tif'), '--terrain', fixture('dem_ellipsoid.tif')];
  assert.match(run(folder, 'node_modules/.bin/linkway', 'plan', ...files, ...route), /EGM96/);
  console.log(`The command line works when installed from ${source === tarball ? 'npm pack' : 'git'}.`);
}
