/** A tuple's body; `undefined` is a byte that was never read. */
export type Bytes = readonly (number | undefined)[];

/** Why a body could not be decoded to its end: a byte was not read, it is too short, or it holds an impossible value. */
export class Halt {
  constructor(
    readonly kind: 'unread' | 'short' | 'invalid',
    readonly detail = '',
  ) {}
}

/** Reads a body from its start. Most layouts depend on earlier bytes, so it halts at the first that is missing. */
export class Body {
  private position = 0;

  constructor(private readonly bytes: Bytes) {}

  get left(): number {
    return this.bytes.length - this.position;
  }

  /** True at the end of a list: the body's end, or a byte FF. */
  get ended(): boolean {
    return this.left === 0 || this.bytes[this.position] === 0xff;
  }

  byte(): number {
    if (this.left === 0) throw new Halt('short');
    const byte = this.bytes[this.position++];
    if (byte === undefined) throw new Halt('unread');
    return byte;
  }

  /** An unsigned little-endian number of up to six bytes. */
  number(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value += this.byte() * 256 ** index;
    return value;
  }

  /** Passes bytes whose values do not matter. */
  skip(size: number): void {
    if (size > this.left) throw new Halt('short');
    this.position += size;
  }

  list(size: number): number[] {
    return Array.from({ length: size }, () => this.byte());
  }

  /** Passes the bytes that follow `first` for as long as bit 7 announces another. */
  skipExtensions(first: number): void {
    for (let byte = first; byte & 0x80; ) byte = this.byte();
  }

  /** Latin-1 text up to a NUL. Real cards also end their last string with the list. */
  string(): string {
    let text = '';
    while (!this.ended) {
      const byte = this.byte();
      if (byte === 0) break;
      text += String.fromCharCode(byte);
    }
    return text;
  }
}

/** Runs a decoder, which keeps what it has stored so far if it halts. */
export function attempt(bytes: Bytes, decode: (body: Body) => void): Halt | undefined {
  try {
    decode(new Body(bytes));
    return undefined;
  } catch (error) {
    if (error instanceof Halt) return error;
    throw error;
  }
}

/** The names of the bits that are set, from bit 0 up. */
export const flagsOf = <T>(bits: number, names: readonly T[]): T[] => names.filter((_, bit) => (bits >> bit) & 1);
