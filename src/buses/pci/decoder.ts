import { lowestBit } from '../../common/bits.js';
import { MAX_ITEMS_PER_RECORD } from '../bus.js';
import type { Sample } from './sample.js';
import { CBE, DEVSEL, FRAME, IDSEL, IRDY, LOCK, MASTER_LINES, STOP, TARGET_LINES, TRDY } from './signals.js';
import {
  COMMAND_NAMES,
  isRead,
  isWrite,
  type PciTermination,
  type PciTransaction,
  type PciWord,
} from './transaction.js';

/** What an edge is expected to be, given the edges before it. */
export const Stage = {
  /** The capture began, or the framing was lost, inside a transaction. */
  unframed: 0,
  idle: 1,
  afterLastPhase: 2,
  secondAddress: 3,
  firstDataClock: 4,
  data: 5,
} as const;

export type Stage = (typeof Stage)[keyof typeof Stage];

/** Clocks after the address on which a subtractive decoder claims. */
export const LAST_CLAIM_CLOCK = 4;

function blankTransaction(bus: string, start: number, dataKnown: boolean, headless: boolean): PciTransaction {
  return {
    kind: 'pci',
    bus,
    start,
    end: start,
    truncated: headless,
    continued: false,
    headless,
    command: null,
    address: 0,
    addressUnknown: -1 >>> 0,
    addressHigh: null,
    addressHighUnknown: 0,
    badAddressParity: false,
    data: [],
    dataKnown,
    wordsBefore: 0,
    offered: null,
    termination: null,
    idsel: null,
    devselClocks: null,
    master: null,
    ungranted: false,
    grantLost: null,
    waitClocks: 0,
    masterWaitClocks: 0,
    firstWordClocks: null,
    clocks: 1,
    locked: false,
    backToBack: false,
    faulted: false,
  };
}

function wordOf(bus: Sample): PciWord {
  const byteEnables = bus.cbe < 0 ? null : ~bus.cbe & CBE;
  return { time: bus.time, value: bus.ad >>> 0, unknown: bus.adUnknown >>> 0, byteEnables, badParity: false };
}

/** Frames transactions. After each `step` its fields tell the rules what that edge was. */
export class Decoder {
  stage: Stage = Stage.unframed;
  /** The transaction that this edge belongs to, or else the latest. */
  current: PciTransaction;
  /** The transaction that this edge ended. */
  ended: PciTransaction | null = null;
  /** This edge is the first address phase of `current`. */
  started = false;
  /** This edge is its only or second address phase, so the command is known if it ever will be. */
  addressed = false;
  /** This edge lies in a data phase. */
  inData = false;
  phaseCompleted = false;
  moved: PciWord | null = null;
  /** Clocks since the last address phase, and since the data phase began. Both are 1 on the first data clock. */
  age = 0;
  phaseAge = 0;
  /** Data phases completed before this edge. */
  phases = 0;
  /** A target line had been low before this edge. */
  claimed = false;
  reading = false;
  writing = false;
  /** The first phase that ended with STOP# was one that the master had marked as its last anyway. */
  stoppedInLastPhase = false;

  private next: Stage = Stage.unframed;
  private open = false;
  private answered = false;
  private stoppedBy: PciTermination | null = null;

  /** `captured` has the control lines that have a channel. */
  constructor(
    private readonly busName: string,
    private readonly captured: number,
    private readonly seesGrants: boolean,
  ) {
    this.current = blankTransaction(busName, 0, false, true);
  }

  get isOpen(): boolean {
    return this.open;
  }

  step(bus: Sample): void {
    this.stage = this.next;
    this.ended = null;
    this.moved = null;
    this.started = this.addressed = this.inData = this.phaseCompleted = false;
    if (this.stage >= Stage.secondAddress) this.continueTransaction(bus);
    else if (this.stage === Stage.unframed) this.seekFrame(bus);
    else if (bus.fell(FRAME)) this.begin(bus);
    else this.next = Stage.idle;
  }

  /** Drops the framing, and returns the transaction that was under way, marked as cut short. */
  abandon(): PciTransaction | null {
    const open = this.open ? this.current : null;
    if (open) open.truncated = true;
    this.open = false;
    this.next = this.stage = Stage.unframed;
    return open;
  }

  get isFull(): boolean {
    return this.current.data.length >= MAX_ITEMS_PER_RECORD;
  }

  /** Hands over what the open transaction has moved so far; the rest of it starts at `time`. */
  takePart(time: number): PciTransaction {
    const rest = this.current;
    const part = { ...rest, continued: true };
    rest.wordsBefore += rest.data.length;
    rest.data = [];
    rest.start = rest.end = time;
    rest.waitClocks = rest.masterWaitClocks = rest.clocks = 0;
    return part;
  }

  private seekFrame(bus: Sample): void {
    const legible = (bus.contested & MASTER_LINES) === 0;
    const frameWasHigh = (bus.pastControl & FRAME) !== 0;
    if (legible && bus.high(IRDY) && (bus.high(FRAME) || frameWasHigh)) {
      if (this.open) this.end(null);
      this.next = Stage.idle;
      if (bus.low(FRAME)) this.begin(bus);
    } else if (legible && (this.open || !bus.hasPast)) {
      if (!this.open) this.openRecord(bus, true);
      this.current.end = bus.time;
      if (bus.low(IRDY) && bus.low(TRDY)) this.current.data.push(wordOf(bus));
    }
  }

  private openRecord(bus: Sample, headless: boolean): PciTransaction {
    this.current = blankTransaction(this.busName, bus.time, (this.captured & TRDY) !== 0, headless);
    this.open = true;
    return this.current;
  }

  private begin(bus: Sample): void {
    const transaction = this.openRecord(bus, false);
    transaction.address = bus.ad >>> 0;
    transaction.addressUnknown = bus.adUnknown >>> 0;
    transaction.idsel = bus.controlUnknown & IDSEL ? null : bus.high(IDSEL);
    transaction.backToBack = bus.wasLow(IRDY);
    const grants = bus.hasPast ? bus.pastGrants : 0;
    transaction.master = grants !== 0 && (grants & (grants - 1)) === 0 ? lowestBit(grants) : null;
    transaction.ungranted = this.seesGrants && bus.hasPast && grants === 0;
    this.started = true;
    this.answered = this.stoppedInLastPhase = false;
    this.stoppedBy = null;
    this.takeCommand(bus);
    if (transaction.command === 'dual-address-cycle') {
      this.addressed = false;
      this.next = Stage.secondAddress;
    }
  }

  private takeCommand(bus: Sample): void {
    const command = bus.cbe < 0 ? null : COMMAND_NAMES[bus.cbe];
    this.current.command = command;
    this.reading = isRead(command);
    this.writing = isWrite(command);
    this.addressed = true;
    this.next = Stage.firstDataClock;
  }

  private continueTransaction(bus: Sample): void {
    const transaction = this.current;
    if (this.stage === Stage.data) {
      this.age++;
      this.claimed = this.answered;
    } else {
      this.age = this.stage === Stage.firstDataClock ? 1 : 0;
      this.phaseAge = this.phases = 0;
      this.claimed = false;
    }
    if (bus.high(IRDY) && (bus.high(FRAME) || bus.wasHigh(FRAME))) {
      this.end(this.terminationWithoutLastPhase(bus));
      this.next = Stage.idle;
      if (bus.low(FRAME)) this.begin(bus);
    } else if (bus.fell(FRAME)) {
      this.end('broken');
      this.next = Stage.unframed;
    } else {
      transaction.end = bus.time;
      transaction.clocks++;
      if (transaction.master !== null && !(bus.grants & (1 << transaction.master))) transaction.grantLost ??= bus.time;
      if (this.age === 1 || this.stage === Stage.secondAddress) transaction.locked ||= bus.fell(LOCK);
      if (this.stage === Stage.secondAddress) this.takeHighAddress(bus);
      else this.dataClock(bus);
    }
  }

  private takeHighAddress(bus: Sample): void {
    this.current.addressHigh = bus.ad >>> 0;
    this.current.addressHighUnknown = bus.adUnknown >>> 0;
    this.takeCommand(bus);
  }

  private dataClock(bus: Sample): void {
    const transaction = this.current;
    this.inData = true;
    this.next = Stage.data;
    if (this.stage === Stage.data && bus.wasLow(IRDY) && bus.wasLow(TRDY | STOP)) {
      this.phases++;
      this.phaseAge = 0;
    }
    this.phaseAge++;
    if (bus.low(TARGET_LINES)) this.answered = true;
    if (transaction.devselClocks === null && bus.low(DEVSEL)) transaction.devselClocks = this.age;
    if (bus.low(IRDY) && bus.low(TRDY)) {
      this.moved = wordOf(bus);
      transaction.data.push(this.moved);
      transaction.firstWordClocks ??= this.age;
    } else {
      transaction.waitClocks++;
      if (bus.high(IRDY)) transaction.masterWaitClocks++;
    }
    if (bus.high(IRDY)) return;
    transaction.offered ??= this.moved ?? wordOf(bus);
    if (bus.low(TRDY | STOP)) this.completePhase(bus);
  }

  private completePhase(bus: Sample): void {
    this.phaseCompleted = true;
    if (bus.low(STOP)) this.noteStop(bus);
    if (bus.low(FRAME)) return;
    this.end(this.terminationOfLastPhase());
    this.next = Stage.afterLastPhase;
  }

  private noteStop(bus: Sample): void {
    const { data, wordsBefore, devselClocks } = this.current;
    if (this.captured & DEVSEL && bus.high(DEVSEL | TRDY) && devselClocks !== null) this.stoppedBy = 'target-abort';
    if (this.stoppedBy !== null) return;
    this.stoppedInLastPhase = bus.high(FRAME);
    if (bus.low(TRDY)) this.stoppedBy = 'disconnect-with-data';
    else this.stoppedBy = data.length + wordsBefore === 0 ? 'retry' : 'disconnect-without-data';
  }

  private terminationOfLastPhase(): PciTermination | null {
    if (this.captured & DEVSEL && this.current.devselClocks === null) return 'broken';
    if (this.stoppedBy === null) return this.captured & STOP ? 'normal' : null;
    if (!(this.captured & TRDY)) return null;
    // Without DEVSEL#, a stop that moves nothing may be a target abort.
    return this.captured & DEVSEL || this.stoppedBy === 'disconnect-with-data' ? this.stoppedBy : null;
  }

  private terminationWithoutLastPhase(bus: Sample): PciTermination | null {
    if (bus.wasLow(FRAME)) return 'broken';
    const endingsVisible = (this.captured & (TRDY | STOP)) === (TRDY | STOP);
    if (!this.answered && (endingsVisible || this.captured & DEVSEL)) {
      return this.age > LAST_CLAIM_CLOCK ? 'master-abort' : 'broken';
    }
    return endingsVisible ? 'broken' : null;
  }

  private end(termination: PciTermination | null): void {
    this.current.termination = termination;
    this.ended = this.current;
    this.open = false;
  }
}
