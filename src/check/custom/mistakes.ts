import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import { parseDuration } from '../../common/units.js';
import {
  RECORD_KINDS,
  type RecordKind,
  recordKindOf,
  TIMING_KINDS,
  type TimingKind,
  timingKindOf,
} from './definition.js';
import { choices } from './matcher.js';
import { patternsOf } from './pattern.js';
import { phrasesOf, REFERENCE_KEYS } from './phrase.js';
import type { CustomRule } from './schema.js';
import type { Complain, Mistake } from './shape.js';

export type { Mistake };

const KINDS = [...TIMING_KINDS, ...RECORD_KINDS];

function checkKeys(rule: CustomRule, kind: string, own: readonly string[], complain: Complain): void {
  const valid = ['name', 'title', 'why', 'severity', kind, ...own];
  for (const [key, value] of Object.entries(rule)) {
    if (value !== undefined && !valid.includes(key)) complain([key], `${kind} takes no "${key}"`, choices('', own));
  }
}

function durationAt(rule: CustomRule, key: 'min' | 'max' | 'within', complain: Complain): number | undefined {
  if (rule[key] === undefined) return undefined;
  const ns = parseDuration(String(rule[key]));
  if (ns !== undefined && ns >= 0) return ns;
  complain([key], `"${rule[key]}" is no length of time`, 'Give a time with its unit, such as 7 ns.');
  return undefined;
}

function checkTiming(rule: CustomRule, kind: TimingKind, complain: Complain): void {
  checkKeys(rule, kind, ['min', 'max', 'while', ...[REFERENCE_KEYS[kind] ?? []].flat()], complain);
  phrasesOf(rule, kind, complain);
  if ((rule.min ?? rule.max) === undefined) complain([kind], `${kind} has no limit`, 'Add min, max or both.');
  const [min = 0, max = min] = [durationAt(rule, 'min', complain), durationAt(rule, 'max', complain)];
  if (min > max) complain(['max'], 'max is less than min', 'Swap them.');
}

function checkRecords(rule: CustomRule, kind: RecordKind, complain: Complain): void {
  checkKeys(rule, kind, [...(kind === 'eventually' ? [] : ['when']), 'after', 'before', 'within'], complain);
  durationAt(rule, 'within', complain);
  if (rule.within !== undefined && !rule.after)
    complain(['within'], '"within" has nothing to count from', 'Add "after".');
  if (kind === 'eventually' && rule.after && !rule.before && rule.within === undefined) {
    complain(['after'], 'with no deadline, no capture could break this rule', 'Add "within" or "before".');
  }
  if (kind === 'always' && !rule.when) {
    complain([kind], 'it does not say which records it is about', 'Add "when", as in "when: { bus: pci }".');
  } else if (kind === 'always' && Object.keys(rule.always ?? {}).every((key) => key === 'bus')) {
    complain([kind], 'it asks nothing of a record', 'Give the fields that each must have.');
  } else patternsOf(rule, kind, complain);
}

/** What is wrong with a rule whose shape is right. */
export function mistakesIn(rule: CustomRule): Mistake[] {
  const mistakes = new Map<string, Mistake>();
  const complain: Complain = (path, cause, remedy) => {
    if (!mistakes.has(path.join())) mistakes.set(path.join(), { path, cause, remedy });
  };
  if (!/^[a-z0-9]+(-[a-z0-9]+)*$/.test(rule.name ?? '')) {
    complain(['name'], `"${rule.name}" is no rule name`, 'Use lower-case letters, digits and hyphens.');
  }
  const kinds = KINDS.filter((kind) => rule[kind] !== undefined);
  const [timing, records] = [timingKindOf(rule), recordKindOf(rule)];
  if (kinds.length > 1) complain([kinds[1]], `it has ${listed(kinds)}`, 'Make a rule of each.');
  else if (timing) checkTiming(rule, timing, complain);
  else if (records) checkRecords(rule, records, complain);
  else complain([], 'the rule says nothing', `Give it one of ${listed(KINDS, 'or')}.`);
  return [...mistakes.values()];
}

/** For rules that came through the API, and not from a file whose lines could be named. */
export function requireSound(rules: readonly CustomRule[]): void {
  for (const [index, rule] of rules.entries()) {
    const place = `custom/${rule.name}`;
    const [first] = mistakesIn(rule);
    if (first)
      throw new InputError({ place: [place, ...first.path].join(', '), cause: first.cause, remedy: first.remedy });
    if (rules.findIndex(({ name }) => name === rule.name) < index) {
      throw new InputError({ place, cause: 'two rules have this name', remedy: 'Rename one.' });
    }
  }
}
