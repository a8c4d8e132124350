/** Mutation testing of the verdict and the export gate, against their own tests alone. */
export default {
  testRunner: 'vitest',
  vitest: { configFile: 'test/verdict/vitest.config.mts', related: false },
  // Chance, and the levels of a stack that a flight meets, are not covered yet.
  mutate: ['src-main/verdict/*.ts', '!src-main/verdict/exposure.ts'],
  ignorePatterns: ['/assets', '/dist', '/docs', '/out', '/release', '/src-renderer'],
  tempDirName: 'out/mutation/sandboxes',
  concurrency: 1,
  incremental: true,
  incrementalFile: 'out/mutation/incremental.json',
  reporters: ['clear-text', 'progress-append-only', 'html'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: 'out/mutation/report.html' },
  thresholds: { high: 95, low: 90, break: 90 },
};
