import type { Options } from 'yargs';
import { formatListing, type RecordFilter } from '../../index.js';
import { LISTING_FORMATS } from '../../report/listing.js';
import type { Arguments } from '../arguments.js';
import { type Command, PASSED } from '../command.js';
import { DECODING_OPTIONS, outputOptions } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

const criterion = (describe: string): Options => ({ type: 'string', nargs: 1, group: 'Filters:', describe });

const FILTER_OPTIONS: Record<keyof RecordFilter, Options> = {
  bus: criterion('BUS, repeatable: pci, pccard-a, or pccard for both sockets'),
  from: criterion('TIME or sample: leave out what ended earlier'),
  to: criterion('TIME or sample: leave out what starts later, and stop reading'),
  address: criterion('A or A-B in hexadecimal, repeatable: a burst matches if it covers the address'),
  command: criterion('NAME, repeatable: config-write, attribute-read, or any read or write'),
};

const filterOf = (args: Arguments): RecordFilter => ({
  bus: args.all('bus'),
  from: args.text('from'),
  to: args.text('to'),
  address: args.all('address'),
  command: args.all('command'),
});

export const decode: Command = {
  usage: 'decode <capture>',
  summary: "List every bus's transactions in order of time",
  examples: {
    'decode boot.vcd': 'List everything',
    'decode boot.vcd --bus pci --from 1ms --to 2ms': 'List part of one bus',
    'decode boot.vcd --format jsonl': 'One JSON object a line',
  },
  positionals: { capture: 'A capture file; - is standard input' },
  options: { ...outputOptions(LISTING_FORMATS), ...FILTER_OPTIONS, ...DECODING_OPTIONS },
  async run(args, terminal) {
    const [file] = args.all('capture');
    const format = args.choice('format', LISTING_FORMATS);
    const settings = await settingsOf(args);
    const options = { ...settings.for(file), filter: filterOf(args), ...terminal.follow(file) };
    await deliver(terminal, args.text('output'), [file, ...settings.inputs], (style) =>
      formatListing(file, format, options, style),
    );
    return PASSED;
  },
};
