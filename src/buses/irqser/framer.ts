import { lowBits } from '../../common/bits.js';
import type { FramingChecks } from './checks.js';
import { type IrqserCycle, type IrqserMode, MAX_FRAMES, modeAfter } from './cycle.js';
import { framesBefore, Pulse, phaseAt, SAMPLE, START_CLOCKS, slotAt } from './pulse.js';

/** The longest cycle, with room for idle clocks: a pulse later than this says nothing about an earlier one. */
const LONGEST_CYCLE = 128;

/** A silence this long inside a cycle may be a reset, if PRST# was not captured. */
const RESET_CLOCKS = 1024;

/**
 * Turns samples into cycles, by the length of each low pulse. A sample that is held too long looks just like a stop
 * pulse, so a stop at an unfamiliar place is believed only once the next pulse, or a long silence, bears it out.
 */
export class Framer {
  private pulse = new Pulse();
  /** A pulse that looks like the open cycle's stop, while `stopPending`. */
  private stop = new Pulse();
  private stopPending = false;
  private cycle: IrqserCycle | null = null;
  /** The open cycle began with a faulty pulse, and is none at all unless a stop follows. */
  private supposed = false;
  /** It is known whether a cycle is open. */
  private framed = false;
  private sawHigh = false;
  /** Nothing has been framed since the line came into sight, at `seenFrom`. */
  private seenFrom = Number.NaN;
  private offset = 0;
  private highClocks = 0;
  private afterStop = false;
  private usualStop = -1;
  private mode: IrqserMode | null = null;
  private lastLow: number | null = null;
  /** Records that start before this time can no longer be put in order. */
  private notBefore = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly bus: string,
    private readonly checks: FramingChecks,
    private readonly seesReset: boolean,
    private readonly emit: (cycle: IrqserCycle) => void,
  ) {}

  /** The line comes into sight, or out of a reset. */
  begin(time: number, high: boolean, fromReset: boolean): void {
    this.sawHigh = high;
    this.framed = fromReset && high;
    this.mode = fromReset ? 'continuous' : null;
    this.seenFrom = fromReset ? Number.NaN : time;
  }

  low(time: number): void {
    const { pulse } = this;
    if (++pulse.length === 1) {
      pulse.time = time;
      pulse.offset = this.offset;
      pulse.headless = !this.sawHigh;
    } else if (pulse.length === 2) {
      pulse.secondTime = time;
    }
    if (this.stopPending && pulse.length === START_CLOCKS) this.believeStop();
    if (!pulse.headless) this.checks.stillLow(pulse, time, this.cycle !== null);
    this.offset++;
  }

  high(time: number): void {
    if (this.pulse.length > 0) {
      this.pulse.end = time;
      this.pulseEnded();
      this.pulse.length = this.highClocks = 0;
    }
    this.sawHigh = true;
    this.highClocks++;
    if (++this.offset > LONGEST_CYCLE && this.stopPending) this.believeStop();
  }

  undefinedLevel(time: number): void {
    if (this.cycle || this.afterStop) this.checks.undefinedAt(time);
    this.interrupt(time);
  }

  clockRunRose(time: number): void {
    // A device may start a cycle in the very clocks in which the host announces the stop.
    const inCycle = this.cycle ? !this.stopPending : this.pulse.length >= START_CLOCKS;
    if (this.framed) this.checks.clockRunRose(time, inCycle);
  }

  /** The capture ends, or a reset begins. */
  interrupt(time: number): void {
    const { pulse, stop } = this;
    if (this.stopPending && framesBefore(stop.offset) >= this.checks.fewestFrames) this.believeStop();
    if (this.stopPending) this.takeFrame(stop);
    if (this.cycle) {
      this.close(time, pulse.length > 0 ? pulse.offset : this.offset + 2, true);
    } else if (pulse.length >= (this.framed ? 1 : START_CLOCKS) && !pulse.headless) {
      this.emit({ ...this.newCycle(pulse.time, false), end: time, truncated: true });
    }
    pulse.length = 0;
    this.framed = this.sawHigh = this.stopPending = this.afterStop = this.checks.broken = false;
    this.mode = this.lastLow = null;
    this.seenFrom = Number.NaN;
    this.usualStop = -1;
  }

  openSince(): number {
    if (this.cycle) return this.cycle.start;
    if (!Number.isNaN(this.seenFrom)) return this.seenFrom;
    return this.pulse.length > 0 ? Math.max(this.pulse.time, this.notBefore) : Number.POSITIVE_INFINITY;
  }

  split(time: number): void {
    if (this.stopPending) this.believeStop();
    this.notBefore = time;
    this.seenFrom = Number.NaN;
    if (!this.cycle) return;
    this.emit({ ...this.cycle, end: time, frames: framesBefore(this.offset), continued: true });
    this.cycle.start = time;
  }

  private pulseEnded(): void {
    const { pulse } = this;
    if (this.stopPending) this.settleStop();
    if (this.cycle) this.pulseInCycle();
    else if (this.framed && pulse.length > 1) this.open(pulse.length < START_CLOCKS);
    else if (this.framed) this.lonePulse();
    else if (pulse.length >= START_CLOCKS) this.resynchronise();
    else if (pulse.length > 1) this.unframedStop();
  }

  /** A short pulse has followed what looked like a stop. One of them is at fault: take the likelier reading. */
  private settleStop(): void {
    const { length, offset } = this.pulse;
    const tooEarly = framesBefore(this.stop.offset) < this.checks.fewestFrames;
    const cycleGoesOn = length === 1 ? phaseAt(offset) === SAMPLE : this.stop.length === 2 || offset === this.usualStop;
    if (!cycleGoesOn && !tooEarly) this.believeStop();
    else this.takeFrame(this.stop);
    this.stopPending = false;
  }

  private pulseInCycle(): void {
    const { pulse } = this;
    if (pulse.length === 1) {
      this.takeFrame(pulse);
    } else if (pulse.length < START_CLOCKS) {
      [this.stop, this.pulse] = [pulse, this.stop];
      this.stopPending = true;
      if (pulse.offset === this.usualStop || slotAt(pulse.offset) >= MAX_FRAMES) this.believeStop();
    } else {
      this.startWithoutStop();
    }
  }

  /** The pulse is a start, or a stop that was too long: only what follows can tell. */
  private startWithoutStop(): void {
    const { pulse, checks } = this;
    const wasSupposed = this.supposed;
    const mayBeReset = !this.seesReset && this.highClocks >= RESET_CLOCKS;
    checks.noStop(pulse, mayBeReset);
    this.close(pulse.time, pulse.offset, mayBeReset);
    this.mode = null;
    checks.broken = !wasSupposed && !mayBeReset;
    this.open(checks.broken);
  }

  private lonePulse(): void {
    this.checks.lonePulse(this.pulse, this.mode);
    this.framed = this.afterStop = false;
  }

  private resynchronise(): void {
    // A line that was low from the beginning may have had no power.
    if (this.pulse.headless && this.pulse.length > 2 * START_CLOCKS) return;
    if (this.pulse.length <= 2 * START_CLOCKS) this.checks.broken = false;
    this.open(false);
  }

  /** The end of a cycle whose start was not seen. Its frames cannot be numbered, since idle clocks may follow them. */
  private unframedStop(): void {
    const { pulse, seenFrom } = this;
    if (pulse.headless || Number.isNaN(seenFrom)) return;
    this.emit({ ...this.newCycle(seenFrom, true), end: pulse.end, stopClocks: pulse.length });
    this.mode = modeAfter(pulse.length);
    this.seenFrom = Number.NaN;
  }

  private open(supposed: boolean): void {
    const { pulse, checks } = this;
    if (!pulse.headless && !checks.broken) {
      checks.start(pulse, this.mode, this.afterStop ? this.highClocks : Number.POSITIVE_INFINITY);
    }
    checks.cycleBegan(pulse.time);
    this.cycle = this.newCycle(pulse.time, pulse.headless);
    this.cycle.startClocks = pulse.headless ? null : pulse.length;
    this.cycle.framesStart = pulse.end;
    this.supposed = supposed;
    this.framed = true;
    this.afterStop = false;
    this.seenFrom = Number.NaN;
    this.offset = 0;
  }

  private takeFrame(pulse: Pulse): void {
    this.checks.framePulse(pulse);
    const slot = slotAt(pulse.offset + pulse.length - 1);
    const coversSample = phaseAt(pulse.offset + pulse.length - 1) < pulse.length;
    if (this.cycle && coversSample && slot < MAX_FRAMES) this.cycle.low = (this.cycle.low | (1 << slot)) >>> 0;
  }

  private believeStop(): void {
    const { stop, checks, lastLow } = this;
    const cycle = this.cycle as IrqserCycle;
    checks.stop(stop);
    const sampled = lowBits(framesBefore(stop.offset));
    this.lastLow = cycle.low | ((lastLow ?? 0) & ~sampled);
    this.mode = modeAfter(stop.length);
    cycle.stopClocks = stop.length;
    cycle.changed = lastLow === null ? null : (this.lastLow ^ lastLow) >>> 0;
    cycle.routine = cycle.changed === 0 && cycle.mode === this.mode && !checks.broken;
    if (!checks.broken) this.usualStop = stop.offset;
    this.supposed = this.stopPending = false;
    this.close(stop.end, stop.offset, false);
    // After a fault this may have been no stop, so only a start pulse is trusted.
    this.framed = this.afterStop = !checks.broken;
    checks.broken = false;
  }

  private close(end: number, offset: number, truncated: boolean): void {
    const cycle = this.cycle as IrqserCycle;
    this.cycle = null;
    cycle.end = end;
    cycle.frames = framesBefore(offset);
    cycle.truncated ||= truncated;
    cycle.faulted = this.checks.broken;
    if (!this.supposed) this.emit(cycle);
  }

  private newCycle(start: number, headless: boolean): IrqserCycle {
    return {
      kind: 'irqser',
      bus: this.bus,
      start: Math.max(start, this.notBefore),
      end: start,
      truncated: headless,
      continued: false,
      headless,
      routine: false,
      startClocks: null,
      stopClocks: null,
      framesStart: null,
      frames: 0,
      low: 0,
      changed: null,
      mode: this.mode,
      faulted: false,
    };
  }
}
