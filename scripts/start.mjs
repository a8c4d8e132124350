// Opens the app from the checkout.
import { spawnSync } from 'node:child_process';
import { currentElectron, packageApp, rootFlags } from './test-runtime.mjs';

const files = process.argv.slice(2).filter((word) => word !== '--test-runtime');
const run = (program, args) =>
  process.exit(spawnSync(program, [...rootFlags, ...args], { stdio: 'inherit' }).status ?? 1);

if (process.argv.includes('--test-runtime')) run(await packageApp({ standIn: true, inspectable: false }), files);
const electron = currentElectron();
if (electron) run(electron, ['.', ...files]);
console.error(`Electron could not be downloaded from GitHub, so the app cannot open.
Check the connection or proxy, and that Node.js is 22.12 or newer, then run "npm start" again.
On Linux with micromamba, this opens the app on an older Electron from conda-forge, which is fit for testing only:

  npm run start:test-runtime
`);
process.exit(1);
