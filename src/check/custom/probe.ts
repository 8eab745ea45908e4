import type { Truth } from './numbers.js';
import type { Verb } from './phrase.js';
import type { Signal } from './signals.js';

/** Follows one phrase, such as `CLK rises`, from row to row. A floating wire reads high, as if pulled up. */
export class Probe {
  /** The edge happened in this row, or the level began with an edge. */
  fired = false;
  /** It changed in any way, to or from x included. */
  moved = false;
  /** It became x in this row. */
  lost = false;
  known = false;
  private seen = false;
  private level = 0;
  private unknown = 0;
  private readonly wantsHigh: boolean;

  constructor(
    readonly signal: Signal,
    readonly verb: Verb,
  ) {
    this.wantsHigh = verb === 'rises' || verb === 'high';
  }

  get holds(): Truth {
    return this.known ? (this.level !== 0) === this.wantsHigh : undefined;
  }

  /** Says whether it is worth a look: it moved, or has its first value. */
  step(values: Int32Array, row: number): boolean {
    const { word, mask } = this.signal;
    const level = values[row + 2 * word] & mask;
    const unknown = values[row + 2 * word + 1] & mask & ~level;
    const differs = level !== this.level || unknown !== this.unknown;
    const wasKnown = this.known;
    const wasSeen = this.seen;
    this.known = unknown === 0;
    this.seen ||= unknown !== mask;
    this.moved = differs && wasSeen;
    this.lost = wasKnown && !this.known;
    this.level = level;
    this.unknown = unknown;
    this.fired = differs && wasKnown && this.known && (this.verb === 'changes' || this.holds === true);
    return this.moved || this.seen !== wasSeen;
  }

  restart(): void {
    this.seen = false;
    this.known = false;
  }
}
