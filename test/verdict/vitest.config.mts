import fs from 'node:fs';
import { defineConfig } from 'vitest/config';

const USED_SYSTEMS = /^(4326|32633)\t.*\n/gm;

/** Leaves in the table of coordinate systems only those that these tests use. The whole of it is a megabyte. */
const shortTable = {
  name: 'short-table',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('epsg.tsv?raw')) return null;
    const rows = fs.readFileSync(id.replace('?raw', ''), 'utf8').match(USED_SYSTEMS);
    return `export default ${JSON.stringify(`\n${rows.join('')}`)};`;
  },
};

/** For `npm run mutate`. Every mutant loads the modules afresh, and that takes longer than its tests do. */
export default defineConfig({
  plugins: [shortTable],
  test: { include: ['test/verdict/*.test.ts'], setupFiles: 'test/support/setup.ts', isolate: false },
});
