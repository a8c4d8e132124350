import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectConfiguration, type TestUserConfig } from 'vitest/config';

const files = fs
  .readdirSync(new URL('test', import.meta.url), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);

/** Loading the product afresh for each file would take a third of the time, so only those that leave mocks behind do. */
function projectOf(file: string): string {
  if (file.startsWith('test/stores/')) return 'stores';
  const text = fs.readFileSync(new URL(file, import.meta.url), 'utf8');
  const leavesSpies = /\bvi\.spyOn/.test(text) && !/mockRestore|restoreAllMocks/.test(text);
  return leavesSpies || /\bvi\.mock\b|'\.\/(fake-electron|shell)'/.test(text) ? 'mocking' : 'plain';
}

function project(name: string, options: TestUserConfig): TestProjectConfiguration {
  return { extends: true, test: { name, include: files.filter((file) => projectOf(file) === name), ...options } };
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
      project('plain', { isolate: false }),
      project('stores', { isolate: false, environment: 'happy-dom', setupFiles: 'test/stores/setup.ts' }),
      project('mocking', { isolate: true }),
    ],
  },
});
