import { type TimeAxis, toNs } from '../../capture/capture.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { Judge, Rule } from '../judge.js';
import { Delay } from './card-timing.js';
import { controlWire, type Lines } from './lines.js';
import { NEVER, type Pulse } from './pulse.js';
import { STROBES, WAIT } from './signals.js';

/** The least that WAIT# is high between two cycles: the host must notice it, end one cycle and begin the next. */
const WAIT_GAP_NS = 90;

/** WAIT#: how long the card holds it, and whether the host obeys it. */
export class WaitChecks {
  /** Cycles ended under a WAIT# that has never been high, as an open probe would be. */
  unexplained = 0;
  private readonly width: Delay;
  private readonly longestNs: number;
  private readonly obeyed: Rule;
  private fell = NEVER;
  private stretchedCycle = false;

  constructor(
    judge: Judge,
    private readonly wires: WiredBus,
    private readonly axis: TimeAxis,
    private readonly lines: Lines,
  ) {
    this.width = new Delay(judge, 'wait-fall', 'wait-rise');
    this.longestNs = judge.rule('wait-width').limit;
    this.obeyed = judge.rule('wait-ignored');
  }

  row(time: number, inCycle: boolean): void {
    const { before, now } = this.lines;
    if (now.low & WAIT) {
      if (before.high & WAIT) this.fell = time;
      this.stretchedCycle ||= inCycle;
    } else if (before.low & WAIT) {
      if (now.high & WAIT && this.stretchedCycle && this.measurable(time)) this.width.measure(this.fell, time);
      this.forget();
    }
  }

  strobeRose({ strobe, waitFell }: Pulse, time: number): void {
    if (waitFell === NEVER) return;
    const { before, now, uncertainty } = this.lines;
    const released = !(now.low & WAIT);
    // Within one sample, the order of two rises is unknown, and a low WAIT# may already be the next cycle's.
    const unclear = uncertainty > 0 && (released || (now.low & STROBES) !== 0);
    if (before.low & WAIT && unclear) this.obeyed.doubt();
    else if (released || !(before.low & WAIT)) this.obeyed.pass();
    else if (this.fell === NEVER) {
      this.unexplained++;
      this.obeyed.doubt();
    } else {
      const role = this.wires.signalAt(controlWire(strobe));
      this.obeyed.fail(time, `{${role}} rose while the card held {wait} low`, { signals: [role] });
    }
  }

  /** A WAIT# that is still low as the capture ends may already have been low for too long. */
  cut(time: number): void {
    if (this.stretchedCycle && this.measurable(time)) this.width.atLeast(this.fell, time);
  }

  forget(): void {
    this.fell = NEVER;
    this.stretchedCycle = false;
  }

  /** Between slow samples, one long WAIT# may be two legal ones; that leaves the rule undecided. */
  private measurable(time: number): boolean {
    if (this.fell === NEVER) return false;
    const mayBeTwo = toNs(this.axis, this.lines.uncertainty) > WAIT_GAP_NS;
    if (!mayBeTwo || toNs(this.axis, time - this.fell) <= this.longestNs) return true;
    this.width.answer.doubt();
    return false;
  }
}
