import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { attempt, builtSamples, caseOf, type Sample } from './cases.js';

const LARGEST_SAMPLE = 1 << 16;

/** Long files are cut, to try more cases. A zip cannot be. */
function samplesIn(folder: string): Sample[] {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)));
  return paths
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((name) => {
      const bytes = readFileSync(name);
      return { name, content: bytes.toString('latin1', 0, 2) === 'PK' ? bytes : bytes.subarray(0, LARGEST_SAMPLE) };
    });
}

const { seed, first, folders, current } = workerData;
const samples = [...builtSamples(), ...folders.flatMap(samplesIn)];
for (let index = first; ; index++) {
  const sample = caseOf(samples, seed, index);
  // Saved first, because after a hang there is no asking for it.
  writeFileSync(current, sample.content);
  parentPort?.postMessage({ index, name: sample.name, options: sample.options });
  parentPort?.postMessage({ outcome: await attempt(sample) });
}
