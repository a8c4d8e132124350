// Packages the app, copies it out of the checkout, and drives it there with Playwright. Arguments go to Playwright.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { currentElectron, packageApp } from './test-runtime.mjs';

const isLinux = process.platform === 'linux';
const isRoot = process.getuid?.() === 0;
const asRoot = (...words) =>
  execFileSync(isRoot ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', ...words], { stdio: 'inherit' });

function installSystemPackages() {
  const has = (...words) => spawnSync(words[0], words.slice(1), { encoding: 'utf8' });
  if (has('apt-get', '--version').status !== 0) return;
  const libraries = has('/sbin/ldconfig', '-p').stdout;
  const needed = ['libgtk-3.so', 'libnss3.so', 'libasound.so', 'libgbm.so', 'libXss.so', 'libXtst.so'];
  if (
    needed.every((name) => libraries.includes(name)) &&
    ['xvfb-run', 'xauth'].every((tool) => has('which', tool).status === 0)
  )
    return;
  asRoot('apt-get', 'update', '-qq');
  const sound = has('apt-cache', 'show', 'libasound2t64').status === 0 ? 'libasound2t64' : 'libasound2';
  asRoot(
    'apt-get',
    'install',
    '-y',
    '-qq',
    'xvfb',
    'xauth',
    'libgtk-3-0',
    'libnss3',
    sound,
    'libgbm1',
    'libxss1',
    'libxtst6',
  );
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-installed-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
fs.chmodSync(scratch, 0o755);

/** Returns the command that starts the copy. Under root, that command drops to the user "nobody". */
function install(program, name) {
  if (!isLinux) return program;
  const folder = path.join(scratch, name);
  fs.cpSync(path.dirname(program), folder, { recursive: true });
  const copy = path.join(folder, path.basename(program));
  if (!isRoot) return copy;
  execFileSync('chmod', ['-R', 'a+rX', folder]);
  fs.chmodSync(path.join(folder, 'chrome-sandbox'), 0o4755);
  fs.writeFileSync(
    `${copy}.sh`,
    `#!/bin/sh\nexec setpriv --reuid=65534 --regid=65534 --clear-groups "${copy}" "$@"\n`,
    { mode: 0o755 },
  );
  return `${copy}.sh`;
}

if (isLinux) installSystemPackages();
const standIn = currentElectron() === null;
console.log(
  standIn
    ? 'Electron cannot be downloaded here. Testing on the stand-in, Electron 41 from conda-forge.'
    : 'Testing on the current Electron.',
);
const env = {
  ...process.env,
  LINKWAY_APP: install(await packageApp({ standIn, inspectable: true }), 'inspectable'),
  LINKWAY_HARDENED_APP: install(await packageApp({ standIn, inspectable: false }), 'hardened'),
};
const playwright = [process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)];
const [command, ...args] = isLinux
  ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24 -ac -nolisten tcp', ...playwright]
  : playwright;
process.exit(spawnSync(command, args, { stdio: 'inherit', env }).status ?? 1);
