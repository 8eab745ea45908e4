import type { BusRecord } from '../../buses/bus.js';
import type { PcCardCycle } from '../../buses/pccard/cycle.js';
import { isWrite, type PciTransaction } from '../../buses/pci/transaction.js';
import type { LineEvent } from '../../buses/sideband/event.js';
import { type TimeAxis, toNs, toTicks } from '../../capture/capture.js';
import { makeRoom, SpreadCounter } from './counters.js';
import type { InterruptHold, Latency } from './results.js';

/** Far more than the bridge can have under way. */
const RECENT_CAUSES = 1024;
const INTERRUPT_PIN = /^(pci\.int[ab]|cardbus-[ab]\.int|sideband\.irq\d+)$/;

/** What the model adds to an effect. */
interface Link {
  readonly origin?: { readonly bus: string; readonly start: number };
  readonly interrupt?: { readonly socket: string; readonly kind: string };
}

type Path = Pick<Latency, 'from' | 'to' | 'kind'>;

/** The time from a cause to its first effect, by path. */
class Paths {
  private readonly paths = new Map<string, { path: Path; ticks: SpreadCounter }>();
  private readonly recent = new Set<string>();

  constructor(private readonly axis: TimeAxis) {}

  add(path: Path, causeNs: number, effectTicks: number): void {
    const key = `${path.from} ${path.to} ${path.kind}`;
    const cause = `${key} ${causeNs}`;
    if (this.recent.has(cause)) return;
    makeRoom(this.recent, RECENT_CAUSES);
    this.recent.add(cause);
    const entry = this.paths.get(key) ?? { path, ticks: new SpreadCounter() };
    this.paths.set(key, entry);
    entry.ticks.add(effectTicks - toTicks(this.axis, causeNs));
  }

  result(): Latency[] {
    return [...this.paths]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, { path, ticks }]) => ({ ...path, ...ticks.result((value) => toNs(this.axis, value)) }));
  }
}

function directionOf(record: BusRecord): string | undefined {
  if (record.kind === 'pccard') return (record as PcCardCycle).direction;
  if (record.kind === 'pci') return isWrite((record as PciTransaction).command) ? 'write' : 'read';
  return undefined;
}

/** Times the links that the model draws from causes to effects, and how long interrupt pins stay asserted. */
export class Latencies {
  readonly bridge: Paths;
  readonly interrupts: Paths;
  private readonly holds = new Map<string, SpreadCounter>();
  private readonly assertedAt = new Map<string, number>();

  constructor(private readonly axis: TimeAxis) {
    this.bridge = new Paths(axis);
    this.interrupts = new Paths(axis);
  }

  add(record: BusRecord): void {
    if (record.kind === 'line') this.followPin(record as LineEvent);
    for (const { fields } of record.annotations ?? []) this.followLink(record, fields);
  }

  restart(): void {
    this.assertedAt.clear();
  }

  service(): InterruptHold[] {
    return [...this.holds].map(([signal, ticks]) => ({ signal, ...ticks.result((value) => toNs(this.axis, value)) }));
  }

  private followLink(effect: BusRecord, { origin, interrupt }: Link): void {
    if (!origin) return;
    if (interrupt) {
      const to = effect.kind === 'line' ? (effect as LineEvent).label : effect.bus;
      // The end of an IRQSER cycle is the first moment by which the host surely has every frame.
      this.interrupts.add({ from: `socket-${interrupt.socket}`, to, kind: interrupt.kind }, origin.start, effect.end);
      return;
    }
    const kind = directionOf(effect);
    if (kind) this.bridge.add({ from: origin.bus, to: effect.bus, kind }, origin.start, effect.start);
  }

  private followPin({ role, label, asserted, initial, unknown, start }: LineEvent): void {
    if (!INTERRUPT_PIN.test(role)) return;
    const since = this.assertedAt.get(role);
    this.assertedAt.delete(role);
    if (initial || unknown) return;
    if (asserted) this.assertedAt.set(role, start);
    else if (since !== undefined) {
      const hold = this.holds.get(label) ?? new SpreadCounter();
      this.holds.set(label, hold);
      hold.add(start - since);
    }
  }
}
