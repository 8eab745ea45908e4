import type { BusRecord } from '../../../buses/bus.js';
import type { SerialTransfer } from '../../../buses/serial/transfer.js';
import type { Chip } from '../../chip.js';
import { ROMBUSY, SERIAL_ADDRESS } from '../../config/space.js';
import { carried, type Facet, type RegisterAccess, touches } from '../../facet.js';
import type { Reset } from '../../reset/apply.js';
import { DATA } from './fields.js';
import { Load } from './load.js';
import { Requests } from './requests.js';

/** The chip's own exchanges have two parts at most. */
const MAX_PARTS = 4;

/** Joins transfers into exchanges, and hands them and the accesses to B0h–B3h to the load and to software's requests. */
class SerialBus implements Facet {
  private readonly load: Load;
  private readonly requests: Requests;
  private parts: SerialTransfer[] = [];
  /** Nothing has happened yet that time could settle. */
  private dormant = true;

  constructor(private readonly chip: Chip) {
    const { captured } = chip.context;
    this.load = new Load(chip);
    this.requests = new Requests(chip, captured('serial.scl') && captured('serial.sda'));
  }

  record(record: BusRecord): void {
    if (record.kind === 'line' && (this.chip.asserted('pci.grst') || this.chip.asserted('sideband.suspend')))
      this.forget();
    else if (record.kind === 'line' && this.chip.asserted('pci.rst')) this.requests.garbled();
    if (this.dormant && record.kind !== 'serial') return;
    this.load.advance(record.start);
    this.requests.advance(record.start);
    if (record.kind === 'serial') this.transfer(record as SerialTransfer);
  }

  accessed(access: RegisterAccess): void {
    if (this.showsHiddenReset(access)) this.forget();
    this.load.accessed(access);
    if (access.space !== 'config' || access.word !== DATA.word) return;
    this.dormant = false;
    if (!access.write) {
      this.requests.read(access);
      return;
    }
    // A word address that still waits for its read is no part of the next request.
    if (touches(access, SERIAL_ADDRESS) && this.parts.at(-1)?.termination === 'stop') this.parts = [];
    this.requests.write(access, this.load.isRunning(access.time));
  }

  reset(reset: Reset): void {
    this.dormant = false;
    this.load.afterReset(reset);
    if (reset.global === 'reset') this.requests.restart(reset.time);
    else if (reset.global === 'maybe') this.requests.forget();
    else this.requests.garbled();
  }

  forget(): void {
    this.parts = [];
    this.load.forget();
    this.requests.forget();
  }

  cut(time: number): void {
    this.load.advance(time);
    this.requests.cut(time, this.parts.length > 0);
    this.forget();
  }

  /** ROMBUSY has risen, which only a GRST# that was not captured can explain. */
  private showsHiddenReset(access: RegisterAccess): boolean {
    if (access.write || carried(access, ROMBUSY) !== 1 || this.chip.context.captured('pci.grst')) return false;
    return (access.before.known & ~access.before.value & ROMBUSY.mask) !== 0;
  }

  private transfer(transfer: SerialTransfer): void {
    this.requests.busTakenUntil(transfer.end);
    const whole = transfer.termination !== null && transfer.ack !== null && transfer.offset === 0;
    if (!whole || transfer.data.some(({ ack }) => ack === null) || this.parts.length === MAX_PARTS) {
      this.parts = [];
      this.requests.garbled();
      return;
    }
    this.parts.push(transfer);
    if (!this.load.transfer(this.parts, transfer)) this.requests.noticeStranger();
    const goesOn = this.requests.transfer(this.parts, transfer);
    if (transfer.termination === 'stop' && !goesOn) this.parts = [];
  }
}

export const serialFacets = (chip: Chip): Facet[] => [new SerialBus(chip)];
