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

/** Reads decimal numbers from bytes as whole counts of `10^-shift`, so that `0.1` leaves no binary noise. */
export class DecimalReader {
  /** The number last read; NaN if there was none. */
  value = Number.NaN;
  /** The most by which a number with too many digits has been missed. */
  lost = 0;
  private readonly comma: number;

  constructor(
    private readonly shift: number,
    separator: string,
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
    const scale = POWERS_OF_TEN[Math.min(Math.abs(exponent), 308)];
    const size = exponent >= 0 ? mantissa * scale : Math.round(mantissa / scale);
    if (size >= ROOMY && (dropped !== 0 || size > Number.MAX_SAFE_INTEGER))
      this.lost = Math.max(this.lost, size / ROOMY);
    this.value = digits === 0 || size === Number.POSITIVE_INFINITY ? Number.NaN : negative ? 0 - size : size;
    return at;
  }
}
