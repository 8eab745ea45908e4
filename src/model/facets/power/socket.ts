import type { BusRecord } from '../../../buses/bus.js';
import type { P2cWord, SocketPower } from '../../../buses/p2c/word.js';
import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, socketOf } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import { type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { CVSTEST, force } from '../cards/fields.js';
import { wroteOne } from '../cards/reads.js';
import { AccessChecks } from './access.js';
import { VccReadBack } from './read-back.js';
import { asksOff, isOn, OFF, type Request, requestOf } from './request.js';
import { ResetPin } from './reset-pin.js';
import { PowerStatus } from './status.js';
import { Supply } from './supply.js';
import { WordChecks } from './words.js';

const SIDES = ['cardbus', 'pccard'] as const;
const FORCED_VOLTAGES = (['F5VCARD', 'F3VCARD', 'FXVCARD', 'FYVCARD'] as const).map(force);
const D3_HOT = 3;

/** One socket's power and reset. */
export class PoweredSocket {
  readonly supply: Supply;
  private readonly words: WordChecks;
  private readonly status: PowerStatus;
  private readonly readBack: VccReadBack;
  private readonly pins: readonly ResetPin[];
  private readonly accesses: readonly AccessChecks[];
  /** The register through which software last asked for power, and has not taken it back. */
  private poweredThrough: string | undefined = undefined;
  private wakeAt = Number.POSITIVE_INFINITY;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
  ) {
    const supply = new Supply(chip, socket);
    this.supply = supply;
    this.words = new WordChecks(chip, supply);
    this.status = new PowerStatus(chip, supply);
    this.readBack = new VccReadBack(chip, supply);
    this.pins = SIDES.map((side) => new ResetPin(chip, supply, side)).filter(({ role }) => chip.context.captured(role));
    this.accesses = SIDES.map((side) => new AccessChecks(chip, supply, side));
  }

  /** Judges what was due before this time. */
  advance(time: number, stirs = false): void {
    this.status.reads.advance(time, stirs);
    if (time <= this.wakeAt) return;
    if (time > this.words.deadline) this.words.overdue();
    if (time > this.status.event.wakeAt) this.status.event.wake(time);
    for (const pin of this.pins) if (time > pin.deadline) pin.overdue();
    this.review(time);
  }

  record(record: BusRecord): void {
    const { kind, bus, start } = record;
    if (kind === 'pci' || kind === 'pccard') {
      for (const access of this.accesses) {
        if (bus === 'pci') access.hostAccess(record as PciTransaction);
        else if (bus === access.bus) access.cardCycle(record);
      }
    } else if (kind === 'line' && this.pins.length > 0) this.review(start);
    else if (kind === 'socket' && socketOf(bus) === this.socket) this.detected(record as SocketEvent);
    else if (kind === 'p2c-reset') {
      this.supply.pending = [];
      this.give(OFF, start);
      // The chip does not know that the switch was reset.
      this.supply.forget();
      this.review(start);
    }
  }

  latched(word: P2cWord, power: SocketPower | null, shared: boolean): void {
    if (word.faulted || word.headless || word.ignored || !power) {
      this.give(undefined, word.end);
      this.supply.pending = this.supply.pending.map((request) => ({ ...request, optional: true }));
    } else {
      this.words.latched(word, power, shared);
      this.give(power, word.end);
    }
    this.review(word.end);
  }

  accessed(access: RegisterAccess): void {
    const { supply } = this;
    const asked = requestOf(this.chip, access);
    if (asked) {
      const request = this.qualified(asked);
      this.readBack.asked(access, request);
      this.ask(request);
    } else if (!access.write) this.readBack.read(access);
    if (access.write && touches(access, CVSTEST)) {
      const forces = FORCED_VOLTAGES.some((bit) => wroteOne(access, bit) !== false);
      this.readBack.forget();
      supply.forced = forces || (supply.forced && !wroteOne(access, CVSTEST));
    }
    this.status.accessed(access);
    this.review(access.time);
  }

  reset(reset: Reset): void {
    const { pme, time, kind } = reset;
    const { given } = this.supply;
    // Boards tie the switch's RESET# to a PCI reset, and then the power goes with no word.
    const mayResetSwitch = kind !== 'D3hot to D0' && pme !== 'kept' && !this.chip.context.captured('p2c.reset');
    if (mayResetSwitch && given && isOn(given.vcc)) this.give(undefined, time);
    if (pme === 'reset') [this.supply.forced, this.supply.offSinceReset] = [false, true];
    if (pme !== 'kept') this.powerDown(time, kind, pme === 'maybe');
    this.readBack.forget();
    this.status.reset(reset);
    this.review(time);
  }

  cut(time: number): void {
    this.advance(time);
    this.status.reads.advance(Number.POSITIVE_INFINITY, false);
  }

  forget(): void {
    this.supply.forget();
    this.status.forget();
    this.readBack.forget();
    this.poweredThrough = undefined;
    this.review(0);
  }

  /** Which register wins when they disagree is not known, nor whether ExCA serves a CardBus card or D3hot is locked. */
  private qualified(request: Request): Request {
    const { chip, socket, poweredThrough } = this;
    const rivalled = poweredThrough !== undefined && poweredThrough !== request.space;
    const foreign = request.space === 'exca' && this.supply.isCardBus;
    if (!rivalled) this.poweredThrough = asksOff(request) ? undefined : request.space;
    return rivalled || foreign || chip.get(socket, PWR_STATE) === D3_HOT ? { ...request, optional: true } : request;
  }

  private ask(request: Request): void {
    this.status.asked(request);
    this.supply.ask(request);
  }

  private powerDown(time: number, cause: string, optional: boolean): void {
    const { wanted } = this.supply;
    if (!optional) this.poweredThrough = undefined;
    const notes = [`${cause} at ${this.chip.when(time)} powers the socket down`];
    this.ask({ time, vcc: ['0V'], vpp: '0V', optional, notes });
    // Software's request may outlive it, and power the next card.
    if (optional) this.supply.wanted = wanted && { ...wanted, optional };
  }

  private detected({ event, start }: SocketEvent): void {
    if (event !== 'insertion' && event !== 'removal') return;
    if (event === 'removal') this.powerDown(start, "the card's removal", true);
    else this.supply.forced = false;
    this.readBack.forget();
    this.status.cardChanged(start);
    this.review(start);
  }

  private give(power: SocketPower | undefined, time: number): void {
    const { given } = this.supply;
    this.supply.give(power, time);
    if (power?.vcc !== given?.vcc) this.status.switched(time, given && isOn(given.vcc));
  }

  private review(time: number): void {
    this.wakeAt = Math.min(this.words.deadline, this.status.event.wakeAt);
    for (const pin of this.pins) {
      pin.review(time);
      this.wakeAt = Math.min(this.wakeAt, pin.deadline);
    }
    for (const access of this.accesses) access.review();
  }
}
