import { chmod, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { parse } from 'yaml';
import { pageAsText } from './page-text.js';

/**
 * Compiles the rule files into the bundle, so that no run pays for parsing them.
 * @type {import('esbuild').Plugin}
 */
export const yamlAsJson = {
  name: 'yaml',
  setup(bundler) {
    bundler.onLoad({ filter: /\.yaml$/ }, async ({ path }) => ({
      contents: JSON.stringify(parse(await readFile(path, 'utf8'))),
      loader: 'json',
    }));
  },
};

/**
 * Bundles the command and the library into a folder.
 * @param {string} folder
 * @returns {Promise<string>} the command's path
 */
export async function bundle(folder) {
  await rm(join(folder, 'chunks'), { recursive: true, force: true });
  await build({
    entryPoints: { buslint: 'src/cli/main.ts', index: 'src/index.ts' },
    outdir: folder,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    plugins: [yamlAsJson, pageAsText],
    logLevel: 'warning',
  });
  const command = join(folder, 'buslint.js');
  await chmod(command, 0o755);
  return command;
}
