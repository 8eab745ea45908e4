import { didYouMean, listed } from '../../common/text.js';
import { worded } from './definition.js';
import { equalsUnder, every, liesIn, negated, readNumber, some, type Truth } from './numbers.js';
import type { Complain, Fields, Path, Shape } from './shape.js';

export type Test = (held: unknown) => Truth;
export type Written = Readonly<Record<string, unknown>>;
type Of<Type extends Shape['type']> = Extract<Shape, { type: Type }>;

const MOST_CHOICES_SHOWN = 16;

export const isMap = (value: unknown): value is Written =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function choices(given: string, valid: readonly string[]): string {
  const all =
    valid.length > MOST_CHOICES_SHOWN ? 'See "buslint decode --format jsonl".' : `Use ${listed(valid, 'or')}.`;
  return valid.length === 0 ? 'There is none to choose from.' : `${didYouMean(given, valid)} ${all}`.trim();
}

/** `12 v` is `12V`. */
const squeezed = (word: unknown): string => String(word).replace(/\s/g, '').toLowerCase();

/** Turns what a rule says of one bus's records into a test, and complains of whatever no record could hold. */
export class Matcher {
  /** The roles without which the fields named say nothing. */
  readonly needs = new Set<string>();

  constructor(
    private readonly complain: Complain,
    /** A record that does not match breaks the rule, so a register's field that it leaves out must not decide. */
    private readonly demanding: boolean,
  ) {}

  /** All of these fields. `a.vpp: 5V` is short for `a: { vpp: 5V }`. */
  fields(written: Written, shapes: Fields, path: Path): Test {
    const tests: Test[] = [];
    const dotted = new Map<string, Record<string, unknown>>();
    for (const [key, wanted] of Object.entries(written)) {
      const [name, ...rest] = Object.hasOwn(shapes, key) ? [key] : key.split('.');
      if (key === 'not') {
        const test = this.value(wanted, { type: 'group', fields: shapes }, [...path, key]);
        tests.push((held) => negated(test(held)));
      } else if (!Object.hasOwn(shapes, name)) {
        this.complain([...path, key], `there is no field "${name}" here`, choices(name, Object.keys(shapes)));
      } else if (rest.length > 0) dotted.set(name, { ...dotted.get(name), [rest.join('.')]: wanted });
      else tests.push(this.field(name, wanted, shapes[name], [...path, key]));
    }
    for (const [name, wanted] of dotted) {
      const complain: Complain = (at, cause, remedy) => {
        const key = Object.keys(written).find((text) => text === `${name}.${at[0]}`);
        this.complain([...path, key ?? `${name}.${Object.keys(wanted)[0]}`, ...at.slice(1)], cause, remedy);
      };
      const inner = new Matcher(complain, this.demanding);
      tests.push(inner.field(name, wanted, shapes[name], []));
      for (const need of inner.needs) this.needs.add(need);
    }
    return (held) => every(tests, (test) => test(held));
  }

  private field(name: string, wanted: unknown, shape: Shape, path: Path): Test {
    const test = this.value(wanted, shape, path);
    return (held) => test((held as Written)[name]);
  }

  private value(wanted: unknown, shape: Shape, path: Path): Test {
    for (const need of shape.needs ?? []) this.needs.add(need);
    if (Array.isArray(wanted)) {
      if (wanted.length === 0) return this.refuse(path, 'an empty list matches nothing', 'List the values to match.');
      const tests = wanted.map((item, index) => this.value(item, shape, [...path, index]));
      return (held) => some(tests, (test) => test(held));
    }
    if (isMap(wanted) && Object.keys(wanted).length === 0)
      return this.refuse(path, 'it is empty', 'Say what to match.');
    if (isMap(wanted) && Object.keys(wanted).join() === 'not') {
      const test = this.value(wanted.not, shape, [...path, 'not']);
      // A record that lacks the field has no other value in it either.
      const hasValue = (held: unknown): boolean => shape.type === 'flag' || (held !== undefined && held !== null);
      return (held) => (hasValue(held) ? negated(test(held)) : test(held) === undefined ? undefined : false);
    }
    if (wanted === null) {
      return shape.nullable ? (held) => held === null : this.refuse(path, 'no value is given', 'Say what to match.');
    }
    const test = this.present(wanted, shape, path);
    const unshown = shape.expected || (shape.partial && this.demanding);
    const ifAbsent = unshown ? undefined : shape.type === 'flag' && wanted === false;
    const ifNull = shape.nullable ? false : undefined;
    return (held) => (held === undefined ? ifAbsent : held === null ? ifNull : test(held));
  }

  private present(wanted: unknown, shape: Shape, path: Path): Test {
    switch (shape.type) {
      case 'number':
        return this.number(wanted, shape, path);
      case 'word':
        return this.word(wanted, shape, path);
      case 'flag':
        if (typeof wanted === 'boolean') return (held) => held === wanted;
        return this.refuse(path, `it is never ${worded(wanted)}`, 'Use true or false.');
      case 'group':
        if (isMap(wanted)) return this.fields(wanted, shape.fields, path);
        return this.refuse(path, 'it has fields, and no value of its own', choices('', Object.keys(shape.fields)));
      case 'list': {
        const ofAll = isMap(wanted) && Object.keys(wanted).join() === 'every';
        const test = this.value(ofAll ? wanted.every : wanted, shape.item, ofAll ? [...path, 'every'] : path);
        return (held) => (ofAll ? every : some)(held as unknown[], test);
      }
    }
  }

  private word(wanted: unknown, { words, vague = [] }: Of<'word'>, path: Path): Test {
    const word = words.find((candidate) => squeezed(candidate) === squeezed(wanted));
    if (word === undefined) return this.refuse(path, `it is never ${worded(wanted)}`, choices(worded(wanted), words));
    const decisive = vague.includes(word);
    return (held) => String(held) === word || (!decisive && vague.includes(held as string) ? undefined : false);
  }

  private number(wanted: unknown, shape: Of<'number'>, path: Path): Test {
    if (!isMap(wanted)) {
      const value = this.literal(wanted, shape, path);
      return (held) => equalsUnder(held, -1n, value);
    }
    const keys = Object.keys(wanted).sort().join();
    const part = (key: string, otherwise = 0n): bigint =>
      key in wanted ? this.literal(wanted[key], shape, [...path, key]) : otherwise;
    if (keys === 'is,mask') {
      const [mask, value] = [part('mask'), part('is')];
      if (mask === 0n) return this.refuse([...path, 'mask'], 'the mask selects no bit', 'Set the bits to compare.');
      if (value & ~mask) return this.refuse([...path, 'is'], 'it has bits outside the mask', 'Write it unshifted.');
      return (held) => equalsUnder(held, mask, value);
    }
    if (!['from', 'to', 'from,to'].includes(keys)) {
      return this.refuse(
        path,
        `${worded(wanted)} is no test of a number`,
        'Use { from, to }, { mask, is } or { not }.',
      );
    }
    const [from, to] = [part('from'), part('to', shape.max)];
    if (from > to) return this.refuse(path, 'the range ends before it begins', 'Swap "from" and "to".');
    return (held) => liesIn(held, from, to);
  }

  private literal(wanted: unknown, { max, codes = [] }: Of<'number'>, path: Path): bigint {
    const code = codes.findIndex((name) => squeezed(name) === squeezed(wanted));
    const value = readNumber(wanted) ?? (code < 0 ? undefined : BigInt(code));
    if (value === undefined) {
      const named = codes.length > 0 ? ` Its codes are ${listed([...new Set(codes)])}.` : '';
      const remedy = `Write a whole number, such as 140, 0x8C or 8Ch, in quotes if it has over 53 bits.${named}`;
      this.complain(path, `${worded(wanted)} is no number that it can hold`, remedy);
    } else if (value > max) {
      this.complain(path, `it is never 0x${value.toString(16)}`, `Its greatest value is 0x${max.toString(16)}.`);
    }
    return value ?? max;
  }

  private refuse(path: Path, cause: string, remedy: string): Test {
    this.complain(path, cause, remedy);
    return () => undefined;
  }
}
