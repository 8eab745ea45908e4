import { explainFailure } from '../common/failure.js';
import { Arguments } from './arguments.js';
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
import { parsePlainly } from './plain.js';
import { type Host, Terminal } from './terminal.js';

export const COMMANDS: readonly Command[] = [check, decode, info, rules, regs, cis, stats, diff, init];

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<number> {
  const { width = 100 } = terminal.styleFor(terminal.host.stdout);
  const request =
    parsePlainly(argv, COMMANDS) ?? (await (await import('./usage.js')).parseFully(argv, COMMANDS, width));
  if (typeof request !== 'string') return request.command.run(new Arguments(request.parsed), terminal);
  await deliver(terminal, undefined, [], () => `${request}\n`);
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
