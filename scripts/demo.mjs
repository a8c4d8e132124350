// Plans the city sample without a display, prints the comparison, and writes mission files to out/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bundleCli } from './bundle.mjs';

await bundleCli();
fs.mkdirSync('out', { recursive: true });
const outputs = ['plan', 'waypoints', 'html'].flatMap((ending) => ['--out', `out/city.${ending}`]);
const args = ['dist/linkway.cjs', 'plan', 'assets/samples/city.linkway', '--compare', ...outputs];
process.exit(spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1);
