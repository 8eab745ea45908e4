import { listed } from '../../common/text.js';
import { InputError, listRules } from '../../index.js';
import { type Command, PASSED } from '../command.js';
import { SCRIPTS } from '../completion.js';
import { deliver } from '../output.js';
import { allCommands } from './all.js';

const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

export const completion: Command = {
  usage: 'completion [shell]',
  summary: 'Print a script that completes commands, options and rule ids',
  examples: { 'completion bash >> ~/.bashrc': 'Complete in every new shell' },
  positionals: { shell: `${listed(SHELLS, 'or')}; by default, the one in $SHELL` },
  options: {},
  async run(args, terminal) {
    const given = args.all('shell').at(0) ?? (terminal.host.env.SHELL?.endsWith('zsh') ? 'zsh' : 'bash');
    const shell = SHELLS.find((known) => known === given);
    if (!shell)
      throw new InputError({ cause: `there is no script for "${given}"`, remedy: `Use ${listed(SHELLS, 'or')}.` });
    const choices = { rules: listRules().map(({ id }) => id), completion: SHELLS };
    await deliver(terminal, undefined, [], async () => SCRIPTS[shell](await allCommands(), choices));
    return PASSED;
  },
};
