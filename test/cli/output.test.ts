import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { Writable } from 'node:stream';
import { setImmediate as aTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { deliver } from '../../src/cli/output.js';
import { Terminal } from '../../src/cli/terminal.js';
import { buslint, folder, serialVcd, sink } from './support.js';

const terminalOver = (stdout) => new Terminal({ stdout, stderr: sink(), env: {} });
const refusing = (code) => new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code })) });

describe('--output', () => {
  it('replaces a file through a link, keeps its mode, and uses no colour', async () => {
    const path = folder({ 'a.vcd': serialVcd(), report: 'old' });
    chmodSync(path('report'), 0o600);
    symlinkSync('report', path('link'));
    const result = await buslint(['check', path('a.vcd'), '--output', path('link')], { stdout: sink({ isTTY: true }) });
    expect(result).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(path('report'), 'utf8')).toMatch(/^PASS/);
    expect(statSync(path('report')).mode & 0o777).toBe(0o600);
    expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
    expect(readdirSync(path())).toEqual(['a.vcd', 'link', 'report']);
  });

  it('leaves the old file alone when the job fails half-way', async () => {
    const path = folder({ listing: 'old' });
    async function* halfDone() {
      yield 'new';
      throw new Error('damaged');
    }
    await expect(deliver(terminalOver(sink()), path('listing'), [], halfDone)).rejects.toThrow('damaged');
    expect(readdirSync(path())).toEqual(['listing']);
    expect(readFileSync(path('listing'), 'utf8')).toBe('old');
  });

  it.each(['a.vcd', 'soft', 'hard'])('never overwrites an input, named as %s', async (name) => {
    const path = folder({ 'a.vcd': serialVcd() });
    symlinkSync('a.vcd', path('soft'));
    linkSync(path('a.vcd'), path('hard'));
    const result = await buslint(['decode', path('a.vcd'), '--output', path(name)]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('overwrite') });
    expect(readFileSync(path('a.vcd'), 'utf8')).toBe(serialVcd());
  });

  it.each([
    ['absent/report', 'folder does not exist'],
    ['', 'is a folder'],
  ])('explains why it cannot write "%s"', async (name, cause) => {
    expect(await buslint(['rules', '--output', folder()(name)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  it.runIf(existsSync('/dev/null'))('writes to a device', async () => {
    expect(await buslint(['rules', '--output', '/dev/null'])).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describe('standard output', () => {
  it('asks for nothing more until a slow reader has taken the last piece', async () => {
    const waiting = [];
    let made = 0;
    async function* pieces() {
      while (made < 3) yield `${made++}\n`;
    }
    const slow = new Writable({ write: (_, __, done) => waiting.push(done) });
    const delivery = deliver(terminalOver(slow), undefined, [], pieces);
    for (const expected of [1, 2, 3]) {
      await aTurn();
      expect(made).toBe(expected);
      waiting.pop()();
    }
    await delivery;
  });

  it("keeps check's verdict when the reader has gone", async () => {
    const path = folder({ 'bad.vcd': serialVcd({ lowNs: 1000 }) });
    const { status, stderr } = await buslint(['check', path('bad.vcd')], { stdout: refusing('EPIPE') });
    expect(status).toBe(1);
    expect(stderr).not.toContain('buslint:');
  });

  it('reports a full disk', async () => {
    expect(await buslint(['rules'], { stdout: refusing('ENOSPC') })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no space'),
    });
  });
});
