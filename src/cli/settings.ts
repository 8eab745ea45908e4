import { lstatSync } from 'node:fs';
import { InputError } from '../common/errors.js';
import { CONFIG_FILE, type Config, loadConfig, optionsFor } from '../config/config.js';
import { mergeOptions } from '../config/merge.js';
import type { CheckOptions } from '../index.js';
import type { Arguments } from './arguments.js';
import { checkOptions } from './options.js';

export interface Settings {
  /** The configuration and the command line together, as plain data. */
  for(file: string): CheckOptions;
  /** The files that are read beside the captures, so that none is written over. */
  readonly inputs: readonly string[];
}

const NO_CONFIG: Config = { layers: [], inputs: [] };
const NEAR_MISSES = ['buslint.yml', '.buslint.yaml', '.buslint.yml'];

/** A broken link counts, so that it is reported. */
const isThere = (name: string): boolean => lstatSync(name, { throwIfNoEntry: false }) !== undefined;

async function configOf(args: Arguments): Promise<Config> {
  const given = args.text('config');
  if (given === 'none') return NO_CONFIG;
  if (given !== undefined || isThere(CONFIG_FILE)) return loadConfig(given);
  // Passing it over would leave a gate open that its author believes shut.
  const file = NEAR_MISSES.find(isThere);
  if (file === undefined) return NO_CONFIG;
  const remedy = `Rename it to ${CONFIG_FILE}, or give --config ${file} or --config none.`;
  throw new InputError({ file, cause: 'a configuration is not read under this name', remedy });
}

export async function settingsOf(args: Arguments): Promise<Settings> {
  const given = checkOptions(args);
  const config = await configOf(args);
  return {
    for: (file) => mergeOptions(optionsFor(config, file), given),
    inputs: [...config.inputs, ...args.all('initial-state')],
  };
}
