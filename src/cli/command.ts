import type { Options } from 'yargs';
import type { Arguments } from './arguments.js';
import type { Terminal } from './terminal.js';

export const PASSED = 0;
export const FAILED = 1;
/** The job could not be done. */
export const UNABLE = 2;

export interface Option extends Options {
  /** The values that a shell offers; file names if there are none. */
  readonly suggests?: readonly string[];
}

export interface Command {
  /** Its name and positional arguments, as yargs writes them. */
  readonly usage: string;
  readonly summary: string;
  /** What some command lines do, for the help. */
  readonly examples: Readonly<Record<string, string>>;
  /** What each positional argument is, by name. */
  readonly positionals: Readonly<Record<string, string>>;
  readonly options: Readonly<Record<string, Option>>;
  /** Returns the exit status. */
  run(args: Arguments, terminal: Terminal): Promise<number>;
}

export const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

/** A command line that has been understood. */
export interface Request {
  readonly command: Command;
  readonly parsed: Readonly<Record<string, unknown>>;
}
