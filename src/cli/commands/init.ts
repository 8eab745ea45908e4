import { CONFIG_FILE } from '../../config/config.js';
import { draftConfig, initConfig } from '../../config/init.js';
import { printable } from '../../report/text.js';
import { type Command, PASSED } from '../command.js';
import { CHECKING_OPTIONS, checkOptions, valued } from '../options.js';
import { deliver } from '../output.js';

const FACTS = Object.entries(CHECKING_OPTIONS).filter(([, { group }]) => group === 'Capture:' || group === 'Board:');

export const init: Command = {
  usage: 'init <capture>',
  summary: `Write a commented ${CONFIG_FILE} from what a capture holds`,
  examples: {
    'init boot.vcd': 'Write buslint.yaml',
  },
  positionals: { capture: 'A capture file' },
  options: {
    output: valued('Output:', `FILE, which must not exist; ${CONFIG_FILE} by default, and - prints it`),
    ...Object.fromEntries(FACTS),
  },
  async run(args, terminal) {
    const [file] = args.all('capture');
    const path = args.text('output') ?? CONFIG_FILE;
    const options = { ...checkOptions(args), ...terminal.follow(file) };
    await deliver(terminal, undefined, [], async () => {
      if (path === '-') return draftConfig(file, options);
      await initConfig(file, options, path);
      return `Wrote ${printable(path)}. Read it through, and fill in what you know of the board.\n`;
    });
    return PASSED;
  },
};
