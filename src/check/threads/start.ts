import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** A worker thread's only argument. No real argument can hold this character, and asking Node would slow every start. */
export const THREAD_MARK = '\0';

const DECODING_COMMANDS = ['check', 'decode'];

/** The bundler defines it. Run from source, there is no script for a thread, and all work stays on this one. */
declare const THREAD_SCRIPT: string | undefined;

/** Below this many bytes of input, starting a thread and warming it up costs more than it saves. */
export const WORTH_A_THREAD = 16e6;

/** Each thread has a heap of its own. A reader makes few objects; a checker's records last until their batch ends. */
const YOUNG_HEAP_MB = { reader: 16, checker: 48 };

export const threadsExist = (): boolean => typeof THREAD_SCRIPT === 'string' && existsSync(THREAD_SCRIPT);

type Job = keyof typeof YOUNG_HEAP_MB;

const spawn = (job: Job): Worker =>
  new Worker(THREAD_SCRIPT as string, {
    argv: [THREAD_MARK],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB[job] },
  });

const early = new Map<Job, Worker>();

export function startThread(job: Job): Worker {
  const thread = early.get(job) ?? spawn(job);
  early.delete(job);
  thread.ref();
  return thread;
}

/** 0 for anything but a regular file. */
export function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/**
 * Starts a thread while the command is still loading and a core is idle, if its arguments name enough input.
 * It is only a guess: a thread that nobody takes does no harm, and one that is missing is started later.
 */
export function startThreadEarly(words: readonly string[]): void {
  const sizes = words.map(sizeOf).filter((size) => size > 0);
  if (sizes.reduce((sum, size) => sum + size, 0) < WORTH_A_THREAD) return;
  if (!DECODING_COMMANDS.includes(words[0]) || /--jobs[ =]1\b/.test(words.join(' ')) || availableParallelism() < 2)
    return;
  const job = sizes.length > 1 ? 'checker' : 'reader';
  const thread = spawn(job);
  thread.once('error', () => early.delete(job)).unref();
  early.set(job, thread);
}
