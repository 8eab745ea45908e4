import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check } from '../../support/run.js';
import { ASK, board, IO_CARD } from './examples.js';

it('finds nothing on a sound chip, whatever the timing and whichever lines were captured', async () => {
  const gaps = fc.array(fc.integer({ min: 600, max: 6000 }), { minLength: 1, maxLength: 6 });
  const latency = fc.integer({ min: 10, max: 1500 });
  const captured = fc.subarray(['A_READY', 'IRQ5', 'B_CINT#', 'INTB#']);
  const edges = (lengths) => lengths.map((_, last) => lengths.slice(0, last + 1).reduce((sum, gap) => sum + gap, ASK));
  await fc.assert(
    fc.asyncProperty(gaps, gaps, latency, captured, async (a, b, delay, names) => {
      const late = (lengths) => edges(lengths).map((time) => time + delay);
      const all = { A_READY: edges(a), IRQ5: late(a), 'B_CINT#': edges(b), 'INTB#': late(b) };
      const lines = Object.fromEntries(names.map((name) => [name, all[name]]));
      expect((await check(drawScenario(board({ setup: IO_CARD, lines })).drawing)).findings).toEqual([]);
    }),
    { numRuns: 15 },
  );
});
