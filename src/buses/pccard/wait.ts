import type { WiredBus } from '../../wiring/pins.js';
import type { Judge, Rule } from '../judge.js';
import { Delay } from './card-timing.js';
import { controlWire, type Lines } from './lines.js';
import { NEVER, type Pulse } from './pulse.js';
import { WAIT } from './signals.js';

/** WAIT#: how long the card holds it, and whether the host obeys it. */
export class WaitChecks {
  /** Cycles ended under a WAIT# that has never been high, as an open probe would be. */
  unexplained = 0;
  private readonly width: Delay;
  private readonly obeyed: Rule;
  private fell = NEVER;
  private stretchedCycle = false;

  constructor(
    judge: Judge,
    private readonly wires: WiredBus,
    private readonly lines: Lines,
  ) {
    this.width = new Delay(judge, 'wait-fall', 'wait-rise');
    this.obeyed = judge.rule('wait-ignored');
  }

  row(time: number, inCycle: boolean): void {
    const { before, now } = this.lines;
    if (now.low & WAIT) {
      if (before.high & WAIT) this.fell = time;
      this.stretchedCycle ||= inCycle;
    } else if (before.low & WAIT) {
      if (now.high & WAIT && this.stretchedCycle && this.fell !== NEVER) this.width.measure(this.fell, time);
      this.forget();
    }
  }

  strobeRose({ strobe, waitFell }: Pulse, time: number): void {
    if (waitFell === NEVER) return;
    const { before, now, uncertainty } = this.lines;
    if (!(before.low & WAIT)) this.obeyed.pass();
    else if (!(now.low & WAIT)) uncertainty > 0 ? this.obeyed.doubt() : this.obeyed.pass();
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
    if (this.stretchedCycle && this.fell !== NEVER) this.width.atLeast(this.fell, time);
  }

  forget(): void {
    this.fell = NEVER;
    this.stretchedCycle = false;
  }
}
