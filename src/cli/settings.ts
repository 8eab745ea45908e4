import type { CheckOptions } from '../index.js';
import type { Arguments } from './arguments.js';
import { checkOptions } from './options.js';

export interface Settings {
  /** The configuration and the command line together, as plain data. */
  for(file: string): CheckOptions;
  /** The files that are read beside the captures, so that none is written over. */
  readonly inputs: readonly string[];
}

export async function settingsOf(args: Arguments): Promise<Settings> {
  const options = checkOptions(args);
  return { for: () => options, inputs: args.all('initial-state') };
}
