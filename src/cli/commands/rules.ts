import { allRules, unknownRule } from '../../config/rules.js';
import { formatRule, formatRules } from '../../index.js';
import { RULES_FORMATS } from '../../report/rules.js';
import { type Command, PASSED } from '../command.js';
import { CONFIG_OPTIONS, outputOptions } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';

export const rules: Command = {
  usage: 'rules [id]',
  summary: 'List the rules, or explain one',
  examples: {
    rules: 'List every rule',
    'rules pci/setup': 'Explain one',
    'rules serial': 'List one family',
  },
  positionals: { id: 'A rule, such as pci/setup; or a family or pattern to list, such as pci/clock-*' },
  options: { ...outputOptions(RULES_FORMATS), ...CONFIG_OPTIONS },
  async run(args, terminal) {
    const id = args.all('id').at(0);
    const format = args.choice('format', RULES_FORMATS);
    const settings = await settingsOf(args);
    // Custom rules are the same for every capture.
    const known = allRules(settings.for('-').customRules);
    const rule = known.find((candidate) => candidate.id === id);
    const stem = id?.endsWith('*') ? id.slice(0, -1) : `${id}/`;
    const chosen = id === undefined ? known : known.filter((candidate) => candidate.id.startsWith(stem));
    if (id !== undefined && !rule && chosen.length === 0) throw unknownRule(id, known);
    await deliver(terminal, args.text('output'), settings.inputs, (style) =>
      rule ? formatRule(rule, format, style) : formatRules(chosen, format, style),
    );
    return PASSED;
  },
};
