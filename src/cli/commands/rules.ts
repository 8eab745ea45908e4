import { findRule, formatRule, formatRules, listRules } from '../../index.js';
import { RULES_FORMATS } from '../../report/rules.js';
import { type Command, PASSED } from '../command.js';
import { outputOptions } from '../options.js';
import { deliver } from '../output.js';

export const rules: Command = {
  usage: 'rules [id]',
  summary: 'List the rules, or explain one',
  declare: (parser) =>
    parser
      .positional('id', { type: 'string', describe: 'A rule, such as pci/setup' })
      .options(outputOptions(RULES_FORMATS)),
  async run(args, terminal) {
    const id = args.all('id').at(0);
    const format = args.choice('format', RULES_FORMATS);
    await deliver(terminal, args.text('output'), [], (style) =>
      id === undefined ? formatRules(listRules(), format, style) : formatRule(findRule(id), format, style),
    );
    return PASSED;
  },
};
