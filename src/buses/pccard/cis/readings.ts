import { hex } from '../../../common/text.js';
import type { CisSpace } from './codes.js';
import { hexAddress } from './entry.js';
import type { CisImage } from './image.js';
import { CisTracker } from './tracker.js';

/** The bytes that a host read of one card. */
export interface Reading extends CisImage {
  readonly bytes: Record<CisSpace, Map<number, number>>;
  /** The time of its first read. */
  readonly start: number;
  /** The contradiction that set it apart from the reading before, if it was no removal. */
  readonly conflict?: string;
}

/** Bytes of each space that are kept wherever they lie; as many again are kept near a chain. */
const KEPT_BYTES = 0x4000;
export const MAX_READINGS = 64;

/** Sorts one socket's reads by card, so that two cards' bytes are never mixed. */
export class Readings {
  readonly all: Reading[] = [];
  /** There were more cards than are kept. */
  overflowed = false;
  private current: Reading | undefined = undefined;
  private readonly tracker = new CisTracker();
  /** The attribute bytes read since the host last began at address 0. */
  private readonly pass = new Map<number, number>();

  read(time: number, space: CisSpace, address: number, byte: number): void {
    if (space === 'attribute' && address === 0) this.pass.clear();
    const before = this.current?.bytes[space].get(address);
    if (before !== undefined && before !== byte && this.tracker.tupleAt(space, address)) {
      this.begin(time, `${space} ${hexAddress(address)} read ${hex(before, 2)} and later ${hex(byte, 2)}`);
      for (const [at, value] of this.pass) if (space === 'common' || at < address) this.keep('attribute', at, value);
    } else if (!this.current && space === 'attribute') this.begin(time);
    this.keep(space, address, byte);
    if (space === 'attribute' && this.pass.size < KEPT_BYTES) this.pass.set(address, byte);
  }

  /** The card has left the socket. */
  remove(): void {
    this.current = undefined;
    this.pass.clear();
  }

  private begin(start: number, conflict?: string): void {
    this.current = undefined;
    this.overflowed = this.all.length === MAX_READINGS;
    if (this.overflowed) return;
    this.tracker.reset();
    this.current = { source: 'capture', bytes: { attribute: new Map(), common: new Map() }, start, conflict };
    this.all.push(this.current);
  }

  private keep(space: CisSpace, address: number, byte: number): void {
    const bytes = this.current?.bytes[space];
    if (!bytes) return;
    this.tracker.read(space, address, byte);
    const limit = this.tracker.isNearChain(space, address) ? 2 * KEPT_BYTES : KEPT_BYTES;
    if (bytes.size < limit || bytes.has(address)) bytes.set(address, byte);
  }
}
