import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, socketOf } from '../../chip.js';
import type { Facet, RegisterAccess } from '../../facet.js';
import { SOCKETS, type Socket } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { applyRemoval } from '../../reset/removal.js';
import { Detection } from './detection.js';
import { CardEvents } from './events.js';
import { Identity } from './identity.js';
import { PATIENCE_NS, StatusReads } from './reads.js';
import { StatusPins } from './status-pins.js';

/** One socket's card, against the registers that report it. */
class CardFacet implements Facet {
  private readonly reads: StatusReads;
  private readonly detection: Detection;
  private readonly identity: Identity;
  private readonly pins: StatusPins;
  private readonly events: CardEvents;
  private wakeAt = Number.POSITIVE_INFINITY;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
  ) {
    this.reads = new StatusReads(chip, socket);
    this.detection = new Detection(chip, socket, this.reads);
    this.identity = new Identity(chip, socket, this.reads, this.detection);
    this.pins = new StatusPins(chip, socket, this.reads);
    this.events = new CardEvents(chip, socket, this.reads, this.detection);
  }

  record(record: BusRecord): void {
    const { kind, start } = record;
    if (start >= this.wakeAt) {
      for (const flag of this.events.flags) if (start >= flag.wakeAt) flag.wake(start);
      this.schedule();
    }
    const detects = kind === 'socket' && socketOf(record.bus) === this.socket;
    const moves = kind === 'line' && this.pins.accept(record as LineEvent);
    this.reads.advance(start, detects || moves);
    if (detects) this.detected(record as SocketEvent);
    if (moves) this.events.line(record as LineEvent);
    if (detects || moves) this.schedule();
  }

  accessed(access: RegisterAccess): void {
    if (access.socket !== this.socket || access.space === 'config') return;
    if (!access.write) {
      this.detection.read(access);
      this.pins.read(access);
    }
    this.identity.accessed(access);
    this.events.accessed(access);
    this.schedule();
  }

  reset(reset: Reset): void {
    if ((reset.socket ?? this.socket) !== this.socket) return;
    if (this.chip.cards[this.socket].present) this.detection.restart(reset.time);
    const until = reset.pme === 'reset' ? reset.time + this.chip.ticks(PATIENCE_NS) : Number.POSITIVE_INFINITY;
    this.identity.refresh(reset.time, until);
    this.events.reset(reset);
    this.schedule();
  }

  forget(): void {
    this.identity.refresh(0, Number.POSITIVE_INFINITY);
    for (const flag of this.events.flags) flag.forget();
  }

  cut(): void {
    this.reads.advance(Number.POSITIVE_INFINITY, false);
    this.detection.cut();
    for (const flag of this.events.flags) flag.forget();
  }

  private detected(event: SocketEvent): void {
    const before = this.detection.levels;
    this.detection.accept(event);
    this.identity.accept(event);
    if (event.event === 'removal') applyRemoval(this.chip, this.socket, event.start);
    this.events.detected(event, before);
  }

  private schedule(): void {
    this.wakeAt = this.events.flags.reduce((time, flag) => Math.min(time, flag.wakeAt), Number.POSITIVE_INFINITY);
  }
}

export const cardFacets = (chip: Chip): Facet[] => SOCKETS.map((socket) => new CardFacet(chip, socket));
