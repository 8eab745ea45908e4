import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../common/errors.js';
import { didYouMean, listed } from '../common/text.js';
import { shield, unshield } from './arguments.js';
import { type Command, nameOf, type Request } from './command.js';

function createParser(width: number): Argv {
  return yargs()
    .scriptName('buslint')
    .usage('$0 <command> [options]\n\nChecks logic-analyzer captures of the buses around a TI PCI1520.')
    .example('$0 check boot.vcd', 'Check a capture')
    .example('$0 check --help', 'See what a command takes')
    .epilogue('Exit status: 0 passed, 1 a check failed, 2 the job could not be done.')
    .parserConfiguration({
      'camel-case-expansion': false,
      'boolean-negation': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .locale('en')
    .version(manifest.version)
    .alias('help', 'h')
    .demandCommand(1)
    .strict()
    .wrap(width);
}

function usageError(complaint: string, argv: readonly string[], commands: readonly Command[]): InputError {
  const names = commands.map(nameOf);
  const command = argv.find((word) => names.includes(word));
  if (command) {
    const cause = unshield(complaint)
      .replace(/^Not enough non-option arguments.*/, 'No capture was named')
      .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value');
    return new InputError({ cause, remedy: `Run "buslint ${command} --help" to see what it takes.` });
  }
  const word = argv.at(0)?.startsWith('-') ? undefined : argv.at(0);
  return new InputError({
    cause: word === undefined ? 'No command was given' : `"${word}" is not a command`,
    remedy: `Use ${listed(names, 'or')}, as in "buslint check capture.vcd".${word ? didYouMean(word, names) : ''}`,
  });
}

function declare(parser: Argv, { positionals, options, examples }: Command): Argv {
  for (const [line, does] of Object.entries(examples)) parser.example(`$0 ${line}`, does);
  for (const [name, describe] of Object.entries(positionals)) {
    parser.positional(name, { type: 'string', default: undefined, describe });
  }
  return parser.options(options);
}

/** Reads any command line. It gives the help or the version if that is what was asked for, and throws on a mistake. */
export function parseFully(
  argv: readonly string[],
  commands: readonly Command[],
  width: number,
): Promise<Request | string> {
  const parser = createParser(width);
  let request: Request | undefined;
  for (const command of commands) {
    parser.command(
      command.usage,
      command.summary,
      (own) => declare(own, command),
      (parsed) => {
        request = { command, parsed };
      },
    );
  }
  // Given a callback, yargs neither prints nor exits.
  return new Promise((resolve, reject) => {
    parser.parseSync(shield(argv), {}, (error, _, output) =>
      error ? reject(usageError(error.message, argv, commands)) : resolve(request ?? output),
    );
  });
}
