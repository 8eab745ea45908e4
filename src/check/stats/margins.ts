import { listRules } from '../catalogue.js';
import { definitionOf } from '../custom/definition.js';
import type { CustomRule } from '../custom/schema.js';
import type { RuleDefinition } from '../definition.js';
import type { RuleResult } from '../results.js';
import type { RuleSettings } from '../rule-settings.js';
import type { Margin } from './results.js';

const isParameter = ({ from, analog, min, max }: RuleDefinition): boolean =>
  (from ?? analog) !== undefined && (min ?? max) !== undefined;

/** A difference of two decimals has more noise than either. */
const difference = (a: number, b: number): number => Number((a - b).toFixed(6)) + 0;

function marginOf(result: RuleResult, rule: RuleDefinition, settings: RuleSettings): Margin {
  const { id, bus, worst = null, status } = result;
  const limits = new Set(settings.limitsOf(rule).values());
  const fixed = limits.size === 1 && !rule.ofRail && !rule.aboveRail;
  const limit = result.limit ?? (fixed ? [...limits][0] : null);
  // A custom rule may have both bounds, and gives the one that was nearer.
  const nearMax = rule.basis === 'custom' && settings.boundsOf(rule).max === limit;
  const bound = rule.min === undefined || nearMax ? 'max' : 'min';
  const measured = worst !== null && limit !== null;
  const onlyMeasures = !measured && result.reason?.startsWith('only measured');
  const reason = status === 'unexercised' || onlyMeasures ? 'it never arose' : result.reason;
  return {
    rule: id,
    bus,
    unit: rule.unit ?? 'ns',
    bound,
    worst,
    limit,
    margin: measured ? (bound === 'min' ? difference(worst, limit) : difference(limit, worst)) : null,
    status: measured && status === 'skipped' ? 'measured' : onlyMeasures ? 'unexercised' : status,
    ...(reason && { reason }),
  };
}

/** One for every timing and electrical parameter of the buses found, measured or not. */
export function marginsOf(
  results: readonly RuleResult[],
  settings: RuleSettings,
  custom: readonly CustomRule[] = [],
): Margin[] {
  const rules = new Map([...listRules(), ...custom.map(definitionOf)].map((rule) => [rule.id, rule]));
  return results.flatMap((result) => {
    const rule = rules.get(result.id);
    return rule && isParameter(rule) ? [marginOf(result, rule, settings)] : [];
  });
}
