import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { parse } from 'yaml';

/** An import that ends so gives a browser's script or styles, compiled, as text. */
const PAGE_SUFFIX = '?page';

/** The imports that are no code: those, and the rule files, which no run should pay for parsing. */
export const ASSET = /\.yaml$|\?page$/;

/**
 * @param {string} path
 * @returns {Promise<string>}
 */
async function compileForPage(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    logLevel: 'warning',
  });
  return outputFiles[0].text;
}

/**
 * @param {string} path
 * @returns {Promise<string>} a module whose default export is the asset
 */
export async function assetAsModule(path) {
  if (path.endsWith(PAGE_SUFFIX)) {
    return `export default ${JSON.stringify(await compileForPage(path.slice(0, -PAGE_SUFFIX.length)))}`;
  }
  // JSON loads faster than the same data as code.
  const json = JSON.stringify(parse(await readFile(path, 'utf8')));
  return `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(json)})`;
}

/** The extension keeps Vite from taking the module for the styles or the script that it holds. */
const PAGE_ID = /^\0(.*%3Fpage)\.js$/;

/**
 * For the build, and for Vitest.
 * @type {import('rolldown').Plugin & { enforce: 'pre' }}
 */
export const assets = {
  name: 'assets',
  enforce: 'pre',
  resolveId: {
    filter: { id: /\?page$/ },
    handler: (path, importer = '') => `\0${encodeURIComponent(resolve(importer, '..', path))}.js`,
  },
  load: {
    filter: { id: [ASSET, PAGE_ID] },
    async handler(id) {
      const [, page] = PAGE_ID.exec(id) ?? [];
      return { code: await assetAsModule(page ? decodeURIComponent(page) : id), moduleType: 'js' };
    },
  },
};
