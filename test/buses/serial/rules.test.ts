import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SERIAL_FAULTS } from '../../../src/synth/serial.js';
import { check, findingsOf, ruleOf } from '../../support/run.js';
import { anyStep, drawn, legalScenario, withoutSpikes } from './scenarios.js';

/** The minimum hold is a rule only once it is raised. */
const RAISED = { limits: { 'serial/data-hold': '300 ns' } };
const WRITE = { address: 0x50, data: [0x10, 0x5a] };

describe('legal traffic', () => {
  it('draws no finding, wherever it is cut', () =>
    fc.assert(
      fc.asyncProperty(legalScenario, fc.nat(1000), fc.nat(1000), async (scenario, a, b) => {
        const { drawing, end } = drawn(scenario);
        const [from, to] = [Math.min(a, b), Math.max(a, b) + 1].map((share) => Math.round((end * share) / 1001));
        expect(findingsOf(await check(drawing.cut(from, to)))).toEqual([]);
      }),
    ));

  it('draws no finding when it is cut inside a spike', async () => {
    const { drawing, end } = drawn({ transfers: [{ ...WRITE, spike: 'scl' }, WRITE] });
    expect(findingsOf(await check(drawing.cut(0, 22710)))).toEqual([]);
    expect(findingsOf(await check(drawing.cut(22710, end)))).toEqual([]);
  });

  it('draws no finding, however it is sampled', () =>
    fc.assert(
      fc.asyncProperty(
        legalScenario.map(withoutSpikes),
        fc.constantFrom(10, 125, 250, 1000, 2000, 4000, 5000, 8000),
        fc.nat(99),
        async (scenario, period, phase) => {
          const sampled = drawn(scenario).drawing.sampled(period, (period * phase) / 100);
          expect(findingsOf(await check(sampled))).toEqual([]);
        },
      ),
    ));

  it('neither passes nor fails on an aliased clock', async () => {
    const report = await check(drawn({ transfers: [WRITE, WRITE] }).drawing.sampled(8000));
    expect(findingsOf(report)).toEqual([]);
    expect(['inconclusive', 'skipped']).toContain(ruleOf(report, 'serial/scl-high').status);
  });

  it('is not held to the longest hold where a fast clock is stretched', async () => {
    const { drawing } = drawn({ timing: { low: 1500 }, transfers: [{ ...WRITE, fault: 'serial/data-hold-max' }] });
    expect(ruleOf(await check(drawing), 'serial/data-hold-max').status).toBe('passed');
  });

  it('is not held to the longest hold where the first clock of a fast transfer is stretched', async () => {
    const { drawing, end } = drawn({ timing: { low: 1500 }, transfers: [WRITE] });
    drawing.set('SDA', end, 0);
    drawing.set('SCL', end + 5000, 0);
    drawing.set('SDA', end + 9200, 1);
    drawing.set('SCL', end + 10000, 1);
    drawing.set('SCL', end + 15000, 0);
    drawing.extendTo(end + 16000);
    expect(ruleOf(await check(drawing), 'serial/data-hold-max').status).toBe('passed');
  });

  it('is not held to the longest hold when the clock is lengthened', async () => {
    const report = await check(drawn({ timing: { low: '9 us', hold: '6 us' }, transfers: [WRITE] }).drawing);
    expect(ruleOf(report, 'serial/data-hold-max').status).toBe('unexercised');
  });
});

it('a fault amid legal transfers is the one finding, at its time', () => {
  const anyFault = fc.constantFrom(...SERIAL_FAULTS);
  return fc.assert(
    fc.asyncProperty(fc.array(anyStep, { maxLength: 1 }), anyStep, anyFault, async (before, step, fault) => {
      const { drawing, faults } = drawn({ transfers: [...before, { ...step, fault }, WRITE] });
      expect(faults).toHaveLength(1);
      expect(findingsOf(await check(drawing, RAISED))).toEqual(faults);
    }),
  );
});

describe.each(SERIAL_FAULTS)('%s', (fault) => {
  it('never passes on a sampled fault', async () => {
    for (const period of [20, 50, 1000, 2000]) {
      const { drawing } = drawn({ timing: { hold: 400 }, transfers: [WRITE, { ...WRITE, address: 0x55, fault }] });
      const { status } = ruleOf(await check(drawing.sampled(period, 7), RAISED), fault);
      expect(['failed', 'inconclusive'], `at ${period} ns`).toContain(status);
    }
  });
});

it.each([
  [{ transfers: [{ address: 0xa0 }] }, 'seven bits'],
  [{ transfers: [{ address: 1, data: [256] }] }, 'not a byte'],
  [{ transfers: [{ address: 1, fault: 'serial/scl-lo' }] }, 'Did you mean serial/scl-low?'],
  [{ timing: { low: 'slow' }, transfers: [] }, 'not a duration'],
])('the generator refuses %j', (scenario, advice) => expect(() => drawn(scenario)).toThrow(advice));
