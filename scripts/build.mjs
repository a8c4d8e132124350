// Builds the app and the command line into dist/.
import fs from 'node:fs';
import { build } from 'vite';
import { bundle, bundleCli } from './bundle.mjs';
import { writeLicences } from './licences.mjs';

fs.rmSync('dist', { recursive: true, force: true });
const [cli, desktop, renderer] = await Promise.all([
  bundleCli(),
  bundle({
    main: 'src-main/desktop/main.ts',
    preload: 'src-main/desktop/preload.ts',
    worker: 'src-main/service/worker.ts',
  }),
  build(),
]);
const rendererSources = renderer.output.flatMap(({ moduleIds = [] }) => moduleIds.map((id) => id.replace('\0', '')));
writeLicences([...cli, ...desktop, ...rendererSources], 'dist/third-party-licences.txt');
