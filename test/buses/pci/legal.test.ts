import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { legalPciBoard, legalPciScenario, legalPciSteps } from '../../../src/synth/pci/arbitraries.js';
import { findingsOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

const STRICTEST = { probeAtDriver: true, allGrants: true, parityResponse: true };
const DROPPABLE =
  'AD C/BE# PAR TRDY# STOP# DEVSEL# IDSEL PERR# SERR# LOCK# CLKRUN# PRST# REQ0# GNT0# REQ1# GNT1# REQ2# GNT2#';

const fraction = fc.nat(1000).map((thousandths) => thousandths / 1000);
const window = fc.tuple(fraction, fraction).map((ends) => ends.sort((a, b) => a - b));
const dropped = fc.subarray(DROPPABLE.split(' '));

const cut = (drawing, [from, to]) => drawing.cut(Math.floor(from * drawing.end), Math.ceil(to * drawing.end));
const without = (drawing, names) => drawing.only((name) => !names.includes(name));

async function expectSilence(drawing, options = {}) {
  const report = await checkBus(drawing, options);
  expect(findingsOf(report)).toEqual([]);
  return report;
}

describe('legal traffic draws no finding', () => {
  it('and passes', () =>
    fc.assert(
      fc.asyncProperty(legalPciScenario(), async (scenario) => {
        expect((await expectSilence(drawn(scenario).drawing)).verdict).toBe('pass');
      }),
    ));

  it('under the strictest settings, wherever the capture is cut', () =>
    fc.assert(
      fc.asyncProperty(legalPciScenario({ allGrants: true }), window, async (scenario, ends) => {
        const { drawing } = drawn(scenario);
        await expectSilence(drawing, STRICTEST);
        await expectSilence(cut(drawing, ends), STRICTEST);
      }),
    ));

  it('whichever pins are dropped, wherever the capture is cut', () =>
    fc.assert(
      fc.asyncProperty(legalPciScenario(), dropped, window, async (scenario, names, ends) => {
        const drawing = without(drawn(scenario).drawing, names);
        await expectSilence(drawing);
        await expectSilence(cut(drawing, ends));
      }),
    ));

  it('with any one pin dropped', () =>
    fc.assert(
      fc.asyncProperty(legalPciScenario(), fc.constantFrom(...DROPPABLE.split(' ')), async (scenario, name) => {
        await expectSilence(without(drawn(scenario).drawing, [name]));
      }),
    ));

  it('around a reset, wherever the capture is cut', () => {
    const reset = fc.record({ reset: fc.constantFrom('prst', 'grst', 'both') });
    return fc.assert(
      fc.asyncProperty(legalPciBoard, legalPciSteps(), reset, window, async (board, steps, step, ends) => {
        const { drawing } = drawn({ ...board, steps: [...steps, step, ...steps] });
        const options = { limits: { 'pci/reset-to-config': '5' } };
        await expectSilence(drawing, options);
        await expectSilence(cut(drawing, ends), options);
      }),
      { numRuns: 8 },
    );
  });

  it('when the clock stops on a board without CLKRUN#', async () => {
    const steps = [{ command: 'memory-write' }, { stopClock: 50_000 }, { command: 'memory-read' }];
    expect((await expectSilence(drawn({ steps }).drawing)).verdict).toBe('pass');
  });
});
