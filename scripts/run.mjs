// Runs a TypeScript script as the product's own code is run: bundled.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { bundle } from './bundle.mjs';

const [script, ...args] = process.argv.slice(2);
const name = path.parse(script).name;
const outdir = 'node_modules/.cache/scripts';
await bundle({ [name]: script }, { outdir, minify: false });
process.exit(
  spawnSync(process.execPath, [path.join(outdir, `${name}.cjs`), ...args], { stdio: 'inherit' }).status ?? 1,
);
