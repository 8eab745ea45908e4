import { expect, it } from 'vitest';
import { attempt, builtSamples, caseOf } from './fuzz/cases.js';

const seed = Number(process.env.FC_SEED ?? 1520);

it('gives a result or a clear error for mutants of every format', async () => {
  const samples = builtSamples();
  const counts = { read: 0, refused: 0 };
  for (let index = 0; index < 2 * samples.length; index++) {
    const sample = caseOf(samples, seed, index);
    const outcome = await attempt(sample).catch((cause) => {
      throw new Error(`case ${index}, from ${sample.name}`, { cause });
    });
    counts[outcome]++;
  }
  // If nearly all were one or the other, the mutations would be too mild or too wild to prove much.
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(samples.length / 4);
});
