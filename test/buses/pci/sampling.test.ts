import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { legalPciScenario, legalPciSteps } from '../../../src/synth/pci/arbitraries.js';
import { findingsOf, ruleOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

const TIMING_FAULTS = ['clock-period', 'clock-high', 'clock-low', 'setup', 'req-setup', 'gnt-setup'];
const DRIVER_FAULTS = ['output-valid', 'output-hold', 'arbitration-valid', 'arbitration-hold'];

const phase = fc.nat(999).map((thousandths) => thousandths / 1000);
const sampledAt = (drawing, megasamples, at) => drawing.sampled(1000 / megasamples, (at * 1000) / megasamples);
const steadySteps = legalPciSteps({ steadyClock: true });

describe('a sampled capture', () => {
  it('never fails legal timing, at any rate and phase', () =>
    fc.assert(
      fc.asyncProperty(
        legalPciScenario(),
        fc.oneof(fc.integer({ min: 10, max: 200 }), fc.integer({ min: 200, max: 2000 })),
        phase,
        async (scenario, rate, at) => {
          const report = await checkBus(sampledAt(drawn(scenario).drawing, rate, at), { probeAtDriver: true });
          expect(findingsOf(report)).toEqual([]);
        },
      ),
    ));

  it('never passes illegal timing, at any rate and phase', () =>
    fc.assert(
      fc.asyncProperty(
        steadySteps,
        fc.constantFrom(...TIMING_FAULTS, ...DRIVER_FAULTS),
        fc.oneof(fc.integer({ min: 10, max: 200 }), fc.integer({ min: 200, max: 2000 })),
        phase,
        async (steps, fault, rate, at) => {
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
      fc.asyncProperty(steadySteps, phase, async (steps, at) => {
        const report = await checkBus(sampledAt(drawn({ steps: [...steps, ...steps, ...steps] }).drawing, 24, at));
        expect(findingsOf(report)).toEqual([]);
        expect(report.verdict).not.toBe('pass');
        expect(report.buses.find(({ bus }) => bus === 'pci').skipped).toMatch(/sampled too slowly/);
      }),
    ));
});
