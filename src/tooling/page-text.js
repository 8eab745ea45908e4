import { resolve } from 'node:path';
import { build } from 'esbuild';

/** An import that ends so gives a browser's script or styles, compiled, as text. */
export const PAGE_SUFFIX = /\?page$/;

/**
 * @param {string} path with or without the suffix
 * @returns {Promise<string>}
 */
export async function compileForPage(path) {
  const { outputFiles } = await build({
    entryPoints: [path.replace(PAGE_SUFFIX, '')],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    logLevel: 'warning',
  });
  return outputFiles[0].text;
}

/** @type {import('esbuild').Plugin} */
export const pageAsText = {
  name: 'page',
  setup(bundler) {
    bundler.onResolve({ filter: PAGE_SUFFIX }, ({ path, resolveDir }) => ({
      path,
      namespace: 'page',
      pluginData: resolve(resolveDir, path),
    }));
    bundler.onLoad({ filter: /./, namespace: 'page' }, async ({ pluginData }) => ({
      contents: await compileForPage(pluginData),
      loader: 'text',
    }));
  },
};
