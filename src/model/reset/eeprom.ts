import type { BusRecord } from '../../buses/bus.js';
import type { SerialTransfer } from '../../buses/serial/transfer.js';
import { ROMBUSY, SERIAL_ADDRESS } from '../config/space.js';
import type { ModelContext } from '../context.js';
import { type RegisterFile, SOCKETS, type Transfer } from '../registers/file.js';
import { ticksOf } from '../time.js';

export const EEPROM_ADDRESS = 0x50;

/** A load is some 30 bytes at about 100 kHz, so 3 ms; this leaves room for a slower clock. */
const LONGEST_LOAD_NS = 10e6;

/** The last byte may reach its register up to a clock of SCL after the transfer ends. */
const SETTLING_NS = 10e3;

/** Keeps the model from predicting the bits that a serial EEPROM may load after GRST#. */
export class EepromLoad {
  private readonly busCaptured: boolean;
  private readonly longestLoad: number;
  private readonly settling: number;
  /** Serial traffic is the chip's own load until software has asked for a transfer. */
  private softwareOwnsBus = false;
  private trafficSeen = false;
  private mayRunUntil = -Infinity;
  private runsUntil = -Infinity;
  private forgottenAt = -1;

  constructor(
    context: ModelContext,
    private readonly files: readonly RegisterFile[],
  ) {
    this.busCaptured = context.captured('serial.scl') && context.captured('serial.sda');
    this.longestLoad = ticksOf(context.axis, LONGEST_LOAD_NS);
    this.settling = ticksOf(context.axis, SETTLING_NS);
  }

  private get revision(): number {
    return this.files.reduce((sum, { revision }) => sum + revision, 0);
  }

  /** GRST# was released. If the serial bus was captured, the defaults stand until something moves on it. */
  mayStart(time: number): void {
    this.softwareOwnsBus = false;
    this.trafficSeen = false;
    if (this.busCaptured) return;
    this.mayRunUntil = time + this.longestLoad;
    this.forgetLoadable();
  }

  /** PRST# was released, and GRST#, which was not captured, may have been too. */
  mayHaveStartedUnseen(): void {
    this.softwareOwnsBus = false;
    this.forgetLoadable('global');
  }

  serialTraffic(record: BusRecord): void {
    // Another master may be talking to another slave.
    const slave = (record as SerialTransfer).address ?? EEPROM_ADDRESS;
    if (this.softwareOwnsBus || slave !== EEPROM_ADDRESS) return;
    this.trafficSeen = true;
    this.runsUntil = record.end + this.settling;
    // A busy bus would otherwise have the same bits forgotten over and over.
    if (this.forgottenAt !== this.revision) this.forgetLoadable();
    this.forgottenAt = this.revision;
  }

  /** The bits of a read that say nothing of later reads, because a load may yet change them. */
  unsettled(file: RegisterFile, { word, time }: Transfer): number {
    return this.mayRun(time) ? file.space.words[word].eeprom : 0;
  }

  afterRead({ word, time, value, lanes, unknown }: Transfer): void {
    if (word !== ROMBUSY.word || !(lanes & ~unknown & ROMBUSY.mask)) return;
    const busy = (value & ROMBUSY.mask) !== 0;
    this.runsUntil = this.mayRunUntil = busy ? time + this.longestLoad : -Infinity;
    if (busy) this.forgetLoadable();
  }

  afterWrite(file: RegisterFile, { socket, word, time, lanes }: Transfer): void {
    if (file.space.name === 'config' && word === SERIAL_ADDRESS.word && lanes & SERIAL_ADDRESS.mask)
      this.softwareOwnsBus = true;
    if (time <= this.runsUntil) file.forget(socket, word, file.space.words[word].eeprom);
  }

  /** False only while a captured serial bus has been silent. */
  get mayHaveRun(): boolean {
    return !this.busCaptured || this.trafficSeen;
  }

  /** Whether a load may be changing registers. */
  mayRun(time: number): boolean {
    return time <= Math.max(this.mayRunUntil, this.runsUntil);
  }

  forgetLoadable(domain?: 'global'): void {
    for (const file of this.files) {
      file.space.words.forEach((facts, word) => {
        const loadable = facts.eeprom & (domain ? facts[domain] : -1);
        // The map is not confirmed, so a load may reach the other bits of these registers too.
        const beside = facts.registers.reduce((bits, { mask }) => (mask & loadable ? bits | mask : bits), 0);
        for (const socket of SOCKETS) {
          file.forget(socket, word, loadable);
          file.weaken(socket, word, beside & facts.writable);
        }
      });
    }
  }
}
