import { describe, expect, test } from 'vitest';
import { judge, trace, wires } from './support.js';

const TICK = '0@0 1@100 0@150 1@200 0@250 1@300 0@350';
const ASK = '1@0 0@100';
const PULSE = 'pulse: GO low, min: 50 ns, max: 80 ns';
const DELAY = 'delay: DONE rises, after: GO falls, min: 20 ns, max: 200 ns';
const SETUP = 'setup: BIT, before: TICK rises, min: 20 ns';
const HOLD = 'hold: BIT, after: TICK rises, min: 20 ns';

describe.each([
  [PULSE, { GO: '1@0 0@100 1@150' }, { GO: '1@0 0@100 1@149' }, 149, 'GO was low for 49 ns; the minimum is 50 ns'],
  [PULSE, { GO: '1@0 0@100 1@180' }, { GO: '1@0 0@100 1@181' }, 181, 'GO was low for 81 ns; the maximum is 80 ns'],
  [PULSE, { GO: '0@0 1@10 0@100 1@160 0@990' }, { GO: ASK }, 180, 'GO was still low after 900 ns'],
  ['period: TICK, min: 100 ns', { TICK }, { TICK: `${TICK} 1@390` }, 390, 'a period of 90 ns'],
  [
    'period: TICK, max: 100 ns, while: GO high',
    { TICK, GO: '1@0 0@390' },
    { TICK, GO: '1@0 0@500' },
    400,
    'did not rise',
  ],
  [SETUP, { TICK, BIT: '0@0 1@180 0@300' }, { TICK, BIT: '0@0 1@181' }, 200, 'BIT changed 19 ns before TICK rose'],
  [HOLD, { TICK, BIT: '0@0 1@220' }, { TICK, BIT: '0@0 1@200' }, 200, 'BIT changed 0 ns after TICK rose'],
  [
    `${SETUP}, while: GO low`,
    { TICK, BIT: '0@0 1@299', GO: '0@0 1@260' },
    { TICK, BIT: '0@0 1@199', GO: '0@0' },
    200,
    '1 ns',
  ],
  [DELAY, { GO: ASK, DONE: '0@0 1@120' }, { GO: ASK, DONE: '0@0 1@110' }, 110, 'DONE rose 10 ns after GO fell'],
  [
    DELAY,
    { GO: ASK, DONE: '0@0 1@300' },
    { GO: ASK, DONE: '0@0' },
    300,
    'DONE did not rise in the 900 ns after GO fell',
  ],
  [DELAY, { GO: ASK, DONE: '0@0 1@300' }, { GO: `${ASK} 1@150 0@250`, DONE: '0@0 1@350' }, 350, '250 ns after'],
])('%s', (rule, legal, faulty, time, message) => {
  test('passes', async () => {
    expect(await judge(rule, wires(legal))).toMatchObject({ status: 'passed', report: { verdict: 'pass' } });
  });

  test(`fails: ${message}`, async () => {
    const { findings, report } = await judge(rule, wires(faulty));
    expect(findings).toMatchObject([{ time, message: expect.stringContaining(message) }]);
    expect(findings[0].waveform.traces.map(({ label }) => label).sort()).toEqual(Object.keys(faulty).sort());
    expect(report.verdict).toBe('fail');
  });
});

test.each([
  [PULSE, wires({ GO: '1@0 0@100 1@150' }), { resolution: 10 }, 'resolution of 10 ns'],
  [PULSE, wires({ GO: '1@0 0@100 x@120 1@130' }), {}, 'undefined'],
  [SETUP, wires({ TICK, BIT: '0@0 1@200' }), { resolution: 10 }, 'same sample'],
  [SETUP, wires({ TICK, BIT: '0@0 x@150 1@250' }), {}, 'undefined'],
  [DELAY, wires({ GO: ASK, DONE: '0@0' }, 250), {}, 'ends before'],
])('%s is inconclusive where the capture cannot decide', async (rule, input, options, reason) => {
  expect(await judge(rule, input, options)).toMatchObject({
    status: 'inconclusive',
    reason: expect.stringContaining(reason),
  });
});

test('no interval spans a gap', async () => {
  const gap = { 150: '$dumpoff xa xb $end', 800: '$dumpon 0a 0b $end' };
  const result = await judge(DELAY, wires({ GO: ASK, DONE: '0@0 1@900' }, 1000, gap));
  expect(result).toMatchObject({ status: 'inconclusive', failures: 0 });
});

test('a missing channel skips the rule, even if another name ends alike, and nothing passes', async () => {
  const result = await judge(PULSE, wires({ CARGO: '1@0 0@100 1@160' }));
  expect(result).toMatchObject({ status: 'skipped', missing: ['GO'], report: { verdict: 'error' } });
});

test('a still channel proves nothing', async () => {
  expect(await judge(PULSE, wires({ GO: '1@0' }))).toMatchObject({
    status: 'unexercised',
    report: { verdict: 'error' },
  });
});

test('a role measures what the built-in rule does', async () => {
  const { worst, report } = await judge('pulse: serial.scl low, min: 4.7 us', trace('serial-faulty'));
  expect(worst).toBe(report.rules.find(({ id }) => id === 'serial/scl-low').worst);
});

test('levels, limits, waivers and requirements apply', async () => {
  const short = wires({ GO: '1@0 0@100 1@140' });
  const under = (options) => judge(PULSE, short, options);
  expect(await under({ rules: { 'custom/*': 'warning' } })).toMatchObject({
    status: 'failed',
    report: { verdict: 'pass' },
  });
  expect(await under({ rules: { 'custom/it': 'off' } })).toMatchObject({ status: 'skipped' });
  expect(await under({ limits: { 'custom/it': '30ns..45ns' } })).toMatchObject({ status: 'passed' });
  await expect(under({ limits: { 'custom/it': '30ns' } })).rejects.toThrow('give both');
  expect(await under({ waivers: [{ rule: 'custom/it', reason: 'known' }] })).toMatchObject({
    status: 'failed',
    waived: 1,
  });
  const required = await judge(PULSE, trace('serial-clean'), { require: { rules: ['custom/it'] } });
  expect(required.report.verdict).toBe('fail');
});
