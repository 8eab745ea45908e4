import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { legalPciBoard, legalPciSteps } from '../../../src/synth/pci/arbitraries.js';
import { findingsOf, ruleOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

const TIMING_FAULTS = ['clock-period', 'clock-high', 'clock-low', 'setup', 'req-setup', 'gnt-setup'];
const DRIVER_FAULTS = ['output-valid', 'output-hold', 'arbitration-valid', 'arbitration-hold'];

const phase = fc.nat(999).map((thousandths) => thousandths / 1000);
const sampledAt = (drawing, megasamples, at) => drawing.sampled(1000 / megasamples, (at * 1000) / megasamples);
const steadySteps = legalPciSteps({ steadyClock: true });

/** An aliased clock looks like a slow one until enough traffic has given it away. */
const longSession = fc.array(steadySteps, { minLength: 6, maxLength: 6 }).map((parts) => parts.flat());

// From 91 MS/s no phase of a legal clock is missed.
const rateAndSteps = fc.oneof(
  fc.tuple(fc.integer({ min: 91, max: 200 }), legalPciSteps()),
  fc.tuple(fc.integer({ min: 200, max: 2000 }), legalPciSteps()),
  fc.tuple(fc.integer({ min: 10, max: 90 }), longSession),
);

describe('a sampled capture', () => {
  it('never fails legal timing, at random rates and phases', () =>
    fc.assert(
      fc.asyncProperty(legalPciBoard, rateAndSteps, phase, async (board, [rate, steps], at) => {
        const report = await checkBus(sampledAt(drawn({ ...board, steps }).drawing, rate, at), { probeAtDriver: true });
        expect(findingsOf(report)).toEqual([]);
      }),
    ));

  it('never passes illegal timing, at random rates and phases', () =>
    fc.assert(
      fc.asyncProperty(
        rateAndSteps,
        fc.constantFrom(...TIMING_FAULTS, ...DRIVER_FAULTS),
        phase,
        async ([rate, steps], fault, at) => {
          const { drawing } = drawn({ steps: [...steps, { fault }] });
          const report = await checkBus(sampledAt(drawing, rate, at), { probeAtDriver: true });
          expect(['failed', 'inconclusive', 'skipped']).toContain(ruleOf(report, `pci/${fault}`).status);
        },
      ),
    ));

  it.each(TIMING_FAULTS)('at 2 GS/s proves the fault %s', async (fault) => {
    const { drawing } = drawn({ steps: [{ command: 'memory-read' }, { fault }] });
    const report = await checkBus(sampledAt(drawing, 2000, 0.3));
    expect(report.findings.map(({ rule }) => rule)).toEqual([`pci/${fault}`]);
  });

  it('at 100 MS/s neither passes nor fails a setup time near its limit', () =>
    fc.assert(
      fc.asyncProperty(steadySteps, fc.integer({ min: 21, max: 26 }), phase, async (steps, delay, at) => {
        const { drawing } = drawn({ delay, pins: ['par'], steps });
        expect(ruleOf(await checkBus(sampledAt(drawing, 100, at)), 'pci/setup').status).toBe('inconclusive');
      }),
    ));

  it('at 24 MS/s is sampled too slowly, and shows no protocol error', () =>
    fc.assert(
      fc.asyncProperty(longSession, phase, async (steps, at) => {
        const report = await checkBus(sampledAt(drawn({ steps }).drawing, 24, at));
        expect(findingsOf(report)).toEqual([]);
        expect(report.verdict).not.toBe('pass');
        expect(report.buses.find(({ bus }) => bus === 'pci').skipped).toMatch(/sampled too slowly/);
      }),
    ));
});
