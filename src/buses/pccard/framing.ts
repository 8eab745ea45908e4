import type { WiredBus } from '../../wiring/pins.js';
import type { Judge, Rule } from '../judge.js';
import type { PcCardCycle } from './cycle.js';
import { controlWire, type Lines } from './lines.js';
import type { Pulse, Unstable } from './pulse.js';
import { CE2, REG } from './signals.js';

const isOddHalf = (word: PcCardCycle, { space, direction, address, even }: PcCardCycle): boolean =>
  space === 'io' && direction === word.direction && (address | 1) === (word.address | 1) && even === null;

/** The rules on a cycle's shape, which need no time base. */
export class Framing {
  private readonly overlap: Rule;
  private readonly lateEnable: Rule;
  private readonly stable: Readonly<Record<Unstable, Rule>>;
  private readonly attributeOdd: Rule;
  private readonly wordSplit: Rule;
  /** A word of which an 8-bit port took only the even byte. */
  private halfDone: PcCardCycle | undefined = undefined;
  /** The host was seen to split a word, so it sizes ports by IOIS16#. */
  private sizesAutomatically = false;

  constructor(
    judge: Judge,
    private readonly wires: WiredBus,
    private readonly lines: Lines,
  ) {
    this.overlap = judge.rule('strobe-overlap');
    this.lateEnable = judge.rule('enable-setup');
    this.stable = {
      address: judge.rule('address-stable'),
      reg: judge.rule('reg-stable'),
      enable: judge.rule('enable-stable'),
    };
    this.attributeOdd = judge.rule('attribute-odd-byte');
    this.wordSplit = judge.rule('io-word-split');
  }

  cycle(pulse: Pulse, cycle: PcCardCycle, blurred: boolean): void {
    if (pulse.intruded) this.reportOverlap(pulse);
    if (pulse.rival) return;
    this.overlap.pass();
    this.selection(pulse, blurred);
    this.stability(pulse, blurred);
    if (!pulse.orderly || !cycle.lanesKnown) {
      this.halfDone = undefined;
      return;
    }
    if (cycle.space === 'attribute') this.attributeLane(cycle);
    this.sizing(pulse, cycle);
  }

  forget(): void {
    this.halfDone = undefined;
    this.sizesAutomatically = false;
  }

  private role(line: number): string {
    return this.wires.signalAt(controlWire(line));
  }

  private reportOverlap({ strobe, rival, selectedAt }: Pulse): void {
    const signals = [this.role(strobe), this.role(rival)];
    this.overlap.fail(selectedAt, `{${signals[0]}} and {${signals[1]}} were low at the same time`, { signals });
  }

  private selection(pulse: Pulse, blurred: boolean): void {
    const { fall, selectedAt, enableAt } = pulse;
    const late = selectedAt > fall;
    if (late ? blurred : enableAt === fall && this.lines.uncertainty > 0) this.lateEnable.doubt();
    else if (!late) this.lateEnable.pass();
    else {
      const signals = [this.role(enableAt === selectedAt ? pulse.enable : REG), this.role(pulse.strobe)];
      this.lateEnable.fail(selectedAt, `{${signals[0]}} fell after {${signals[1]}}; it must fall first`, { signals });
    }
  }

  private stability({ unstable, carriesVideo, strobe }: Pulse, blurred: boolean): void {
    if (unstable === undefined) {
      if (carriesVideo) this.stable.address.doubt();
      else this.stable.address.pass();
      this.stable.reg.pass();
      this.stable.enable.pass();
    } else if (blurred) {
      this.stable[unstable.line].doubt();
    } else {
      const signals = [this.wires.signalAt(unstable.wire), this.role(strobe)];
      const message = `{${signals[0]}} changed while {${signals[1]}} was low`;
      this.stable[unstable.line].fail(unstable.time, message, { signals });
    }
  }

  private attributeLane({ even, start, direction }: PcCardCycle): void {
    if (even) this.attributeOdd.pass();
    else this.attributeOdd.fail(start, `An attribute ${direction} addressed an odd byte; only even bytes exist there`);
  }

  private sizing(pulse: Pulse, cycle: PcCardCycle): void {
    const word = this.halfDone;
    if (word && isOddHalf(word, cycle)) {
      this.sizesAutomatically = true;
      this.wordSplit.pass();
    } else if (word && this.sizesAutomatically) {
      this.wordSplit.fail(word.start, 'A word went to a port that left {iois16} high, and its odd byte did not follow');
    }
    const begunAsWord = cycle.even !== null && ((pulse.first.low | pulse.last.low) & CE2) !== 0;
    this.halfDone = begunAsWord && cycle.iois16 === false ? cycle : undefined;
  }
}
