import type { Chip } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import { fieldLabel } from '../../registers/describe.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';

/** A write-one-to-clear bit that an event on a bus sets. */
export class BusErrorFlag {
  private clearSince: number | undefined = undefined;
  /** The latest time at which something may have set it. */
  private possibleUntil = Number.NEGATIVE_INFINITY;
  private due: { readonly from: number; readonly why: string } | undefined = undefined;

  /** `observable`: every cause of it would be seen in this capture. */
  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly field: Field,
    private readonly observable: boolean,
  ) {}

  maySet(until: number): void {
    if (until > this.possibleUntil) this.possibleUntil = until;
    if (this.chip.get(this.socket, this.field) === 0) this.chip.update(this.socket, this.field, undefined, until, '');
  }

  /** It must read 1 from `shownBy` on. */
  set(time: number, shownBy: number, why: string): void {
    this.maySet(shownBy);
    // A clearing write raced with the cause.
    if (this.due || (this.clearSince ?? Number.NEGATIVE_INFINITY) > time) return;
    this.due = { from: shownBy, why };
    this.chip.update(this.socket, this.field, 1, time, why);
  }

  accessed(access: RegisterAccess): void {
    if (access.socket !== this.socket || !touches(access, this.field)) return;
    const bit = carried(access, this.field);
    if (!access.write) {
      if (bit !== undefined) this.read(bit, access.time);
    } else if (bit === 1) this.clear(access.time);
    else if (bit === undefined) this.due = undefined;
  }

  clear(time: number): void {
    this.clearSince = time;
    this.due = undefined;
    this.chip.update(this.socket, this.field, this.possibleUntil < time ? 0 : undefined, time, 'being cleared');
  }

  mayClear(): void {
    this.due = undefined;
  }

  forget(): void {
    this.clearSince = this.due = undefined;
  }

  private read(bit: number, time: number): void {
    const { chip, due, clearSince } = this;
    const name = (): string => `PCI1520 function ${this.socket}: ${fieldLabel(this.field)}`;
    if (due && time > due.from) {
      const rule = chip.rule('status-flag-missing');
      if (bit === 1) rule.pass();
      else rule.fail(time, `${name()} reads 0, expected 1`, { notes: [`it should have been set by ${due.why}`] });
      if (bit === 0) this.due = undefined;
    } else if (this.observable && clearSince !== undefined && this.possibleUntil < clearSince) {
      const rule = chip.rule('status-flag-without-cause');
      const notes = [`it was clear at ${chip.when(clearSince)}, and nothing that sets it has happened since`];
      if (bit === 0) rule.pass();
      else rule.fail(time, `${name()} reads 1, expected 0`, { notes });
    }
    this.clearSince = bit === 0 ? time : undefined;
  }
}
