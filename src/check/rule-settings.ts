import { InputError } from '../common/errors.js';
import { parseDuration } from '../common/units.js';
import { findRule, matchRules } from './catalogue.js';
import { definitionOf } from './custom/definition.js';
import type { RuleDefinition } from './definition.js';
import type { CheckOptions, RuleLevel } from './options.js';

const LEVELS: readonly string[] = ['off', 'warning', 'error'];

/** The grade of a limit that is the same in all grades. */
export const ANY_GRADE = '*';

function parseCount(text: string): number | undefined {
  const match = /^\s*(\d+)\s*(?:clocks?|words?|frames?|bits?)?\s*$/.exec(text);
  return match ? Number(match[1]) : undefined;
}

function parseElectrical(id: string, unit: string, text: string): number {
  const [, number, given] = /^\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*(\S*)\s*$/.exec(text.toLowerCase()) ?? [];
  if (given === '' || given === unit.toLowerCase()) return Number(number);
  if (given === `m${unit.toLowerCase()}`) return Number(number) / 1000;
  const remedy = `Give a number with its unit, such as 1.5${unit}.`;
  throw new InputError({ place: `the limit of ${id}`, cause: `"${text}" is not valid`, remedy });
}

/** In the rule's unit if it has one, nanoseconds for a timing rule, and a count for any other. */
function parseLimit(rule: RuleDefinition, text: string): number {
  if (rule.unit) return parseElectrical(rule.id, rule.unit, text);
  const timed = rule.from ?? rule.analog;
  const value = timed ? parseDuration(text) : parseCount(text);
  if (value !== undefined && value >= 0) return value;
  const remedy = timed ? 'Give a time with its unit, such as 7ns.' : 'Give a whole number, such as 16.';
  throw new InputError({ place: `the limit of ${rule.id}`, cause: `"${text}" is not valid`, remedy });
}

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

/** A custom rule may have both a minimum and a maximum, and then both are given: `1us..2us`. */
function parseRange(rule: RuleDefinition, text: string): Range {
  const [min, max, ...more] = text.split('..').map((part) => parseLimit(rule, part));
  if (min <= max && more.length === 0) return { min, max };
  const remedy = 'It has a minimum and a maximum, so give both, as in 1us..2us.';
  throw new InputError({ place: `the limit of ${rule.id}`, cause: `"${text}" is not valid`, remedy });
}

/** The catalogue's levels and limits, with the user's changes. */
export class RuleSettings {
  private readonly levels = new Map<string, RuleLevel>();
  private readonly limits = new Map<string, number>();
  private readonly ranges = new Map<string, Range>();

  constructor({ rules = {}, limits = {}, customRules = [] }: Pick<CheckOptions, 'rules' | 'limits' | 'customRules'>) {
    const custom = customRules.map(definitionOf);
    for (const [pattern, level] of Object.entries(rules)) {
      if (!LEVELS.includes(level)) {
        throw new InputError({ place: pattern, cause: `"${level}" is no level`, remedy: 'Use off, warning or error.' });
      }
      for (const { id } of matchRules(pattern, custom)) this.levels.set(id, level);
    }
    for (const [id, text] of Object.entries(limits)) {
      const rule = findRule(id, custom);
      if ((rule.min ?? rule.max) === undefined) {
        throw new InputError({
          cause: `${id} has no limit to set`,
          remedy: `"buslint rules ${id}" explains the rule.`,
        });
      }
      if (rule.min !== undefined && rule.max !== undefined) this.ranges.set(id, parseRange(rule, String(text)));
      else this.limits.set(id, parseLimit(rule, String(text)));
    }
  }

  level(rule: RuleDefinition): RuleLevel {
    return this.levels.get(rule.id) ?? rule.severity;
  }

  /** Of a custom rule, which has no grades. */
  boundsOf(rule: RuleDefinition): Range {
    const bound = (limit: RuleDefinition['min']): number | undefined =>
      typeof limit === 'string' ? (this.limits.get(rule.id) ?? parseLimit(rule, limit)) : undefined;
    return this.ranges.get(rule.id) ?? { min: bound(rule.min), max: bound(rule.max) };
  }

  /** By grade, the first being the default; empty if the rule has no limit. */
  limitsOf(rule: RuleDefinition): Map<string, number> {
    const chosen = this.limits.get(rule.id);
    if (chosen !== undefined) return new Map([[ANY_GRADE, chosen]]);
    const limit = rule.min ?? rule.max ?? {};
    const grades = typeof limit === 'string' ? { [ANY_GRADE]: limit } : limit;
    return new Map(Object.entries(grades).map(([grade, text]) => [grade, parseLimit(rule, text)]));
  }
}
