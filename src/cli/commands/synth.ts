import { InputError } from '../../common/errors.js';
import { formatInstant } from '../../common/units.js';
import { listFaults, type ScenarioInput, type SynthFault, synthesize } from '../../index.js';
import { SYNTH_FORMATS } from '../../synth/synthesize.js';
import { type Command, PASSED } from '../command.js';
import { outputOptions, valued } from '../options.js';
import { deliver } from '../output.js';

/** More than any scenario, so that an endless input is refused rather than awaited. */
const MOST_CHARACTERS = 1 << 21;

async function standardInput(): Promise<ScenarioInput> {
  let content = '';
  for await (const text of process.stdin.setEncoding('utf8')) {
    content += text;
    if (content.length > MOST_CHARACTERS) break;
  }
  return { name: 'standard input', content };
}

export const synth: Command = {
  usage: 'synth [scenario]',
  summary: 'Draw a capture from a YAML scenario, with faults if you like',
  examples: {
    'synth boot.yaml --output boot.vcd': 'Exact times, as from a simulator',
    'synth boot.yaml --wires --sample-rate 100MHz': 'As an analyzer sees it',
    'synth --list-faults': 'The faults that a scenario can plant',
  },
  positionals: { scenario: 'A scenario in YAML; - is standard input' },
  options: {
    ...outputOptions(SYNTH_FORMATS),
    'sample-rate': valued('Output:', 'RATE, such as 100MHz: move every edge to the next sample'),
    wires: { type: 'boolean', group: 'Output:', describe: 'One wire a pin and only 0 and 1, as sigrok needs' },
    'list-faults': { type: 'boolean', group: 'Output:', describe: 'Name the faults, instead of drawing a scenario' },
  },
  async run(args, terminal) {
    const [file] = args.all('scenario');
    const output = args.text('output');
    if (args.flag('list-faults')) {
      await deliver(terminal, output, args.all('scenario'), async () => `${(await listFaults()).join('\n')}\n`);
      return PASSED;
    }
    if (!file) throw new InputError({ cause: 'No scenario was named', remedy: 'Name a YAML file, or --list-faults.' });
    const namedCsv = args.text('format') === undefined && /\.csv$/i.test(output ?? '');
    const options = {
      format: namedCsv ? 'csv' : args.choice('format', SYNTH_FORMATS),
      sampleRate: args.text('sample-rate'),
      wires: args.flag('wires'),
      onRemark: (text: string) => terminal.remark(text),
    };
    let faults: readonly SynthFault[] = [];
    await deliver(terminal, output, [file], async () => {
      const capture = await synthesize(file === '-' ? await standardInput() : file, options);
      faults = capture.faults;
      return capture.content;
    });
    for (const { name, time } of faults) terminal.remark(`planted ${name} at ${formatInstant(time, 'time')}`);
    return PASSED;
  },
};
