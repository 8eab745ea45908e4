import type { Chip } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import type { Fate } from '../../reset/apply.js';
import { ruleName } from '../../verdicts.js';
import { IFCMODE } from './fields.js';
import { PATIENCE_NS, SETTLE_NS, type StatusReads, wroteOne } from './reads.js';

const NEVER = Number.POSITIVE_INFINITY;

export interface FlagTraits {
  readonly field: Field;
  /** An ExCA flag reads 0 unless this is set. */
  readonly enable?: Field;
  /** Whether, as things stand, the capture would show every cause of the flag. */
  readonly watched: () => boolean;
  /** Whether the chip may still be debouncing its cause. */
  readonly lags?: (time: number) => boolean;
  /** Its causes are in the PCI1520's own documents. */
  readonly documented?: boolean;
}

/** One bit that an event sets and software clears. It judges reads of the bit, and publishes it. */
export class EventFlag {
  /** When what is published will change by itself. */
  wakeAt = NEVER;
  private value: 0 | 1 | undefined = undefined;
  /** When and why it took that value. */
  private since = -NEVER;
  private why = '';
  /** A flag that was raised need not read 1 before this. */
  private dueAt = -NEVER;
  /** From this time on, a contradiction rests on documented facts alone. */
  private sureAt = NEVER;
  /** A cause is under way that may set it until then. */
  private looseUntil = -NEVER;
  /** It was raised by the last such cause, so a read of 1 shows that cause to be complete. */
  private byLastCause = false;
  private clearedAt = -NEVER;
  /** A pin's edge needs time to reach the flag; a write does not. */
  private grace = 0;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly reads: StatusReads,
    private readonly traits: FlagTraits,
  ) {}

  /** It must be set by `dueAt`. A `slow` cause is one that the chip may debounce or delay. */
  raise(time: number, why: string, { dueAt = time, slow = false, written = false } = {}): void {
    const grace = written ? 0 : this.chip.ticks(SETTLE_NS);
    const latest = dueAt + (slow ? this.chip.ticks(PATIENCE_NS) : grace);
    this.loosen(time, latest);
    if (this.value === 1) return;
    if (this.enabled() !== 1 || time < this.clearedAt) {
      this.become(undefined, time, why);
      return;
    }
    this.dueAt = dueAt;
    this.grace = grace;
    this.byLastCause = !written;
    this.become(1, time, why);
    if (slow && this.traits.documented) this.sureAt = latest;
  }

  /** Something may set it, now or until then. */
  mayRise(time: number, until = time): void {
    this.loosen(time, until);
    // Even a flag that was forgotten may still be published as 0.
    if (this.value !== 1) this.become(undefined, time, '');
  }

  /** A read has shown that the slow cause is complete. */
  hasten(time: number): void {
    this.dueAt = Math.min(this.dueAt, time);
    this.publish(time);
  }

  /** Applies a write of 1 to a bit that forces this flag. */
  forcedBy(access: RegisterAccess, bit: Field): void {
    const forced = wroteOne(access, bit);
    if (forced) this.raise(access.time, `a write of 1 to ${bit.name}`, { written: true });
    else if (forced === undefined) this.mayRise(access.time);
  }

  accessed(access: RegisterAccess): void {
    const { field, enable } = this.traits;
    // A removal, too, may have cleared the enable.
    if (this.value === 1 && this.enabled() !== 1) this.become(undefined, access.time, '');
    if (enable && touches(access, enable) && (access.write || !touches(access, field))) this.publish(access.time);
    if (!touches(access, field)) return;
    if (!access.write) this.read(access);
    if (!enable && !access.write) return;
    const mode = enable ? this.chip.get(this.socket, IFCMODE) : 1;
    const acts = access.write ? wroteOne(access, field) : carried(access, field) !== undefined || undefined;
    if (acts === false || mode === (access.write ? 0 : 1) || this.enabled() === 0) return;
    if (acts && mode !== undefined) this.clear(access.time, access.write ? 'a write of 1' : 'a read, as IFCMODE is 0');
    else if (this.value === 1) this.become(undefined, access.time, '');
  }

  reset(fate: Fate, time: number, kind: string): void {
    if (fate === 'reset') this.become(0, time, kind);
    else if (fate === 'maybe' && this.value === 1) this.become(undefined, time, '');
    else this.publish(time);
  }

  forget(): void {
    this.value = undefined;
    this.wakeAt = NEVER;
  }

  /** Time has reached `wakeAt`. */
  wake(time: number): void {
    if (this.value === 0 && !this.traits.watched()) this.value = undefined;
    this.publish(time);
  }

  private enabled(): number | undefined {
    return this.traits.enable ? this.chip.get(this.socket, this.traits.enable) : 1;
  }

  private loosen(time: number, until: number): void {
    this.looseUntil = Math.max(this.looseUntil, until);
    if (until > time && time > this.dueAt) this.byLastCause = false;
  }

  private clear(time: number, why: string): void {
    this.clearedAt = time;
    this.become(0, time, why);
    if (this.traits.documented) this.sureAt = time;
  }

  private become(value: 0 | 1 | undefined, time: number, why: string): void {
    this.value = value === 0 && time < this.looseUntil ? undefined : value;
    [this.since, this.why, this.sureAt] = [time, why, NEVER];
    this.publish(time);
  }

  private publish(time: number): void {
    const coming = this.value === 1 && time < this.dueAt;
    const disabled = this.enabled() === 0;
    // With a cause that is not captured, a 0 holds only for the moment.
    this.wakeAt = coming ? this.dueAt : this.value === 0 && !this.traits.watched() ? time : NEVER;
    const shown = disabled ? 0 : coming ? undefined : this.value;
    const at = shown === 1 ? Math.max(this.since, this.dueAt) : disabled ? time : this.since;
    this.chip.update(this.socket, this.traits.field, shown, at, disabled ? 'its enable being 0' : this.why);
  }

  private read(access: RegisterAccess): void {
    const { chip, socket, traits } = this;
    const { time } = access;
    const seen = carried(access, traits.field) as 0 | 1 | undefined;
    if (seen === undefined) return;
    if (traits.enable && this.enabled() === 0) {
      const notes = [chip.story(socket, traits.enable), 'a flag that is not enabled reads 0'];
      this.judge(seen === 0, chip.isSure(socket, traits.enable), seen, time, notes);
      return;
    }
    const early = time < this.dueAt + this.grace;
    if (this.value === 1 && seen === 0 && (early || traits.lags?.(time))) {
      if (!early) chip.rule('event-flag-unconfirmed').doubt();
      this.publish(time);
      return;
    }
    if (this.value === 0 && !traits.watched()) this.value = undefined;
    if (this.value !== undefined) {
      const past = `${this.value ? 'set' : 'cleared'} at ${chip.when(this.since)} by ${this.why}`;
      const notes = [`it was ${past}`, `nothing has ${this.value ? 'cleared' : 'set'} it since`];
      this.judge(seen === this.value, time >= this.sureAt, seen, time, notes);
    }
    // The cause that was under way has now had its effect.
    if (seen === 1 && time >= this.dueAt && this.value === 1 && this.byLastCause) this.looseUntil = -NEVER;
    if (seen === 1) [this.dueAt, this.grace] = [Math.min(this.dueAt, time), 0];
    if (seen === this.value) this.publish(time);
    else
      this.become(seen === 0 && this.enabled() !== 1 ? undefined : seen, time, 'something earlier, as a read showed');
  }

  private judge(right: boolean, sure: boolean, seen: number, time: number, notes: string[]): void {
    const rule = ruleName('event-flag', sure);
    if (right) this.chip.rule(rule).pass();
    else this.reads.wrong(rule, this.traits.field, seen, time, { notes });
  }
}
