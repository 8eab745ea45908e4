// A test runner for Stryker that loads the code once. Vitest's loads it anew for each mutant, which takes most of the time.
import { readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { PluginKind } from '@stryker-mutator/api/plugin';
import fc from 'fast-check';

globalThis.__stryker__ ??= {};
/** Shared with the instrumented code. */
const switches = globalThis.__stryker__;

/** Stryker's statuses of a test. */
const PASSED = 0;
const SKIPPED = 2;

/** The tests that pass, and their times, for the processes that follow the first. */
const TIMES_FILE = 'test-times.json';

/** With more tests than this left out, the score would mean little. */
const MOST_LEFT_OUT = 5;

const testCaches = [];
globalThis.newTestCache = () => testCaches[testCaches.push(new Map()) - 1];

function activate(activeMutant, hitLimit) {
  Object.assign(switches, { activeMutant, hitLimit, hitCount: 0 });
  for (const cache of testCaches) cache.clear();
}

async function failureOf({ steps }) {
  try {
    for (const step of steps) await step();
    return undefined;
  } catch (error) {
    return String(error?.message ?? error).slice(0, 300);
  }
}

class WarmRunner {
  loads = 0;
  /** By test id. Quick tests, and those that killed lately, go first. */
  milliseconds = new Map();
  lastKill = new Map();
  mutantsRun = 0;

  constructor(log) {
    this.log = log;
  }

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    this.files = JSON.parse(process.env.MUTATION_TESTS).map((file) => resolve(file));
    this.url = await (await import('./bundle.js')).bundleTests(this.files);
  }

  async load() {
    const { default: testsByFile } = await import(`${this.url}?${this.loads++}`);
    // Shrinking a counterexample would only delay the kill.
    fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
    return testsByFile.flatMap((tests, index) => {
      const fileName = relative('.', this.files[index]);
      return tests.map((test, place) => ({ ...test, fileName, id: `${fileName}#${place}` }));
    });
  }

  async timed(test) {
    const start = performance.now();
    const failure = await failureOf(test);
    if (failure === undefined) this.milliseconds.set(test.id, performance.now() - start);
    return failure;
  }

  async dryRun() {
    this.tests = await this.load();
    const tests = [];
    for (const test of this.tests) {
      const { id, name, fileName } = test;
      activate(undefined);
      switches.currentTestId = id;
      const failureMessage = await this.timed(test);
      if (failureMessage !== undefined)
        this.log.warn(`Left out, as it fails unmutated: ${fileName}: ${name}: ${failureMessage}`);
      const status = failureMessage === undefined ? PASSED : SKIPPED;
      tests.push({
        id,
        name,
        fileName: resolve(fileName),
        status,
        failureMessage,
        timeSpentMs: this.milliseconds.get(id) ?? 0,
      });
    }
    switches.currentTestId = undefined;
    const failing = tests.length - this.milliseconds.size;
    if (failing > MOST_LEFT_OUT)
      return { status: 'error', errorMessage: `${failing} tests fail with no mutant. Mend them first.` };
    writeFileSync(TIMES_FILE, JSON.stringify([...this.milliseconds]));
    return { status: 'complete', tests, mutantCoverage: switches.mutantCoverage };
  }

  inOrder(tests, filter) {
    const wanted = new Set(filter ?? tests.map(({ id }) => id));
    const cost = ({ id }) =>
      (1 + (this.milliseconds.get(id) ?? 0)) * Math.min(this.mutantsRun - (this.lastKill.get(id) ?? -100), 100);
    return tests.filter(({ id }) => wanted.has(id) && this.milliseconds.has(id)).sort((a, b) => cost(a) - cost(b));
  }

  async mutantRun({ activeMutant, mutantActivation, testFilter, hitLimit }) {
    this.mutantsRun++;
    this.tests ??= await this.load();
    if (this.milliseconds.size === 0) this.milliseconds = new Map(JSON.parse(readFileSync(TIMES_FILE, 'utf8')));
    activate(activeMutant.id, hitLimit);
    try {
      const tests = mutantActivation === 'static' ? await this.load().catch((error) => error) : this.tests;
      if (!Array.isArray(tests)) return { status: 'killed', killedBy: [], failureMessage: String(tests), nrOfTests: 0 };
      return await this.hunt(this.inOrder(tests, testFilter));
    } finally {
      activate(undefined);
    }
  }

  async hunt(tests) {
    for (const [index, test] of tests.entries()) {
      const failureMessage = await this.timed(test);
      if (failureMessage === undefined) continue;
      const looped = switches.hitCount > switches.hitLimit;
      if (!(await this.passesUnmutated(test.id))) return { status: 'error', errorMessage: `${test.id} fails anyway` };
      this.lastKill.set(test.id, this.mutantsRun);
      if (looped) return { status: 'timeout', reason: 'endless loop' };
      return { status: 'killed', killedBy: [test.id], failureMessage, nrOfTests: index + 1 };
    }
    return { status: 'survived', nrOfTests: tests.length };
  }

  /** A mutant may spoil a module's state, and the failures that follow must not count as kills. */
  async passesUnmutated(id) {
    activate(undefined);
    const passes = async () => (await this.timed(this.tests.find((test) => test.id === id))) === undefined;
    if (await passes()) return true;
    this.tests = await this.load();
    return false;
  }
}

export const strykerPlugins = [
  {
    kind: PluginKind.TestRunner,
    name: 'warm',
    factory: Object.assign((log) => new WarmRunner(log), { inject: ['logger'] }),
  },
];
