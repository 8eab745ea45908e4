import type { BusRecord } from '../bus.js';
import type { Judge, Rule } from '../judge.js';
import type { P2cWord, VccLevel } from '../p2c/word.js';
import { Delay } from './card-timing.js';
import { type Lines, UNSEEN } from './lines.js';
import { NEVER, type Pulse } from './pulse.js';
import { READY, RESET } from './signals.js';

/** The card's reset, and the first access after it. */
export class ResetChecks {
  private readonly width: Delay;
  private readonly recovery: Delay;
  private readonly inReset: Rule;
  private readonly whileBusy: Rule;
  private rose = UNSEEN;
  /** A line that comes out of x may have been high before. */
  private sawRise = false;
  private fell = NEVER;
  private reported = false;

  constructor(
    judge: Judge,
    private readonly lines: Lines,
  ) {
    this.width = new Delay(judge, 'reset-rise', 'reset-fall');
    this.recovery = new Delay(judge, 'reset-released', 'first-access-after-reset');
    this.inReset = judge.rule('access-in-reset');
    this.whileBusy = judge.rule('access-before-ready');
  }

  row(time: number): void {
    const { before, now, since } = this.lines;
    if (now.high & ~before.high & RESET) {
      this.forget();
      this.rose = time;
      this.sawRise = (before.low & RESET) !== 0;
    } else if (before.high & now.low & RESET) {
      if (this.sawRise) this.width.measure(this.rose, time);
      else this.width.atLeast(Math.max(this.rose, since), time);
      this.fell = time;
    }
  }

  /** Later on READY may be IREQ#, or a flash card's busy flag, so only the first access is held to it. */
  access({ first, fall }: Pulse): void {
    if (first.high & RESET) {
      if (!this.reported) this.inReset.fail(fall, 'The card was accessed while {reset} was high');
      this.reported = true;
      return;
    }
    if (first.low & RESET) this.inReset.pass();
    if (this.fell > fall) return;
    this.recovery.measure(this.fell, fall);
    this.fell = NEVER;
    if (first.high & READY) this.whileBusy.pass();
    else if (first.low & READY) this.whileBusy.fail(fall, 'The first access after a reset came while {ready} was low');
  }

  forget(): void {
    this.rose = UNSEEN;
    this.fell = NEVER;
    this.sawRise = this.reported = false;
  }
}

/** Times the first access after the power switch turned this socket on. */
export class PowerUpCheck {
  private readonly settling: Delay;
  private knownOff = false;
  private poweredAt = NEVER;

  constructor(
    judge: Judge,
    private readonly bus: string,
    private readonly socket: 'a' | 'b',
  ) {
    this.settling = new Delay(judge, 'power-on', 'first-access-after-power');
  }

  observe(record: BusRecord): void {
    if (record.kind === 'p2c') this.supply(this.vccOf(record as P2cWord), record.end);
    else if (record.kind === 'p2c-reset') this.supply('0V', record.end);
    else if (record.kind === 'pccard' && record.bus === this.bus && record.start >= this.poweredAt) {
      if (!record.truncated) this.settling.measure(this.poweredAt, record.start);
      this.poweredAt = NEVER;
    }
  }

  private vccOf(word: P2cWord): VccLevel | undefined {
    if (word.ignored) return '0V';
    return word.faulted ? undefined : word[this.socket]?.vcc;
  }

  /** A word that asks for VCC turns it on only if it is known to have been off. */
  private supply(vcc: VccLevel | undefined, time: number): void {
    const on = vcc === '3.3V' || vcc === '5V';
    if (!on) this.poweredAt = NEVER;
    else if (this.knownOff) this.poweredAt = time;
    this.knownOff = vcc !== undefined && !on;
  }
}
