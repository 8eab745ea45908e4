import { DECIMAL, tidyDigits, tidyNumber, UNKNOWN, VOLTAGE } from './cells.js';
import type { Declared } from './dialect.js';
import { isOtherUnit, voltsPower } from './labels.js';

export const ONE_BIT: RegExp = /^[01xzhluw-]$/i;
const DIGITS = /^(?:(?:0x|h)?[\da-fxz]+|[hluw-])$/i;
const NEGATIVE = /^-\d+$/;
/** What instruments write for a voltage that they do not have. */
export const NO_VOLTAGE: RegExp = /^(?:x|nan|[+-]?inf(?:inity)?|#?n\/a|)$/i;

/** What the cells at the start of a column show. */
export interface Survey extends Declared {
  readonly kind: 'logic' | 'analog' | 'text' | 'empty';
  readonly prefix: string;
  /** The different values, less their prefix. */
  readonly values: readonly string[];
  readonly shortest: number;
  readonly longest: number;
  /** Its levels are written like `1.0`. */
  readonly pointed: boolean;
}

function kindOf(column: Declared, counts: ReadonlyMap<string, number>, strict: boolean): Survey['kind'] {
  if (isOtherUnit(column.unit)) return 'text';
  if (column.holds === 'volts' || voltsPower(column.unit) !== undefined) return 'analog';
  const cells = [...counts.keys()].filter((cell) => column.radix === 'ascii' || !NO_VOLTAGE.test(cell));
  if (cells.length === 0) return counts.size === 1 && counts.has('') ? 'empty' : strict ? 'text' : 'logic';
  const total = (some: readonly string[]): number => some.reduce((sum, cell) => sum + (counts.get(cell) ?? 0), 0);
  // A few odd cells do not change what a column is: they are damage, and the scanner names their line.
  const mostly = (some: readonly string[]): boolean =>
    some.length === cells.length || (!strict && 2 * total(some) >= total(cells));
  const bus = column.radix !== undefined || column.width !== undefined;
  const digits = cells.filter(
    (cell) => DIGITS.test(tidyDigits(cell, column.radix)) || (bus && NEGATIVE.test(tidyDigits(cell))),
  );
  if (bus) return mostly(digits) ? 'logic' : 'text';
  if (digits.length === cells.length && !cells.some((cell) => /[.,]/.test(cell))) return 'logic';
  const numbers = cells.filter((cell) => DECIMAL.test(tidyNumber(cell)) || VOLTAGE.test(tidyNumber(cell)));
  const fractions = numbers.filter((cell) => /[.,+v-]/i.test(cell) && !ONE_BIT.test(tidyDigits(cell)));
  if (
    fractions.length > 0 &&
    mostly(numbers) &&
    (fractions.length > 1 || !mostly(digits) || digits.length === cells.length)
  )
    return 'analog';
  return mostly(digits) ? 'logic' : 'text';
}

export function survey(column: Declared, cells: readonly string[], strict: boolean): Survey {
  const counts = new Map<string, number>();
  for (let start = 0, end = 0; start < cells.length; start = end) {
    const cell = cells[start];
    while (end < cells.length && cells[end] === cell) end++;
    counts.set(cell, (counts.get(cell) ?? 0) + end - start);
  }
  const kind = kindOf(column, counts, strict);
  const written = [...counts.keys()];
  const digits =
    kind === 'logic'
      ? written.map((cell) => tidyDigits(cell, column.radix)).filter((cell) => DIGITS.test(cell) || NEGATIVE.test(cell))
      : written;
  const known = digits.filter((cell) => !UNKNOWN.test(cell));
  const prefixed = (form: RegExp): boolean =>
    kind === 'logic' && known.length > 0 && known.every((cell) => form.test(cell));
  const binary = column.radix !== 'hex' && prefixed(/^0b[01xz]+$/);
  const prefix = prefixed(/^0x./i) ? '0x' : binary ? '0b' : prefixed(/^h./) ? 'h' : '';
  const values = prefix ? known.map((cell) => cell.slice(prefix.length)) : digits;
  return {
    ...column,
    kind,
    prefix,
    values,
    shortest: values.reduce((least, { length }) => Math.min(least, length), Number.POSITIVE_INFINITY),
    longest: values.reduce((most, { length }) => Math.max(most, length), 1),
    pointed:
      kind === 'logic' &&
      values.every((value) => ONE_BIT.test(value)) &&
      written.some((cell) => /^[01][.,]0/.test(cell)),
  };
}
