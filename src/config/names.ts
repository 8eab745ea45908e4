import { BUSES } from '../buses/buses.js';
import type { CustomRule } from '../check/custom/schema.js';
import { matchesId } from '../check/gate/waiver.js';
import { RuleSettings } from '../check/rule-settings.js';
import { readMappings } from '../wiring/mapping.js';
import type { Path, YamlFile } from './document.js';
import { plainRole } from './merge.js';
import { allRules, unknownRule } from './rules.js';
import type { Section } from './schema.js';
import { listOf } from './section.js';

function checkRoles(file: YamlFile, path: Path, roles: readonly string[]): void {
  const pinouts = BUSES.map(({ pinout }) => pinout);
  for (const role of roles) {
    file.at([...path, role], () => readMappings([], pinouts, { file: '', map: { [role]: 'none' }, remark: () => {} }));
    const first = roles.find((other) => plainRole(other) === plainRole(role));
    if (first !== role) file.refuse([...path, role], `${role} was already given as ${first}`, 'Keep one.');
  }
}

/** Checks the roles and rules that a section names. */
export function checkNames(file: YamlFile, path: Path, section: Section, customRules: readonly CustomRule[]): void {
  const rules = allRules(customRules);
  const checkRule = (pattern: string, ...steps: Path): void =>
    file.at([...path, ...steps], () => {
      if (!rules.some(({ id }) => matchesId(pattern, id))) throw unknownRule(pattern, rules);
    });
  checkRoles(file, [...path, 'map'], Object.keys(section.map ?? {}));
  for (const pattern of Object.keys(section.rules ?? {})) checkRule(pattern, 'rules', pattern);
  for (const [id, limit] of Object.entries(section.limits ?? {})) {
    if (id.endsWith('*')) file.refuse([...path, 'limits', id], 'a limit is for one rule', 'Give its whole id.');
    checkRule(id, 'limits', id);
    const options = { limits: { [id]: limit }, customRules };
    file.at([...path, 'limits', id], () => new RuleSettings(options));
  }
  for (const [index, pattern] of listOf(section.require?.rules).entries())
    checkRule(pattern, 'require', 'rules', index);
  for (const [index, { rule }] of (section.waivers ?? []).entries())
    if (rule) checkRule(rule, 'waivers', index, 'rule');
}
