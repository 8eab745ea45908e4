import { spawnSync } from 'node:child_process';
import { chmod, copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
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

/** @type {import('esbuild').BuildOptions} */
const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  plugins: [yamlAsJson, pageAsText],
  logLevel: 'warning',
};

/** @param {string} folder */
async function bundleLibrary(folder) {
  await rm(folder, { recursive: true, force: true });
  await build({
    ...COMMON,
    entryPoints: ['src/index.ts', 'src/arbitraries.ts'],
    outdir: folder,
    splitting: true,
    format: 'esm',
    banner: {
      js: "import { fileURLToPath as pathOfUrl } from 'node:url';\nconst threadScript = pathOfUrl(new URL('../buslint.js', import.meta.url));",
    },
    define: { THREAD_SCRIPT: 'threadScript' },
  });
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }\n');
}

/**
 * One CommonJS script, because only that can be loaded from compiled code in Node 20.
 * @param {string} folder
 */
async function bundleCommand(folder) {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    write: false,
    // Every kilobyte costs start-up time. A profile needs the names.
    minify: !process.env.BUSLINT_READABLE,
    supported: { 'dynamic-import': false },
    banner: { js: "(function (require, launcher) {'use strict';" },
    footer: { js: '})' },
    define: { THREAD_SCRIPT: 'launcher', 'import.meta.url': 'launcher' },
  });
  // esbuild leaves regular expressions as they are, and the launcher reads the script as one byte a character.
  const ascii = outputFiles[0].text.replace(
    /[^\0-~]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  await rm(join(folder, 'command.cache'), { force: true });
  await writeFile(join(folder, 'command.js'), ascii);
  await writeFile(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
}

/**
 * Runs a check, and keeps the code that V8 compiled for it.
 * @param {string} command
 */
function cacheCompiledCode(command) {
  const program = `const { script, CACHE } = require(process.argv[1]);
    process.on('exit', () => require('node:fs').writeFileSync(CACHE, script.createCachedData()));`;
  const captures = ['pci-faulty', 'serial-clean'].map((name) => `traces/${name}.vcd`);
  spawnSync(process.execPath, ['-e', program, resolve(command), 'check', '--config', 'none', ...captures]);
}

/**
 * Bundles the command and the library into a folder.
 * @param {string} folder
 * @returns {Promise<string>} the command's path
 */
export async function bundle(folder) {
  const command = join(folder, 'buslint.js');
  await bundleLibrary(join(folder, 'lib'));
  await bundleCommand(folder);
  await copyFile('src/tooling/launch.cjs', command);
  await chmod(command, 0o755);
  cacheCompiledCode(command);
  return command;
}
