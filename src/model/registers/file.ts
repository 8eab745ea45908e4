import { lowestBit } from '../../common/bits.js';
import { extract, type RegisterSpace, type Span } from './space.js';

/** Socket A is PCI function 0, and socket B function 1. */
export type Socket = 0 | 1;

export const SOCKETS: readonly Socket[] = [0, 1];

export const otherSocket = (socket: Socket): Socket => (socket === 0 ? 1 : 0);

export type ResetKind = 'GRST#' | 'PRST#' | 'D3hot to D0';

/** When (in ticks) and how a bit got the value that the model holds. */
export type Origin =
  | { readonly how: 'reset'; readonly time: number; readonly reset: ResetKind }
  | { readonly how: 'chip'; readonly time: number; readonly why: string }
  | { readonly how: 'dump'; readonly time: number }
  | { readonly how: 'write' | 'read'; readonly time: number; readonly through: Socket; readonly value: number };

/** What one data phase carried. */
export interface Transfer {
  readonly socket: Socket;
  readonly word: number;
  readonly time: number;
  readonly value: number;
  /** Bits in byte lanes that were, or may have been, enabled. */
  readonly lanes: number;
  /** Bits whose value, or whose lane's being enabled, cannot be trusted. */
  readonly unknown: number;
}

/**
 * What is known of one register space, for both sockets. Beside each bit's value it keeps whether the value is known,
 * whether it is sure (follows from confirmed facts alone), and its origin. A bit that hardware updates holds the last
 * value seen, which predicts nothing.
 */
export class RegisterFile {
  readonly space: RegisterSpace;
  private readonly values: Int32Array;
  private readonly knownBits: Int32Array;
  private readonly sureBits: Int32Array;
  private readonly origins: (Origin | undefined)[];
  /** Counts changes of value or knowledge. */
  revision = 0;
  private blank = false;

  constructor(space: RegisterSpace) {
    this.space = space;
    const slots = 2 * space.words.length;
    this.values = new Int32Array(slots);
    this.knownBits = new Int32Array(slots);
    this.sureBits = new Int32Array(slots);
    this.origins = new Array(32 * slots).fill(undefined);
    this.forgetAll();
  }

  value(socket: Socket, word: number): number {
    return this.values[2 * word + socket];
  }

  known(socket: Socket, word: number): number {
    return this.knownBits[2 * word + socket];
  }

  sure(socket: Socket, word: number): number {
    return this.sureBits[2 * word + socket];
  }

  /** A field's or register's value, if all of it is known. */
  get(socket: Socket, span: Span): number | undefined {
    return span.mask & ~this.known(socket, span.word) ? undefined : extract(span, this.value(socket, span.word));
  }

  /** Whether any bit that software can write is known. */
  knowsAny(socket: Socket): boolean {
    return this.space.words.some(({ writable, clearable }, word) => this.known(socket, word) & (writable | clearable));
  }

  isSure(socket: Socket, span: Span): boolean {
    return (span.mask & ~this.sure(socket, span.word)) === 0;
  }

  /** The latest origin among some bits of a word. Fixed and unknown bits have none. */
  origin(socket: Socket, word: number, bits: number): Origin | undefined {
    let latest: Origin | undefined;
    for (let rest = bits & this.known(socket, word); rest; rest &= rest - 1) {
      const origin = this.origins[32 * (2 * word + socket) + lowestBit(rest)];
      if (origin && (!latest || origin.time > latest.time)) latest = origin;
    }
    return latest;
  }

  /** Gives bits a value, and shared bits the same value in the other socket. */
  set(socket: Socket, word: number, bits: number, value: number, sure: number, origin: Origin): void {
    const { shared, scopeConfirmed } = this.space.words[word];
    this.setOwn(socket, word, bits, value, sure, origin);
    this.setOwn(otherSocket(socket), word, bits & shared, value, sure & scopeConfirmed, origin);
  }

  /** Sets one socket's copy alone, for a caller that sets both. */
  setOwn(socket: Socket, word: number, bits: number, value: number, sure: number, origin: Origin): void {
    const slot = 2 * word + socket;
    if (bits & (~this.knownBits[slot] | (this.values[slot] ^ value))) this.revision++;
    this.values[slot] = (this.values[slot] & ~bits) | (value & bits);
    this.sureBits[slot] = (this.sureBits[slot] & ~bits) | (sure & bits);
    this.knownBits[slot] |= bits;
    for (let rest = bits; rest; rest &= rest - 1) this.origins[32 * slot + lowestBit(rest)] = origin;
    this.blank = false;
  }

  forget(socket: Socket, word: number, bits: number): void {
    const { shared, fixed } = this.space.words[word];
    this.drop(2 * word + socket, bits & ~fixed);
    this.drop(2 * word + otherSocket(socket), bits & ~fixed & shared);
  }

  /** Of the bits that hardware updates, those that are set, since a reset would have cleared them. */
  forgetFlags(): void {
    for (const [slot, value] of this.values.entries()) this.drop(slot, value & this.space.words[slot >> 1].live);
  }

  forgetAll(): void {
    if (this.blank) return;
    this.revision++;
    this.space.words.forEach(({ defaults, fixed, valueConfirmed }, word) => {
      this.values.fill(defaults & fixed, 2 * word, 2 * word + 2);
      this.knownBits.fill(fixed, 2 * word, 2 * word + 2);
      this.sureBits.fill(fixed & valueConfirmed, 2 * word, 2 * word + 2);
    });
    this.blank = true;
  }

  /** The bits keep their value, but only if a second-hand fact is true. */
  weaken(socket: Socket, word: number, bits: number): void {
    this.sureBits[2 * word + socket] &= ~bits;
    this.blank = false;
  }

  /** The bits may or may not have taken this value: they stay known only where that makes no difference. */
  maybeSet(socket: Socket, word: number, bits: number, value: number): void {
    this.forget(socket, word, bits & (value ^ this.value(socket, word)));
  }

  /** Takes from a read the bits that were not known, and those that hardware updates. */
  learn({ socket, word, time, value, lanes, unknown }: Transfer): void {
    const { live, accessConfirmed } = this.space.words[word];
    const bits = lanes & ~unknown & (live | ~this.known(socket, word));
    if (bits) this.set(socket, word, bits, value, accessConfirmed, { how: 'read', time, through: socket, value });
  }

  /** Applies a write by each field's access type. Bits in `mayIgnore` may or may not take it. */
  write({ socket, word, time, value, lanes, unknown }: Transfer, mayIgnore = 0): void {
    const { writable, clearable, fixed, shared, accessConfirmed, scopeConfirmed } = this.space.words[word];
    const origin: Origin = { how: 'write', time, through: socket, value };
    const other = otherSocket(socket);
    const changing = (target: Socket): number => lanes & (unknown | (value ^ this.value(target, word)));
    this.weaken(socket, word, changing(socket) & fixed & ~accessConfirmed);
    this.weaken(other, word, changing(other) & ((writable & ~shared) | (fixed & ~accessConfirmed)) & ~scopeConfirmed);
    const certain = lanes & ~unknown & ~mayIgnore;
    this.forget(socket, word, changing(socket) & writable & ~certain);
    this.forget(socket, word, lanes & clearable & ~certain & (value | unknown));
    this.set(socket, word, certain & writable, value, accessConfirmed, origin);
    this.set(socket, word, certain & clearable & value, 0, accessConfirmed, origin);
  }

  private drop(slot: number, bits: number): void {
    if (this.knownBits[slot] & bits) this.revision++;
    this.values[slot] &= ~bits;
    this.knownBits[slot] &= ~bits;
    this.sureBits[slot] &= ~bits;
  }
}
