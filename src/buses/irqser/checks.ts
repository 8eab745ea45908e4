import { plural } from '../../common/text.js';
import type { Judge, Rule } from '../judge.js';
import { frameName, type IrqserMode, MAX_FRAMES } from './cycle.js';
import { framesBefore, type Pulse, phaseAt, RECOVERY, SAMPLE, slotAt } from './pulse.js';

/** The rules of framing. After one fault the rest of its cycle is not judged, since it would only repeat the fault. */
export class FramingChecks {
  /** A fault has been found, and no start pulse has put the framing right since. */
  broken = false;
  private readonly startShort: Rule;
  private readonly startLong: Rule;
  private readonly startEarly: Rule;
  private readonly startInContinuous: Rule;
  private readonly startUnanswered: Rule;
  private readonly recovery: Rule;
  private readonly turnaround: Rule;
  private readonly fewFrames: Rule;
  private readonly manyFrames: Rule;
  private readonly stopMissing: Rule;
  private readonly heldLow: Rule;
  private readonly undefinedLevel: Rule;
  private readonly clockRun: Rule;
  private readonly notes: readonly string[];
  private cycleStart = Number.NEGATIVE_INFINITY;
  private misreadAt = Number.NaN;

  constructor(judge: Judge, seesReset: boolean) {
    this.startShort = judge.rule('start-short');
    this.startLong = judge.rule('start-long');
    this.startEarly = judge.rule('start-early');
    this.startInContinuous = judge.rule('start-in-continuous-mode');
    this.startUnanswered = judge.rule('start-not-continued');
    this.recovery = judge.rule('low-in-recovery');
    this.turnaround = judge.rule('low-in-turnaround');
    this.fewFrames = judge.rule('too-few-frames');
    this.manyFrames = judge.rule('too-many-frames');
    this.stopMissing = judge.rule('stop-missing');
    this.heldLow = judge.rule('held-low');
    this.undefinedLevel = judge.rule('undefined-level');
    this.clockRun = judge.rule('clkrun-in-cycle');
    this.notes = seesReset ? [] : ['PRST# was not captured; a reset here would explain it'];
  }

  get fewestFrames(): number {
    return this.fewFrames.limit;
  }

  /** An edge in or after the latest cycle may have been misread. */
  get unsure(): boolean {
    return this.misreadAt >= this.cycleStart;
  }

  distrust(time: number): void {
    this.misreadAt = time;
  }

  /** Called on each clock of a pulse, so that a line that never rises again is reported too. */
  stillLow({ length }: Pulse, time: number, inCycle: boolean): void {
    const rule = inCycle ? this.heldLow : this.startLong;
    if (length !== rule.limit + 1) return;
    const limit = plural(rule.limit, 'clock');
    const message = inCycle
      ? `{line} stayed low for more than ${limit} inside a cycle`
      : `the start pulse lasted more than ${limit}`;
    this.fail(rule, time, message);
  }

  /** `gap` is the number of high clocks since a stop pulse. */
  start({ time, length }: Pulse, mode: IrqserMode | null, gap: number): void {
    if (length < this.startShort.limit) {
      const message = `the start pulse lasted ${plural(length, 'clock')}; it must last at least ${this.startShort.limit}`;
      this.fail(this.startShort, time, message);
    } else if (gap < this.startEarly.limit) {
      const message = `a start pulse began ${plural(gap, 'clock')} after the stop pulse; the line must be high for ${this.startEarly.limit}`;
      this.fail(this.startEarly, time, message);
      this.broken = false;
    } else if (Number.isFinite(gap)) {
      this.startEarly.pass();
    }
    if (length >= this.startShort.limit) this.startShort.pass();
    if (length <= this.startLong.limit) this.startLong.pass();
    if (mode !== null) (mode === 'quiet' ? this.startUnanswered : this.startInContinuous).pass();
  }

  cycleBegan(time: number): void {
    this.cycleStart = time;
  }

  lonePulse({ time }: Pulse, mode: IrqserMode | null): void {
    if (mode === 'quiet') {
      this.fail(this.startUnanswered, time, 'a device began a start pulse, but the host did not continue it');
    } else {
      const message = '{line} was low for one clock between cycles; in continuous mode only the host may start one';
      this.fail(this.startInContinuous, time, message);
    }
  }

  /** A pulse among the frames that is no stop. */
  framePulse({ time, secondTime, offset, length }: Pulse): void {
    const [slot, phase] = [slotAt(offset), phaseAt(offset)];
    if (slot >= MAX_FRAMES) {
      this.fail(this.manyFrames, time, `{line} was low for one clock after the last of ${MAX_FRAMES} frames`);
    } else if (phase !== SAMPLE || length > 1) {
      const inRecovery = phase === SAMPLE || phase === RECOVERY;
      const place = `${inRecovery ? 'recovery' : 'turn-around'} clock of ${slot < 0 ? 'the start pulse' : frameName(slot)}`;
      const rule = inRecovery ? this.recovery : this.turnaround;
      this.fail(rule, phase === SAMPLE ? secondTime : time, `{line} was low in the ${place}`);
    }
  }

  stop({ time, offset }: Pulse): void {
    const frames = framesBefore(offset);
    if (frames < this.fewFrames.limit) {
      const message = `the stop pulse came after ${plural(frames, 'frame')}; a cycle has at least ${this.fewFrames.limit}`;
      this.fail(this.fewFrames, time, message);
    }
    if (this.broken) return;
    this.fewFrames.pass();
    this.manyFrames.pass();
    this.recovery.pass();
    this.turnaround.pass();
    this.stopMissing.pass();
    this.heldLow.pass();
    this.undefinedLevel.pass();
  }

  noStop({ time, length }: Pulse, mayBeReset: boolean): void {
    const message = `{line} was low for ${length} clocks where a stop pulse of 2 or 3 was due`;
    if (mayBeReset) this.stopMissing.doubt();
    else this.fail(this.stopMissing, time, message);
  }

  undefinedAt(time: number): void {
    this.fail(this.undefinedLevel, time, '{line} was undefined as {clk} rose');
  }

  clockRunRose(time: number, inCycle: boolean): void {
    if (this.broken) return;
    if (!inCycle) this.clockRun.pass();
    else if (this.unsure) this.clockRun.doubt();
    else this.clockRun.fail(time, '{clkrun} rose during an interrupt cycle', { notes: this.notes });
  }

  private fail(rule: Rule, time: number, message: string): void {
    if (this.broken) return;
    this.broken = true;
    const cutShort = rule === this.stopMissing || rule === this.startShort;
    if (this.unsure) rule.doubt();
    else rule.fail(time, message, cutShort ? { notes: this.notes } : undefined);
  }
}
