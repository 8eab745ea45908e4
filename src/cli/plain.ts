import { type Command, nameOf, type Request } from './command.js';

/** Words to which yargs gives a meaning of its own. */
const UNUSUAL = /^(?:true|false|help|)$|^-.|^['"]/s;

/**
 * Reads a command line that is plainly right, since loading yargs takes longer than checking a small capture.
 * Anything else is left to yargs, and a property test holds the two together.
 */
export function parsePlainly([name, ...words]: readonly string[], commands: readonly Command[]): Request | undefined {
  const command = commands.find((candidate) => nameOf(candidate) === name);
  if (!command) return undefined;
  const parsed: Record<string, true | string[]> = {};
  const positionals: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const [, option] = /^--([a-z-]+)$/.exec(words[at]) ?? [];
    if (option !== undefined && !Object.hasOwn(command.options, option)) return undefined;
    if (option !== undefined && command.options[option].type === 'boolean') {
      parsed[option] = true;
      continue;
    }
    const value = option === undefined ? words[at] : (words[++at] ?? '');
    if (UNUSUAL.test(value)) return undefined;
    if (option === undefined) positionals.push(value);
    else parsed[option] = [...((parsed[option] as string[] | undefined) ?? []), value];
  }
  for (const [, bracket, slot, many] of command.usage.matchAll(/([<[])(\w+)(\.\.)?/g)) {
    if (bracket === '<' && positionals.length === 0) return undefined;
    parsed[slot] = positionals.splice(0, many ? positionals.length : 1);
  }
  return positionals.length === 0 ? { command, parsed } : undefined;
}
