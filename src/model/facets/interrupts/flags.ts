import { type Chip, socketName } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import type { Reset } from '../../reset/apply.js';
import { NEVER, type Patience } from './outputs.js';

/** A write-one-to-clear flag that the chip sets: follows it, publishes it and judges reads of it. */
export class InterruptFlag {
  value: boolean | undefined = undefined;
  /** The rule that judges reads. */
  rule: string;
  private since = NEVER;
  private why = '';
  private clearedAt = NEVER;
  /** The latest time at which a cause may have set out for it. */
  private stirredAt = NEVER;
  /** A read of 1, whose cause may yet turn up within the same transaction. */
  private suspect: { readonly time: number; readonly note: string } | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    private readonly patience: Patience,
    private readonly socket: Socket,
    private readonly field: Field,
    rule: string,
  ) {
    this.rule = rule;
  }

  raise(time: number, why: string): void {
    this.mayRaise(time);
    if (this.value || time <= this.clearedAt + this.patience.lead) return;
    this.become(true, time, `it was set at ${this.chip.when(time)} by ${why}`);
    this.chip.update(this.socket, this.field, 1, time, why);
  }

  mayRaise(time: number): void {
    this.stirredAt = time;
    if (this.suspect && time <= this.suspect.time + this.patience.lead) this.suspect = undefined;
    if (this.value === false) this.lose();
  }

  /** Its cause ended. One that was only a glitch may have been missed. */
  causeEnded(time: number): void {
    this.stirredAt = time;
    if (this.value && time - this.since < this.patience.lead) this.lose();
  }

  /** `calm`: nothing can be setting it now. */
  accessed(access: RegisterAccess, calm: boolean): void {
    if (!touches(access, this.field)) return;
    const { time, write } = access;
    const bit = carried(access, this.field);
    if (write) {
      if (bit === 0) return;
      this.clearedAt = time;
      if (bit === 1 && calm && time > this.stirredAt + this.patience.lead)
        this.become(false, time, `it was cleared at ${this.chip.when(time)}, and nothing has set it since`);
      else if (this.value !== false) this.lose();
    } else if (bit !== undefined) {
      this.judge(bit === 1, time);
      if (this.value === (bit === 1)) return;
      const settled = calm && time >= this.stirredAt + 2 * this.patience.lead;
      this.become(bit === 1 || (settled ? false : undefined), time, `it read ${bit} at ${this.chip.when(time)}`);
    }
  }

  review(time: number): void {
    if (!this.suspect || time <= this.suspect.time + this.patience.lead) return;
    this.fail(1, this.suspect.time, this.suspect.note);
    this.suspect = undefined;
  }

  reset({ global, time, kind }: Reset): void {
    if (global === 'reset')
      this.become(false, time, `${kind} cleared it at ${this.chip.when(time)}, and nothing has set it since`);
    else if (this.value) this.lose();
  }

  forget(): void {
    this.value = this.suspect = undefined;
  }

  private judge(set: boolean, time: number): void {
    if (this.value === undefined) return;
    if (set === this.value) this.chip.rule(this.rule).pass();
    else if (set) this.suspect ??= { time, note: this.why };
    else if (time - this.since >= this.chip.silenceForReset) this.chip.rule(this.rule).doubt();
    else if (time - this.since >= 2 * this.patience.lead) this.fail(0, time, this.why);
  }

  private fail(bit: number, time: number, note: string): void {
    const message = `PCI1520 ${socketName(this.socket)}: ${this.field.name} reads ${bit}, but should be ${1 - bit}`;
    this.chip.rule(this.rule).fail(time, message, { bus: 'pci', notes: [note] });
  }

  private become(value: boolean | undefined, time: number, why: string): void {
    this.value = value;
    this.since = time;
    this.why = why;
    if (value === undefined) this.lose();
  }

  private lose(): void {
    this.value = undefined;
    this.chip.update(this.socket, this.field, undefined, this.since, '');
  }
}
