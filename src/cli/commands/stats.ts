import { captureStats, formatStats } from '../../index.js';
import { STATS_FORMATS } from '../../report/stats.js';
import { type Command, PASSED } from '../command.js';
import { CHECKING_OPTIONS, outputOptions } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

export const stats: Command = {
  usage: 'stats <capture>',
  summary: 'Measure timing margins, bus load and latencies',
  examples: {
    'stats boot.vcd': 'Timing margins, load and latencies',
  },
  positionals: { capture: 'A capture file; - is standard input' },
  options: { ...outputOptions(STATS_FORMATS), ...CHECKING_OPTIONS },
  async run(args, terminal) {
    const [file] = args.all('capture');
    const format = args.choice('format', STATS_FORMATS);
    const settings = await settingsOf(args);
    for (const name of ['require', 'max-warnings']) {
      if (args.all(name).length > 0) terminal.remark(`stats gives no verdict, so --${name} has no effect; use check`);
    }
    const options = { ...settings.for(file), ...terminal.follow(file) };
    await deliver(terminal, args.text('output'), [file, ...settings.inputs], async (style) =>
      formatStats(await captureStats(file, options), format, style),
    );
    return PASSED;
  },
};
