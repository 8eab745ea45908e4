import type { BusRecord } from '../bus.js';

export type CardType = '16-bit' | 'cardbus';

/** X.X and Y.Y are the standard's placeholders for two lower voltages. */
export type CardVoltage = '5V' | '3.3V' | 'X.XV' | 'Y.YV';

/** What is known of a card. */
export interface Card {
  readonly type: CardType | 'reserved' | null;
  /** The supplies that its wiring asks for; null if the capture does not show them. */
  readonly voltages: readonly CardVoltage[] | null;
  /** Sources disagree on this wiring's voltages: show them, never judge by them. */
  readonly disputed: boolean;
}

/** Null for a pin that is undefined or was not captured. */
export type PinLevels = Readonly<Record<'cd1' | 'cd2' | 'vs1' | 'vs2', 0 | 1 | null>>;

export type SocketChange =
  /** Unlisted: whether a card was seated when the capture began. */
  | { readonly event: 'initial'; readonly present: boolean }
  /** Unlisted: the pins as they are from `start` on, bounce and interrogation included. */
  | { readonly event: 'levels'; readonly levels: PinLevels }
  /** From the last bounce (`start`) to the last step of the interrogation (`end`). */
  | { readonly event: 'insertion'; readonly card: Card }
  /** More has become known of a card that was there from the start, or whose insertion is listed already. */
  | { readonly event: 'identified'; readonly card: Card }
  | { readonly event: 'removal' };

export type SocketEvent = BusRecord & { readonly kind: 'socket' } & SocketChange;
