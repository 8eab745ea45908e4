import type { BusRecord } from '../bus.js';

export interface SerialByte {
  readonly value: number;
  /** Null if the transfer ended before the ninth clock. */
  readonly ack: boolean | null;
  /** When it was complete: the rise of its ninth clock. */
  readonly time: number;
}

/**
 * The PCI1520's sequence that a transfer has the shape of. `word-address` is the first half of a byte read or an
 * EEPROM load, up to the repeated START.
 */
export type SerialOperation = 'byte-write' | 'byte-read' | 'quick-command' | 'eeprom-load' | 'word-address';

/** Everything from one START to the next STOP or repeated START. */
export interface SerialTransfer extends BusRecord {
  readonly kind: 'serial';
  /** Seven bits; null, like `direction`, if no address byte was completed. */
  address: number | null;
  direction: 'read' | 'write' | null;
  /** Whether the address was acknowledged; null if its ninth clock never came. */
  ack: boolean | null;
  readonly data: SerialByte[];
  /** How many data bytes earlier parts of this transfer held. */
  readonly offset: number;
  /** Null if it is truncated or continued. */
  termination: 'stop' | 'repeated-start' | null;
  operation: SerialOperation | null;
  /** The place in the slave that the operation reads or writes. */
  wordAddress: number | null;
  /** When the address byte was complete; Infinity if it never was. */
  addressed: number;
}
