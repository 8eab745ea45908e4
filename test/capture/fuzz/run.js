// npm run fuzz -- [--seconds 60] [--seed 1520] [FOLDER...]
// The cases run in a worker, so that one that hangs or eats memory can be stopped, kept and reported.
import { mkdirSync, renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'rolldown';
import { FOR_NODE } from '../../../src/tooling/bundle.js';

const HANG_MS = 10_000;
const HEAP_MB = 256;

const { values, positionals: folders } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string', default: '1520' } },
  allowPositionals: true,
});
const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
if (!(seconds > 0 && Number.isInteger(seed))) throw new RangeError('--seconds and --seed take numbers');
const folder = resolve(`node_modules/.cache/fuzz/${seed}`);
const [script, current] = [`${folder}/worker.mjs`, `${folder}/current`];
mkdirSync(folder, { recursive: true });
await build({ ...FOR_NODE, input: 'test/capture/fuzz/worker.ts', output: { file: script, codeSplitting: false } });

const deadline = Date.now() + 1000 * seconds;
const counts = { read: 0, refused: 0, failed: 0 };

/** Runs cases from `first` until the deadline or a failure. */
async function runFrom(first) {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
  const worker = new Worker(script, { workerData: { seed, first, folders, current }, resourceLimits });
  let running;
  let watchdog;
  const failure = await new Promise((done) => {
    worker.on('error', (error) => done(error.stack));
    worker.on('exit', () => done('it waits for something that never comes'));
    worker.on('message', (message) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(done, HANG_MS, `no answer in ${HANG_MS / 1000} s`);
      if (!message.outcome) running = message;
      else if (++counts[message.outcome] && Date.now() > deadline) done();
    });
  });
  worker.removeAllListeners('message');
  clearTimeout(watchdog);
  await worker.terminate();
  if (failure && !running) throw new Error(failure);
  return { failure, ...running };
}

for (let first = 0; Date.now() < deadline; ) {
  const { failure, index, name, options } = await runFrom(first);
  if (!failure) break;
  counts.failed++;
  first = index + 1;
  renameSync(current, `${folder}/case-${index}`);
  console.log(`${folder}/case-${index}, from ${name}, with ${JSON.stringify(options ?? {})}\n${failure}\n`);
}
console.log(`seed ${seed}: ${counts.read} read, ${counts.refused} refused, ${counts.failed} crashed or hung`);
process.exitCode = counts.failed > 0 ? 1 : 0;
