import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findRule } from '../../../src/check/catalogue.js';
import { legalPciBoard, legalPciSteps } from '../../../src/synth/pci/arbitraries.js';
import { PCI_FAULT_NAMES } from '../../../src/synth/pci/faults/faults.js';
import { findingsOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

// A hold time of 0 cannot be broken, and 2^25 clocks cannot be drawn.
const RAISED_HOLD = { 'pci/hold': '1 ns' };
const SHORT_INITIALISATION = { 'pci/reset-to-config': '5' };

function optionsFor(fault, requires) {
  const limits = { ...(fault === 'hold' && RAISED_HOLD), ...(fault !== 'reset-to-config' && SHORT_INITIALISATION) };
  return { limits, ...(requires && { [requires]: true }) };
}

const amidTraffic = fc.constantFrom(...PCI_FAULT_NAMES).chain((fault) => {
  const { requires } = findRule(`pci/${fault}`);
  const traffic = legalPciSteps({ allGrants: requires === 'allGrants' });
  return fc.tuple(legalPciBoard, traffic, traffic).map(([board, before, after]) => ({
    scenario: { ...board, steps: [...before, { fault }, ...after] },
    options: optionsFor(fault, requires),
  }));
});

it('a fault amid legal traffic trips its rule at its time, and no other', () =>
  fc.assert(
    fc.asyncProperty(amidTraffic, async ({ scenario, options }) => {
      const { drawing, faults } = drawn(scenario);
      expect(findingsOf(await checkBus(drawing, options))).toEqual(faults);
    }),
    { endOnFailure: true },
  ));
