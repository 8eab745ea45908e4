import { type Rows, toTicks } from '../../capture/capture.js';
import type { Expected, Monitor, MonitorContext } from '../bus.js';
import type { Judge, Moment } from '../judge.js';
import { type ClockStop, ClockTrack } from './clock.js';
import { ClockRunCheck } from './clock-run.js';
import { EdgeTiming } from './edge-timing.js';
import { Protocol } from './protocol.js';
import { ResetCheck, ResetPulse } from './reset.js';
import { Sample } from './sample.js';
import { CLK, CLKRUN, CONTROL_WORD, FRAME, GRST, HANDSHAKE, RST } from './signals.js';
import type { PciTransaction } from './transaction.js';
import { type Confidence, waryJudge } from './wary-judge.js';

/** Entries of a row that belong to this bus: three words, each as level and undefined. */
const ENTRIES = 6;

/** With samples further apart than the setup time, a legal change can land in the clock edge's own sample. */
const SETUP_NS = 7;

/** The shortest legal high or low time of the clock. */
const SHORTEST_PHASE_NS = 11;

/** PERR# answers the last word two clocks after it. */
const CLOCKS_TO_REST = 2;

/** A clock with no edge for this long is not running. */
const NO_CLOCK_NS = 100_000;

/** Undefined for x; a floating line is pulled up. */
const isLow = (line: number, level: number, unknown: number): boolean | undefined =>
  unknown & ~level & line ? undefined : (level & line) === 0;

/** Turns rows into clock edges, resets and changes between edges. */
export class PciMonitor implements Monitor {
  private readonly bus = new Sample();
  private readonly confidence: Confidence = { misread: false };
  private readonly protocol: Protocol;
  private readonly clockTrack: ClockTrack;
  private readonly clockRun: ClockRunCheck | null;
  private readonly edgeTiming: EdgeTiming;
  private readonly reset: ResetPulse;
  private readonly globalReset: ResetPulse;
  private readonly resetCheck: ResetCheck;
  private readonly clockStart: Moment;
  private readonly judge: Judge;
  private readonly captured: number;
  private readonly timed: boolean;
  /** The last row of the previous batch. */
  private readonly carried = new Int32Array(ENTRIES);
  private blind = true;
  private clockHigh: boolean | undefined = undefined;
  private uncertainty = 0;
  private coarse = false;
  private restingClocks = 0;
  private framesInReset = 0;
  private frameChanges = 0;
  private resetEndedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly context: MonitorContext<PciTransaction>) {
    const { wires, board, emit } = context;
    this.judge = context.judge;
    const judge = waryJudge(context.judge, this.confidence);
    this.captured = wires.tapped[CONTROL_WORD];
    this.protocol = new Protocol(wires, board, judge, emit);
    this.clockTrack = new ClockTrack(judge);
    this.clockRun = this.captured & CLKRUN ? new ClockRunCheck(judge) : null;
    this.edgeTiming = new EdgeTiming(judge);
    this.reset = new ResetPulse(judge, 'reset');
    this.globalReset = new ResetPulse(judge, 'global-reset');
    this.resetCheck = new ResetCheck(judge, wires);
    this.clockStart = judge.moment('clock-start');
    this.timed = (this.captured & CLK) !== 0 && context.axis.base === 'time';
  }

  scan(rows: Rows): void {
    const { uncertainty } = rows;
    this.uncertainty = uncertainty;
    this.coarse = this.timed && uncertainty > toTicks(this.context.axis, SETUP_NS);
    this.edgeTiming.mayMissEdges = uncertainty > toTicks(this.context.axis, SHORTEST_PHASE_NS);
    const last = this.eachRow(rows);
    this.carried.set(rows.values.subarray(last, last + ENTRIES));
  }

  cut(time: number): void {
    const stop = this.blind || this.inReset ? null : this.clockTrack.finalStop(time);
    if (stop && this.clockRun) this.clockStopped(stop, 0);
    this.loseSight();
  }

  openSince(): number {
    return this.protocol.openSince();
  }

  split(time: number): void {
    this.protocol.split(time);
  }

  expectedToMove(): Expected[] {
    if (this.bus.clock === 0 && this.frameChanges > 2) return [{ role: 'clk', although: 'the lines that it times do' }];
    return this.framesInReset > 1
      ? [{ role: 'rst', although: 'transactions start while it is low' }]
      : this.protocol.expectedToMove();
  }

  /** An undefined reset line counts as asserted: the simulation has not begun. */
  private get inReset(): boolean {
    return this.reset.asserted !== false;
  }

  /** Returns where the last row is. Work after the loop would make V8 drop the loop's code at the end of each batch. */
  private eachRow({ count, stride, times, values }: Rows): number {
    let past: Int32Array = this.carried;
    let was = 0;
    for (let row = 0, at = 2 * this.context.wires.firstWord; row < count; row++, at += stride) {
      this.row(times[row], past, was, values, at);
      past = values;
      was = at;
    }
    return was;
  }

  private row(time: number, past: Int32Array, was: number, words: Int32Array, at: number): void {
    const control = words[at];
    const unknown = words[at + 1];
    if ((unknown & ~control & (CLK | FRAME)) === (this.captured & (CLK | FRAME))) {
      if (!this.blind) this.loseSight();
    } else if (this.blind) {
      this.gainSight(time, words, at);
    } else {
      const changed = (control ^ past[was]) | (unknown ^ past[was + 1]);
      if (changed & FRAME) this.frameChanges++;
      if (changed & CLK && !(unknown & CLK)) this.clockChanged(time, past, was, words, at);
      if (changed & (RST | GRST | CLKRUN)) this.asynchronousChange(time, changed, past, was, words, at);
      if (unknown & this.captured & HANDSHAKE) this.resetCheck.linesFloat(time, control & unknown & this.captured);
      if (this.timed && !this.inReset) this.edgeTiming.change(time, past, was, words, at, this.uncertainty);
      if (!(this.captured & CLK)) this.clockEdge(time, words, at);
    }
  }

  private gainSight(time: number, words: Int32Array, at: number): void {
    this.blind = false;
    this.clockHigh = words[at + 1] & CLK ? undefined : (words[at] & CLK) !== 0;
    this.clockTrack.watchFrom(time);
    this.reset.set(time, isLow(RST, words[at], words[at + 1]));
    this.globalReset.set(time, isLow(GRST, words[at], words[at + 1]));
    this.resetCheck.linesFloat(time, words[at] & words[at + 1] & this.captured);
    // No edge sampled these levels, but they show whether FRAME# falls before the first one.
    this.bus.take(time, words, at);
    this.bus.clock--;
    this.bus.hasPast = false;
    if (!(this.captured & CLK)) this.clockEdge(time, words, at);
  }

  private loseSight(): void {
    this.blind = true;
    this.interrupt();
    this.resetCheck.forget();
    this.reset.asserted = this.globalReset.asserted = undefined;
    this.judge.forgetMoments();
  }

  private interrupt(): void {
    this.protocol.interrupt();
    this.clockRun?.forget();
    this.edgeTiming.forget();
  }

  private clockChanged(time: number, past: Int32Array, was: number, words: Int32Array, at: number): void {
    const high = (words[at] & CLK) !== 0;
    const isEdge = this.clockHigh === !high;
    this.clockHigh = high;
    if (!isEdge) return;
    if (!high) {
      this.clockTrack.fell(time);
      return;
    }
    const stop = this.clockTrack.rose(time);
    if (this.coarse && this.edgeTiming.sawLateChange && EdgeTiming.changesInputs(past, was, words, at)) {
      this.confidence.misread = true;
      this.restingClocks = 0;
    }
    this.clockEdge(time, past, was);
    if (stop && !this.inReset) this.clockStopped(stop, 2);
  }

  private clockEdge(time: number, words: Int32Array, at: number): void {
    const { bus, protocol } = this;
    bus.take(time, words, at);
    if (this.inReset) {
      if (this.reset.asserted) this.resetCheck.clockInReset(bus);
      if (bus.fell(FRAME)) this.framesInReset++;
    } else {
      protocol.clock(bus, this.resetCheck.isInitialising(bus));
      if (protocol.decoder.started) this.resetCheck.addressPhase(bus, protocol.decoder);
      this.clockRun?.clock(bus);
      if (this.timed) this.edgeTiming.clock(bus, protocol.decoder, this.uncertainty);
      if (this.confidence.misread) this.distrustEdge();
    }
    bus.hasPast = true;
  }

  /** Marks what a possibly misread edge belongs to, until the bus has come to rest. */
  private distrustEdge(): void {
    const { decoder } = this.protocol;
    if (decoder.isOpen || decoder.ended) decoder.current.faulted = true;
    this.restingClocks = this.bus.high(HANDSHAKE) ? this.restingClocks + 1 : 0;
    if (this.restingClocks > CLOCKS_TO_REST) this.confidence.misread = false;
  }

  private clockStopped(stop: ClockStop, edgesSince: number): void {
    // A clock that stopped before or in a reset may have lost its power.
    if (stop.lastRise < this.resetEndedAt) return;
    this.clockTrack.judgeLevel(stop);
    this.clockRun?.stopped(stop, edgesSince);
  }

  private asynchronousChange(
    time: number,
    changed: number,
    past: Int32Array,
    was: number,
    words: Int32Array,
    at: number,
  ): void {
    const [control, unknown] = [words[at], words[at + 1]];
    if (changed & GRST) this.globalReset.set(time, isLow(GRST, control, unknown));
    if (changed & CLKRUN && !this.inReset) {
      this.clockRun?.changed(time, isLow(CLKRUN, control, unknown) === true, this.clockTrack.isStopped(time));
    }
    const asserted = isLow(RST, control, unknown);
    const wasAsserted = this.reset.asserted;
    if (asserted === wasAsserted) return;
    if (asserted === false && wasAsserted) {
      if (this.timed && this.clockTrack.isAbsent(time, toTicks(this.context.axis, NO_CLOCK_NS)))
        this.clockStart.at(time);
      this.resetCheck.ended(time, this.bus.clock, ~(past[was] | past[was + 1]), ~(past[was + 4] | past[was + 5]));
    }
    if (asserted === false) this.resetEndedAt = time;
    if (asserted === undefined) this.resetCheck.forgetPulse();
    if (asserted && wasAsserted === false) this.resetCheck.began(time, control & unknown);
    this.reset.set(time, asserted);
    this.interrupt();
  }
}
