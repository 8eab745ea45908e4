import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

// Extra certificates nearly double the start of any Node process, which would flatter a ratio to `node -e 0`.
const { NODE_EXTRA_CA_CERTS: _, NODE_OPTIONS: __, ...env } = process.env;

export const node = (...args) => [process.execPath, ...args];
export const buslint = (...args) => node(resolve('dist/buslint.js'), ...args);

/** Runs a whole process. A slow reader takes no more than a chunk a millisecond, after a second's stall. */
export async function run([command, ...args], { statuses = [0], slowReader = false, cwd } = {}) {
  const began = performance.now();
  const child = spawn(command, args, { env, cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  const hash = createHash('sha1');
  let errors = '';
  child.stderr.on('data', (chunk) => {
    errors += chunk;
  });
  if (slowReader) await pause(1000);
  let bytes = 0;
  for await (const chunk of child.stdout) {
    hash.update(chunk);
    bytes += chunk.length;
    if (slowReader) await pause(1);
  }
  const [status] = await closed;
  if (!statuses.includes(status)) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${errors}`);
  return { seconds: (performance.now() - began) / 1000, output: hash.digest('hex'), bytes, errors };
}

/** Runs the commands in turn, so that a busy spell on the machine hits them alike. Gives each one's median run. */
export async function race(commands, runs, options) {
  const entered = Object.entries(commands).filter(([, command]) => command);
  const results = entered.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, [, command]] of entered.entries()) results[index].push(await run(command, options));
  }
  const median = (all) => all.sort((a, b) => a.seconds - b.seconds)[all.length >> 1];
  return Object.fromEntries(entered.map(([name], index) => [name, median(results[index])]));
}

/** One run of buslint, with its peak resident memory in MB, threads included. */
export async function withMemory([command, ...args], options) {
  const result = await run([command, '--require', resolve('test/bench/peak.cjs'), ...args], options);
  return { ...result, megabytes: Number(/peak (\d+)/.exec(result.errors)[1]) / 1024 };
}
