import { lowestBit } from '../../common/bits.js';
import type { Moment } from '../judge.js';
import { ADDRESS_WORD, CE1, CE2, CONTROL_WORD, DATA_WORD, HIGH_LANE, IOIS16, LOW_LANE, REG } from './signals.js';

/** The time of a change that came before the socket could be followed. */
export const UNSEEN = Number.NEGATIVE_INFINITY;

export const controlWire = (bits: number): number => 32 * CONTROL_WORD + lowestBit(bits);
export const addressWire = (bits: number): number => 32 * ADDRESS_WORD + lowestBit(bits);
export const dataWire = (bits: number): number => 32 * DATA_WORD + lowestBit(bits);

/** The socket's pins at one time. */
export class Sample {
  /** Control lines that are low, and that are high; a floating one is high, and one with no channel neither. */
  low = 0;
  high = 0;
  floating = 0;
  address = 0;
  addressUnknown = 0;
  data = 0;
  dataUnknown = 0;

  read(values: Int32Array, at: number, tappedControl: number): void {
    const levels = values[at + 2 * CONTROL_WORD];
    const unknown = values[at + 2 * CONTROL_WORD + 1];
    this.low = ~levels & ~unknown & tappedControl;
    this.high = levels & tappedControl;
    this.floating = this.high & unknown;
    this.address = values[at + 2 * ADDRESS_WORD];
    this.addressUnknown = values[at + 2 * ADDRESS_WORD + 1];
    this.data = values[at + 2 * DATA_WORD];
    this.dataUnknown = values[at + 2 * DATA_WORD + 1];
  }

  copy(other: Sample): void {
    this.low = other.low;
    this.high = other.high;
    this.floating = other.floating;
    this.address = other.address;
    this.addressUnknown = other.addressUnknown;
    this.data = other.data;
    this.dataUnknown = other.dataUnknown;
  }

  equals(other: Sample): boolean {
    const control = (this.low ^ other.low) | (this.high ^ other.high) | (this.floating ^ other.floating);
    const address = (this.address ^ other.address) | (this.addressUnknown ^ other.addressUnknown);
    return (control | address | (this.data ^ other.data) | (this.dataUnknown ^ other.dataUnknown)) === 0;
  }

  get dataFloating(): number {
    return this.data & this.dataUnknown;
  }
}

/** The pins before and after the latest row, and when each group of them last changed. */
export class Lines {
  readonly before = new Sample();
  readonly now = new Sample();
  /** In ticks; see `Rows.uncertainty`. */
  uncertainty = 0;
  /** Since when the socket has been followed. */
  since = 0;
  /** The bits that the latest row changed. */
  controlMoved = 0;
  addressMoved = 0;
  dataMoved = 0;
  addressAt = UNSEEN;
  addressBits = 0;
  regAt = UNSEEN;
  iois16At = UNSEEN;
  private ce1At = UNSEEN;
  private ce2At = UNSEEN;
  private lowLaneAt = UNSEEN;
  private highLaneAt = UNSEEN;

  /** Takes the latest row as the first. */
  restart(time: number): void {
    this.since = time;
    this.addressAt = this.regAt = this.iois16At = UNSEEN;
    this.ce1At = this.ce2At = this.lowLaneAt = this.highLaneAt = UNSEEN;
    this.before.copy(this.now);
  }

  noteChanges(time: number): void {
    const { before, now } = this;
    const control = before.low ^ now.low;
    this.controlMoved = control;
    this.addressMoved = (before.address ^ now.address) | (before.addressUnknown ^ now.addressUnknown);
    this.dataMoved = (before.data ^ now.data) | (before.dataUnknown ^ now.dataUnknown);
    if (this.addressMoved) {
      this.addressAt = time;
      this.addressBits = this.addressMoved;
    }
    if (control & REG) this.regAt = time;
    if (control & CE1) this.ce1At = time;
    if (control & CE2) this.ce2At = time;
    if (control & IOIS16) this.iois16At = time;
    if (this.dataMoved & LOW_LANE) this.lowLaneAt = time;
    if (this.dataMoved & HIGH_LANE) this.highLaneAt = time;
  }

  /** Whichever of these card enables changed last. */
  latestEnable(enables: number): number {
    return enables & CE2 && (!(enables & CE1) || this.ce2At > this.ce1At) ? CE2 : CE1;
  }

  enableAt(enable: number): number {
    return enable === CE1 ? this.ce1At : this.ce2At;
  }

  dataAt(lanes: number): number {
    return Math.max(lanes & LOW_LANE ? this.lowLaneAt : UNSEEN, lanes & HIGH_LANE ? this.highLaneAt : UNSEEN);
  }

  /** Raises a moment at the time of a change, which may be `UNSEEN`. */
  raise(moment: Moment, time: number, wire?: number): void {
    if (time === UNSEEN) moment.by(this.since);
    else moment.at(time, wire);
  }
}
