import type { BusRecord } from '../bus.js';

/**
 * A side signal changed, showed its level for the first time, or was lost.
 * For the role `pci.clk`, `high` and `asserted` mean that the clock runs; a stop is dated at the last rising edge.
 */
export interface LineEvent extends BusRecord {
  readonly kind: 'line';
  /** The role that carries it: `pci.rst`, `sideband.irq5`, `cardbus-a.int`. */
  readonly role: string;
  readonly label: string;
  readonly high: boolean;
  readonly asserted: boolean;
  /** This is the level first seen, at the start or after a time of being unknown, and not a change. */
  readonly initial: boolean;
  /** It had been seen before it became unknown. */
  readonly resumed?: boolean;
  /** Until its next event the level is not known, and `high` and `asserted` only repeat the last one. */
  readonly unknown?: Loss;
}

/**
 * Why a level is unknown: the line is `x` (as are the pins of a socket in the meaning that is not in force), it is
 * `z` with no pull-up to assume, or it changes too fast for single events.
 */
export type Loss = 'undefined' | 'floating' | 'toggling';

/** A run of quick changes on one line, from its first edge to its last. */
export interface Burst extends BusRecord {
  readonly kind: 'burst';
  readonly role: string;
  readonly label: string;
  readonly edges: number;
  /** The mean frequency, for an audio line in a file that has time. */
  readonly hertz?: number;
}

/** Tells those who follow the ordered records that time has passed, though nothing changed. */
export interface CaptureEnd extends BusRecord {
  readonly kind: 'capture-end';
}

export type SidebandRecord = LineEvent | Burst | CaptureEnd;

/** The fields that every event of no length shares. */
export const instant = (time: number): Omit<BusRecord, 'kind'> => ({
  bus: 'sideband',
  start: time,
  end: time,
  truncated: false,
  continued: false,
});
