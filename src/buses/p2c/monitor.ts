import { type Rows, toTicks } from '../../capture/capture.js';
import type { BusRecord, Expected, Monitor, MonitorContext } from '../bus.js';
import type { Moment } from '../judge.js';
import { Latcher } from './latcher.js';
import { Shifter } from './shifter.js';
import { CLOCK, DATA, LATCH, RESET } from './signals.js';
import { VoltageChecks } from './voltages.js';
import type { P2cReset, P2cWord } from './word.js';

/** The shortest legal phase of CLOCK, and the setup and hold time of DATA. */
const SHORTEST_NS = 100;

/** Turns rows into the edges of CLOCK, DATA, LATCH and RESET#. */
export class P2cMonitor implements Monitor {
  private readonly shifter: Shifter;
  private readonly latcher: Latcher;
  private readonly voltages: VoltageChecks;
  private readonly clockRise: Moment;
  private readonly clockFall: Moment;
  private readonly dataChange: Moment;
  private readonly latchRise: Moment;
  private readonly latchFall: Moment;
  private readonly lastClock: Moment;
  private readonly latched: Moment;
  private readonly wordEnd: Moment;
  private readonly nextClock: Moment;
  private readonly resetFall: Moment;
  private readonly resetRise: Moment;
  /** The previous row: lines that are high, and lines that are undefined. */
  private high = 0;
  private unknown = -1;
  private uncertainty = 0;
  private inexact = false;
  private coarse = false;
  private clockEdge = Number.NaN;
  private thinClock = false;
  private latches = 0;
  private advised = false;

  constructor(private readonly context: MonitorContext<P2cWord | P2cReset>) {
    const { wires, board, judge } = context;
    this.shifter = new Shifter(judge);
    this.latcher = new Latcher(wires.pinout.bus, this.shifter, board, judge);
    this.voltages = new VoltageChecks(judge, board);
    this.clockRise = judge.moment('clock-rise');
    this.clockFall = judge.moment('clock-fall');
    this.dataChange = judge.moment('data-change');
    this.latchRise = judge.moment('latch-rise');
    this.latchFall = judge.moment('latch-fall');
    this.lastClock = judge.moment('last-clock');
    this.latched = judge.moment('latched');
    this.wordEnd = judge.moment('word-end');
    this.nextClock = judge.moment('next-clock');
    this.resetFall = judge.moment('reset-fall');
    this.resetRise = judge.moment('reset-rise');
  }

  scan({ count, stride, times, values, uncertainty }: Rows): void {
    const { axis, wires } = this.context;
    this.uncertainty = axis.base === 'samples' ? 1 : uncertainty;
    this.inexact = this.uncertainty > 0;
    this.coarse = axis.base === 'samples' || uncertainty > toTicks(axis, SHORTEST_NS);
    for (let row = 0, at = 2 * wires.firstWord; row < count; row++, at += stride) {
      // A floating LATCH is pulled down, and a floating RESET# is not asserted.
      const floating = values[at] & values[at + 1];
      const high = values[at] & ~(floating & ~RESET);
      const unknown = values[at + 1] & ~(floating & (LATCH | RESET));
      if (high !== this.high || unknown !== this.unknown) this.row(times[row], high, unknown);
    }
  }

  /** Bits that were never latched change nothing, so they make no record. */
  cut(): void {
    this.loseCount();
  }

  openSince(): number {
    return this.latcher.wordStart();
  }

  split(time: number): void {
    this.latcher.notBefore = time;
  }

  observe(record: BusRecord): void {
    this.voltages.observe(record);
  }

  expectedToMove(): Expected[] {
    return this.latches > 1 ? [{ role: 'clock', although: 'words are latched' }] : [];
  }

  private row(time: number, high: number, unknown: number): void {
    const edges = (high ^ this.high) & ~(unknown | this.unknown);
    const clockRises = (edges & high & CLOCK) !== 0;
    const latchRises = (edges & high & LATCH) !== 0;
    // A clock that comes with the latch is D0's only if the word needs it.
    const clockIsFirst = !latchRises || this.latcher.lacksOneClock;
    if (edges & CLOCK) this.clockChanged(time, clockRises);
    if (clockRises && clockIsFirst) this.shift(time, edges);
    if (latchRises) this.latch(time, clockRises, clockIsFirst);
    if (clockRises && !clockIsFirst) this.shift(time, edges);
    if (edges & ~high & LATCH) this.latchFall.at(time);
    if (((high ^ this.high) | (unknown ^ this.unknown)) & DATA) this.dataChanged(time, (edges & DATA) !== 0);
    if (((high ^ this.high) | (unknown ^ this.unknown)) & RESET) this.resetChanged(time, high, unknown, edges);
    if (unknown & (CLOCK | LATCH)) this.loseCount();
    this.high = high;
    this.unknown = unknown;
  }

  /** An undefined RESET# counts as asserted. */
  private get running(): boolean {
    return (this.high & RESET) !== 0;
  }

  private clockChanged(time: number, rises: boolean): void {
    if (this.coarse && time - this.clockEdge < 1.5 * this.uncertainty) this.thinClock = true;
    this.clockEdge = time;
    if (!this.running) return;
    (rises ? this.clockRise : this.clockFall).at(time);
    if (rises) this.nextClock.at(time);
  }

  private shift(time: number, edges: number): void {
    this.shifter.shift(time, (this.high & DATA) !== 0, (this.unknown & DATA) === 0);
    if (edges & DATA && this.inexact) this.shifter.doubted |= 1;
  }

  private dataChanged(time: number, isEdge: boolean): void {
    // Two changes with no clock between them suggest that the sampling missed one.
    if (this.coarse && isEdge && this.shifter.dataMoved && this.shifter.clocks > 0) this.shifter.doubted |= 1;
    if (this.unknown !== -1) this.shifter.dataChanged(time);
    if (isEdge && this.running) this.dataChange.at(time);
    else this.dataChange.forget();
  }

  private latch(time: number, onClock: boolean, clockIsFirst: boolean): void {
    if (this.unknown & RESET) return;
    const { shifter, inexact, coarse, thinClock, running } = this;
    if (running) this.timeLatch(time, onClock, clockIsFirst);
    const word = this.latcher.latch({ time, inReset: !running, onClock, inexact, coarse, thinClock });
    if (word.faulted && coarse && (thinClock || onClock || shifter.doubted !== 0)) this.advise();
    this.thinClock = false;
    this.latches++;
    this.context.emit(word);
  }

  private timeLatch(time: number, onClock: boolean, clockIsFirst: boolean): void {
    this.latchRise.at(time);
    // Edges that truly coincide have a rule of their own.
    if (onClock && !this.inexact) return;
    // A clock that the word does not need may as well have come just after the latch.
    if (onClock && !clockIsFirst) this.latched.doubt();
    else if (onClock || this.shifter.clocks > 0) {
      this.lastClock.at(onClock ? time : this.shifter.timeOf(0));
      this.latched.at(time);
    }
    if (onClock) this.nextClock.doubt();
    else this.wordEnd.at(time);
  }

  private resetChanged(time: number, high: number, unknown: number, edges: number): void {
    if (edges & high & RESET) this.resetRise.at(time);
    this.loseCount();
    if ((high | unknown) & RESET) return;
    this.resetFall.forget();
    if (edges & RESET) this.resetFall.at(time);
    const { bus } = this.context.wires.pinout;
    const flags = { truncated: false, continued: false, unlisted: true };
    this.context.emit({ kind: 'p2c-reset', bus, start: time, end: time, ...flags });
  }

  private loseCount(): void {
    this.shifter.forget();
    this.latcher.counting = this.thinClock = false;
    this.clockRise.forget();
    this.clockFall.forget();
    this.dataChange.forget();
    this.latchRise.forget();
    this.wordEnd.forget();
  }

  private advise(): void {
    if (this.advised) return;
    this.advised = true;
    this.context.remark('p2c is sampled too slowly to be sure of every word; 10 MS/s or more follows any legal clock');
  }
}
