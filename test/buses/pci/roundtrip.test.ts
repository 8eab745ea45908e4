import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { legalPciScenario } from '../../../src/synth/pci/arbitraries.js';
import { decode } from '../../support/run.js';
import { drawn } from '../../synth/pci-support.js';

const decodePci = async (drawing) => (await decode(drawing)).filter(({ bus }) => bus === 'pci');

describe('decoding what was drawn gives it back', () => {
  it.each([
    ['with vectors', (drawing) => drawing],
    ['with one wire a pin', (drawing) => drawing.asWires()],
    ['sampled at 500 MS/s', (drawing) => drawing.sampled(2, 0.7), ({ start: _, ...fields }) => fields],
  ])('%s', (_, capture, compared = (transaction) => transaction) =>
    fc.assert(
      fc.asyncProperty(legalPciScenario(), async (scenario) => {
        const { drawing, transactions } = drawn(scenario);
        expect(await decodePci(capture(drawing))).toMatchObject(transactions.map(compared));
      }),
    ),
  );

  it('finds every start from the clock, FRAME# and IRDY# alone', () =>
    fc.assert(
      fc.asyncProperty(legalPciScenario(), async (scenario) => {
        const { drawing, transactions } = drawn(scenario);
        const records = await decodePci(drawing.only((name) => ['PCLK', 'FRAME#', 'IRDY#'].includes(name)));
        expect(records.map(({ start }) => start)).toEqual(transactions.map(({ start }) => start));
      }),
    ));

  it('marks a transaction that a reset cuts short', async () => {
    const { drawing, transactions } = drawn({ steps: [{ reset: 'prst', abrupt: true }, { command: 'memory-write' }] });
    expect(transactions[0].truncated).toBe(true);
    expect(await decodePci(drawing)).toMatchObject(transactions);
  });
});
