import { describe, expect, it } from 'vitest';
import { buslint, folder, serialVcd, sink } from './support.js';

const captures = () =>
  folder({
    'good.vcd': serialVcd(),
    'bad.vcd': serialVcd({ lowNs: 1000 }),
    'idle.vcd': serialVcd({ transfers: 0 }),
    'unnamed.vcd': serialVcd({ names: ['007', '1e3'] }),
  });

describe('check', () => {
  it.each([
    ['good.vcd', 0, 'PASS'],
    ['bad.vcd', 1, 'error  serial/scl-low'],
    ['idle.vcd', 2, 'ERROR'],
  ])('gives %s status %i', async (name, status, words) => {
    const result = await buslint(['check', captures()(name)]);
    expect(result).toMatchObject({ status, stdout: expect.stringContaining(words) });
    expect(result.stderr.includes('buslint: ')).toBe(status === 2);
  });

  it('goes on past an unreadable file, and the highest status wins', async () => {
    const files = ['bad.vcd', 'absent.vcd', 'good.vcd'].map(captures());
    const { status, stdout, stderr } = await buslint(['check', ...files, '--format', 'json']);
    expect(JSON.parse(stdout).captures.map(({ verdict }) => verdict)).toEqual(['fail', 'error', 'pass']);
    expect(stderr).toContain('absent.vcd');
    expect(status).toBe(2);
  });

  it('lets the last --rule win, and no option swallows the file', async () => {
    const rules = ['--rule', 'serial/scl-low=off', '--rule', 'serial/*=warning'];
    const file = captures()('bad.vcd');
    expect(await buslint(['check', ...rules, '--all-grants', file])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('warning  serial/scl-low'),
    });
    expect((await buslint(['check', ...rules, '--rule', 'serial/scl-low=error', file])).status).toBe(1);
  });

  it('takes limits and a resolution', async () => {
    const statusWith = async (...options) => {
      const { stdout } = await buslint(['check', captures()('good.vcd'), '--format=json', ...options]);
      return JSON.parse(stdout).captures[0].rules.find(({ id }) => id === 'serial/scl-low').status;
    };
    expect(await statusWith('--limit', 'serial/scl-low=10.2us')).toBe('failed');
    expect(await statusWith('--limit', 'serial/scl-low=10.2us', '--resolution', '0.5us')).toBe('inconclusive');
  });

  it('uses colour only on a terminal that wants it', async () => {
    const coloured = async (isTTY, env) =>
      (await buslint(['check', captures()('good.vcd')], { stdout: sink({ isTTY }), env })).stdout.includes('\x1b');
    expect(await coloured(true, {})).toBe(true);
    expect(await coloured(false, {})).toBe(false);
    expect(await coloured(true, { NO_COLOR: '1' })).toBe(false);
    expect(await coloured(true, { TERM: 'dumb' })).toBe(false);
  });
});

describe('decode', () => {
  it('keeps channel names that look like numbers', async () => {
    const map = ['--map', 'serial.scl=007', '--map', 'serial.sda=1e3'];
    const { stdout } = await buslint(['decode', ...map, captures()('unnamed.vcd'), '--format', 'jsonl']);
    expect(JSON.parse(stdout)).toMatchObject({
      bus: 'serial',
      start: 20_000,
      address: '0x50',
      data: [{ value: '0x01' }],
    });
  });

  it('lists as text and as CSV', async () => {
    const file = captures()('good.vcd');
    expect((await buslint(['decode', file])).stdout).toMatch(/^ +20\.000 µs {2}serial {2}.*0x50/);
    expect((await buslint(['decode', file, '--format', 'csv'])).stdout).toMatch(
      /^bus,start,end,.*\nserial,20000,410000,,write,0x50,0x01,stop,,,.+\n$/,
    );
  });

  it('prints a CSV header for an idle bus, but not for a file that it cannot decode', async () => {
    const path = captures();
    expect(await buslint(['decode', path('idle.vcd'), '--format', 'csv'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^bus,.*\n$/),
    });
    expect(await buslint(['decode', path('unnamed.vcd'), '--format', 'csv'])).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('info', () => {
  it('shows each channel with its edges and role', async () => {
    expect((await buslint(['info', captures()('good.vcd')])).stdout).toMatch(/SCL +1 +38 +serial\.scl/);
  });

  it('succeeds with no bus in the file, and points to --map', async () => {
    expect(await buslint(['info', captures()('unnamed.vcd')])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--map'),
    });
  });

  it("escapes control characters in a channel's name", async () => {
    const path = folder({ 'odd.vcd': serialVcd({ names: ['SCL', 'a\x7f\u009bb'] }) });
    const { stdout, stderr } = await buslint(['info', path('odd.vcd')]);
    expect(stdout).toContain('a\\u007f\\u009bb');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });
});

describe('usage', () => {
  it.each([
    ['', /No command.*check/],
    ['chek a.vcd', /Did you mean check\?/],
    ['check', /No capture was named.*check --help/],
    ['decode a.vcd b.vcd', /b\.vcd" is one argument too many.*decode --help/],
    ['diff a.vcd', /diff needs a second capture/],
    ['check a.vcd -o out', /check has no option -o\. Run/],
    ['rules usb/*', /no rule usb\/\*/],
    ['check a.vcd --frmat json', /no option --frmat\. Did you mean --format\?.*check --help/],
    ['check a.vcd --format jsonl', /--format.*text, json/],
    ['check a.vcd --map', /--map needs a value/],
    ['check a.vcd --map scl', /--map.*serial\.scl=D0/],
    ['check a.vcd --output=', /--output/],
    ['check a.vcd --rule pci/setup=loud', /off, warning or error/],
    ['check a.vcd --resolution 10', /--resolution.*unit/],
    ['check a.vcd --resolution=-1ns', /--resolution/],
    ['check a.vcd --sample-period 0', /--sample-period.*cannot be 0/],
    ['check a.vcd --idsel-line 32', /11 to 31/],
    ['rules pci/setpu', /Did you mean pci\/setup\?/],
  ])('refuses "%s" in one line', async (line, remedy) => {
    const { status, stdout, stderr } = await buslint(line.split(' ').filter(Boolean));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(remedy);
    expect(stderr).toMatch(/^buslint: .*\n$/);
  });

  it.each([
    ['--help', /decode <capture>/],
    ['check --help', /--probe-at-driver/],
    ['--version', /^\d+\.\d+\.\d+\n$/],
    ['rules pci/setup', /at least 7 ns/],
    ['rules serial', /^(serial\/.*\n)+\n\d+ rules/],
    ['rules pci/clock-*', /^(pci\/clock-.*\n)+\n\d+ rules/],
  ])('answers "%s"', async (line, answer) => {
    expect(await buslint(line.split(' '))).toEqual({ status: 0, stdout: expect.stringMatching(answer), stderr: '' });
  });

  it('remarks on options that do less than they seem to', async () => {
    const path = captures();
    const said = async (command, ...options) => (await buslint([command, path('good.vcd'), ...options])).stderr;
    expect(await said('check', '--output', path('out.html'))).toContain('add --format html');
    expect(await said('check', '--output', path('out.html'), '--format', 'text')).toBe('');
    expect(await said('stats', '--require', 'pci')).toContain('--require has no effect');
  });

  it("says a custom rule's title once", async () => {
    const path = folder({ 'own.yaml': 'version: 1\ncustomRules: [{ name: slow, period: SCL, min: 5 us }]' });
    const { stdout } = await buslint(['rules', 'custom/slow', '--config', path('own.yaml')]);
    expect(stdout.match(/The period of/g)).toHaveLength(1);
  });

  it('reports a fault of its own without a stack trace', async () => {
    const write = () => {
      throw new TypeError('broken');
    };
    const { status, stderr } = await buslint(['rules'], { stdout: sink({ write }) });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^buslint: internal error: broken\..*\n$/);
  });
});
