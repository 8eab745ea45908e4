import { BINARY_DIGITS, HEX_DIGITS, isHighDigit, NOT_A_DIGIT } from '../digits.js';
import type { RowWriter } from '../rows.js';
import type { LogicColumn } from './columns.js';
import { DIGIT_BITS, LONGEST_DECIMAL } from './radix.js';

const MINUS = 45;
const ZERO = 48;
const LOWER_CASE = 32;
/** What a reader returns for a cell that it cannot read. */
export const UNREAD = -1;

const OCTAL_DIGITS: Uint16Array = HEX_DIGITS.map((digit) =>
  digit < 8 ? digit : digit > 15 && digit !== NOT_A_DIGIT ? digit & 0x77 : NOT_A_DIGIT,
);
const IN_WORD: Uint8Array = Uint8Array.from(HEX_DIGITS, (_, byte) => Number(/[\w.+-]/.test(String.fromCharCode(byte))));

/** A digit above 1 that is a cell by itself, and not part of `FALSE` or `1E0`. */
export const isLoneDigit = (bytes: Buffer, at: number): boolean =>
  isHighDigit(bytes[at]) && IN_WORD[bytes[at - 1]] !== 1 && IN_WORD[bytes[at + 1]] !== 1;

/** Reads the cells of one logic column. */
export class WordReader {
  /** Of the rightmost 32 bits of the cell last read. */
  level = 0;
  undefinedBits = 0;
  private start = 0;
  private end = 0;
  private readonly width: number;
  private readonly prefix: string;
  private readonly digitBits: number;
  private readonly digits: Uint16Array;
  private readonly range: number;

  constructor({ width, prefix, radix }: LogicColumn) {
    this.width = width;
    this.prefix = prefix;
    this.digitBits = DIGIT_BITS[radix];
    this.digits = radix === 'binary' ? BINARY_DIGITS : radix === 'octal' ? OCTAL_DIGITS : HEX_DIGITS;
    this.range = 2 ** width;
  }

  /** Returns the position after the cell's digits, or UNREAD. */
  read(bytes: Buffer, from: number): number {
    const { prefix, digitBits, digits } = this;
    let at = from;
    for (let index = 0; index < prefix.length; index++)
      if ((bytes[at++] | LOWER_CASE) !== prefix.charCodeAt(index)) return UNREAD;
    const start = at;
    this.start = start;
    if (digitBits === 0) return this.readDecimal(bytes, start);
    let digit = digits[bytes[at]];
    if (digit === NOT_A_DIGIT) return UNREAD;
    // A leading x or z extends to the left.
    let undefinedBits = digit > 15 ? -1 : 0;
    let level = -(digit & 1) & undefinedBits;
    for (; digit !== NOT_A_DIGIT; digit = digits[bytes[++at]]) {
      level = (level << digitBits) | (digit & 15);
      undefinedBits = (undefinedBits << digitBits) | (digit >> 4);
    }
    for (let spare = (at - start) * digitBits - this.width, high = start; spare > 0; spare -= digitBits) {
      digit = digits[bytes[high++]];
      if (digit <= 15 && digit >> Math.max(0, digitBits - spare) !== 0) return UNREAD;
    }
    this.level = level;
    this.undefinedBits = undefinedBits;
    this.end = at;
    return at;
  }

  /** Hands over the cell last read, where more than its rightmost 32 bits are needed. */
  putWide(bytes: Buffer, writer: RowWriter, net: number, bits: Uint8Array): void {
    const { digitBits, digits, start, end } = this;
    const reach = writer.reach[net];
    if (digitBits > 0) {
      const extension = digits[bytes[start]] > 15 ? digits[bytes[start]] : 0;
      for (let bit = 0; bit < reach; bit++) {
        const at = end - 1 - Math.floor(bit / digitBits);
        const digit = (at < start ? extension : digits[bytes[at]]) >> (bit % digitBits);
        bits[bit] = (digit & 1) | ((digit >> 3) & 2);
      }
    } else if (this.undefinedBits !== 0) bits.fill(2 | (this.level & 1));
    else {
      const binary = BigInt.asUintN(reach, BigInt(bytes.toString('latin1', start, end))).toString(2);
      for (let bit = 0; bit < reach; bit++) bits[bit] = binary.charCodeAt(binary.length - 1 - bit) & 1;
    }
    writer.putBits(net, bits);
  }

  private readDecimal(bytes: Buffer, from: number): number {
    const first = HEX_DIGITS[bytes[from]];
    const negative = bytes[from] === MINUS;
    let at = from;
    if (first > 15 && first !== NOT_A_DIGIT && !negative) {
      while (HEX_DIGITS[bytes[at]] === first) at++;
      this.level = -(first & 1);
      this.undefinedBits = -1;
      return at;
    }
    const start = negative ? from + 1 : from;
    let size = 0;
    let low = 0;
    for (at = start; (bytes[at] - ZERO) >>> 0 < 10; at++) {
      size = size * 10 + (bytes[at] - ZERO);
      low = (Math.imul(low, 10) + (bytes[at] - ZERO)) | 0;
    }
    // Past 53 bits the size is rounded, and may come out a little above the largest that fits.
    const largest = negative ? this.range / 2 : this.range - 1;
    if (at === start || at - start > LONGEST_DECIMAL || size > largest * (1 + 8 * Number.EPSILON)) return UNREAD;
    this.level = negative ? -low | 0 : low;
    this.undefinedBits = 0;
    this.end = at;
    return at;
  }
}
