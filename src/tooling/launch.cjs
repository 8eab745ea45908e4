#!/usr/bin/env node
// The `buslint` command. It loads the program's parts with V8's compiled code from the build, which V8 ignores if it
// does not fit.
const { closeSync, existsSync, fstatSync, openSync, readSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

/** Modules that are slow to load and that most runs never use. */
const SELDOM_USED = ['crypto', 'zlib', 'os', 'module', 'worker_threads', 'fs/promises', 'stream/promises'];

/** @type {Map<string, object>} */
const exportsOf = new Map();
/** @type {Map<string, Script>} by the file of its compiled code */
const scripts = new Map();

let scratch = Buffer.allocUnsafeSlow(2 << 20);

/**
 * Each file overwrites the last, because memory that is touched for the first time is slow.
 * @param {string} path
 */
function read(path) {
  const descriptor = openSync(path, 'r');
  const { size } = fstatSync(descriptor);
  if (size > scratch.length) scratch = Buffer.allocUnsafeSlow(size);
  const length = readSync(descriptor, scratch, 0, size, 0);
  closeSync(descriptor);
  return scratch.subarray(0, length);
}

/**
 * @param {string} name
 * @param {object} exported
 */
function runPart(name, exported) {
  const filename = join(__dirname, 'command', name);
  const cache = `${filename}.cache`;
  const code = read(filename).toString('latin1');
  const script = new Script(code, { filename, cachedData: existsSync(cache) ? read(cache) : undefined });
  scripts.set(cache, script);
  script.runInThisContext()(exported, load, __filename);
  return exported;
}

/**
 * A late part runs when one of its exports is first asked for.
 * @param {string} name
 */
function loadPart(name) {
  const exported = {};
  exportsOf.set(name, exported);
  if (!name.startsWith('./late-')) return runPart(name, exported);
  const runner = new Proxy(
    {},
    { get: (_, key) => Reflect.get(runPart(name, Object.setPrototypeOf(exported, null)), key) },
  );
  return Object.setPrototypeOf(exported, runner);
}

/** @param {string} name */
function load(name) {
  if (name.startsWith('./')) return exportsOf.get(name) ?? loadPart(name);
  const seldom = SELDOM_USED.includes(name.replace('node:', ''));
  return seldom ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

load('./main.js');

exports.saveCompiledCode = () => {
  for (const [cache, script] of scripts) writeFileSync(cache, script.createCachedData());
};
