import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { checkCapture, checkCaptures } from '../../src/index.js';
import { builtCommand } from './built.js';
import { folder, serialVcd } from './support.js';

const built = builtCommand();

function both(cwd, ...args) {
  return ['1', '2'].map((jobs) => {
    const options = { cwd, encoding: 'utf8', maxBuffer: 1e8 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [built.command, ...args, '--jobs', jobs], options);
    return { status, stdout, stderr };
  });
}

/** Large enough to be read on a thread, with more batches than the thread may be ahead. */
function largeCapture() {
  const path = folder();
  const padding = `${' '.repeat(99)}\n`.repeat(160_000);
  writeFileSync(path('a.vcd'), serialVcd({ transfers: 2000, lowNs: 4000 }) + padding);
  return path;
}

it('gives the same output when a large file is read on another thread', () => {
  const path = largeCapture();
  appendFileSync(path('a.vcd'), '#1');
  for (const args of [['check', '--format', 'json'], ['decode'], ['decode', '--to', '1ms']]) {
    const [one, two] = both(path(), ...args, 'a.vcd');
    expect(one.stdout).toContain('0x50');
    expect(two).toEqual(one);
  }
});

it("passes on the reading thread's error, with its place", () => {
  const path = largeCapture();
  appendFileSync(path('a.vcd'), '1?\n#1\n');
  const [one, two] = both(path(), 'check', 'a.vcd');
  expect(one).toMatchObject({ status: 2, stderr: expect.stringMatching(/line \d+: no \$var declares/) });
  expect(two).toEqual(one);
});

it('gives the same output, remarks and errors in the same order, when files are checked at once', () => {
  const [slow, faulty, cut] = [serialVcd({ transfers: 1000 }), serialVcd({ lowNs: 1000 }), `${serialVcd()}#1`];
  const path = folder({ a: `${slow}#1`, b: cut, c: 'no capture', d: faulty, e: cut });
  const [one, two] = both(path(), 'check', '.');
  expect(one.stderr.match(/^\w+: \w/gm)).toEqual(['remark: a', 'remark: b', 'buslint: c', 'remark: e']);
  expect(two).toEqual(one);
  const [mistake, again] = both(path(), 'check', '.', '--limit', 'pci/setup=7');
  expect([mistake.status, again]).toEqual([2, mistake]);
});

it('uses threads from the library too, and lets the process end', () => {
  const path = largeCapture();
  const script = `const { checkCaptures, decodeCapture } = await import(process.argv[1]);
    const reports = await checkCaptures(['a.vcd', 'a.vcd'], { jobs: 2 });
    const { value } = await decodeCapture('a.vcd', { jobs: 2 }).next();
    console.log(...reports.map(({ verdict }) => verdict), value.address);`;
  const library = pathToFileURL(join(built.folder, 'lib/index.js')).href;
  const run = spawnSync(process.execPath, ['--input-type=module', '-e', script, library], {
    cwd: path(),
    encoding: 'utf8',
  });
  expect(run.stdout + run.stderr).toBe('fail fail 0x50\n');
});

it('reports each of several large files as it would alone, with each remark once', async () => {
  const large = `${serialVcd({ transfers: 100, lowNs: 4000 })}${`${' '.repeat(99)}\n`.repeat(21_000)}#1`;
  const path = folder({ a: large, b: large });
  const remarks = [];
  const reports = await checkCaptures([path('a'), path('b')], { onRemark: (text) => remarks.push(text) });
  expect(reports).toEqual([await checkCapture(path('a')), await checkCapture(path('b'))]);
  expect(remarks).toEqual([expect.stringMatching(/a, line.*cut short/), expect.stringMatching(/b, line.*cut short/)]);
});

it('ends although a thread was started for a large file that is then refused', () => {
  const path = folder({ a: '\0'.repeat(17e6) });
  const [one, two] = both(path(), 'check', 'a');
  expect([one.status, two]).toEqual([2, one]);
});
