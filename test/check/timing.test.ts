import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { check, ruleOf } from '../support/run.js';

const write = { command: 'memory-write', address: 0x1000, data: [1, 2] };
const board = (timing, idle = 2) => drawScenario({ pci: { ...timing, steps: [write, { idle }] } }).drawing;
const status = async (drawing, id, options = {}) => ruleOf(await check(drawing, options), id).status;

describe('an interval m at resolution r', () => {
  test.each([
    [7, 0, 'passed'],
    [6.999, 0, 'failed'],
    [9, 2, 'passed'],
    [8.999, 2, 'inconclusive'],
    [5.001, 2, 'inconclusive'],
    [5, 2, 'failed'],
  ])('against a minimum of 7: m = %d, r = %d is %s', async (setup, resolution, expected) => {
    expect(await status(board({ delay: 30 - setup }), 'pci/setup', { resolution })).toBe(expected);
  });

  test.each([
    [11, 0, 'passed'],
    [11.001, 0, 'failed'],
    [9, 2, 'passed'],
    [9.001, 2, 'inconclusive'],
    [12.999, 2, 'inconclusive'],
    [13, 2, 'failed'],
  ])('against a maximum of 11: m = %d, r = %d is %s', async (delay, resolution, expected) => {
    expect(await status(board({ delay }), 'pci/output-valid', { resolution, probeAtDriver: true })).toBe(expected);
  });
});

test('many cycles prove a mean period too short where no single cycle can', async () => {
  const report = await check(board({ period: 29.5 }, 200).sampled(4));
  const finding = report.findings.find(({ rule }) => rule === 'pci/clock-period');
  expect(finding.message).toMatch(/mean of \d+ cycles/);
  expect(finding.measured).toBeLessThan(30);
});

test("a crystal's error is no short mean period", async () => {
  expect(await status(board({ period: 29.999 }, 6000).sampled(4), 'pci/clock-period')).toBe('inconclusive');
});

test('a minimum of 0 is measured, and judged only once raised', async () => {
  expect(ruleOf(await check(board({ delay: 3 })), 'pci/hold')).toMatchObject({ status: 'skipped', worst: 3 });
  expect(await status(board({ delay: 3 }), 'pci/hold', { limits: { 'pci/hold': '3 ns' } })).toBe('passed');
  expect(await status(board({ delay: 3 }), 'pci/hold', { limits: { 'pci/hold': '4 ns' } })).toBe('failed');
});

test('output delays are skipped unless the probe is at the driver', async () => {
  expect(ruleOf(await check(board({ delay: 20 })), 'pci/output-valid')).toMatchObject({
    status: 'skipped',
    reason: expect.stringContaining('--probe-at-driver'),
  });
});

test('femtoseconds past 2^53 raise no false alarm at the very limit', async () => {
  const late = toVcd(board({ delay: 23 }, 50))
    .replace('1 ns', '1 fs')
    .replace(/^#(\d+)$/gm, (_, ns) => `#${BigInt(ns) * 1_000_000n + 70_000_000_000_000_003n}`);
  const report = await check(late);
  expect(report.findings).toEqual([]);
  expect(ruleOf(report, 'pci/clock-period').status).toBe('passed');
});

test('every failure is counted, though only the first are kept', async () => {
  const report = await check(board({ period: 28 }, 500));
  expect(ruleOf(report, 'pci/clock-period').failures).toBeGreaterThan(500);
  expect(report.findings).toHaveLength(100);
});

test('a level turns an error into a warning, or the rule off', async () => {
  const late = board({ delay: 25 });
  expect((await check(late)).verdict).toBe('fail');
  expect(await check(late, { rules: { 'pci/set*': 'warning' } })).toMatchObject({ verdict: 'pass' });
  expect(await status(late, 'pci/setup', { rules: { 'pci/setup': 'off' } })).toBe('skipped');
});
