import { z } from 'zod';
import { didYouMean, listed } from '../../common/text.js';
import { formatDuration, parseDuration } from '../../common/units.js';
import { FAULT_NAMES, withoutFamily } from '../fault-names.js';
import { FREQUENCY, FREQUENCY_ADVICE, hertzOf } from '../rate.js';
import { CARDS, type CardName } from '../socket.js';

const LONGEST_NS = 100e9;

export const whole = (min: number, max: number): z.ZodInt => z.int().min(min).max(max);

/** A value that is usually written in hexadecimal. */
export function bits(width: number): z.ZodInt {
  const most = 2 ** width - 1;
  return z
    .int({ error: `Give a whole number from 0 to 0x${most.toString(16)}, without quotes.` })
    .min(0)
    .max(most);
}

export const byte = bits(8);
export const dword = bits(32);
export const clocks = whole(0, 1_000_000);
export const flag = z.boolean();
export const socketName = z.enum(['a', 'b']);
export const cardName = z.enum(Object.keys(CARDS) as CardName[]);
export const undriven = z
  .enum(['held', 'z'])
  .describe('An undriven line is pulled up or keeps its level (held, the default), or is z as in a simulator.');

function quantity(read: (given: string | number) => number | undefined, pattern: string, advice: string) {
  return z.union([z.number(), z.string().meta({ pattern })], { error: advice }).transform((input, context) => {
    const value = read(input);
    if (value === undefined) context.issues.push({ code: 'custom', input, message: advice });
    return value ?? z.NEVER;
  });
}

/** Nanoseconds, or text with a unit. */
export const timeFrom = (least: number): z.ZodType<number> =>
  quantity(
    (given) =>
      [typeof given === 'number' ? given : parseDuration(given)].find(
        (ns) => ns !== undefined && ns >= least && ns <= LONGEST_NS,
      ),
    '^[0-9.eE+-]+ *([munpfµμMUNPF]?[sS])?$',
    `Give ${formatDuration(least)} to ${formatDuration(LONGEST_NS)}, in nanoseconds or with a unit, as in 4.7 us.`,
  );

export const time = timeFrom(0);

export const frequency: z.ZodType<number> = quantity(hertzOf, FREQUENCY.source, FREQUENCY_ADVICE);

/** Written with or without its family; it comes out as `prefix` and its bare name, which is what the drawer takes. */
export function faultOf<T extends string = string>(family: keyof typeof FAULT_NAMES, prefix = ''): z.ZodType<T> {
  const names: readonly string[] = FAULT_NAMES[family];
  const error = ({ input }: { input?: unknown }): string =>
    `${didYouMean(withoutFamily(String(input).slice(0, 80)), names)} "buslint synth --list-faults" names those of ${family}.`.trim();
  return z
    .enum([...names, ...names.map((name) => `${family}/${name}`)], { error })
    .transform((name) => (prefix + withoutFamily(name)) as T)
    .describe('The fault to plant.');
}

type Shape = Record<string, z.ZodType>;
type Form<Required extends Shape, Optional extends Shape> = z.ZodObject<
  Required & { [Key in keyof Optional]: z.ZodOptional<Optional[Key]> },
  z.core.$strict
>;

/** An object with these required and optional keys, and no others. */
export const keys = <Required extends Shape, Optional extends Shape = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Form<Required, Optional> =>
  z.strictObject({ ...required, ...z.object(optional).partial().shape }) as Form<Required, Optional>;

const keysOf = (value: unknown): string[] => (typeof value === 'object' && value !== null ? Object.keys(value) : []);

/** A step is of the form whose first key it has, and its mistakes are told in that form's terms. */
export function stepOf<Forms extends readonly z.ZodObject[]>(...forms: Forms): z.ZodType<z.output<Forms[number]>> {
  const kinds = forms.map(({ shape }) => Object.keys(shape)[0]);
  const known = new Set(forms.flatMap(({ shape }) => Object.keys(shape)));
  const error = ({ input }: { input?: unknown }): string => {
    const stray = keysOf(input).filter((key) => !known.has(key));
    const guess = stray.map((key) => didYouMean(key.slice(0, 80), kinds)).find(Boolean);
    return guess?.trim() ?? `A step needs one of the keys ${listed(kinds, 'or')}.`;
  };
  const guarded = forms.map((form, index) =>
    z.preprocess((input, context) => {
      if (!keysOf(input).includes(kinds[index]))
        context.issues.push({ code: 'invalid_type', expected: 'object', input });
      return input;
    }, form),
  );
  return z.union(guarded, { error }) as z.ZodType as z.ZodType<z.output<Forms[number]>>;
}
