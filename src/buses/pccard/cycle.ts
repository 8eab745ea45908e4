import type { BusRecord } from '../bus.js';

export type CardSpace = 'attribute' | 'common' | 'io';

/** A byte moved in a cycle. Bits set in `unknown` were undefined or not captured, and are 0 in `value`. */
export interface CardByte {
  readonly value: number;
  readonly unknown: number;
}

/** One strobe under a card enable, from its fall to its rise. */
export interface PcCardCycle extends BusRecord {
  readonly kind: 'pccard';
  /** If `spaceKnown` is false, REG# was not seen, and this is `common` or `io` by the strobe alone. */
  readonly space: CardSpace;
  readonly spaceKnown: boolean;
  readonly direction: 'read' | 'write';
  /** The pins at the strobe's fall; bits outside `addressKnown` are 0. */
  readonly address: number;
  /** The address bits that have a channel. */
  readonly addressCaptured: number;
  /** Those of them that had a defined level. */
  readonly addressKnown: number;
  /** The bytes moved for the even and the odd address, whichever lane carried them. */
  readonly even: CardByte | null;
  readonly odd: CardByte | null;
  /** False if a card enable or A0 was not seen, so that other bytes than these may have moved. */
  readonly lanesKnown: boolean;
  readonly width: 8 | 16;
  /** Whether the card asserted the line at the end of an I/O cycle (INPACK#: a read); else, or if not seen, null. */
  readonly iois16: boolean | null;
  readonly inpack: boolean | null;
  /** Ticks for which WAIT# was low under the strobe; null if it was not captured. */
  readonly wait: number | null;
  /** The CIS tuple that a read belongs to. */
  readonly tuple?: string;
}

export const isPcCardCycle = (record: BusRecord): record is PcCardCycle => record.kind === 'pccard';
