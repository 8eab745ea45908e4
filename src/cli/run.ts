import { explainFailure } from '../common/failure.js';
import { Arguments } from './arguments.js';
import { PASSED, UNABLE } from './command.js';
import { allCommands, loadCommand } from './commands/all.js';
import { type Host, hostOf } from './host.js';
import { deliver } from './output.js';
import { parsePlainly } from './plain.js';
import { Terminal } from './terminal.js';

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<number> {
  const { width = 100 } = terminal.styleFor(terminal.host.stdout);
  const named = await loadCommand(argv[0]);
  const plain = named && parsePlainly(argv, [named]);
  const request = plain ?? (await (await import('./usage.js')).parseFully(argv, await allCommands(), width));
  if (typeof request !== 'string') return request.command.run(new Arguments(request.parsed), terminal);
  await deliver(terminal, undefined, [], () => `${request}\n`);
  return PASSED;
}

/** Runs one command line and returns its exit status. It never throws. */
export async function run(argv: readonly string[], host: Host = hostOf(process)): Promise<number> {
  const terminal = new Terminal(host);
  try {
    return await dispatch(argv, terminal);
  } catch (error) {
    terminal.error(explainFailure(error));
    return UNABLE;
  }
}
