import { describe, expect, test } from 'vitest';
import { requireRules } from '../../src/check/gate/require.js';
import { limitWarnings } from '../../src/check/gate/warnings.js';
import { checkCapture, InputError } from '../../src/index.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { check } from '../support/run.js';

const write = { command: 'memory-write', address: 0x1000, data: [1, 2] };
const board = (timing = {}, steps = [write, { idle: 2 }]) => drawScenario({ pci: { ...timing, steps } }).drawing;

describe('require', () => {
  test('passes a capture that proves it', async () => {
    const report = await check(board(), { require: { rules: ['pci/setup', 'pci/clock-h*'], buses: ['pci'] } });
    expect([report.verdict, report.unmet, report.requirements.length]).toEqual(['pass', undefined, 3]);
  });

  test.each([
    ['pci/setup', { rules: { 'pci/setup': 'off' } }, 'skipped (switched off)'],
    ['pci/output-valid', {}, '--probe-at-driver'],
    ['pci/clock-period', { resolution: 1 }, 'inconclusive (a resolution of 1 ns'],
    ['serial/scl-low', {}, 'not run'],
    ['pci/setup', { rules: { 'pci/setup': 'warning' }, limits: { 'pci/setup': '29 ns' } }, 'failed'],
    ['pci/*', {}, 'more unexercised'],
    ['pci/set*', { rules: { 'pci/setup': 'off' } }, 'pci/setup skipped (switched off)'],
  ])('%s is unmet with %j', async (id, options, reason) => {
    expect((await check(board(), options)).verdict).toBe('pass');
    const report = await check(board(), { ...options, require: { rules: [id] } });
    expect([report.verdict, report.unmet]).toEqual(['fail', [expect.stringContaining(reason)]]);
  });

  test('a rule must pass on every bus that lists it', () => {
    const rules = [
      { id: 'cardbus/setup', bus: 'cardbus-a', status: 'passed' },
      { id: 'cardbus/setup', bus: 'cardbus-b', status: 'unexercised' },
    ];
    expect(requireRules('cardbus/setup', ['cardbus/setup'], { rules }).unmet).toContain('on cardbus-b unexercised');
  });

  test.each(['serial', 'supply', 'socket-b'])('%s, which is absent, shows no traffic', async (bus) => {
    const report = await check(board(), { require: { buses: [bus] } });
    expect([report.verdict, report.unmet]).toEqual(['fail', [expect.stringContaining(`${bus} is required`)]]);
  });

  test('a capture that could not be judged stays an error', async () => {
    const report = await check(board({}, [{ idle: 20 }]), { require: { buses: ['pci'] } });
    expect([report.verdict, report.unmet]).toEqual(['error', ['pci is required to show traffic: it was idle']]);
  });
});

test.each([
  [{ require: { rules: ['pci/setpu'] } }, 'Did you mean pci/setup?'],
  [{ require: { rules: ['usb/*'] } }, 'there is no rule usb/*'],
  [{ require: { buses: ['cardbus'] } }, 'Did you mean cardbus-a?'],
  [{ maxWarnings: -1 }, 'whole number'],
  [{ maxWarnings: Number.NaN }, 'whole number'],
  [{ waivers: [{ rule: 'pci/setpu', reason: 'r', place: 'line 3' }] }, 'line 3: there is no rule'],
  [{ waivers: [{ rule: 'pci/setup', reason: ' ' }] }, 'no reason'],
  [{ waivers: [{ reason: 'r' }] }, 'everything'],
  [{ waivers: [{ time: {}, reason: 'r' }] }, 'time is empty'],
  [{ waivers: [{ address: { from: 2, to: 1 }, reason: 'r' }] }, 'no range'],
])('%j is refused before a file is read', async (options, message) => {
  const failure = await checkCapture('no-such-file.vcd', options).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toContain(message);
});

describe('a limit on warnings', () => {
  const warned = (more = {}) => checkCapture('traces/pci-faulty.vcd', { rules: { 'pci/*': 'warning' }, ...more });

  test('fails only above it, and counts no waived one', async () => {
    expect((await warned({ maxWarnings: 2 })).verdict).toBe('pass');
    expect(await warned({ maxWarnings: 1 })).toMatchObject({
      verdict: 'fail',
      unmet: ['2 warnings, but the limit is 1'],
    });
    expect((await warned({ maxWarnings: 1, waivers: [{ rule: 'pci/setup', reason: 'r' }] })).verdict).toBe('pass');
  });

  test("holds a run's total, and can be applied twice", async () => {
    const reports = [await warned(), await check(board()), await warned({ maxWarnings: 1 })];
    const once = limitWarnings(reports, 3);
    expect(once.map(({ verdict }) => verdict)).toEqual(['fail', 'pass', 'fail']);
    expect(once[2].unmet).toEqual(['2 warnings here and 4 in the run, but the limit is 3']);
    expect(limitWarnings(once, 3)).toEqual(once);
    expect(reports[0].verdict).toBe('pass');
  });
});
