import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listCapture } from '../../../src/check/decode.js';
import { legalIrqserScenario as legal, legalIrqserCycle } from '../../../src/synth/arbitraries.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { drawIrqser, IRQSER_FAULTS } from '../../../src/synth/irqser.js';
import { drawPci } from '../../../src/synth/pci/draw.js';
import { check, decode, findingsOf, inputOf, ruleOf } from '../../support/run.js';

const drawn = (scenario, drawing = new Drawing()) => ({ drawing, ...drawIrqser(drawing, scenario) });
const whole = (records) => records.filter(({ bus, truncated }) => bus === 'irqser' && !truncated);
const RAISED_HOLD = { limits: { 'irqser/hold': '1 ns' } };

const steadySteps = fc.array(legalIrqserCycle, { minLength: 1, maxLength: 4 });
const fraction = fc.nat(999).map((thousandths) => thousandths / 1000);

describe('decoding', () => {
  it('gives back the cycles that were drawn', () =>
    fc.assert(
      fc.asyncProperty(legal, async (scenario) => {
        const { drawing, cycles } = drawn(scenario);
        expect(whole(await decode(drawing))).toMatchObject(cycles);
      }),
    ));

  it('names requests in the right sense, and marks cycles that change nothing', async () => {
    const quiet = [0, 1, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    const low = [...quiet, 5];
    const steps = [{ low }, { low }, { low: [...quiet, 2, 17] }, { low }, { low, next: 'quiet' }];
    const { drawing } = drawn({ steps });
    const records = [];
    for await (const batch of listCapture(inputOf(drawing), {})) records.push(...batch);
    expect((await decode(drawing)).map(({ requests }) => requests)).toEqual([
      [],
      [],
      ['SMI#', 'IRQ5', 'INTA#'],
      [],
      [],
    ]);
    expect(records.map(({ routine }) => Boolean(routine))).toEqual([false, true, false, false, false]);
    expect(records.slice(2).map((record) => record.lines()[0])).toEqual([
      'SMI#, IRQ5, INTA# requested',
      'SMI#, IRQ5, INTA# released',
      'quiet mode next',
    ]);
  });

  it('truncates a cycle at a reset, and keeps the frames so far', async () => {
    const records = await decode(drawn({ steps: [{ low: [1, 20], resetAfter: 20 }] }).drawing);
    expect(records[0]).toMatchObject({ truncated: true, startClocks: 4, stopClocks: null, low: [1] });
  });

  it('takes each row as a clock where there is no PCLK', async () => {
    const levels = `11000011${'111'.repeat(3)}011${'111'.repeat(13)}0011`;
    const records = await decode(`IRQSER,other\n${[...levels].join(',0\n')},0\n`, { rowPerClock: true });
    expect(records).toMatchObject([{ start: 2, startClocks: 4, stopClocks: 2, low: [3] }]);
  });

  it('rides on the clock of a PCI bus', async () => {
    const drawing = new Drawing();
    drawPci(drawing, { period: 40, steps: [{ command: 'memory-read' }, { idle: 30 }] });
    const { cycles } = drawn({ steps: [{ at: 400, low: [17] }, {}] }, drawing);
    expect(whole(await decode(drawing))).toMatchObject(cycles);
    expect(findingsOf(await check(drawing))).toEqual([]);
  });
});

describe('rules', () => {
  it('are silent on legal traffic, wherever it is cut', () =>
    fc.assert(
      fc.asyncProperty(legal, fraction, fraction, async (scenario, a, b) => {
        const { drawing, end, cycles } = drawn(scenario);
        const window = drawing.cut(Math.floor(Math.min(a, b) * end), Math.ceil(Math.max(a, b) * end));
        expect(findingsOf(await check(window))).toEqual([]);
        for (const record of whole(await decode(window))) {
          expect(record).toMatchObject(cycles.find(({ start }) => start === record.start));
        }
      }),
    ));

  it('find a fault amid legal cycles, once and on time', () =>
    fc.assert(
      fc.asyncProperty(steadySteps, fc.constantFrom(...IRQSER_FAULTS), steadySteps, async (before, fault, after) => {
        const { drawing, faults } = drawn({ steps: [...before, { fault }, ...after] });
        expect(findingsOf(await check(drawing, RAISED_HOLD))).toEqual(faults);
      }),
    ));

  it('do not take a long silence for a missing stop when PRST# was not captured', async () => {
    const { drawing } = drawn({ steps: [{ resetAfter: 20 }, { idle: 1100 }] });
    const report = await check(drawing.only((name) => name !== 'PRST#'));
    expect(ruleOf(report, 'irqser/stop-missing').status).toBe('inconclusive');
  });
});

describe('a sampled capture', () => {
  const sampledAt = (drawing, rate, at) => drawing.sampled(1000 / rate, (at * 1000) / rate);
  const rate = fc.oneof(fc.integer({ min: 10, max: 150 }), fc.integer({ min: 150, max: 2000 }));

  it('never fails legal traffic', () =>
    fc.assert(
      fc.asyncProperty(legal, rate, fraction, async (scenario, megasamples, at) => {
        const { drawing } = drawn({ ...scenario, undriven: 'held', delay: Math.max(2, scenario.delay) });
        expect(findingsOf(await check(sampledAt(drawing, megasamples, at)))).toEqual([]);
      }),
      { numRuns: 300 },
    ));

  it('never passes a late change', () =>
    fc.assert(
      fc.asyncProperty(steadySteps, rate, fraction, async (steps, megasamples, at) => {
        const { drawing } = drawn({ steps: [...steps, { fault: 'irqser/setup' }] });
        const { status } = ruleOf(await check(sampledAt(drawing, megasamples, at)), 'irqser/setup');
        expect(status).not.toBe('passed');
      }),
    ));
});
