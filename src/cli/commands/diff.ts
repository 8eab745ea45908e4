import { type CaptureOptions, diffCaptures, formatDiff } from '../../index.js';
import { DIFF_FORMATS } from '../../report/diff.js';
import { type Command, FAILED, PASSED, UNABLE } from '../command.js';
import { DECODING_OPTIONS, outputOptions, valued } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

const STATUSES = { same: PASSED, different: FAILED, unable: UNABLE };

export const diff: Command = {
  usage: 'diff <good> <bad>',
  summary: 'Show where two captures first part, ignoring time, retries and polling',
  examples: {
    'diff good.vcd bad.vcd': 'Where do they first part?',
  },
  positionals: {
    good: 'A capture of the run that works; - is standard input',
    bad: 'A capture of the run that does not',
  },
  options: {
    ...outputOptions(DIFF_FORMATS),
    bus: valued('Capture:', 'BUS, repeatable: compare only this bus'),
    ...DECODING_OPTIONS,
  },
  async run(args, terminal) {
    const [[good], [bad]] = [args.all('good'), args.all('bad')];
    const format = args.choice('format', DIFF_FORMATS);
    const settings = await settingsOf(args);
    const optionsFor = (file: string): CaptureOptions => ({ ...settings.for(file), ...terminal.follow(file) });
    const buses = args.all('bus').flatMap((names) => names.split(','));
    let status = UNABLE;
    await deliver(terminal, args.text('output'), [good, bad, ...settings.inputs], async (style) => {
      const report = await diffCaptures(good, bad, { good: optionsFor(good), bad: optionsFor(bad), buses });
      status = STATUSES[report.verdict];
      return formatDiff(report, format, style);
    });
    return status;
  },
};
