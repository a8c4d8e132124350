import { defineConfig } from '@playwright/test';

// Run through "npm run test:e2e", which packages the app first.
export default defineConfig({
  testDir: 'test/e2e',
  outputDir: 'release/test-results',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
});
