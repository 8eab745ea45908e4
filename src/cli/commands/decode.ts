import { formatListing } from '../../index.js';
import { LISTING_FORMATS } from '../../report/listing.js';
import { type Command, PASSED } from '../command.js';
import { captureOptions, DECODING_OPTIONS, inputsOf, outputOptions } from '../options.js';
import { deliver } from '../output.js';

export const decode: Command = {
  usage: 'decode <capture>',
  summary: "List every bus's transactions in order of time",
  declare: (parser) =>
    parser
      .positional('capture', { type: 'string', describe: 'A capture file; - is standard input' })
      .options({ ...outputOptions(LISTING_FORMATS), ...DECODING_OPTIONS }),
  async run(args, terminal) {
    const [file] = args.all('capture');
    const format = args.choice('format', LISTING_FORMATS);
    const options = { ...captureOptions(args), ...terminal.follow(file) };
    await deliver(terminal, args.text('output'), inputsOf(args, [file]), (style) =>
      formatListing(file, format, options, style),
    );
    return PASSED;
  },
};
