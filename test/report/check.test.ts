import { describe, expect, it } from 'vitest';
import { findRule, formatReports } from '../../src/index.js';

const rule = (id, status, more = {}) => ({
  id,
  bus: 'pci',
  severity: 'error',
  status,
  checks: 0,
  failures: 0,
  undecided: 0,
  ...more,
});
const finding = (time, more = {}) => ({
  rule: 'pci/setup',
  severity: 'error',
  bus: 'pci',
  time,
  message: 'AD[9] changed late',
  ...more,
});
const report = (more = {}) => ({
  file: 'boot.vcd',
  verdict: 'pass',
  timeBase: 'time',
  resolution: 0.5,
  buses: [{ bus: 'pci', records: 12 }],
  findings: [],
  rules: [],
  remarks: [],
  ...more,
});
const failing = (findings, failures = findings.length) =>
  report({ verdict: 'fail', findings, rules: [rule('pci/setup', 'failed', { failures })] });
const text = (one, style = {}) => formatReports([one], 'text', style);

describe('a text finding', () => {
  it('reads like a compiler error', () => {
    const waveform = {
      from: 12600,
      to: 12630,
      traces: [
        {
          label: 'PCLK',
          width: 1,
          changes: [
            [12600, '0'],
            [12615, '1'],
          ],
        },
      ],
    };
    const more = { context: 'memory-write 0x90000040, word 2 of 3', notes: ['AD[10] too'], waveform };
    const output = text(failing([finding(12615, more)]), { width: 300 });
    expect(output.split('\n').slice(0, 8)).toEqual([
      'error  pci/setup  boot.vcd @ 12.615 µs',
      '  AD[9] changed late',
      '  in memory-write 0x90000040, word 2 of 3',
      '  note: AD[10] too',
      '',
      `  PCLK  ${'▁'.repeat(30)}${'▔'.repeat(31)}`,
      `        ${' '.repeat(30)}^ 12.615 µs`,
      `  ${findRule('pci/setup').source} · more: buslint rules pci/setup`,
    ]);
  });

  it('folds repeats, with the exact count even where the list was capped', () => {
    const output = text(
      failing(
        [10, 20, 30, 40, 50, 60].map((time) => finding(time)),
        1234,
      ),
    );
    expect(output.match(/^error/gm)).toHaveLength(1);
    expect(output).toContain('1234 times in all');
    expect(output).toContain('@ 40 ns\n    and 1230 more');
    expect(output).toContain('FAIL  boot.vcd: 1234 errors');
  });

  it('has colour only when asked', () => {
    expect(text(failing([finding(1)]))).not.toContain('\x1b');
    expect(text(failing([finding(1)]), { color: true })).toContain('\x1b[31merror');
  });
});

describe('the summary', () => {
  const rules = [
    rule('pci/a', 'passed'),
    rule('pci/b', 'passed'),
    rule('pci/setup', 'inconclusive', { reason: 'a resolution of 10 ns cannot decide' }),
    rule('pci/c', 'unexercised'),
    rule('pci/d', 'skipped', { missing: ['LOCK#'] }),
    rule('pci/e', 'skipped', { missing: ['PAR'] }),
    rule('pci/f', 'skipped', { missing: ['PAR'] }),
    rule('pci/g', 'skipped', { reason: 'needs --probe-at-driver' }),
  ];

  it('counts each status, and never lets a pass hide what was undecided', () => {
    const output = text(report({ rules }));
    expect(output).toContain('PASS  boot.vcd: no findings; 1 rule inconclusive');
    expect(output).toContain('pci: 12 transactions');
    expect(output).toContain('2 passed, 0 failed, 1 inconclusive, 1 unexercised, 4 skipped');
    expect(output).toContain('pci/setup: a resolution of 10 ns cannot decide');
  });

  it('gives the figures of a timing rule that the resolution cannot decide', () => {
    const close = rule('pci/setup', 'inconclusive', { checks: 40, undecided: 3, worst: 10, limit: 7 });
    expect(text(report({ rules: [close] }))).toMatch(
      /may decide:\n +pci\/setup: 3 of 40 checks; worst 10 ns, limit 7 ns/,
    );
  });

  it('says what to capture or set, the most rewarding first', () => {
    const output = text(report({ rules }));
    expect(output).toContain('capture PAR (needed by 2 rules), LOCK# (1)');
    expect(output).toContain('pci/g: needs --probe-at-driver');
  });

  it('totals several captures', () => {
    const all = [report(), failing([finding(1)]), report({ verdict: 'error', error: 'no traffic' })];
    expect(formatReports(all, 'text')).toMatch(/3 captures: 1 passed, 1 failed, 1 could not be checked\n$/);
  });
});

describe('text from a capture', () => {
  const odd = 'a\x1b[2J\x07\r\x9b\u202eb';
  const waveform = { from: 0, to: 2, traces: [{ label: odd, width: 1, changes: [[0, '0']] }] };
  const reports = [{ ...failing([finding(1, { message: odd, context: odd, notes: [odd], waveform })]), file: odd }];

  it.each(['text', 'json'])('carries no control character into %s', (format) => {
    expect(formatReports(reports, format).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('survives JSON unchanged', () => {
    expect(JSON.parse(formatReports(reports, 'json'))).toEqual({ version: 1, captures: reports });
  });
});
