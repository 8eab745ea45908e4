import type { Argv } from 'yargs';
import type { Arguments } from './arguments.js';
import type { Terminal } from './terminal.js';

export const PASSED = 0;
export const FAILED = 1;
/** The job could not be done. */
export const UNABLE = 2;

export interface Command {
  /** Its name and positional arguments, as yargs writes them. */
  readonly usage: string;
  readonly summary: string;
  declare(parser: Argv): Argv;
  /** Returns the exit status. */
  run(args: Arguments, terminal: Terminal): Promise<number>;
}
