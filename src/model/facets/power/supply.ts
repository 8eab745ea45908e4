import type { SocketPower, VccLevel } from '../../../buses/p2c/word.js';
import type { Chip } from '../../chip.js';
import type { Socket } from '../../registers/file.js';
import { CARD_3V, CARD_5V, CARD_16BIT, CBCARD } from '../cards/fields.js';
import { asksOff, isOn, type Request } from './request.js';

const MAX_PENDING = 16;

/** What one socket was asked to have, and what the switch gave it. */
export class Supply {
  /** The requests that no word has answered yet, oldest first. */
  pending: Request[] = [];
  /** The latest request, answered or not. */
  wanted: Request | undefined = undefined;
  given: SocketPower | undefined = undefined;
  /** When Vcc last changed, or was first seen. */
  givenAt = Number.NEGATIVE_INFINITY;
  /** A reset has turned the socket off, and no word has come since. */
  offSinceReset = false;
  /** Software has forced the card's voltages, which may block power control. */
  forced = false;

  constructor(
    private readonly chip: Chip,
    readonly socket: Socket,
  ) {}

  get isCardBus(): boolean {
    const { card } = this.chip.cards[this.socket];
    return card?.type ? card.type === 'cardbus' : this.chip.get(this.socket, CBCARD) === 1;
  }

  /** By the words, and only while no request could be changing it. */
  get powered(): boolean | undefined {
    if (!this.given) return undefined;
    const on = isOn(this.given.vcc);
    return this.pending.every((request) => request.vcc && asksOff(request) !== on) ? on : undefined;
  }

  /** Whether the card takes this Vcc: by its pins, or else by the present-state register. */
  accepts(vcc: VccLevel): boolean | undefined {
    const { chip, socket } = this;
    const { present, card } = chip.cards[socket];
    if (this.forced || present === false) return undefined;
    if (vcc === '5V' && this.isCardBus) return false;
    if (card?.voltages && !card.disputed) {
      if (card.voltages.some((voltage) => voltage === vcc)) return true;
      // The pins cannot tell a dual-voltage 16-bit card from a 3.3 V one.
      if (vcc !== '5V') return false;
    }
    const [five, three] = [chip.get(socket, CARD_5V), chip.get(socket, CARD_3V)];
    const identified = this.isCardBus || chip.get(socket, CARD_16BIT) === 1;
    const bit = vcc === '5V' ? five : three;
    return identified && (five || three) && bit !== undefined ? bit === 1 : undefined;
  }

  /** Whether the chip has no reason to refuse or ignore it. */
  mustGrant(request: Request): boolean {
    if (request.optional || !request.vcc || this.forced) return false;
    return asksOff(request) || request.vcc.every((vcc) => this.accepts(vcc));
  }

  ask(request: Request): void {
    this.wanted = request;
    // Of those that are dropped, one that may mean anything remains.
    if (this.pending.push(request) > MAX_PENDING) this.pending.splice(0, 2, { time: request.time, notes: [] });
  }

  give(power: SocketPower | undefined, time: number): void {
    if (power?.vcc !== this.given?.vcc) this.givenAt = time;
    this.given = power;
    this.offSinceReset = false;
  }

  forget(): void {
    this.pending = [];
    this.offSinceReset = false;
    this.wanted = this.given = undefined;
  }
}
