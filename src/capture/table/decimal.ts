const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_E = 101;
/** Below this, one more digit keeps a mantissa exact. */
const ROOMY = 9e14;
const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));

const SPACE = 32;
/** The negated power of ten of each prefix. Instruments have no megavolts, so case does not matter. */
const PREFIXES: Uint8Array = new Uint8Array(256);
for (const [index, letters] of ['mM', 'uU\xb5\xbc\x9c', 'nN', 'pP', 'fF'].entries()) {
  for (const letter of letters) PREFIXES[letter.charCodeAt(0)] = 3 * (index + 1);
}

/** What a column's numbers measure. */
export interface Quantity {
  /** The lower-case letter of the unit that a cell may end in; -1 if there is none. */
  readonly letter: number;
  /** The shift for a cell that ends in that letter with no prefix. */
  readonly shift: number;
  readonly whole: boolean;
}

export const PICOSECONDS: Quantity = { letter: 115, shift: 12, whole: true };
export const VOLTS: Quantity = { letter: 118, shift: 0, whole: false };
export const COUNT: Quantity = { letter: -1, shift: 0, whole: true };

/** Reads decimal numbers from bytes as counts of `10^-shift`, so that `0.1` s leaves no binary noise. */
export class DecimalReader {
  /** The number last read; NaN if there was none. */
  value = Number.NaN;
  /** The most by which a number with too many digits has been missed. */
  lost = 0;
  private readonly comma: number;

  constructor(
    private readonly shift: number,
    separator: string,
    private readonly quantity: Quantity,
  ) {
    this.comma = separator === ',' ? POINT : COMMA;
  }

  /** Returns the position after the number. */
  read(bytes: Uint8Array, from: number): number {
    const negative = bytes[from] === MINUS;
    let at = negative || bytes[from] === PLUS ? from + 1 : from;
    let mantissa = 0;
    let exponent = this.shift;
    let digits = 0;
    let fraction = 0;
    let dropped = 0;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 < 10) {
        digits++;
        exponent -= fraction;
        if (mantissa < ROOMY) mantissa = mantissa * 10 + digit;
        else {
          exponent++;
          dropped |= digit;
        }
      } else if (fraction === 0 && (bytes[at] === POINT || bytes[at] === this.comma)) fraction = 1;
      else break;
    }
    if ((bytes[at] | LOWER_CASE) === LETTER_E) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      if ((bytes[at] - ZERO) >>> 0 >= 10) digits = 0;
      let power = 0;
      for (; (bytes[at] - ZERO) >>> 0 < 10; at++) power = power * 10 + (bytes[at] - ZERO);
      exponent += sign * power;
    }
    const { letter, shift, whole } = this.quantity;
    let unit = bytes[at] === SPACE ? at + 1 : at;
    if (bytes[unit] > 64) {
      // The first of the two bytes of a µ in UTF-8.
      if (bytes[unit] === 0xc2 || bytes[unit] === 0xce) unit++;
      const prefix = PREFIXES[bytes[unit]];
      if (prefix > 0) unit++;
      if ((bytes[unit] | LOWER_CASE) === letter) {
        exponent += shift - prefix - this.shift;
        at = unit + 1;
      }
    }
    const scale = POWERS_OF_TEN[Math.min(Math.abs(exponent), 308)];
    const size = exponent >= 0 ? mantissa * scale : whole ? Math.round(mantissa / scale) : mantissa / scale;
    if (size >= ROOMY && (dropped !== 0 || size > Number.MAX_SAFE_INTEGER))
      this.lost = Math.max(this.lost, size / ROOMY);
    this.value = digits === 0 || size === Number.POSITIVE_INFINITY ? Number.NaN : negative ? 0 - size : size;
    return at;
  }
}
