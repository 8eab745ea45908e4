import { type Decoder, LAST_CLAIM_CLOCK, Stage } from './decoder.js';
import type { Sample } from './sample.js';
import { FRAME, HANDSHAKE, IRDY, STOP, TRDY } from './signals.js';

const LINE_SHIFT = Math.log2(FRAME);
const LINE_BITS = 5;
const STAGE_SHIFT = 2 * LINE_BITS;
const CLAIMED = 1 << 13;
const READING = 1 << 14;
const MAY_ABORT = 1 << 15;
const CLAIM_OVERDUE = 1 << 16;

export const SITUATIONS = 1 << 17;

/** Packs all that a handshake rule may know of an edge into one small number. */
export function situationOf(bus: Sample, decoder: Decoder): number {
  const { stage } = decoder;
  let situation = ((bus.lows & HANDSHAKE) >>> LINE_SHIFT) | (((bus.pastLows & HANDSHAKE) >>> LINE_SHIFT) << LINE_BITS);
  situation |= stage << STAGE_SHIFT;
  if (stage < Stage.firstDataClock) return situation;
  if (decoder.claimed) return situation | CLAIMED;
  if (stage === Stage.firstDataClock && decoder.reading) situation |= READING;
  if (decoder.age > LAST_CLAIM_CLOCK) situation |= MAY_ABORT;
  // An unknown command may have been a dual address cycle, which moves the deadline by a clock.
  if (decoder.age > LAST_CLAIM_CLOCK + (decoder.current.command === null ? 1 : 0)) situation |= CLAIM_OVERDUE;
  return situation;
}

/** A situation, in the words of the specification. Given several lines, `low` means any and `high` means all. */
export class HandshakeView {
  private readonly lows: number;
  private readonly pastLows: number;
  readonly stage: number;

  constructor(private readonly situation: number) {
    this.lows = (situation << LINE_SHIFT) & HANDSHAKE;
    this.pastLows = ((situation >>> LINE_BITS) << LINE_SHIFT) & HANDSHAKE;
    this.stage = (situation >>> STAGE_SHIFT) & 7;
  }

  low(lines: number): boolean {
    return (this.lows & lines) !== 0;
  }

  high(lines: number): boolean {
    return !this.low(lines);
  }

  wasLow(lines: number): boolean {
    return (this.pastLows & lines) !== 0;
  }

  fell(line: number): boolean {
    return this.low(line) && !this.wasLow(line);
  }

  rose(line: number): boolean {
    return this.high(line) && this.wasLow(line);
  }

  held(line: number): boolean {
    return this.low(line) === this.wasLow(line);
  }

  get inTransaction(): boolean {
    return this.stage >= Stage.secondAddress;
  }

  get inAddressPhase(): boolean {
    return this.stage === Stage.secondAddress || (!this.inTransaction && this.fell(FRAME));
  }

  get afterLastPhase(): boolean {
    return this.stage === Stage.afterLastPhase;
  }

  get masterWaits(): boolean {
    return this.stage === Stage.data && this.wasLow(IRDY) && !this.wasLow(TRDY | STOP);
  }

  get targetWaits(): boolean {
    return this.stage === Stage.data && this.wasLow(TRDY | STOP) && !this.wasLow(IRDY);
  }

  /** A target had answered before this edge. */
  get claimed(): boolean {
    return (this.situation & CLAIMED) !== 0;
  }

  get turnaround(): boolean {
    return (this.situation & READING) !== 0;
  }

  /** Nobody has claimed, and the time for it is over. */
  get mayAbort(): boolean {
    return (this.situation & MAY_ABORT) !== 0;
  }

  get claimOverdue(): boolean {
    return (this.situation & CLAIM_OVERDUE) !== 0;
  }
}
