import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, socketOf } from '../../chip.js';
import type { Facet } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import { type Demand, isAsleep, isRouted, type Output } from './outputs.js';

/** Ample for an LED to light, even on the chip's slow internal oscillator. */
const LED_DELAY_NS = 1e6;

export const LED_SOCKETS: Readonly<Record<string, readonly Socket[]>> = {
  'sideband.leda1': [0],
  'sideband.leda2': [1],
  'sideband.led_skt': [0, 1],
};

/** An LED lights for a CardBus transaction in its socket, and not for an empty socket. */
export class Led implements Facet, Output {
  readonly rule = 'led-activity';
  /** Activity that it has yet to show. */
  private owed: BusRecord | undefined = undefined;
  /** It has been dark while its sockets were empty, so its timer has run out. */
  private restedEmpty = false;
  /** By socket: a card-detect pin is low. */
  private readonly touching: boolean[] = [];
  /** Once a channel of its own has lit, `sideband/led-dark` watches it. */
  private handedOver = false;

  constructor(
    private readonly chip: Chip,
    readonly role: string,
    private readonly changed: () => void,
  ) {}

  record(record: BusRecord): void {
    const { chip, role } = this;
    if (record.kind === 'pci') {
      if (record.bus === 'pci' || this.owed || record.headless || this.handedOver) return;
      if (!isRouted(chip, role) || !LED_SOCKETS[role].includes(socketOf(record.bus))) return;
      this.owed = record;
      this.changed();
    } else if (record.kind === 'line' || record.kind === 'socket') {
      const lit = chip.asserted(role);
      const own = (record as LineEvent).role === role;
      if (own && lit && !(record as LineEvent).initial) this.handedOver = chip.context.captured(role);
      if ((own && !lit) || isAsleep(chip) || chip.asserted('pci.clk') === false) this.owed = undefined;
      // Contacts that move or touch may be a card on its way in.
      const change = record as SocketEvent;
      const moved = change.event === 'levels';
      if (moved) this.touching[socketOf(change.bus)] = change.levels.cd1 === 0 || change.levels.cd2 === 0;
      const empty = LED_SOCKETS[role].every((socket) => chip.cards[socket].present === false && !this.touching[socket]);
      this.restedEmpty = empty && !moved && (this.restedEmpty || lit === false);
    }
  }

  demand(): Demand | undefined {
    if (!isRouted(this.chip, this.role)) return undefined;
    if (this.restedEmpty) return { asserted: false, although: 'there is no card to be active', notes: [] };
    if (!this.owed) return undefined;
    const notes = [`a transaction began on ${this.owed.bus} at ${this.chip.when(this.owed.start)}`];
    return { asserted: true, although: 'its socket is active', notes, delayNs: LED_DELAY_NS };
  }

  reset(): void {
    this.forget();
  }

  forget(): void {
    this.owed = undefined;
    this.restedEmpty = this.handedOver = false;
  }
}
