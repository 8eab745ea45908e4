import { lowBits } from '../../common/bits.js';
import { plural } from '../../common/text.js';
import type { BoardFacts } from '../bus.js';
import type { Judge, Rule } from '../judge.js';
import { LONG_WORD, powerOf, SHORT_WORD, shutdownOf } from './outputs.js';
import type { Shifter } from './shifter.js';
import type { P2cWord } from './word.js';

/** What surrounds a rise of LATCH. */
export interface Latching {
  readonly time: number;
  readonly inReset: boolean;
  /** CLOCK rose at the same time. */
  readonly onClock: boolean;
  /** Edges with one timestamp may have come in any order. */
  readonly inexact: boolean;
  /** A legal pulse of CLOCK fits between two samples. */
  readonly coarse: boolean;
  /** A phase of CLOCK lasted a single sample, so others may have been missed. */
  readonly thinClock: boolean;
}

/** Makes a word of what the shift register holds at a latch, and judges its framing. */
export class Latcher {
  /** The last latch was seen, and every clock since. */
  counting = false;
  /** Records that start before this time can no longer be put in order. */
  notBefore = Number.NEGATIVE_INFINITY;
  private readonly shortest: number;
  private readonly longest: number;
  private readonly wordShort: Rule;
  private readonly onClock: Rule;
  private readonly undefinedData: Rule;
  private readonly inReset: Rule;

  constructor(
    private readonly bus: string,
    private readonly shifter: Shifter,
    { powerSwitch }: BoardFacts,
    judge: Judge,
  ) {
    // The TPS2214 and TPS2216 take either length, as their MODE pin says.
    const takesBoth = powerSwitch === 'tps2214' || powerSwitch === 'tps2216';
    this.longest = powerSwitch === 'tps2206' ? SHORT_WORD : LONG_WORD;
    this.shortest = takesBoth ? SHORT_WORD : this.longest;
    this.wordShort = judge.rule('word-short');
    this.onClock = judge.rule('latch-on-clock');
    this.undefinedData = judge.rule('undefined-data');
    this.inReset = judge.rule('word-in-reset');
  }

  get lacksOneClock(): boolean {
    return this.shifter.clocks === this.longest - 1 || this.shifter.clocks === this.shortest - 1;
  }

  /** The start of the word, were it latched now; Infinity if no clock has come since the last latch. */
  wordStart(length = this.longest): number {
    const bits = Math.min(this.shifter.clocks, length);
    return bits === 0 ? Number.POSITIVE_INFINITY : Math.max(this.notBefore, this.shifter.timeOf(bits - 1));
  }

  latch(latching: Latching): P2cWord {
    const { shifter } = this;
    const { time, inReset } = latching;
    const length = this.counting && shifter.clocks < this.longest ? this.shortest : this.longest;
    const mask = lowBits(length);
    const [word, known] = [shifter.bits & mask, shifter.known & mask];
    const short = shifter.clocks < length;
    const headless = short && !this.counting;
    const misread = (shifter.doubted & mask) !== 0 || (latching.thinClock && shifter.clocks !== length);
    // An aliased clock looks clean, but shows less than half of its pulses.
    const missed = short && latching.coarse && (latching.thinClock || misread || 2 * shifter.clocks < length);
    if (inReset) this.inReset.fail(time, '{latch} rose while {reset} was low, so the switch ignores the word');
    else if (!headless) this.judge(latching, length, missed);
    const record: P2cWord = {
      kind: 'p2c',
      bus: this.bus,
      start: Math.min(time, this.wordStart(length)),
      end: time,
      truncated: headless,
      continued: false,
      headless,
      length,
      word,
      known,
      shutdown: shutdownOf(word, known),
      a: powerOf('a', word, known, length),
      b: powerOf('b', word, known, length),
      doubtful: misread || missed,
      ignored: inReset,
      faulted: misread || latching.onClock || (short && !headless),
    };
    shifter.clocks = 0;
    this.counting = true;
    return record;
  }

  private judge({ time, onClock, inexact }: Latching, length: number, missed: boolean): void {
    const { shifter } = this;
    const { clocks } = shifter;
    this.inReset.pass();
    if (!onClock) this.onClock.pass();
    else if (inexact) this.onClock.doubt();
    else this.onClock.fail(time, '{latch} rose together with {clock}, so it is open which bit is D0');

    if (clocks >= length) this.wordShort.pass();
    else if (missed) this.wordShort.doubt();
    else this.failShort(time, clocks, length);

    const bits = Math.min(clocks, length);
    const undefinedBits = shifter.seen & ~shifter.known & lowBits(bits);
    const first = 31 - Math.clz32(undefinedBits);
    if (undefinedBits === 0) this.undefinedData.pass();
    else this.undefinedData.fail(shifter.timeOf(first), `{data} was undefined as {clock} took D${first}`);
    shifter.timeBits(bits, inexact);
  }

  private failShort(time: number, clocks: number, length: number): void {
    const message = `{latch} rose after ${plural(clocks, 'clock')}; a word has ${length} bits`;
    const notes = clocks === SHORT_WORD ? ['if the switch takes 9-bit words, give --power-switch tps2206'] : [];
    this.wordShort.fail(time, message, { notes });
  }
}
