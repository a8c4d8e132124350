import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const files = fs
  .readdirSync(new URL('test', import.meta.url), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);

/** Loading the product afresh for each file would take a third of the time, so only those that mock a part of it do. */
function mocks(file: string): boolean {
  return (
    /^test\/(stores|desktop|window)\//.test(file) ||
    /\bvi\./.test(fs.readFileSync(new URL(file, import.meta.url), 'utf8'))
  );
}

export default defineConfig({
  // Outside Electron its package holds no API, and importing it starts a download.
  resolve: { alias: { electron: fileURLToPath(new URL('test/desktop/fake-electron.ts', import.meta.url)) } },
  test: {
    setupFiles: 'test/support/setup.ts',
    // By default one core is left idle, which on a machine with two doubles the time.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'plain', include: files.filter((file) => !mocks(file)), isolate: false } },
      { extends: true, test: { name: 'mocking', include: files.filter(mocks) } },
    ],
  },
});
