import { existsSync, statSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { InputError, type Problem } from '../../common/errors.js';
import { THREAD_MARK } from './mark.js';

/** The bundler defines it. Run from source, there is no script for a thread, and all work stays on this one. */
declare const THREAD_SCRIPT: string | undefined;

/** Below this many bytes of input, starting a thread and warming it up costs more than it saves. */
export const WORTH_A_THREAD = 16e6;

/** A thread's young objects are few and short-lived, and each thread has a heap of its own. */
const YOUNG_HEAP_MB = 16;

export const threadsExist = (): boolean => typeof THREAD_SCRIPT === 'string' && existsSync(THREAD_SCRIPT);

export const startThread = (): Worker =>
  new Worker(THREAD_SCRIPT as string, {
    argv: [THREAD_MARK],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });

/** 0 for anything but a regular file. */
export function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/** An error on its way from one thread to another. */
export interface Failure {
  readonly kind: 'failure';
  readonly message: string;
  readonly problem?: Problem;
}

export const failureOf = (error: unknown): Failure => ({
  kind: 'failure',
  message: error instanceof Error ? error.message : String(error),
  ...(error instanceof InputError && { problem: error.problem }),
});

export const errorOf = ({ message, problem }: Failure): Error =>
  problem ? new InputError(problem) : new Error(message);

/** Options without their callbacks, which cannot cross to another thread. */
export const plainData = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value !== 'function')) as T;
