const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const COLON = 58;
const LETTER_Z = 122;
/** The length of `2022-06-24T18:51:08`. */
const WHOLE_SECONDS = 19;

function digitsAt(bytes: Uint8Array, from: number, count: number): number {
  let value = 0;
  for (let at = from; at < from + count; at++) {
    value = (bytes[at] - ZERO) >>> 0 < 10 ? value * 10 + bytes[at] - ZERO : Number.NaN;
  }
  return value;
}

/** Reads ISO 8601 timestamps as picoseconds since the first. A `Date` alone would keep only milliseconds. */
export class DateReader {
  /** The time last read; NaN if there was none. */
  value = Number.NaN;
  lost = 0;
  private firstSeconds = 0;
  private firstFraction = 0;
  private anchored = false;

  /** Makes the timestamp last read the one that others count from. */
  anchor(): void {
    this.anchored = true;
  }

  /** Returns the position after the timestamp. */
  read(bytes: Uint8Array, from: number): number {
    this.value = Number.NaN;
    let at = from;
    for (; at < from + WHOLE_SECONDS; at++) if (bytes[at] === 10) return from;
    const day = Date.UTC(digitsAt(bytes, from, 4), digitsAt(bytes, from + 5, 2) - 1, digitsAt(bytes, from + 8, 2));
    let minutes = 60 * digitsAt(bytes, from + 11, 2) + digitsAt(bytes, from + 14, 2);
    let fraction = 0;
    if (bytes[at] === POINT) {
      for (let weight = 1e11; (bytes[++at] - ZERO) >>> 0 < 10; weight /= 10) fraction += weight * (bytes[at] - ZERO);
    }
    if (bytes[at] === PLUS || bytes[at] === MINUS) {
      const end = at + (bytes[at + 3] === COLON ? 6 : 5);
      const zone = 60 * digitsAt(bytes, at + 1, 2) + digitsAt(bytes, end - 2, 2);
      if (Number.isNaN(zone)) return from;
      minutes += bytes[at] === PLUS ? -zone : zone;
      at = end;
    } else if ((bytes[at] | 32) === LETTER_Z) at++;
    const seconds = day / 1000 + 60 * minutes + digitsAt(bytes, from + 17, 2);
    if (!this.anchored) {
      this.firstSeconds = seconds;
      this.firstFraction = fraction;
    }
    this.value = (seconds - this.firstSeconds) * 1e12 + Math.round(fraction - this.firstFraction);
    if (this.value > Number.MAX_SAFE_INTEGER) this.lost = this.value * Number.EPSILON;
    return at;
  }
}
