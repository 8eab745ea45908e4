#!/usr/bin/env node
// The `buslint` command. It runs the bundle with V8's compiled code from the build, which V8 ignores if it does not fit.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, 'command.js');
const CACHE = join(__dirname, 'command.cache');

/** Modules that are slow to load and that most runs never use. */
const SELDOM_USED = /^node:(?:crypto|zlib|os|module|worker_threads|(?:fs|stream)\/\w+)$/;

/** @param {string} name */
const load = (name) =>
  SELDOM_USED.test(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);

const script = new Script(readFileSync(BUNDLE, 'latin1'), {
  filename: BUNDLE,
  cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined,
});
script.runInThisContext()(load, __filename);

module.exports = { script, CACHE };
