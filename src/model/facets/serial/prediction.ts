import type { Rule } from '../../../buses/judge.js';
import { hex } from '../../../common/text.js';
import type { Chip } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import { fieldLabel } from '../../registers/describe.js';
import type { Field } from '../../registers/space.js';

/** The chip may take this long after a STOP to update its registers: a byte's time on the wires. */
export const SETTLING_NS = 100e3;

/** What a field that hardware updates must read, from some time on. Before then it may read anything. */
export class Prediction {
  value: number | undefined = undefined;
  private from = -Infinity;
  private why = '';
  private at = 0;
  private published = true;

  constructor(
    private readonly chip: Chip,
    private readonly field: Field,
    private readonly rule: Rule,
  ) {}

  /** `why` names the cause, which came at `at`. */
  expect(value: number | undefined, at: number, why: string, from = at): void {
    Object.assign(this, { value, at, why, from, published: false });
    if (from > at) this.chip.update(0, this.field, undefined, at, why);
    else this.advance(at);
  }

  /** It is unknown until a read shows it. */
  drop(): void {
    Object.assign(this, { value: undefined, from: -Infinity, published: true });
  }

  /** It may change at any time, until `settle`. */
  suspend(time: number): void {
    this.expect(undefined, time, '', Infinity);
  }

  /** The chip has shown that it is done. */
  settle(time: number): void {
    this.from = Math.min(this.from, time);
  }

  isSettled(time: number): boolean {
    return time >= this.from;
  }

  advance(time: number): void {
    if (this.published || time < this.from) return;
    this.published = true;
    this.chip.update(0, this.field, this.value, this.at, this.why);
  }

  /** Follows a write to a write-one-to-clear flag. Returns whether it certainly cleared it. */
  clearedBy(write: RegisterAccess): boolean {
    const bit = carried(write, this.field);
    if (!touches(write, this.field) || bit === 0) return false;
    const certain = bit === 1 && write.socket === 0;
    if (certain && this.isSettled(write.time)) this.expect(0, write.time, 'a write of 1, which clears it');
    else if (this.value !== 0) this.value = undefined;
    return certain;
  }

  judge(read: RegisterAccess): void {
    const seen = carried(read, this.field);
    if (seen === undefined || !this.isSettled(read.time)) return;
    this.published = true;
    if (seen === this.value) {
      this.rule.pass();
      return;
    }
    if (this.value !== undefined) {
      const text = (value: number): string => (this.field.high > this.field.low ? hex(value, 2) : String(value));
      this.rule.fail(
        read.time,
        `PCI1520: ${fieldLabel(this.field)} reads ${text(seen)}, expected ${text(this.value)}`,
        {
          notes: [`that follows from ${this.why}, at ${this.chip.when(this.at)}`],
        },
      );
    }
    Object.assign(this, { value: seen, at: read.time, why: 'an earlier read' });
  }
}
