import { defineConfig } from 'vitest/config';

/** For `npm run mutate`. The files share their modules, since loading them takes longer than the tests do. */
export default defineConfig({
  test: { include: ['test/verdict/*.test.ts'], setupFiles: 'test/support/setup.ts', isolate: false },
});
