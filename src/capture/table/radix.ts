import type { Radix } from '../capture.js';
import { UNKNOWN } from './cells.js';
import { ONE_BIT, type Survey } from './survey.js';

/** The bits in a digit; 0 where digits and bits do not line up. */
export const DIGIT_BITS: Readonly<Record<Radix, number>> = {
  binary: 1,
  octal: 3,
  hex: 4,
  decimal: 0,
  signed: 0,
  ascii: 0,
};
export const LONGEST_DECIMAL = 400;

export interface Reading {
  readonly radix: Radix;
  /** The radix that it could as well be. */
  readonly rival?: Radix;
  /** Nothing speaks for either. */
  readonly undecided?: boolean;
}

const known = ({ values }: Survey): string[] => values.filter((value) => !UNKNOWN.test(value));
const onlyBits = ({ values }: Survey): boolean =>
  values.every((value) => /^[01xz]+$/i.test(value) || ONE_BIT.test(value));
const padded = (column: Survey): boolean => known(column).some((value) => /^0./.test(value));
const uneven = (column: Survey): boolean => known(column).some((value) => value.length < column.longest);

/** The bits that the largest value needs, if its digits are read with this prefix. */
export const bitsNeeded = (column: Survey, prefix: '' | '0x' | '0o'): number =>
  known(column)
    .filter((value) => value.length <= LONGEST_DECIMAL && (prefix === '0o' ? /^[0-7]+$/ : /^-?\d+$/).test(value))
    .reduce((most, value) => Math.max(most, BigInt(prefix + value.replace('-', '')).toString(2).length), 1);

/** The radix, if the column itself settles it. */
export function evidentRadix(column: Survey): Radix | undefined {
  const { radix, prefix, width, longest, values } = column;
  if (prefix) return prefix === '0b' ? 'binary' : 'hex';
  if (radix) return radix;
  if (values.some((value) => /^-\d/.test(value))) return 'signed';
  if (values.some((value) => /[a-f]/i.test(value))) return 'hex';
  if (onlyBits(column)) {
    if (width === undefined) return longest === 1 || longest > 16 ? 'binary' : undefined;
    if (width === 1 || longest === width) return 'binary';
    if (longest > Math.ceil(width / 4))
      return padded(column) && longest !== Math.ceil(width / 3) ? 'binary' : undefined;
    return padded(column) ? 'hex' : undefined;
  }
  // A decimal number is never undefined in part.
  if (known(column).some((value) => /[xz]/i.test(value))) return 'hex';
  if (width !== undefined && !padded(column) && bitsNeeded(column, '0x') > width && bitsNeeded(column, '') <= width)
    return 'decimal';
  if (width !== undefined && longest > Math.ceil(width / 4)) return undefined;
  return padded(column) ? 'hex' : undefined;
}

/** Judges a column that leaves its radix open by the radixes that are evident in the rest of its table. */
export function readingOf(column: Survey, others: ReadonlySet<Radix | undefined>): Reading {
  const evident = evidentRadix(column);
  if (evident) return { radix: evident };
  const { width, longest, values } = column;
  const hexTable = others.has('hex');
  const decimalTable = !hexTable && (others.has('decimal') || others.has('signed'));
  if (longest === 1) return { radix: decimalTable ? 'decimal' : 'hex' };
  if (decimalTable && !padded(column)) return { radix: 'decimal', rival: 'hex' };
  const tooLong = width !== undefined && longest > Math.ceil(width / 4);
  if (onlyBits(column)) {
    if (tooLong) return { radix: 'binary', rival: padded(column) ? 'octal' : 'decimal' };
    if (width !== undefined) return { radix: 'hex', rival: hexTable ? undefined : 'binary' };
    // Hexadecimal words seldom take several values with no digit above 1.
    const hex = hexTable ? longest >= 8 || values.length <= 2 : !others.has('binary') && longest >= 8;
    return hex ? { radix: 'hex', rival: 'binary' } : { radix: 'binary', rival: 'hex' };
  }
  if (tooLong && padded(column)) {
    const octal = longest === Math.ceil(width / 3) && !values.some((value) => /[89]/.test(value));
    return octal ? { radix: 'octal', rival: 'decimal', undecided: true } : { radix: 'decimal', rival: 'hex' };
  }
  if (hexTable && !uneven(column)) return { radix: 'hex' };
  return { radix: 'hex', rival: 'decimal', undecided: !hexTable };
}
