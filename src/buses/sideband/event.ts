import type { BusRecord } from '../bus.js';

/** A side signal changed, or showed its level for the first time. */
export interface LineEvent extends BusRecord {
  readonly kind: 'line';
  /** The role that carries it: `pci.rst`, `pci.grst`. */
  readonly role: string;
  readonly label: string;
  readonly high: boolean;
  readonly asserted: boolean;
  /** This is the level first seen, not a change. */
  readonly initial: boolean;
}
