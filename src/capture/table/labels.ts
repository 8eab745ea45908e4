import type { Radix } from '../capture.js';
import type { Declared } from './dialect.js';

const TIME_LABEL = /^(?:(?:abs(?:olute)?[ _])?time(?:[ _]?stamp)?|t)$/i;
const SAMPLE_LABEL =
  /^(?:(?:sample|cycle|row|state)s?[ _]?(?:number|num|no\.?|index|#|in buffer)|samples?|cycle|row|index|idx|#)$/i;
const BRACKETED = /^(.*\S)[ _]?[[(] ?([^[\]()]{1,16}?) ?[\])]$/;
const APPENDED = /^(time(?:[ _]?stamp)?|t)(?:[ _/]{1,3}| in )(\S+)$/i;
const APPENDED_VOLTS = /^(.*\S)(?: ?\/ ?| in |_(?=mV))(m?V)$/i;
const PREFIX_POWERS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    '': 0,
    m: -3,
    milli: -3,
    u: -6,
    µ: -6,
    μ: -6,
    micro: -6,
    n: -9,
    nano: -9,
    p: -12,
    pico: -12,
    f: -15,
  }),
);
const RADIXES: readonly (readonly [RegExp, Radix])[] = [
  [/^hex(?:adecimal)?$/i, 'hex'],
  [/^bin(?:ary)?$/i, 'binary'],
  [/^oct(?:al)?$/i, 'octal'],
  [/^(?:unsigned|(?:unsigned[ _])?dec(?:imal)?)$/i, 'decimal'],
  [/^signed(?:[ _]dec(?:imal)?)?$/i, 'signed'],
  [/^ascii$/i, 'ascii'],
];

function powerOf(unit: string | undefined, form: RegExp): number | undefined {
  const prefix = form.exec(unit?.toLowerCase() ?? '')?.[1];
  return prefix === undefined ? undefined : PREFIX_POWERS.get(prefix);
}

/** The power of ten of a unit of time: -3 for `ms`. */
export const secondsPower = (unit?: string): number | undefined => powerOf(unit, /^(.{0,5}?)s(?:ec(?:ond)?s?)?$/);
export const voltsPower = (unit?: string): number | undefined => powerOf(unit, /^(.{0,5}?)v(?:olts?)?(?: ?dc)?$/);
export const radixNamed = (name = ''): Radix | undefined => RADIXES.find(([form]) => form.test(name))?.[1];
/** A quantity that an oscilloscope measures, but that is no voltage. */
export const isOtherUnit = (unit = ''): boolean => /^(?:m?A|amps?|amperes?|watts?|dB.?|Hz)$/i.test(unit);

export const isTime = ({ label, unit }: Declared): boolean =>
  TIME_LABEL.test(label) || secondsPower(unit) !== undefined;
export const isSampleNumber = ({ label }: Declared): boolean => SAMPLE_LABEL.test(label);

/** Takes a unit or a radix out of a column's name, as in `Time [s]`, `VCC (mV)` and `Data[Hex]`. */
export function declare(written: string, unitBelow = ''): Declared {
  const label = written.replace(/\s{8,}/g, ' ');
  const [, name = label, note] = BRACKETED.exec(label) ?? APPENDED.exec(label) ?? APPENDED_VOLTS.exec(label) ?? [];
  const stem = name.replace(/_$/, '');
  const below = unitBelow.replace(/^[[(](.*)[\])]$/, '$1').replace(/^-+$/, '') || undefined;
  if (radixNamed(note)) return { label: stem, radix: radixNamed(note) };
  const timed =
    TIME_LABEL.test(stem) && (secondsPower(note) !== undefined || (/[\])]$/.test(label) && !/^\d/.test(note)));
  if (timed || voltsPower(note) !== undefined || note === 'mA') return { label: stem, unit: note };
  return radixNamed(below) ? { label, radix: radixNamed(below) } : { label, unit: below };
}
