import { spawnSync } from 'node:child_process';
import { chmod, copyFile, rm, writeFile } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import { build } from 'rolldown';
import { assets } from './assets.js';
import { planParts } from './parts.js';

/** @type {import('rolldown').InputOptions} */
export const FOR_NODE = {
  platform: 'node',
  external: (name, importer) => importer !== undefined && /^[\w@]/.test(name) && !isAbsolute(name),
  plugins: [assets],
  checks: { pluginTimings: false, ineffectiveDynamicImport: false },
};

/** @param {string} folder */
async function bundleLibrary(folder) {
  await rm(folder, { recursive: true, force: true });
  await build({
    ...FOR_NODE,
    input: ['src/index.ts', 'src/arbitraries.ts'],
    transform: { define: { THREAD_SCRIPT: 'threadScript' } },
    output: {
      dir: folder,
      banner:
        "import { fileURLToPath as pathOfUrl } from 'node:url';\nconst threadScript = pathOfUrl(new URL('../buslint.js', import.meta.url));",
    },
  });
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }\n');
}

/**
 * The launcher reads a part as one byte a character, and calls it.
 * @param {string} code
 */
function asPart(code) {
  const ascii = code.replace(/[^\0-~]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `(function (exports, require, launcher) {${ascii}\n})`;
}

/**
 * CommonJS parts, because only those can be loaded from compiled code in Node 20.
 * @param {string} folder
 */
async function bundleCommand(folder) {
  await rm(folder, { recursive: true, force: true });
  /** @type {import('rolldown').Plugin} */
  const parts = {
    name: 'parts',
    generateBundle(_, files) {
      for (const file of Object.values(files)) if (file.type === 'chunk') file.code = asPart(file.code);
    },
  };
  const { planner, partOf } = planParts();
  await build({
    ...FOR_NODE,
    plugins: [assets, planner],
    input: 'src/cli/main.ts',
    preserveEntrySignatures: false,
    transform: { define: { THREAD_SCRIPT: 'launcher', 'import.meta.url': 'launcher' } },
    output: {
      dir: folder,
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      // Every kilobyte costs start-up time. A profile needs the names.
      minify: !process.env.BUSLINT_READABLE,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: partOf }] },
      plugins: [parts],
    },
  });
}

/**
 * Runs a check, and keeps the code that V8 compiled for it.
 * @param {string} command
 */
function cacheCompiledCode(command) {
  const program = `process.on('exit', require(process.argv[1]).saveCompiledCode)`;
  const traces = [
    'pci-faulty',
    ...['pci', 'cardbus', 'pccard', 'serial', 'p2c', 'irqser'].map((bus) => `${bus}-clean`),
  ];
  const captures = traces.map((name) => `traces/${name}.vcd`);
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
  await bundleCommand(join(folder, 'command'));
  await writeFile(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  await copyFile('src/tooling/launch.cjs', command);
  await chmod(command, 0o755);
  cacheCompiledCode(command);
  return command;
}
