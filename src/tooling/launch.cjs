#!/usr/bin/env node
// The `buslint` command. It loads the program's parts with V8's compiled code from the build, which V8 ignores if it
// does not fit.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

/** Modules that are slow to load and that most runs never use. */
const SELDOM_USED = ['crypto', 'zlib', 'os', 'module', 'worker_threads', 'fs/promises', 'stream/promises'];

/** @type {Map<string, { exported: object, script: Script, cache: string }>} */
const parts = new Map();

/** @param {string} name */
function loadPart(name) {
  const filename = join(__dirname, 'command', name);
  const cache = `${filename}.cache`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const exported = {};
  parts.set(name, { exported, script, cache });
  script.runInThisContext()(exported, load, __filename);
  return exported;
}

/** @param {string} name */
function load(name) {
  if (name.startsWith('./')) return parts.get(name)?.exported ?? loadPart(name);
  const late = SELDOM_USED.includes(name.replace('node:', ''));
  return late ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

load('./main.js');

exports.saveCompiledCode = () => {
  for (const { script, cache } of parts.values()) writeFileSync(cache, script.createCachedData());
};
