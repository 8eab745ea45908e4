import { type TimeAxis, toTicks } from '../../capture/capture.js';
import { plural } from '../../common/text.js';
import type { Judge, Moment, Rule } from '../judge.js';
import { CLOCKS_PER_BYTE, type Framer } from './framer.js';

/** A 100 kHz clock is low for 5 µs. Beyond a tenth more, some device has lengthened it. */
const LONGEST_PLAIN_LOW_NS = 5500;
const LENGTHENED = 1.1;

/**
 * Judges the framing, and raises the moments between which rules/serial.yaml measures.
 * It sees each event before the framer does.
 */
export class SerialChecks {
  /** In ticks. */
  uncertainty = 0;
  private readonly startInsideByte: Rule;
  private readonly stopInsideByte: Rule;
  private readonly sclRise: Moment;
  private readonly sclFall: Moment;
  private readonly sdaChange: Moment;
  private readonly anyStart: Moment;
  private readonly repeatedStart: Moment;
  private readonly anyStop: Moment;
  private readonly plainFall: Moment;
  private readonly plainChange: Moment;
  private readonly longestPlainLow: number;
  private readonly shortestPulse: number;
  private fellAt = -Infinity;
  private roseAt = -Infinity;
  /** SDA's first change since SCL fell; Infinity if none. */
  private changedAt = Infinity;
  /** The shortest high or low time of SCL since the START. */
  private shortestPhase = Infinity;
  private shortestLow = Infinity;

  constructor(
    private readonly judge: Judge,
    private readonly axis: TimeAxis,
    private readonly framer: Framer,
  ) {
    this.startInsideByte = judge.rule('start-inside-byte');
    this.stopInsideByte = judge.rule('stop-inside-byte');
    this.sclRise = judge.moment('scl-rise');
    this.sclFall = judge.moment('scl-fall');
    this.sdaChange = judge.moment('sda-change');
    this.anyStart = judge.moment('start');
    this.repeatedStart = judge.moment('repeated-start');
    this.anyStop = judge.moment('stop');
    this.plainFall = judge.moment('unstretched-scl-fall');
    this.plainChange = judge.moment('unstretched-sda-change');
    this.longestPlainLow = toTicks(axis, LONGEST_PLAIN_LOW_NS);
    // With samples further apart than its shortest legal pulse, one of SCL can fall between two.
    this.shortestPulse = axis.base === 'time' ? toTicks(axis, judge.rule('scl-high').limit) : Infinity;
  }

  start(time: number): void {
    if (this.framer.open) {
      this.judgeCondition(this.startInsideByte, time, 'SDA fell', 'START');
      this.repeatedStart.at(time);
    }
    this.anyStart.at(time);
    this.shortestPhase = Infinity;
    this.changedAt = Infinity;
  }

  stop(time: number): void {
    if (this.framer.open) this.judgeCondition(this.stopInsideByte, time, 'SDA rose', 'STOP');
    this.anyStop.at(time);
    this.sclRise.forget();
    this.sclFall.forget();
    this.anyStart.forget();
    this.roseAt = -Infinity;
  }

  data(time: number): void {
    if (!this.framer.open) return;
    this.changedAt = Math.min(this.changedAt, time);
    this.sdaChange.at(time);
  }

  rise(time: number): void {
    if (!this.framer.open) return;
    this.shortestPhase = Math.min(this.shortestPhase, time - this.fellAt);
    this.shortestLow = Math.min(this.shortestLow, time - this.fellAt);
    this.roseAt = time;
    this.clockEdge(this.sclRise, time);
  }

  fall(time: number): void {
    if (!this.framer.open) return;
    this.judgeLongestHold();
    // A transfer's first clock has only the previous transfer to be compared with.
    if (this.framer.bytes === 0 && this.framer.clocks === 1) this.shortestLow = this.roseAt - this.fellAt;
    this.shortestPhase = Math.min(this.shortestPhase, time - this.roseAt);
    this.fellAt = time;
    this.changedAt = Infinity;
    this.clockEdge(this.sclFall, time);
  }

  /** A pulse was ignored as a spike, but may have been long enough for a device to see. */
  doubtTiming(): void {
    const { sclRise, sclFall, sdaChange, anyStart, repeatedStart, anyStop, plainChange } = this;
    for (const moment of [sclRise, sclFall, sdaChange, anyStart, repeatedStart, anyStop, plainChange]) moment.doubt();
  }

  lose(): void {
    this.judge.forgetMoments();
    this.roseAt = -Infinity;
  }

  /** An aliased clock looks slow and clean, so its long phases prove nothing. */
  private clockEdge(edge: Moment, time: number): void {
    if (this.uncertainty > this.shortestPulse) edge.doubt();
    edge.at(time);
  }

  /** Waits for the end of the clock, because only then is it known to have carried data and not a START or STOP. */
  private judgeLongestHold(): void {
    const low = this.roseAt - this.fellAt;
    if (this.changedAt === Infinity || low - this.uncertainty > this.longestPlainLow) return;
    // A faster master's clock is lengthened well before it reaches that time.
    if (low - this.uncertainty > LENGTHENED * (this.shortestLow + this.uncertainty)) return;
    // A change in the first half of the low time is in time whether or not the clock was lengthened.
    const early = this.changedAt - this.fellAt <= this.longestPlainLow / 2;
    if (early || low + this.uncertainty <= this.longestPlainLow) {
      this.plainFall.at(this.fellAt);
      this.plainChange.at(this.changedAt);
    } else {
      this.plainChange.doubt();
    }
  }

  /** A START or STOP has a rise of SCL to itself, so between bytes one clock has been counted. */
  private judgeCondition(rule: Rule, time: number, movement: string, condition: string): void {
    const { clocks, bytes } = this.framer;
    if (clocks === 0) return;
    // Masters that end a transfer in the ninth clock itself lose nothing: the byte and its acknowledge are complete.
    if (clocks === CLOCKS_PER_BYTE || clocks === 1) {
      if (bytes > 0 || clocks > 1) rule.pass();
    } else if (this.mayHaveMissedClocks()) {
      rule.doubt();
    } else {
      const byte = bytes === 0 ? 'the address byte' : `data byte ${bytes}`;
      rule.fail(
        time,
        `${movement} while SCL was high, making a ${condition} after ${plural(clocks - 1, 'bit')} of ${byte}`,
      );
    }
  }

  /** Where one phase of SCL lasted a single sample, another may have fallen between two. */
  private mayHaveMissedClocks(): boolean {
    if (this.uncertainty > this.shortestPulse) return true;
    return this.shortestPhase < 1.5 * (this.axis.base === 'samples' ? 1 : this.uncertainty);
  }
}
