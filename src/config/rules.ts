import { listRules } from '../check/catalogue.js';
import { definitionOf } from '../check/custom/definition.js';
import type { CustomRule } from '../check/custom/schema.js';
import type { RuleDefinition } from '../check/definition.js';
import { InputError } from '../common/errors.js';
import { didYouMean } from '../common/text.js';

export const allRules = (customRules: readonly CustomRule[] = []): RuleDefinition[] => [
  ...listRules(),
  ...customRules.map(definitionOf),
];

/** The error for an id or pattern that fits none of the rules. */
export function unknownRule(pattern: string, rules: readonly RuleDefinition[]): InputError {
  const ids = rules.map(({ id }) => id);
  const families = ids.map((id) => `${id.split('/')[0]}/*`);
  const whole = [
    ...ids.filter((id) => id.endsWith(`/${pattern}`)),
    ...families.filter((one) => one === `${pattern}/*`),
  ];
  const hint =
    whole.length > 0 ? `Did you mean ${whole[0]}?` : didYouMean(pattern, pattern.includes('*') ? families : ids);
  return new InputError({
    cause: `there is no rule ${pattern}`,
    remedy: `${hint} "buslint rules" lists them all.`.trim(),
  });
}
