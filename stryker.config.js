import { tmpdir } from 'node:os';
import { join } from 'node:path';

// What every area shares. `npm run mutate` adds the files to mutate and the tests to run.
export default {
  plugins: ['@stryker-mutator/vitest-runner', './test/mutation/warm-runner.js'],
  reporters: process.stdout.isTTY ? ['progress', 'html'] : ['html'],
  testRunnerNodeArgs: ['--max-old-space-size=1536'],
  vitest: { related: false },
  coverageAnalysis: 'perTest',
  concurrency: 1,
  tempDirName: join(tmpdir(), 'buslint-mutation'),
  cleanTempDir: 'always',
  ignorePatterns: ['/dist', '/coverage'],
  // An endless loop is caught by its count of turns; the clock is only a backstop, which load must not trip.
  timeoutMS: 10_000,
  timeoutFactor: 3,
  // Stryker would load TypeScript's JS API, which version 7 lacks.
  disableTypeChecks: false,
  tsconfigFile: 'none',
};
