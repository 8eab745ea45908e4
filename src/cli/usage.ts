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

/** Rewords what yargs says of a known command's arguments. */
function misuseOf(command: Command, complaint: string, argv: readonly string[]): InputError {
  const name = nameOf(command);
  const help = `Run "buslint ${name} --help" to see what it takes.`;
  const [, unknown] = /^Unknown arguments?: ([^,]*)/.exec(complaint) ?? [];
  if (unknown === undefined) {
    const cause = complaint
      .replace(/^Not enough non-option arguments: got 0.*/, 'No capture was named')
      .replace(/^Not enough non-option arguments.*/, `${name} needs a second capture`)
      .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value');
    return new InputError({ cause, remedy: help });
  }
  const option = argv.map((word) => word.split('=')[0]).find((word) => [`--${unknown}`, `-${unknown}`].includes(word));
  if (option) {
    const hint = didYouMean(unknown, Object.keys(command.options)).replace('mean ', 'mean --');
    return new InputError({ cause: `${name} has no option ${option}`, remedy: `${hint} ${help}`.trim() });
  }
  const cause = argv.includes(unknown) ? `"${unknown}" is one argument too many for ${name}` : complaint;
  return new InputError({ cause, remedy: help });
}

function usageError(complaint: string, argv: readonly string[], commands: readonly Command[]): InputError {
  const names = commands.map(nameOf);
  const command = commands[names.indexOf(argv.find((word) => names.includes(word)) ?? '')];
  if (command) return misuseOf(command, unshield(complaint), argv);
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
