import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelOf } from '../../../src/capture/channels.js';
import { RuleSettings } from '../../../src/check/rule-settings.js';
import { Session } from '../../../src/check/session.js';
import { formatReports } from '../../../src/report/check.js';
import { digitised, pulses, steady, through, toAnalogCsv } from '../../../src/synth/analog.js';
import { check, findingsOf, ruleOf } from '../../support/run.js';
import { BOARD, board, examples } from './examples.js';

const CLOCK = { period: 30, low: 0, high: 3.3, rise: 1.65, fall: 1.65 };
const LINE = { period: 200, low: 0.1, high: 3.3, rise: 2, fall: 2 };

test('a legal clock raises no alarm, however it is sampled', async () => {
  const period = fc.oneof(fc.double({ min: 0.1, max: 70, noNaN: true }), fc.constantFrom(15.01, 29.9, 30.02));
  await fc.assert(
    fc.asyncProperty(period, fc.integer({ min: 1, max: 1000 }), async (sample, seed) => {
      const ringing = (time) => pulses(CLOCK)(time) + 0.6 * Math.exp(-((time + 6) % 15) / 1.5) * Math.sin(3 * time);
      const waves = { PCLK: digitised(ringing, 0.1, 0.04, seed), VCC: digitised(steady(3.3), 0.3, 0.08, seed + 1) };
      expect(findingsOf(await check(toAnalogCsv(waves, sample, 1500 * sample)))).toEqual([]);
    }),
    { numRuns: 25 },
  );
});

test('an edge that falls between two samples is undecided', async () => {
  const report = await check(toAnalogCsv({ PCLK: pulses({ ...CLOCK, rise: 0.1, fall: 0.1 }) }, 2, 300));
  for (const bound of ['min', 'max']) expect(ruleOf(report, `pci/clock-slew-${bound}`).status).toBe('inconclusive');
  expect(formatReports([report], 'text')).toContain('limit 4 V/ns');
});

test('noisy rails that ramp together raise no alarm', async () => {
  const VCCP = (time) => (BOARD.VCC(time) * 5) / 3.3;
  const waves = { VCC: digitised(BOARD.VCC, 0.1, 0.04), VCCP: digitised(VCCP, 0.1, 0.04, 2), 'GRST#': BOARD['GRST#'] };
  const report = await check(toAnalogCsv(waves, 20e3, 240e6));
  expect([report.verdict, findingsOf(report)]).toEqual(['pass', []]);
});

test.each([
  ['VCC', 5, 185],
  ['VCCP', 6.8, 185],
  ['VCCP', 6.8, 100],
])('%s is not being removed when it comes back from %f V at %i ms', async (rail, surge, ms) => {
  const wave = (time) => (Math.abs(time - ms * 1e6) < 1e6 ? surge : BOARD[rail](time));
  expect(ruleOf(await check(board({ [rail]: wave })), 'sideband/power-down-reset').status).toBe('passed');
});

test('a floating data line raises no alarm', async () => {
  const wave = through([50, 3.3], [52, 0], [100, 0], [104, 1.3], [300, 1.3], [302, 0], [350, 0], [352, 3.3]);
  expect(findingsOf(await check(toAnalogCsv({ AD0: wave }, 0.5, 400)))).toEqual([]);
});

test.each([
  [false, 'failed'],
  [true, 'unexercised'],
])('a slow edge in two batches: after a gap %s, %s', (afterGap, status) => {
  const capture = { file: 'x', channels: [channelOf('PCLK', 'analog', 1, 0)], axis: { base: 'time', ns: 1, per: 1 } };
  const session = new Session(capture, {}, { settings: new RuleSettings({}), remark: () => undefined });
  session.electrical.voltages.consume({ count: 3, times: [0, 1, 2], volts: [0, 0.8, 1.1], afterGap: false });
  session.electrical.voltages.consume({ count: 3, times: [3, 4, 5], volts: [1.4, 1.7, 3.3], afterGap });
  expect(ruleOf({ rules: session.ruleResults() }, 'pci/clock-slew-min').status).toBe(status);
});

test('an unpowered board neither fails nor passes', async () => {
  const off = digitised(steady(0), 0.05, 0.02);
  const report = await check(toAnalogCsv({ VCC: off, VCCP: off, PCLK: off }, 1, 1000));
  expect([report.verdict, findingsOf(report)]).toEqual(['error', []]);
});

test('signalling comes from the option, else the clamp rail, else is lenient', async () => {
  const failed = async (rails, options?) => {
    const report = await check(toAnalogCsv({ 'FRAME#': pulses({ ...LINE, high: 1.8 }), ...rails }, 0.5, 1200), options);
    return ruleOf(report, 'pci/input-high').status === 'failed';
  };
  expect(await failed({})).toBe(false);
  expect(await failed({}, { signalling: 5 })).toBe(true);
  expect(await failed({ VCCP: steady(5) })).toBe(true);
  expect(await failed({ VCCP: steady(3.3) })).toBe(false);
});

test('a rail is mapped, and its limit is set in volts', async () => {
  const capture = toAnalogCsv({ CH1: steady(3.25) }, 100, 1e4);
  const report = await check(capture, { map: { 'supply.vcc': 'CH1' }, limits: { 'sideband/vcc-max': '3200mV' } });
  expect(report.findings).toMatchObject([{ rule: 'sideband/vcc-max', measured: 3.25, limit: 3.2, unit: 'V' }]);
  await expect(check(board(), { limits: { 'sideband/vcc-max': '3ns' } })).rejects.toThrow('such as 1.5V');
});

test('on a digital capture they are skipped, with one reason', async () => {
  const { rules } = await check('Time [ns],SCL,SDA\n0,1,1\n5000,1,0\n10000,0,0\n');
  const electrical = rules.filter(({ id }) => examples.some(({ rule }) => rule === id));
  expect(electrical.map(({ id }) => id)).toContain('serial/rise-time');
  expect(new Set(electrical.map(({ status, reason }) => `${status}: ${reason}`))).toEqual(
    new Set(['skipped: needs an analog capture of the pins or rails']),
  );
});
