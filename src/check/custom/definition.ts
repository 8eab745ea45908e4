import type { RuleDefinition } from '../definition.js';
import type { CustomRule } from './schema.js';

export const TIMING_KINDS = ['pulse', 'period', 'setup', 'hold', 'delay'] as const;
export const RECORD_KINDS = ['never', 'always', 'eventually'] as const;
export type TimingKind = (typeof TIMING_KINDS)[number];
export type RecordKind = (typeof RECORD_KINDS)[number];

export const timingKindOf = (rule: CustomRule): TimingKind | undefined =>
  TIMING_KINDS.find((kind) => rule[kind] !== undefined);

export const recordKindOf = (rule: CustomRule): RecordKind | undefined =>
  RECORD_KINDS.find((kind) => rule[kind] !== undefined);

const HEXADECIMAL = /(^|\.)(address|value|write|read|offset|register|word|even|odd|wordAddress|excaIndex|mask)$/;

/** A pattern on one line, much as it was written. YAML forgets that a number was hexadecimal, so the key decides. */
export function worded(value: unknown, inHex = false): string {
  if (typeof value === 'number' && inHex) return `0x${value.toString(16)}`;
  if (Array.isArray(value)) return `[${value.map((item) => worded(item, inHex)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${worded(item, inHex || HEXADECIMAL.test(key))}`);
  return `{ ${entries.join(', ')} }`;
}

function timingTitle(rule: CustomRule, kind: TimingKind): string {
  const { min, max, before, after } = rule;
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`];
  const span = bounds.filter(Boolean).join(' and ');
  const sentence = {
    pulse: `Each pulse of ${rule.pulse} lasts ${span}`,
    period: `The period of ${rule.period} is ${span}`,
    setup: `${rule.setup} is steady for ${span} before ${before}`,
    hold: `${rule.hold} is steady for ${span} after ${after}`,
    delay: `${rule.delay} ${span} after ${after}`,
  }[kind];
  return rule.while ? `${sentence}, while ${rule.while}` : sentence;
}

function recordTitle(rule: CustomRule): string {
  const keys = [...RECORD_KINDS, 'when', 'within', 'after', 'before'] as const;
  const words = keys.flatMap((key) => (rule[key] === undefined ? [] : [key, worded(rule[key])])).join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A custom rule as the catalogue would list it. One with both bounds has both `min` and `max`. */
export function definitionOf(rule: CustomRule): RuleDefinition {
  const timing = timingKindOf(rule);
  const statement = timing ? timingTitle(rule, timing) : recordTitle(rule);
  const { min, max = rule.within } = rule;
  return {
    id: `custom/${rule.name}`,
    title: rule.title?.replace(/\.$/, '') ?? statement,
    severity: rule.severity ?? 'error',
    basis: 'custom',
    source: 'customRules in the configuration',
    explanation: [rule.why, (rule.title || !rule.why) && `${statement}.`].filter(Boolean).join(' '),
    ...(min !== undefined && { min: String(min) }),
    ...(max !== undefined && { max: String(max) }),
    ...((timing || max !== undefined) && { from: 'start', to: 'end' }),
  };
}
