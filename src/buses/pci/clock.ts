import type { Judge, Moment, Rule } from '../judge.js';

/** A cycle this many times as long as those on both sides is a stop. */
const STOP_RATIO = 8;

/** With no cycle after it to compare, a pause must be longer than any slowed clock's cycle. */
const FINAL_STOP_RATIO = 64;

export interface ClockStop {
  readonly lastRise: number;
  readonly high: boolean;
}

/** Times the clock, and tells a stop from a change of speed. */
export class ClockTrack {
  lastRise = Number.NaN;
  private lastFall = Number.NaN;
  /** The latest whole cycle. */
  private period = Number.NaN;
  private watchedSince = Number.NaN;
  /** A long cycle, until the next shows whether the clock had stopped or slowed. */
  private suspect: ClockStop | null = null;
  private suspectLength = 0;
  private firstRise = Number.NaN;
  private readonly rise: Moment;
  private readonly fall: Moment;
  private readonly start: Moment;
  private readonly stoppedHigh: Rule;

  constructor(judge: Judge) {
    this.rise = judge.moment('clock-rise');
    this.fall = judge.moment('clock-fall');
    this.start = judge.moment('clock-start');
    this.stoppedHigh = judge.rule('clock-stopped-high');
  }

  /** The clock is seen from this time on, with no past. */
  watchFrom(time: number): void {
    this.watchedSince = time;
    this.lastRise = this.lastFall = this.period = this.firstRise = Number.NaN;
    this.suspect = null;
  }

  fell(time: number): void {
    this.fall.at(time);
    this.lastFall = time;
  }

  /** Returns the stop that this edge, the second after it, has confirmed. */
  rose(time: number): ClockStop | null {
    this.rise.at(time);
    const period = time - this.lastRise;
    const confirmed = this.suspect && this.suspectLength > STOP_RATIO * period ? this.suspect : null;
    this.suspect = null;
    if (confirmed) this.start.at(this.lastRise);
    if (period > STOP_RATIO * this.period && !this.isBalanced(time, period)) {
      this.suspect = {
        lastRise: this.lastRise,
        high: this.lastFall - this.lastRise > time - this.lastFall + STOP_RATIO * this.period,
      };
      this.suspectLength = period;
    } else if (Number.isNaN(this.period)) {
      this.noteFirstEdges(time, period);
    }
    this.period = period;
    this.lastRise = time;
    return confirmed;
  }

  isStopped(time: number): boolean {
    return time - this.lastRise > STOP_RATIO * this.period;
  }

  /** The stop that lasts until this time, if it is beyond doubt. */
  finalStop(time: number): ClockStop | null {
    if (!(time - this.lastRise > FINAL_STOP_RATIO * this.period)) return null;
    return { lastRise: this.lastRise, high: !(this.lastFall > this.lastRise) };
  }

  /** No edge has come for so long that the clock is not running at all. `patience` covers a clock that never ran. */
  isAbsent(time: number, patience: number): boolean {
    return Number.isNaN(this.lastRise) ? time - this.watchedSince > patience : this.finalStop(time) !== null;
  }

  judgeLevel({ lastRise, high }: ClockStop): void {
    if (high) this.stoppedHigh.fail(lastRise, '{clk} stopped in its high state; it may stop only low');
    else this.stoppedHigh.pass();
  }

  /** A stopped clock holds one level. A long cycle that is about as much high as low is only a slow one. */
  private isBalanced(rise: number, period: number): boolean {
    return Math.min(this.lastFall - this.lastRise, rise - this.lastFall) > period / 3;
  }

  private noteFirstEdges(time: number, period: number): void {
    if (Number.isNaN(period)) {
      this.firstRise = time;
      this.start.by(time);
    } else if (this.firstRise - this.watchedSince > STOP_RATIO * period) {
      this.start.at(this.firstRise);
    }
  }
}
