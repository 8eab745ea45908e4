import { defineConfig } from 'vitest/config';
import { assets } from './src/tooling/assets.js';

export default defineConfig({
  plugins: [assets],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
