import type { CustomRule } from './schema.js';

export interface Mistake {
  /** The keys that lead to it from the rule. */
  readonly path: readonly (string | number)[];
  readonly cause: string;
  readonly remedy: string;
}

/** What is wrong with a rule whose shape is right. */
export function mistakesIn(rule: CustomRule): Mistake[] {
  if (/^[a-z0-9]+(-[a-z0-9]+)*$/.test(rule.name)) return [];
  return [{ path: ['name'], cause: `"${rule.name}" is no rule name`, remedy: 'Use a-z, digits and hyphens.' }];
}
