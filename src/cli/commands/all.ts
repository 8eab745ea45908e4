import type { Command } from '../command.js';

/** In the order of the help. A run loads only its own. */
const LOADERS: Readonly<Record<string, () => Promise<Command>>> = {
  check: async () => (await import('./check.js')).check,
  decode: async () => (await import('./decode.js')).decode,
  info: async () => (await import('./info.js')).info,
  rules: async () => (await import('./rules.js')).rules,
  regs: async () => (await import('./regs.js')).regs,
  cis: async () => (await import('./cis.js')).cis,
  stats: async () => (await import('./stats.js')).stats,
  diff: async () => (await import('./diff.js')).diff,
  init: async () => (await import('./init.js')).init,
  synth: async () => (await import('./synth.js')).synth,
  completion: async () => (await import('./completion.js')).completion,
};

export const loadCommand = async (name: string): Promise<Command | undefined> =>
  Object.hasOwn(LOADERS, name) ? LOADERS[name]() : undefined;

export const allCommands = (): Promise<Command[]> => Promise.all(Object.values(LOADERS).map((load) => load()));
