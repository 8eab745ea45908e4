import type { BusRecord } from '../buses/bus.js';
import type { PciTransaction } from '../buses/pci/transaction.js';
import type { Transfer } from './registers/file.js';
import type { SpaceName, Span } from './registers/space.js';
import type { Reset } from './reset/apply.js';

/** One word of one register space, read or written by software. */
export interface RegisterAccess extends Transfer {
  readonly space: SpaceName;
  readonly write: boolean;
  readonly record: PciTransaction;
  /** The word as the model held it just before. */
  readonly before: { readonly value: number; readonly known: number };
}

/** Whether an access reached, or may have reached, a register or field. */
export const touches = (access: RegisterAccess, span: Span): boolean =>
  access.space === span.space && access.word === span.word && (access.lanes & span.mask) !== 0;

/** What an access carried in a register or field; undefined unless all of it was moved and can be trusted. */
export function carried(access: RegisterAccess, span: Span): number | undefined {
  const whole = touches(access, span) && (span.mask & (access.unknown | ~access.lanes)) === 0;
  return whole ? (access.value & span.mask) >>> span.shift : undefined;
}

/** One side of the chip's behaviour, such as power or interrupts. Facets are called in the order of their list. */
export interface Facet {
  /** Every bus's records, ordered by start: after `chip.lines` and `chip.cards` have taken one, before the registers do. */
  record?(record: BusRecord): void;
  /** After the registers have taken the access. Bits that hardware updates are for facets to judge, here. */
  accessed?(access: RegisterAccess): void;
  /** After the registers have taken the reset. */
  reset?(reset: Reset): void;
  /** The model has lost track of the chip, or a reset may have passed unseen: drop every expectation. */
  forget?(): void;
  /** The capture ends at this time. What was due before it may be judged; what is still due is no failure. */
  cut?(time: number): void;
}
