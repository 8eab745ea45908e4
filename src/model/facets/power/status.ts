import type { Chip } from '../../chip.js';
import { carried, type RegisterAccess } from '../../facet.js';
import type { Reset } from '../../reset/apply.js';
import { SOCKET, socketEvent } from '../../socket/registers.js';
import { force, PWRCYCLE, present, status } from '../cards/fields.js';
import { EventFlag } from '../cards/flag.js';
import { PATIENCE_NS, StatusReads, wroteOne } from '../cards/reads.js';
import { asksOff, isOn, type Request, wording } from './request.js';
import type { Supply } from './supply.js';

const PWREVENT = SOCKET.field(socketEvent, 'PWREVENT');
const BADVCCREQ = present('BADVCCREQ');
const [FPWRCYCLE, FBADVCCREQ] = [force('FPWRCYCLE'), force('FBADVCCREQ')];
const POWERED_BITS = [PWRCYCLE, status('CARDPWR')];

/** What BADVCCREQ must read, from `dueAt` on. */
interface Refusal {
  readonly value: 0 | 1;
  readonly dueAt: number;
  readonly notes: readonly string[];
}

/** A refusal needs no word, so it shows in about the time of a register access. */
const REFUSAL_NS = 1000;

/** Judges and publishes PWRCYCLE, CARDPWR, BADVCCREQ and PWREVENT for one socket. */
export class PowerStatus {
  readonly reads: StatusReads;
  readonly event: EventFlag;
  /** Until then, the bits may still show the state before the last word. */
  private settledAt = Number.NEGATIVE_INFINITY;
  private refusal: Refusal | undefined = undefined;
  private reported = false;

  constructor(
    private readonly chip: Chip,
    private readonly supply: Supply,
  ) {
    const { socket } = supply;
    this.reads = new StatusReads(chip, socket);
    // A removal is the only cause that is not a write, and it shows on the detect pins or in a word.
    const watched = (): boolean =>
      supply.wanted !== undefined &&
      (chip.cards[socket].present !== undefined || supply.given !== undefined || asksOff(supply.wanted));
    this.event = new EventFlag(chip, socket, this.reads, { field: PWREVENT, watched, documented: true });
  }

  /** Before the supply takes the request. */
  asked(request: Request): void {
    const { chip, supply } = this;
    const { time, vcc } = request;
    const off = supply.given ? supply.powered === false : supply.wanted !== undefined && asksOff(supply.wanted);
    if (!(off && asksOff(request) && request.origin === undefined)) {
      this.event.mayRise(time, time + chip.ticks(PATIENCE_NS));
      this.publish(undefined, time);
    }
    const [dueAt, asked] = [time + chip.ticks(REFUSAL_NS), `software asked for ${wording(request)}`];
    if (
      request.origin !== undefined &&
      supply.isCardBus &&
      !request.optional &&
      vcc?.every((level) => isOn(level) && supply.accepts(level) === false)
    ) {
      this.expect({ value: 1, dueAt, notes: [...request.notes, `${asked}, which the card does not accept`] }, time);
    } else if (this.refusal?.value === 0 && supply.mustGrant(request)) {
      this.expect({ value: 0, dueAt, notes: [...request.notes, 'no request since it was last 0 was invalid'] }, time);
    } else this.expect(undefined, time);
  }

  /** Vcc has changed, or was seen for the first time; `wasOn` is how it was. */
  switched(time: number, wasOn: boolean | undefined): void {
    const { chip, supply } = this;
    this.settledAt = time + chip.ticks(PATIENCE_NS);
    this.reported = false;
    const on = supply.given && isOn(supply.given.vcc);
    const rises = on && wasOn === false && supply.isCardBus;
    if (rises) this.event.raise(time, 'the socket being powered', { dueAt: this.settledAt, slow: true });
    else if (on !== false || wasOn !== false) this.event.mayRise(time, this.settledAt);
    this.publish(supply.powered, time);
  }

  accessed(access: RegisterAccess): void {
    const { time } = access;
    this.event.accessed(access);
    this.event.forcedBy(access, FPWRCYCLE);
    if (access.write) {
      const forced = wroteOne(access, FBADVCCREQ);
      const notes = [`FBADVCCREQ was written with 1 at ${this.chip.when(time)}`];
      if (forced) this.expect({ value: 1, dueAt: time, notes }, time);
      else if (access.space === 'socket' && access.word === FBADVCCREQ.word) this.expect(undefined, time);
    } else {
      this.readPowered(access);
      this.readRefusal(access);
    }
  }

  cardChanged(time: number): void {
    this.expect(undefined, time);
    this.settledAt = Math.max(this.settledAt, this.supply.powered ? time + this.chip.ticks(PATIENCE_NS) : time);
  }

  reset({ pme, time, kind }: Reset): void {
    this.event.reset(pme, time, kind);
    this.expect(pme === 'reset' ? { value: 0, dueAt: time, notes: [`${kind} cleared it`] } : undefined, time);
  }

  forget(): void {
    this.event.forget();
    this.refusal = undefined;
  }

  private publish(powered: boolean | undefined, time: number): void {
    const value = powered === undefined ? undefined : Number(powered);
    for (const bit of POWERED_BITS) this.chip.update(this.supply.socket, bit, value, time, 'the P2C word');
  }

  private expect(refusal: Refusal | undefined, time: number): void {
    this.refusal = refusal;
    this.chip.update(this.supply.socket, BADVCCREQ, refusal?.value, time, 'a power request');
  }

  private readPowered(access: RegisterAccess): void {
    const { chip, supply } = this;
    const { powered } = supply;
    for (const bit of POWERED_BITS) {
      const seen = carried(access, bit);
      if (seen === undefined || powered === undefined || this.reported) continue;
      if (seen === Number(powered)) {
        chip.rule('power-status').pass();
        if (bit !== PWRCYCLE) continue;
        this.settledAt = Math.min(this.settledAt, access.time);
        this.event.hasten(access.time);
      } else if (access.time >= this.settledAt && !(powered && chip.cards[supply.socket].present === false)) {
        this.reported = true;
        const notes = [`the switch has had the socket ${powered ? 'on' : 'off'} since ${chip.when(supply.givenAt)}`];
        this.reads.wrong('power-status', bit, seen, access.time, { notes });
      }
    }
  }

  private readRefusal(access: RegisterAccess): void {
    const { chip, refusal } = this;
    const { time } = access;
    const seen = carried(access, BADVCCREQ);
    if (seen === undefined) return;
    if (seen === refusal?.value) chip.rule('bad-vcc-request').pass();
    else if (refusal && time < refusal.dueAt) return;
    else if (refusal) this.reads.wrong('bad-vcc-request', BADVCCREQ, seen, time, { notes: refusal.notes });
    if (seen === refusal?.value) return;
    const quiet = seen === 0 && !refusal && this.supply.pending.length === 0;
    this.refusal = quiet ? { value: 0, dueAt: time, notes: [`it read 0 at ${chip.when(time)}`] } : undefined;
  }
}
