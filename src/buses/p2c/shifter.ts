import type { Judge, Moment } from '../judge.js';

/** Clocks remembered: a power of two, and more than a word. */
const KEPT = 16;

/** The switch's shift register, with the times around each bit. Only the bits that get latched are judged. */
export class Shifter {
  /** The newest bit is bit 0. */
  bits = 0;
  /** Bits that were clocked in within sight, and those of them that had a level. */
  seen = 0;
  known = 0;
  /** Bits that the sampling may have misread. */
  doubted = 0;
  /** Clocks since the last latch. */
  clocks = 0;
  private newest = 0;
  private readonly rises = new Float64Array(KEPT);
  private readonly changesBefore = new Float64Array(KEPT);
  private readonly changesAfter = new Float64Array(KEPT);
  private changedAt = Number.NaN;
  private readonly settles: Moment;
  private readonly sampled: Moment;
  private readonly taken: Moment;
  private readonly leaves: Moment;

  constructor(judge: Judge) {
    this.settles = judge.moment('data-settles');
    this.sampled = judge.moment('data-sampled');
    this.taken = judge.moment('bit-taken');
    this.leaves = judge.moment('data-leaves');
  }

  /** When the bit that is now Dn was clocked in. */
  timeOf(bit: number): number {
    return this.rises[(this.newest - bit) & (KEPT - 1)];
  }

  /** DATA has changed since the last clock. */
  get dataMoved(): boolean {
    return !Number.isNaN(this.changedAt);
  }

  shift(time: number, high: boolean, defined: boolean): void {
    this.newest = (this.newest + 1) & (KEPT - 1);
    this.rises[this.newest] = time;
    this.changesBefore[this.newest] = this.changedAt;
    this.changesAfter[this.newest] = this.changedAt = Number.NaN;
    this.bits = (this.bits << 1) | Number(high && defined);
    this.known = (this.known << 1) | Number(defined);
    this.seen = (this.seen << 1) | 1;
    this.doubted <<= 1;
    this.clocks++;
    this.taken.forget();
  }

  dataChanged(time: number): void {
    if (!this.dataMoved) this.changesAfter[this.newest] = time;
    this.changedAt = time;
    this.leaves.at(time);
  }

  /** Raises the setup and hold of the newest bits. D0's hold stays open if DATA has not moved yet. */
  timeBits(count: number, inexact: boolean): void {
    for (let bit = count - 1; bit >= 0; bit--) {
      const slot = (this.newest - bit) & (KEPT - 1);
      const [before, rise, after] = [this.changesBefore[slot], this.rises[slot], this.changesAfter[slot]];
      // A change in a clock's own sample may have come on either side of it.
      if (after === rise && inexact) this.sampled.doubt();
      if (!Number.isNaN(before)) {
        this.settles.at(before);
        this.sampled.at(rise);
      }
      this.taken.at(rise);
      if (!Number.isNaN(after)) this.leaves.at(after);
    }
  }

  forget(): void {
    this.bits = this.seen = this.known = this.doubted = this.clocks = 0;
    this.changedAt = Number.NaN;
    this.taken.forget();
  }
}
