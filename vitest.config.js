import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { parse } from 'yaml';
import { compileForPage, PAGE_SUFFIX } from './src/tooling/page-text.js';

const yamlAsModule = {
  name: 'yaml',
  transform: (text, path) => (path.endsWith('.yaml') ? `export default ${JSON.stringify(parse(text))}` : null),
};

// The extension keeps Vite from taking the module for the styles or the script that it holds.
const pageAsModule = {
  name: 'page',
  enforce: 'pre',
  resolveId: (path, importer) =>
    PAGE_SUFFIX.test(path) ? `\0${encodeURIComponent(resolve(importer, '..', path))}.js` : null,
  async load(id) {
    if (!id.endsWith('%3Fpage.js')) return null;
    return `export default ${JSON.stringify(await compileForPage(decodeURIComponent(id.slice(1, -'.js'.length))))}`;
  },
};

export default defineConfig({
  plugins: [yamlAsModule, pageAsModule],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
