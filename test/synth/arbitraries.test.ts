import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as legal from '../../src/arbitraries.js';
import { checkCapture, synthesize } from '../../src/index.js';
import { findingsOf } from '../support/run.js';

// Their legality is tried at length beside each bus. Here they go the way that a user's do, through the schema.
test.each([
  ['pci', legal.legalPciScenario(), 4],
  ['cardbus', fc.tuple(legal.legalCardbusScenario()), 4],
  ['pccard', fc.tuple(legal.legalPcCardScenario), 4],
  ['serial', legal.legalSerialScenario, 4],
  ['p2c', legal.legalP2cScenario(), 4],
  ['irqser', legal.legalIrqserScenario, 4],
  ['board', legal.legalBoardScenario, 1],
])('a random legal %s scenario is valid, and draws no finding', (key, arbitrary, numRuns) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (part) => {
      const rules = key === 'board' ? { 'pci/reset-to-config': 'off' } : { 'model/*': 'off' };
      expect(findingsOf(await checkCapture(await synthesize({ [key]: part }), { rules }))).toEqual([]);
    }),
    { numRuns },
  ),
);
