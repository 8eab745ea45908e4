import type { TimingKind } from './definition.js';
import type { CustomRule } from './schema.js';
import type { Complain } from './shape.js';

const VERBS = ['rises', 'falls', 'changes', 'high', 'low'] as const;
export type Verb = (typeof VERBS)[number];

/** `CLK rises`, or `RESET low`. */
export interface Phrase {
  readonly signal: string;
  readonly verb: Verb;
}

export interface Phrases {
  /** What the rule's own key names. */
  readonly subject: Phrase;
  /** What `before` or `after` names. */
  readonly reference?: Phrase;
  readonly condition?: Phrase;
}

const EDGES: readonly Verb[] = ['rises', 'falls', 'changes'];
const LEVELS: readonly Verb[] = ['low', 'high'];

const SUBJECTS: Readonly<Record<TimingKind, readonly [allowed: readonly Verb[], implied?: Verb]>> = {
  pulse: [LEVELS],
  period: [['rises', 'falls'], 'rises'],
  setup: [['changes'], 'changes'],
  hold: [['changes'], 'changes'],
  delay: [EDGES],
};

export const REFERENCE_KEYS: Partial<Record<TimingKind, 'before' | 'after'>> = {
  setup: 'before',
  hold: 'after',
  delay: 'after',
};

export function phrasesOf(rule: CustomRule, kind: TimingKind, complain: Complain): Phrases {
  const read = (key: keyof CustomRule, allowed: readonly Verb[], implied?: Verb): Phrase => {
    const text = typeof rule[key] === 'string' ? rule[key].trim() : '';
    const [, signal = text, verb = implied] = /^(.+?)\s+(?:is\s+)?(rises|falls|changes|high|low)$/.exec(text) ?? [];
    if (!signal || !allowed.includes(verb as Verb)) {
      const forms = allowed.map((word) => `"SIGNAL ${word}"`).join(' or ');
      const cause = text ? `"${text}" is not what ${key} takes` : `${kind} needs a signal in "${key}"`;
      complain(
        key in rule ? [key] : [kind],
        cause,
        `Write ${allowed.length > 1 ? forms : 'the name of a signal alone'}.`,
      );
    }
    return { signal, verb: verb as Verb };
  };
  const referenceKey = REFERENCE_KEYS[kind];
  const subject = read(kind, ...SUBJECTS[kind]);
  const reference = referenceKey && read(referenceKey, EDGES);
  if (
    reference?.signal === subject.signal &&
    (reference.verb === subject.verb || [reference.verb, subject.verb].includes('changes'))
  ) {
    complain([kind], 'it is measured against itself', 'Use pulse or period for one signal.');
  }
  return { subject, reference, condition: rule.while === undefined ? undefined : read('while', LEVELS) };
}
