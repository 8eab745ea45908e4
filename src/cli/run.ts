import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { explainFailure } from '../common/failure.js';
import { didYouMean, listed } from '../common/text.js';
import { InputError } from '../index.js';
import { Arguments, shield, unshield } from './arguments.js';
import { type Command, PASSED, UNABLE } from './command.js';
import { check } from './commands/check.js';
import { cis } from './commands/cis.js';
import { decode } from './commands/decode.js';
import { diff } from './commands/diff.js';
import { info } from './commands/info.js';
import { init } from './commands/init.js';
import { regs } from './commands/regs.js';
import { rules } from './commands/rules.js';
import { stats } from './commands/stats.js';
import { deliver } from './output.js';
import { type Host, Terminal } from './terminal.js';

const COMMANDS: readonly Command[] = [check, decode, info, rules, regs, cis, stats, init, diff];

const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

function createParser(width: number): Argv {
  return yargs()
    .scriptName('buslint')
    .usage('$0 <command> [options]\n\nChecks logic-analyzer captures of the buses around a TI PCI1520.')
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

function usageError(complaint: string, argv: readonly string[]): InputError {
  const names = COMMANDS.map(nameOf);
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

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<number> {
  const parser = createParser(terminal.styleFor(terminal.host.stdout).width ?? 100);
  let job: (() => Promise<number>) | undefined;
  for (const command of COMMANDS) {
    parser.command(command.usage, command.summary, command.declare, (parsed) => {
      job = () => command.run(new Arguments(parsed), terminal);
    });
  }
  // Given a callback, yargs neither prints nor exits.
  const help = await new Promise<string>((resolve, reject) => {
    parser.parseSync(shield(argv), {}, (error, _, output) =>
      error ? reject(usageError(error.message, argv)) : resolve(output),
    );
  });
  if (job) return job();
  await deliver(terminal, undefined, [], () => `${help}\n`);
  return PASSED;
}

/** Runs one command line and returns its exit status. It never throws. */
export async function run(argv: readonly string[], host: Host): Promise<number> {
  const terminal = new Terminal(host);
  try {
    return await dispatch(argv, terminal);
  } catch (error) {
    terminal.error(explainFailure(error));
    return UNABLE;
  }
}
