import { SOCKETS } from '../../check/cis.js';
import { type CisOptions, formatCis, readCis } from '../../index.js';
import { CIS_FORMATS } from '../../report/cis.js';
import { type Arguments, badOption } from '../arguments.js';
import { type Command, PASSED } from '../command.js';
import { outputOptions, READING_OPTIONS, valued } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

function socket(args: Arguments): CisOptions['socket'] {
  const given = args.text('socket');
  const chosen = SOCKETS.find((name) => name === given?.toLowerCase());
  if (given === undefined || chosen) return chosen;
  throw badOption('socket', `"${given}" is not a socket`, 'Use a or b.');
}

function card(args: Arguments): number | undefined {
  const given = args.text('card');
  if (given === undefined) return undefined;
  if (/^[1-9]\d*$/.test(given)) return Number(given);
  throw badOption('card', `"${given}" is not a card's number`, "Count a socket's cards from 1.");
}

export const cis: Command = {
  usage: 'cis <file>',
  summary: "Show a card's tuples, from a capture or a packed binary",
  examples: {
    'cis boot.vcd --socket b': 'The tuples that the host read',
    'cis card.cis': 'Decode a packed binary',
  },
  positionals: { file: 'A capture or a CIS binary; - is standard input' },
  options: {
    ...outputOptions(CIS_FORMATS),
    socket: valued('Card:', 'a or b: look at this socket only'),
    card: valued('Card:', "N: a socket's Nth card; by default the one of which most was read"),
    ...READING_OPTIONS,
  },
  async run(args, terminal) {
    const [file] = args.all('file');
    const format = args.choice('format', CIS_FORMATS);
    const settings = await settingsOf(args);
    const options = { ...settings.for(file), ...terminal.follow(file), socket: socket(args), card: card(args) };
    await deliver(terminal, args.text('output'), [file, ...settings.inputs], async (style) =>
      formatCis(await readCis(file, options), format, style),
    );
    return PASSED;
  },
};
