import { lowestBit } from '../../common/bits.js';
import { listed, plural } from '../../common/text.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { Judge, Moment, Rule } from '../judge.js';
import type { Decoder } from './decoder.js';
import type { Sample } from './sample.js';
import { ARBITRATION_WORD, HANDSHAKE, PERR, REQUESTS, SERR } from './signals.js';
import { isConfig } from './transaction.js';

/** Devices may ignore the initial latency limit for this many clocks after reset. */
const INITIALISATION_CLOCKS = 2 ** 25;

/** The low pulse of a reset line, as two moments. */
export class ResetPulse {
  /** Undefined until the line has shown a level. */
  asserted: boolean | undefined = undefined;
  private readonly start: Moment;
  private readonly end: Moment;

  constructor(judge: Judge, name: string) {
    this.start = judge.moment(`${name}-start`);
    this.end = judge.moment(`${name}-end`);
  }

  set(time: number, asserted: boolean | undefined): void {
    if (asserted === this.asserted) return;
    if (asserted === undefined) this.start.forget();
    else if (asserted && this.asserted === undefined) this.start.by(time);
    else if (asserted) this.start.at(time);
    else if (this.asserted) this.end.at(time);
    this.asserted = asserted;
  }
}

/** What the bus does during a reset and just after it. */
export class ResetCheck {
  private readonly activeAtEnd: Rule;
  private readonly grantDuringReset: Rule;
  private readonly clocksDuring: Rule;
  private readonly toFrame: Rule;
  private readonly toConfig: Rule;
  private readonly whileDriven: Moment;
  private readonly floats: Moment;
  /** The number of the last clock before the reset ended; NaN if none was seen. */
  private endedAtClock = Number.NaN;
  private awaitsFrame = false;
  private awaitsConfig = false;
  private clocksInReset = 0;
  private sawBeginning = false;
  private grantReported = false;
  /** Handshake lines that have been seen to float, and so would show it in a reset; those of them still driven. */
  private canFloat = 0;
  private stillDriven = 0;

  constructor(
    judge: Judge,
    private readonly wires: WiredBus,
  ) {
    this.activeAtEnd = judge.rule('active-at-reset-end');
    this.grantDuringReset = judge.rule('grant-during-reset');
    this.clocksDuring = judge.rule('reset-clocks');
    this.toFrame = judge.rule('reset-to-frame');
    this.toConfig = judge.rule('reset-to-config');
    this.whileDriven = judge.moment('reset-while-driven');
    this.floats = judge.moment('handshake-floats');
  }

  isInitialising(bus: Sample): boolean {
    return bus.clock - this.endedAtClock <= INITIALISATION_CLOCKS;
  }

  /** `floating` has the captured control lines that read z. */
  linesFloat(time: number, floating: number): void {
    this.canFloat |= floating & HANDSHAKE;
    if (this.stillDriven === 0) return;
    if ((this.stillDriven & ~floating) === 0) this.floats.at(time, lowestBit(this.stillDriven));
    this.stillDriven &= ~floating;
  }

  began(time: number, floating: number): void {
    this.clocksInReset = 0;
    this.sawBeginning = true;
    this.grantReported = false;
    this.stillDriven = this.canFloat & ~floating;
    if (this.stillDriven !== 0) this.whileDriven.at(time);
  }

  clockInReset(bus: Sample): void {
    if (++this.clocksInReset === 1 || this.grantReported) return;
    this.grantReported = bus.grants !== 0;
    if (this.grantReported) this.grantDuringReset.fail(bus.time, `{gnt[${lowestBit(bus.grants)}]} is low during reset`);
    else this.grantDuringReset.pass();
  }

  /** The masks are the control and arbitration lines that were low as the reset ended. */
  ended(time: number, clock: number, controlLows: number, arbitrationLows: number): void {
    if (this.stillDriven !== 0) this.floats.at(time, lowestBit(this.stillDriven));
    this.stillDriven = 0;
    this.judgeClocksDuring(time);
    this.endedAtClock = clock;
    this.awaitsFrame = this.awaitsConfig = true;
    const signals = [
      ...this.signalsIn(controlLows & (HANDSHAKE | PERR | SERR), 0),
      ...this.signalsIn(arbitrationLows & REQUESTS, ARBITRATION_WORD),
    ];
    const names = listed(signals.map((signal) => `{${signal}}`));
    if (signals.length === 0) this.activeAtEnd.pass();
    else
      this.activeAtEnd.fail(time, `${names} ${signals.length > 1 ? 'were' : 'was'} low when {rst} rose`, { signals });
  }

  addressPhase(bus: Sample, { current }: Decoder): void {
    if (this.awaitsFrame) this.judgeWait(bus, this.toFrame, '{frame} fell');
    this.awaitsFrame = false;
    if (!this.awaitsConfig || !isConfig(current.command)) return;
    this.judgeWait(bus, this.toConfig, 'the first configuration access came');
    this.awaitsConfig = false;
  }

  forget(): void {
    this.endedAtClock = Number.NaN;
    this.awaitsFrame = this.awaitsConfig = false;
    this.forgetPulse();
  }

  /** The line is undefined, so a reset may have ended or begun unseen. */
  forgetPulse(): void {
    this.sawBeginning = this.grantReported = false;
    this.stillDriven = this.clocksInReset = 0;
  }

  private judgeClocksDuring(time: number): void {
    const measured = this.clocksInReset;
    const { limit } = this.clocksDuring;
    const message = `{rst} rose after ${plural(measured, 'clock')}; it must be low for ${limit}`;
    if (measured >= limit) this.clocksDuring.pass();
    else if (this.sawBeginning) this.clocksDuring.fail(time, message, { measured, limit });
  }

  private judgeWait(bus: Sample, rule: Rule, what: string): void {
    const measured = bus.clock - this.endedAtClock;
    const { limit } = rule;
    if (measured >= limit) rule.pass();
    else
      rule.fail(bus.time, `${what} ${plural(measured, 'clock')} after {rst} rose; devices may need ${limit}`, {
        measured,
        limit,
      });
  }

  private signalsIn(bits: number, word: number): string[] {
    const signals: string[] = [];
    for (let rest = bits; rest !== 0; rest &= rest - 1) signals.push(this.wires.signalAt(32 * word + lowestBit(rest)));
    return signals;
  }
}
