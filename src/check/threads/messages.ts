import { InputError, type Problem } from '../../common/errors.js';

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
