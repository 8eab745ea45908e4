import { captureInfo, formatInfo } from '../../index.js';
import { INFO_FORMATS } from '../../report/info.js';
import { type Command, PASSED } from '../command.js';
import { outputOptions, READING_OPTIONS } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

export const info: Command = {
  usage: 'info <capture>',
  summary: 'Show what a file holds, and which channel plays which role',
  examples: {
    'info boot.sr': 'See which channels were recognised',
  },
  positionals: { capture: 'A capture file; - is standard input' },
  options: { ...outputOptions(INFO_FORMATS), ...READING_OPTIONS },
  async run(args, terminal) {
    const [file] = args.all('capture');
    const format = args.choice('format', INFO_FORMATS);
    const settings = await settingsOf(args);
    const options = { ...settings.for(file), ...terminal.follow(file) };
    await deliver(terminal, args.text('output'), [file, ...settings.inputs], async (style) =>
      formatInfo(await captureInfo(file, options), format, style),
    );
    return PASSED;
  },
};
