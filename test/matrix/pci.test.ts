import { expect, test } from 'vitest';
import { transaction, WRITE } from '../../src/synth/pci/faults/fault.js';
import { check, findingsOf } from '../support/run.js';
import { limitOf, testFamily } from './matrix.js';
import { pci } from './pci.js';
import { onTimeline } from './pci-limits.js';

testFamily(pci);

const [TARGET, HOST] = ['pci/target-initial-latency', 'pci/host-initial-latency'];

test.each([
  [limitOf(TARGET), []],
  [limitOf(TARGET) + 1, [HOST]],
  [limitOf(HOST), [HOST]],
  [limitOf(HOST) + 1, [TARGET]],
])('memory that answers after %i clocks breaks %j', async (clocks, rules) => {
  const { drawing, time } = onTimeline('pci', transaction({ ...WRITE, targetWaits: clocks - 2 }, limitOf(TARGET) + 1));
  expect(findingsOf(await check(drawing))).toEqual(rules.map((rule) => ({ rule, time })));
});
