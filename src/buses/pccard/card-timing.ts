import { type TimeAxis, toTicks } from '../../capture/capture.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { Judge, Moment, Rule } from '../judge.js';
import type { PcCardCycle } from './cycle.js';
import type { Column, Grades } from './grades.js';
import { type Lines, UNSEEN } from './lines.js';
import { NEVER, type Pulse } from './pulse.js';
import { meaningfulLanes } from './record.js';
import { ENABLES, INPACK, STROBES } from './signals.js';

/** A card decodes a port from at most these address lines. */
const PORT_LINES = 0xffff;

/** A pair of moments between which the card has to answer. */
export class Delay {
  readonly cause: Moment;
  readonly answer: Moment;

  constructor(judge: Judge, cause: string, answer: string) {
    this.cause = judge.moment(cause);
    this.answer = judge.moment(answer);
  }

  measure(cause: number, answer: number): void {
    this.cause.at(cause);
    this.answer.at(answer);
  }

  /** The cause came no later than this, or the answer no sooner: only a broken limit is certain. */
  atLeast(cause: number, answer: number): void {
    this.cause.by(cause);
    this.answer.at(answer);
  }
}

/** Times the card's answers, as far as the capture shows them. */
export class CardTiming {
  private readonly addressAccess: Delay;
  private readonly oeAccess: Delay;
  private readonly ioAccess: Delay;
  private readonly waitAccess: Delay;
  private readonly memoryWait: Delay;
  private readonly ioWait: Delay;
  private readonly float: Delay;
  private readonly inpackFall: Delay;
  private readonly inpackRise: Delay;
  private readonly iois16: Delay;
  private readonly ioDataHold: Rule;
  private readonly seesSelection: boolean;
  private readonly seesPort: boolean;
  /** Of the previous cycle, and what the card has yet to release after it. */
  private column: Column | undefined = undefined;
  private ended = UNSEEN;
  private drivenLanes = 0;
  private acknowledging = false;

  constructor(
    judge: Judge,
    wires: WiredBus,
    private readonly axis: TimeAxis,
    private readonly lines: Lines,
    private readonly grades: Grades,
  ) {
    this.addressAccess = new Delay(judge, 'read-selected', 'data-after-address');
    this.oeAccess = new Delay(judge, 'read-strobed', 'data-after-oe');
    this.ioAccess = new Delay(judge, 'io-read-strobed', 'data-after-iord');
    this.waitAccess = new Delay(judge, 'read-wait-rise', 'data-after-wait');
    this.memoryWait = new Delay(judge, 'memory-strobed', 'memory-wait-fall');
    this.ioWait = new Delay(judge, 'io-strobed', 'io-wait-fall');
    this.float = new Delay(judge, 'read-ended', 'data-float');
    this.inpackFall = new Delay(judge, 'io-read-begun', 'inpack-fall');
    this.inpackRise = new Delay(judge, 'io-read-ended', 'inpack-rise');
    this.iois16 = new Delay(judge, 'port-selected', 'iois16-change');
    this.ioDataHold = judge.rule('io-read-data-hold');
    this.seesSelection = ['a', 'reg', 'ce1', 'ce2'].every((role) => wires.hasAll(role));
    this.seesPort = (wires.captured('a') & PORT_LINES) === PORT_LINES && wires.has('reg') && wires.has('ce1');
  }

  /** If it is `blurred`, the pulse may be two cycles whose gap fell between samples. */
  cycle(pulse: Pulse, cycle: PcCardCycle, blurred: boolean): void {
    this.column = this.grades.forCard(cycle);
    this.grades.select(this.column);
    if (pulse.waitFell !== NEVER) this.time(pulse.io ? this.ioWait : this.memoryWait, pulse, pulse.waitFell, blurred);
    if (cycle.inpack) this.time(this.inpackFall, pulse, pulse.inpackFell, blurred);
    if (pulse.io) this.portWidth(pulse);
    const lanes = pulse.read && cycle.inpack !== false ? meaningfulLanes(pulse, cycle) : 0;
    const driven = lanes & ~pulse.last.dataUnknown;
    if (driven) this.readData(pulse, this.lines.dataAt(driven), this.column, blurred);
    if (pulse.io && !blurred) this.dataHeld(pulse, lanes);
    this.ended = cycle.end;
    this.drivenLanes = pulse.io ? 0 : driven;
    this.acknowledging = cycle.inpack === true;
  }

  row(time: number): void {
    const { now, controlMoved, dataMoved } = this.lines;
    if (this.acknowledging && now.high & INPACK) {
      this.inpackRise.measure(this.ended, time);
      this.acknowledging = false;
    }
    if (this.drivenLanes && (now.dataFloating & this.drivenLanes) === this.drivenLanes) {
      this.grades.select(this.column as Column);
      this.float.measure(this.ended, time);
      this.drivenLanes = 0;
    }
    // Once the next cycle begins, or new data appears, it is no longer the card that holds the lines.
    const nextBegins = controlMoved & now.low & (STROBES | ENABLES);
    if (nextBegins || dataMoved & this.drivenLanes & ~now.dataUnknown) this.drivenLanes = 0;
    if (nextBegins & STROBES) this.acknowledging = false;
  }

  forget(): void {
    this.ended = UNSEEN;
    this.drivenLanes = 0;
    this.acknowledging = false;
  }

  private time(delay: Delay, { fall }: Pulse, answer: number, blurred: boolean): void {
    if (blurred) delay.answer.doubt();
    else delay.measure(fall, answer);
  }

  /** Data that did not change under the strobe may be left over from the cycle before, and shows nothing. */
  private readData(pulse: Pulse, valid: number, column: Column, blurred: boolean): void {
    if (valid < pulse.fall) return;
    if (pulse.waitFell !== NEVER) {
      if (blurred) this.waitAccess.answer.doubt();
      else if (pulse.waitRose !== NEVER) this.waitAccess.measure(pulse.waitRose, valid);
    } else if (pulse.io) {
      this.time(this.ioAccess, pulse, valid, blurred);
    } else {
      this.memoryData(pulse, valid, toTicks(this.axis, column.accessNs), blurred);
    }
  }

  /** The card has until the later of two deadlines: its access time after the address, and half of it after OE#. */
  private memoryData(pulse: Pulse, valid: number, access: number, blurred: boolean): void {
    const { fall } = pulse;
    const changed = Math.max(pulse.addressAt, pulse.regAt, pulse.enableAt);
    const selected = Math.max(changed, this.lines.since);
    const byStrobe = fall - selected >= access / 2;
    const delay = byStrobe ? this.oeAccess : this.addressAccess;
    const late = valid > (byStrobe ? fall + access / 2 : selected + access);
    // A line with no channel may have changed as late as the strobe fell.
    const excusable = !this.seesSelection && valid - this.lines.uncertainty <= fall + access;
    if (blurred || (late && excusable)) delay.answer.doubt();
    else if (byStrobe) delay.measure(fall, valid);
    else if (changed === UNSEEN) delay.atLeast(selected, valid);
    else delay.measure(selected, valid);
  }

  /** Only a capture that tells a floating line from a driven one shows data being taken away. */
  private dataHeld({ first, last, dataDriven }: Pulse, lanes: number): void {
    const answered = lanes & first.dataFloating & dataDriven;
    if (!answered) return;
    if (!(answered & last.dataFloating)) this.ioDataHold.pass();
    else this.ioDataHold.fail(this.lines.dataAt(answered), 'The card let go of {d} while {iord} was still low');
  }

  /** Cards also qualify IOIS16# by REG# and the card enable, so it is timed from the last of them. */
  private portWidth({ fall, addressAt, regAt, enableAt }: Pulse): void {
    const answer = this.lines.iois16At;
    const selected = Math.max(addressAt, regAt, enableAt);
    if (answer === UNSEEN || answer < Math.max(addressAt, this.ended)) return;
    if (this.seesPort && selected > this.ended) this.iois16.measure(selected, Math.max(answer, selected));
    else this.iois16.atLeast(fall, answer);
  }
}
