import { formatRegisters, readRegisters } from '../../index.js';
import { REGISTERS_FORMATS } from '../../report/registers.js';
import { type Command, PASSED } from '../command.js';
import { DECODING_OPTIONS, outputOptions, valued } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

export const regs: Command = {
  usage: 'regs <file>',
  summary: "Show the PCI1520's registers, from a capture or an lspci dump",
  examples: {
    'regs boot.vcd --at 4ms': 'The registers at one time',
    'regs state.txt': 'Decode the output of lspci -xxx',
  },
  positionals: { file: 'A capture, or the output of lspci -xxx; - is standard input' },
  options: {
    ...outputOptions(REGISTERS_FORMATS),
    at: valued('Capture:', "TIME, such as 12.5us; the capture's end by default"),
    ...DECODING_OPTIONS,
  },
  async run(args, terminal) {
    const [file] = args.all('file');
    const format = args.choice('format', REGISTERS_FORMATS);
    const settings = await settingsOf(args);
    const options = { ...settings.for(file), ...terminal.follow(file), at: args.instant('at') };
    await deliver(terminal, args.text('output'), [file, ...settings.inputs], async (style) =>
      formatRegisters(await readRegisters(file, options), format, style),
    );
    return PASSED;
  },
};
