import type { BusRecord } from '../../buses/bus.js';
import type { PcCardCycle } from '../../buses/pccard/cycle.js';
import { isWrite, type PciTransaction } from '../../buses/pci/transaction.js';
import type { LineEvent } from '../../buses/sideband/event.js';
import { type TimeAxis, toNs, toTicks } from '../../capture/capture.js';
import { makeRoom, SpreadCounter } from './counters.js';
import { InterruptPins } from './interrupt-pins.js';
import type { Latency } from './results.js';

/** Far more than the bridge can have under way. */
const RECENT_CAUSES = 1024;
/** Records and their words. */
const WAITING_ITEMS = 4096;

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

const weightOf = (record: BusRecord): number => 1 + ((record as Partial<PciTransaction>).data?.length ?? 0);

/** Times the way from causes to effects. */
export class Latencies {
  readonly bridge: Paths;
  readonly interrupts: Paths;
  readonly pins: InterruptPins;
  /** The model may link a record only once it has seen later ones. */
  private waiting: BusRecord[] = [];
  private weight = 0;

  constructor(axis: TimeAxis) {
    this.bridge = new Paths(axis);
    this.interrupts = new Paths(axis);
    this.pins = new InterruptPins(axis);
  }

  add(record: BusRecord): void {
    this.waiting.push(record);
    this.weight += weightOf(record);
    if (this.weight > 2 * WAITING_ITEMS) this.drainTo(WAITING_ITEMS, record.start);
  }

  /** A capture window ends. */
  cut(): void {
    this.drainTo(0, Number.POSITIVE_INFINITY);
    this.pins.forget();
  }

  private drainTo(weight: number, now: number): void {
    let taken = 0;
    while (this.weight > weight && this.waiting[taken].end < now) {
      const record = this.waiting[taken++];
      this.weight -= weightOf(record);
      this.take(record);
    }
    if (taken > 0) this.waiting = this.waiting.slice(taken);
  }

  private take(effect: BusRecord): void {
    let explained = false;
    for (const { fields } of effect.annotations ?? []) {
      const { origin, interrupt }: Link = fields;
      const kind = directionOf(effect);
      if (origin && interrupt) {
        explained = true;
        if (interrupt.kind === 'functional') this.pins.answer(interrupt.socket);
        this.addInterrupt(effect, interrupt.socket, interrupt.kind, origin.start);
      } else if (origin && kind) {
        this.bridge.add({ from: origin.bus, to: effect.bus, kind }, origin.start, effect.start);
      }
    }
    const request = this.pins.follow(effect, explained);
    if (request) this.addInterrupt(effect, request.socket, 'presumed', request.sinceNs);
  }

  /** The end of an IRQSER cycle is the first moment by which the host surely has every frame. */
  private addInterrupt(effect: BusRecord, socket: string, kind: string, causeNs: number): void {
    const to = effect.kind === 'line' ? (effect as LineEvent).label : effect.bus;
    this.interrupts.add({ from: `socket-${socket}`, to, kind }, causeNs, effect.end);
  }
}
