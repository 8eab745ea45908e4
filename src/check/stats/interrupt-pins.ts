import type { BusRecord } from '../../buses/bus.js';
import { type IrqserCycle, ISA_FRAMES } from '../../buses/irqser/cycle.js';
import type { LineEvent } from '../../buses/sideband/event.js';
import { type TimeAxis, toNs } from '../../capture/capture.js';
import { SpreadCounter } from './counters.js';
import type { InterruptHold } from './results.js';

const HOST_PIN = /^(?:pci\.int[ab]|sideband\.irq\d+)$/;
const CARD_PIN = /^(?:cardbus-[ab]\.int|pccard-[ab]\.ready)$/;

export interface CardRequest {
  readonly socket: string;
  readonly sinceNs: number;
}

const raisesFrame = ({ low, changed, faulted, truncated }: IrqserCycle): boolean =>
  !faulted && !truncated && ((low ^ ISA_FRAMES) & (changed ?? 0)) !== 0;

/** What the interrupt pins show by themselves, since most captures begin after the routing was set. */
export class InterruptPins {
  private readonly holds = new Map<string, SpreadCounter>();
  private readonly assertedAt = new Map<string, number>();
  private readonly unanswered = new Map<string, CardRequest>();

  constructor(private readonly axis: TimeAxis) {}

  /** If the record raises an interrupt that is not `explained`, returns the one card's request that was waiting. */
  follow(record: BusRecord, explained: boolean): CardRequest | undefined {
    const raised =
      record.kind === 'line'
        ? this.line(record as LineEvent)
        : record.kind === 'irqser' && raisesFrame(record as IrqserCycle);
    if (!raised || explained) return undefined;
    const requests = [...this.unanswered.values()];
    this.unanswered.clear();
    return requests.length === 1 ? requests[0] : undefined;
  }

  answer(socket: string): void {
    this.unanswered.delete(socket);
  }

  forget(): void {
    this.assertedAt.clear();
    this.unanswered.clear();
  }

  service(): InterruptHold[] {
    return [...this.holds].map(([signal, ticks]) => ({ signal, ...ticks.result((value) => toNs(this.axis, value)) }));
  }

  /** Returns whether a pin to the host was asserted. */
  private line(event: LineEvent): boolean {
    const { role, high, asserted, initial, unknown, start } = event;
    const changed = !initial && !unknown;
    const toHost = HOST_PIN.test(role);
    if (!toHost && !CARD_PIN.test(role)) return false;
    // A low READY/IREQ# may only mean that the card is busy.
    if (!role.endsWith('ready')) this.timeHold(event, changed);
    if (toHost) return changed && asserted;
    const socket = role[role.indexOf('-') + 1];
    if (changed && !high) this.unanswered.set(socket, { socket, sinceNs: toNs(this.axis, start) });
    else this.answer(socket);
    return false;
  }

  private timeHold({ role, label, asserted, start }: LineEvent, changed: boolean): void {
    const since = this.assertedAt.get(role);
    this.assertedAt.delete(role);
    if (changed && asserted) this.assertedAt.set(role, start);
    if (!changed || asserted || since === undefined) return;
    const hold = this.holds.get(label) ?? new SpreadCounter();
    this.holds.set(label, hold);
    hold.add(start - since);
  }
}
