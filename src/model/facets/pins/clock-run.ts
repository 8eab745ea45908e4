import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { type Chip, socketOf } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import type { Facet } from '../../facet.js';
import { CARD_RELEASED, CARDTYPE, KEEPCLK, PWRCYCLE } from './fields.js';
import { isAsleep, isRouted, REGISTER_DELAY_NS, WAKE_DELAY_NS, whereSeen } from './outputs.js';

const CLKRUN = 'pci.clkrun';
const INTERRUPTS = ['cardbus-a.int', 'cardbus-b.int', 'pccard-a.ready', 'pccard-b.ready'];
const WAKES = /^(cardbus-.\.(int|stschg|clkrun|req)|pccard-.\.(ready|bvd1))$/;

/** The chip's part in the clock-run protocol: it asks for a stopped clock, and objects to a stop. */
export class ClockRun implements Facet {
  /** The card's signal for which the chip has yet to ask for the clock. */
  private request: LineEvent | undefined = undefined;
  private requested = false;
  /** The host has announced a stop that the chip must refuse. */
  private refusal: { readonly time: number; readonly reason: () => string | undefined } | undefined = undefined;

  constructor(private readonly chip: Chip) {}

  record(record: BusRecord): void {
    if (this.request) this.review(record.start);
    if (record.kind !== 'line') return;
    const event = record as LineEvent;
    if (isAsleep(this.chip) || !isRouted(this.chip, CLKRUN)) this.forget();
    else if (event.role === CLKRUN) this.clockRunChanged(event);
    else if (event.role === 'pci.clk') this.clockChanged(event);
    else if (event.unknown && event.role === this.request?.role) this.request = undefined;
    else if (!this.requested && this.isStopped && !event.initial && !event.unknown && this.wantsClock(event)) {
      this.request = event;
      this.requested = true;
    }
  }

  reset(): void {
    this.forget();
  }

  forget(): void {
    this.request = this.refusal = undefined;
    this.requested = false;
  }

  cut(time: number): void {
    this.review(time);
    this.forget();
  }

  private get isStopped(): boolean {
    return this.chip.asserted('pci.clk') === false && this.chip.asserted(CLKRUN) === false;
  }

  /** The pins of a card that is unpowered, in reset or asleep mean nothing, and a memory card's are no requests. */
  private wantsClock({ role, high }: LineEvent): boolean {
    const { chip } = this;
    if (!WAKES.test(role) || high !== role.endsWith('.stschg')) return false;
    const socket = socketOf(role);
    if (chip.get(socket, PWRCYCLE) === 0 || chip.get(socket, PWR_STATE) || chip.cards[socket].present === false)
      return false;
    if (role.startsWith('cardbus')) return !chip.asserted(role.replace(/\w+$/, 'rst'));
    return chip.get(socket, CARDTYPE) === 1 && chip.get(socket, CARD_RELEASED) === 1;
  }

  private clockRunChanged({ asserted, unknown, initial, start }: LineEvent): void {
    const { chip } = this;
    if (asserted && !unknown && this.request) chip.rule('clock-restart').pass();
    if (asserted && !unknown && this.refusal?.reason()) chip.rule('clock-kept').pass();
    this.forget();
    if (!asserted && !unknown && !initial) this.refusal = { time: start, reason: () => this.reasonToKeep(start) };
  }

  private reasonToKeep(announced: number): string | undefined {
    const { chip } = this;
    if (chip.get(0, KEEPCLK) === 1) return chip.story(0, KEEPCLK);
    for (const role of INTERRUPTS) {
      const line = chip.lines.get(role);
      if (line && this.wantsClock(line) && announced - line.start >= chip.ticks(REGISTER_DELAY_NS)) {
        return `${line.label} has been low since ${chip.when(line.start)}`;
      }
    }
    return undefined;
  }

  private clockChanged({ asserted: running, unknown, start }: LineEvent): void {
    const { chip, refusal } = this;
    const reason = !running && !unknown && refusal?.reason();
    this.forget();
    if (!refusal || !reason) return;
    const { signals, notes } = whereSeen(chip, CLKRUN);
    chip.rule('clock-kept').fail(refusal.time, 'the PCI1520 let PCLK stop while it needed it', {
      signals,
      notes: [reason, ...notes, `CLKRUN# stayed high, and the clock stopped at ${chip.when(start)}`],
    });
  }

  private review(now: number): void {
    const { chip, request } = this;
    if (!request || now - request.start <= chip.ticks(WAKE_DELAY_NS)) return;
    this.request = undefined;
    const { signals, notes } = whereSeen(chip, CLKRUN);
    chip
      .rule('clock-restart')
      .fail(request.start, `the PCI1520 did not ask for the stopped PCLK after ${request.label}`, {
        bus: 'sideband',
        signals: [...signals, request.role],
        notes: [...notes, `CLKRUN# was still high at ${chip.when(now)}`],
      });
  }
}
