import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ASSET, assetAsModule } from '../../src/tooling/assets.js';

const STAND_IN = resolve('test/mutation/vitest-stand-in.js');

const asUnderVitest = {
  name: 'as-under-vitest',
  setup(bundler) {
    bundler.onResolve({ filter: /^vitest$/ }, () => ({ path: STAND_IN }));
    bundler.onResolve({ filter: ASSET }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      namespace: 'asset',
    }));
    bundler.onLoad({ filter: /./, namespace: 'asset' }, async ({ path }) => ({ contents: await assetAsModule(path) }));
    bundler.onLoad({ filter: /\.ts$/, namespace: 'file' }, async ({ path }) => {
      let text = (await readFile(path, 'utf8')).replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)));
      // A report that tests share must not outlive the mutant under which it was made.
      if (path.startsWith(resolve('test'))) text = text.replaceAll('new WeakMap()', 'globalThis.newTestCache()');
      if (!path.endsWith('.test.ts')) return { contents: text, loader: 'ts' };
      const handOver = `import { takeTests } from 'vitest';\nexport const declaredTests = takeTests();`;
      return { contents: `${text}\n${handOver}`, loader: 'ts' };
    });
  },
};

/** Writes one module whose default export lists each file's tests, and returns its URL. */
export async function bundleTests(files) {
  const outfile = resolve(`tests-${process.pid}.mjs`);
  const contents = [
    `import './test/support/seed.ts';`,
    ...files.map((file, index) => `import { declaredTests as file${index} } from ${JSON.stringify(file)};`),
    `export default [${files.map((_, index) => `file${index}`)}];`,
  ].join('\n');
  await build({
    stdin: { contents, resolveDir: process.cwd() },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
    plugins: [asUnderVitest],
  });
  return pathToFileURL(outfile);
}
