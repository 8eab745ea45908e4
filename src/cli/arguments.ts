import { InputError } from '../common/errors.js';
import { didYouMean, listed } from '../common/text.js';
import { parseDuration } from '../common/units.js';

/** No real argument can hold this character. */
const SHIELD = '\0';

/** yargs drops a lone `-`, and gives no positional argument what follows `--`; behind a shield they are plain words. */
export function shield(argv: readonly string[]): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  return argv.flatMap((word, index) => (index === end ? [] : word === '-' || index > end ? SHIELD + word : word));
}

export const unshield = (text: string): string => text.replaceAll(SHIELD, '');

export const badOption = (name: string, cause: string, remedy: string): InputError =>
  new InputError({ place: `--${name}`, cause, remedy });

/** The parsed command line. An option that takes one value takes its last. */
export class Arguments {
  constructor(private readonly parsed: Readonly<Record<string, unknown>>) {}

  all(name: string): string[] {
    return [this.parsed[name] ?? []].flat().map((value) => unshield(String(value)));
  }

  text(name: string): string | undefined {
    const value = this.all(name).at(-1);
    if (value === '') throw badOption(name, 'its value is empty', 'Give it one, or leave it out.');
    return value;
  }

  flag(name: string): true | undefined {
    return this.parsed[name] === true || undefined;
  }

  /** The first choice is the default. */
  choice<T extends string>(name: string, choices: readonly T[]): T {
    const given = this.text(name) ?? choices[0];
    const chosen = choices.find((choice) => choice === given);
    if (chosen !== undefined) return chosen;
    throw badOption(
      name,
      `"${given}" is not offered here`,
      `Use ${listed(choices, 'or')}.${didYouMean(given, choices)}`,
    );
  }

  /** In nanoseconds. */
  duration(name: string): number | undefined {
    const given = this.text(name);
    if (given === undefined) return undefined;
    const ns = parseDuration(given);
    if (ns !== undefined && ns >= 0) return ns;
    throw badOption(name, `"${given}" is not a length of time`, 'Write a number with its unit, such as 10ns or 0.5us.');
  }

  /** A place on a capture's axis. A bare number is in the unit of JSON output: nanoseconds, or samples. */
  instant(name: string): number | undefined {
    const given = this.text(name);
    if (given === undefined) return undefined;
    const time = parseDuration(given) ?? parseDuration(`${given}ns`);
    if (time !== undefined) return time;
    throw badOption(
      name,
      `"${given}" is not a time`,
      'Write a number with its unit, such as 12.5us, or a sample number.',
    );
  }

  /** The `KEY=VALUE` pairs of a repeatable option, in the order in which each key was last given. */
  pairs(name: string, example: string): Record<string, string> {
    const pairs = new Map<string, string>();
    for (const given of this.all(name)) {
      const [, key, value] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
      if (key === undefined) {
        throw badOption(
          name,
          `"${given}" is not a name and a value joined by =`,
          `Write it like --${name} ${example}.`,
        );
      }
      pairs.delete(key);
      pairs.set(key, value);
    }
    return Object.fromEntries(pairs);
  }
}
