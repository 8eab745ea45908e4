import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Arguments } from '../../src/cli/arguments.js';
import { nameOf } from '../../src/cli/command.js';
import { allCommands } from '../../src/cli/commands/all.js';
import { parsePlainly } from '../../src/cli/plain.js';
import { parseFully } from '../../src/cli/usage.js';

const COMMANDS = await allCommands();

const value = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('a.vcd', '-', '0x10', '1e3', 'serial.scl=D0', 'a b', '!D0', 'a,b', 'check') },
  fc.constantFrom('true', 'help', '', '-1', '--', '"a"', '--help', '--format=json'),
  fc.string({ maxLength: 3 }),
);

const lineOf = (command) => {
  const option = fc.constantFrom('other', ...Object.keys(command.options)).map((name) => `--${name}`);
  return fc
    .array(fc.oneof(value, fc.tuple(option, value), option), { maxLength: 4 })
    .map((words) => [nameOf(command), ...words.flat()]);
};

function meaningOf({ command, parsed }) {
  const args = new Arguments(parsed);
  const names = Object.keys({ ...command.positionals, ...command.options });
  return names.map((name) => [name, command.options[name]?.type === 'boolean' ? args.flag(name) : args.all(name)]);
}

it('reads a command line as yargs does, or leaves it to yargs', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...COMMANDS).chain(lineOf), async (argv) => {
      const plain = parsePlainly(argv, COMMANDS);
      fc.pre(plain !== undefined);
      expect(meaningOf(plain)).toEqual(meaningOf(await parseFully(argv, COMMANDS, 100)));
    }),
    { numRuns: 60 },
  );
});
