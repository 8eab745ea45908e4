import type { CARD_SPEEDS } from '../../buses/bus.js';
import type { CardSpace } from '../../buses/pccard/cycle.js';
import type { PcCardFault } from './faults.js';

export type CardGrade = (typeof CARD_SPEEDS)[number];

export interface CycleStep {
  readonly space: CardSpace;
  readonly direction: 'read' | 'write';
  readonly address: number;
  /** A byte, or a word with the odd byte in its upper half. */
  readonly data: number;
  /** `byte` (the default) is CE1# alone, with A0 choosing the byte; `high` is CE2# alone; `word` is both. */
  readonly lanes?: 'byte' | 'word' | 'high';
  /** When the strobe falls, in nanoseconds; by default as soon as it may. */
  readonly time?: number;
  /** For how many nanoseconds the card holds WAIT# low. */
  readonly wait?: number;
  /** Whether a port asserts IOIS16#; by default, if D[15:8] is used. */
  readonly iois16?: boolean;
}

/** RESET's high time and the pause after it, in nanoseconds. READY is low until halfway through the pause. */
export interface ResetShape {
  readonly width?: number;
  readonly recovery?: number;
}

export type PcCardStep =
  | CycleStep
  /** Reads these bytes from attribute addresses 0, 2, 4 and so on. */
  | { readonly cis: readonly number[] }
  | { readonly reset: true | ResetShape }
  /** Nanoseconds. */
  | { readonly idle: number }
  /** A few cycles of their own that break this rule, even at the most lenient limits. */
  | { readonly fault: PcCardFault };

export interface PcCardScenario {
  /** `a` if absent. */
  readonly socket?: 'a' | 'b';
  /** Nanoseconds. */
  readonly start?: number;
  /** The card speed that memory cycles are timed for; 250 if absent. */
  readonly grade?: CardGrade;
  readonly steps: readonly PcCardStep[];
}

/** A cycle as it was drawn, from the strobe's fall to its rise. */
export interface DrawnCycle {
  readonly start: number;
  readonly end: number;
  readonly space: CardSpace;
  readonly direction: 'read' | 'write';
  readonly address: number;
  readonly even: number | null;
  readonly odd: number | null;
}
