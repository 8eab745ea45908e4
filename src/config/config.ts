import type { CheckOptions } from '../check/options.js';
import { matchesPath } from '../common/paths.js';
import { mergeOptions } from './merge.js';

export const CONFIG_FILE = 'buslint.yaml';
export const CONFIG_VERSION = 1;

export interface ConfigLayer {
  /** It applies to captures that match one of these patterns, or to all if absent. */
  readonly files?: readonly string[];
  readonly options: CheckOptions;
}

/** A configuration file with all that it extends. It is plain data, and independent of the current folder. */
export interface Config {
  /** A later layer wins. */
  readonly layers: readonly ConfigLayer[];
  /** Every file that it consists of or names. */
  readonly inputs: readonly string[];
}

/** Reads and validates a configuration file. */
export async function loadConfig(path: string = CONFIG_FILE): Promise<Config> {
  // The YAML parser and the validator take longer to load than a small capture takes to check.
  const { load } = await import('./load.js');
  return load(path);
}

/** The options that a configuration gives one capture. */
export function optionsFor({ layers }: Config, file: string): CheckOptions {
  return layers
    .filter(({ files }) => files?.some((pattern) => matchesPath(pattern, file)) ?? true)
    .reduce<CheckOptions>((merged, { options }) => mergeOptions(merged, options), {});
}
