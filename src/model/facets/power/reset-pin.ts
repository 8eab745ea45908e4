import type { LineEvent } from '../../../buses/sideband/event.js';
import { type Chip, socketName } from '../../chip.js';
import { bridgeControl } from '../../config/header.js';
import { CONFIG } from '../../config/space.js';
import { EXCA, interruptControl, powerControl } from '../../exca/registers.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { PATIENCE_NS } from '../cards/reads.js';
import { inForce, roleOn } from '../cards/status-pins.js';
import { asksOff } from './request.js';
import type { Supply } from './supply.js';

/** Each bit is 1 while its pin is low: CRST# is asserted then, and RESET released. */
export const RESET_BITS = {
  cardbus: CONFIG.field(bridgeControl, 'CRST'),
  pccard: EXCA.field(interruptControl, 'RESET'),
};

export type CardSide = keyof typeof RESET_BITS;

const COE = EXCA.field(powerControl, 'COE');

/** A pin follows its bit within this time. */
const FOLLOW_NS = 20e3;
/** The chip may hold CRST# for as long as the standard asks. */
const HOLD_NS = 2e6;

/** The bit's value, if software wrote it. Its default is not confirmed. */
export function written(chip: Chip, socket: Socket, bit: Field): number | undefined {
  return chip.files[bit.space].origin(socket, bit.word, bit.mask)?.how === 'write' ? chip.get(socket, bit) : undefined;
}

/** Holds CRST# or RESET against its bit. */
export class ResetPin {
  deadline = Number.POSITIVE_INFINITY;
  readonly role: string;
  private wantsHigh: boolean | undefined = undefined;
  private wantedAt = 0;
  /** The pin has had the level that is wanted now. */
  private followed = false;
  private reported = false;

  constructor(
    private readonly chip: Chip,
    private readonly supply: Supply,
    private readonly side: CardSide,
  ) {
    this.role = roleOn(supply.socket, side === 'cardbus' ? 'cardbus.rst' : 'pccard.reset');
  }

  /** Something that governs the pin, or the pin itself, may have changed. */
  review(time: number): void {
    const { chip, supply } = this;
    const line = chip.lines.get(this.role);
    const wantsHigh = line && this.wanted();
    if (wantsHigh !== this.wantsHigh) {
      [this.wantsHigh, this.wantedAt] = [wantsHigh, time];
      this.followed = this.reported = false;
    }
    this.deadline = Number.POSITIVE_INFINITY;
    if (!line || wantsHigh === undefined || this.reported) return;
    if (line.high === wantsHigh) {
      if (!this.followed) chip.rule('card-reset').pass();
      this.followed = true;
      return;
    }
    if (this.followed && wantsHigh === (this.side === 'cardbus') && !chip.context.captured('pci.rst')) {
      this.suspectReset();
      return;
    }
    const poweringUp = supply.givenAt + chip.ticks(PATIENCE_NS);
    const strayed = this.followed && line.start > this.wantedAt + chip.ticks(FOLLOW_NS);
    const from = Math.max(this.wantedAt, line.start);
    if (!wantsHigh) {
      // A 16-bit card may be reset as its power comes.
      const spared = this.side === 'pccard' && supply.givenAt > this.wantedAt ? poweringUp : from;
      this.deadline = Math.max(spared, strayed ? from : from + chip.ticks(FOLLOW_NS));
    } else if (supply.powered) {
      // An unpowered pin is low whatever its bit says, and a removal's word comes after the pin has fallen.
      const seesRemoval = chip.cards[supply.socket].present !== undefined;
      if (!strayed) this.deadline = Math.max(poweringUp, from + chip.ticks(HOLD_NS));
      else this.deadline = from + chip.ticks(seesRemoval ? FOLLOW_NS : PATIENCE_NS);
    }
  }

  overdue(): void {
    const { chip, deadline } = this;
    const { socket } = this.supply;
    const line: LineEvent | undefined = chip.lines.get(this.role);
    this.deadline = Number.POSITIVE_INFINITY;
    if (!line || this.wanted() !== this.wantsHigh) return;
    this.reported = true;
    const bit = RESET_BITS[this.side];
    const [should, is] =
      this.wantsHigh === (this.side === 'pccard') ? ['asserted', 'released'] : ['released', 'asserted'];
    chip.rule('card-reset').fail(deadline, `${socketName(socket)}: ${line.label} is ${is}, but should be ${should}`, {
      bus: this.role.split('.')[0],
      signals: [this.role],
      notes: [chip.story(socket, bit)],
    });
  }

  /** PRST# resets the card too, so without a probe on it this may be all that shows of a reset. */
  private suspectReset(): void {
    const { chip } = this;
    this.reported = true;
    chip.rule('card-reset').doubt();
    for (const file of Object.values(chip.files)) file.forgetAll();
  }

  private wanted(): boolean | undefined {
    const { chip, supply, side } = this;
    const { socket, wanted } = supply;
    const bit = written(chip, socket, RESET_BITS[side]);
    if (bit === undefined || chip.asserted('pci.rst') || chip.asserted('pci.grst')) return undefined;
    if (!inForce(chip, socket, this.role) || (wanted?.origin !== undefined && asksOff(wanted))) return undefined;
    return side === 'pccard' && chip.get(socket, COE) === 0 ? undefined : bit === 0;
  }
}
