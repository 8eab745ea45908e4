import { defineConfig } from 'vitest/config';
import { parse } from 'yaml';

const yamlAsModule = {
  name: 'yaml',
  transform: (text, path) => (path.endsWith('.yaml') ? `export default ${JSON.stringify(parse(text))}` : null),
};

export default defineConfig({
  plugins: [yamlAsModule],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
