import type { Drawing, Drawn, PlantedFault } from './drawing.js';

/** Scenarios are plain data, as YAML gives it. Times are nanoseconds. */

export interface P2cOutputs {
  /** Default: 0V. */
  readonly vcc?: '0V' | '3.3V' | '5V';
  /** Default: 0V. A 9-bit word has `vcc` in place of 3.3V and 5V. */
  readonly vpp?: '0V' | '3.3V' | '5V' | '12V' | 'hi-z' | 'vcc';
}

export interface P2cStep {
  /** It begins no earlier than this. */
  readonly at?: number;
  /** The word by its outputs; a socket that is left out is off. */
  readonly a?: P2cOutputs;
  readonly b?: P2cOutputs;
  readonly shutdown?: boolean;
  /** The word as it is, in place of `a`, `b` and `shutdown`. */
  readonly word?: number;
  /** In place of a word, RESET# is low for this long. */
  readonly reset?: number;
  /**
   * The rule to break. A fault of voltage picks its own word, for socket A; `12v-unavailable` needs a TPS2223, and
   * `5v-on-cardbus` a CardBus card on the same drawing. `word-short` needs a gated clock.
   */
  readonly fault?: string;
}

export interface P2cScenario {
  /** Default: 0. */
  readonly start?: number;
  /** Default: 11. */
  readonly bits?: 9 | 11;
  /** Default: gated. */
  readonly clock?: 'gated' | 'free';
  /** Default: 5000. At least 1000. */
  readonly period?: number;
  readonly steps: readonly P2cStep[];
}

export interface DrawnP2c {
  readonly end: number;
  readonly faults: PlantedFault[];
  /** From the clock of each word's first bit to its latch. */
  readonly words: { readonly start: number; readonly end: number; readonly word: number }[];
}

const VCC_BITS = { a: { '0V': 0, '3.3V': 0x004, '5V': 0x008 }, b: { '0V': 0, '3.3V': 0x080, '5V': 0x040 } };
const VPP_BITS = {
  a: { '0V': 0, '3.3V': 0x002, vcc: 0x002, '5V': 0x202, '12V': 0x001, 'hi-z': 0x003 },
  b: { '0V': 0, '3.3V': 0x020, vcc: 0x020, '5V': 0x420, '12V': 0x010, 'hi-z': 0x030 },
};

/** The words that break each rule of voltage; the last is the one at fault. */
const VOLTAGE_FAULTS: Readonly<Record<string, readonly P2cStep[]>> = {
  '5v-to-3v3': [{ a: { vcc: '5V' } }, { a: { vcc: '3.3V' } }],
  'vpp-without-vcc': [{ a: { vpp: '12V' } }],
  '12v-unavailable': [{ a: { vcc: '5V', vpp: '12V' } }],
  '5v-on-cardbus': [{ a: { vcc: '5V' } }],
};

const WIRE_FAULTS = [
  ...['word-short', 'latch-on-clock', 'undefined-data', 'word-in-reset', 'reset-width', 'latch-width', 'latch-delay'],
  ...['clock-period', 'clock-high', 'clock-low', 'clock-delay', 'data-width', 'data-setup', 'data-hold'],
];

export const P2C_FAULTS: readonly string[] = [...WIRE_FAULTS, ...Object.keys(VOLTAGE_FAULTS)].map(
  (name) => `p2c/${name}`,
);

/** Under every limit of the interface. */
const TOO_SHORT = 40;

/** The bit on which faults of a single bit are drawn. */
const FAULTY_BIT = 4;

function wordOf({ word, a = {}, b = {}, shutdown }: P2cStep): number {
  const bits = [
    VCC_BITS.a[a.vcc ?? '0V'],
    VPP_BITS.a[a.vpp ?? '0V'],
    VCC_BITS.b[b.vcc ?? '0V'],
    VPP_BITS.b[b.vpp ?? '0V'],
  ];
  if (!bits.every(Number.isInteger)) throw new RangeError(`not a setting of the switch: ${JSON.stringify({ a, b })}`);
  return word ?? bits.reduce((all, bit) => all | bit, shutdown ? 0 : 0x100);
}

/** Each cycle begins with CLOCK low: DATA moves a quarter in, and CLOCK is high for the second half. */
class Pen {
  readonly faults: PlantedFault[] = [];
  readonly words: DrawnP2c['words'] = [];
  now: number;
  private readonly period: number;
  private readonly bits: number;
  private readonly free: boolean;

  constructor(
    private readonly drawing: Drawing,
    { start = 0, period = 5000, bits = 11, clock }: P2cScenario,
  ) {
    this.now = start;
    this.period = period;
    this.bits = bits;
    this.free = clock === 'free';
    for (const name of ['CLOCK', 'DATA', 'LATCH']) drawing.declare(name, 1, 0);
  }

  idleUntil(time: number): void {
    while (this.free && this.now < time) this.cycle();
    this.now = Math.max(this.now, time);
  }

  step(step: P2cStep): void {
    if (step.fault !== undefined && !P2C_FAULTS.includes(step.fault)) throw new RangeError(`no fault ${step.fault}`);
    const fault = step.fault?.slice('p2c/'.length) ?? '';
    this.idleUntil(Math.max(step.at ?? 0, this.now + this.period));
    if (fault in VOLTAGE_FAULTS) {
      for (const word of VOLTAGE_FAULTS[fault]) this.step(word);
      this.plant(fault, this.words[this.words.length - 1].end);
    } else if (fault === 'reset-width') {
      this.plant(
        fault,
        this.reset(() => this.now + TOO_SHORT),
      );
    } else if (fault === 'word-in-reset') {
      this.reset(() => this.word(wordOf(step), fault));
    } else if (step.reset !== undefined) {
      this.reset(() => this.now + (step.reset as number));
    } else {
      // A short word is known as such only after an earlier latch.
      if (fault === 'word-short') this.step({ ...step, fault: undefined });
      this.word(wordOf(step), fault);
    }
  }

  /** `meanwhile` returns the time at which RESET# rises, and so does this. */
  private reset(meanwhile: () => number): number {
    this.drawing.declare('P2C_RESET#', 1, 1);
    this.drawing.set('P2C_RESET#', this.now, 0);
    const end = meanwhile();
    this.drawing.set('P2C_RESET#', end, 1);
    this.idleUntil(end);
    return end;
  }

  private word(word: number, fault: string): number {
    if (fault === 'word-short' && this.free) throw new RangeError('p2c/word-short needs a gated clock');
    const length = fault === 'word-short' ? this.bits - 3 : this.bits;
    // An extra clock ahead of the word leaves its bits in place.
    if (fault === 'clock-period') this.fastCycle(this.now + this.period / 2);
    const start = this.now + this.period / 2;
    let rise = start;
    for (let bit = length - 1; bit >= 0; bit--) rise = this.bit((word >> bit) & 1, bit === FAULTY_BIT ? fault : '');
    const end = this.latch(rise, fault);
    this.words.push({ start, end, word: word & (2 ** this.bits - 1) });
    return this.now;
  }

  /** Returns the time of the clock's rise. */
  private bit(level: number, fault: string): number {
    const [moves, rise] = [this.now + this.period / 4, this.now + this.period / 2];
    const data = (time: number, value: Drawn): void => this.drawing.set('DATA', time, value);
    data(moves, fault === 'undefined-data' ? 'x' : level);
    if (fault === 'undefined-data') this.plant(fault, rise);
    if (fault === 'data-setup') {
      data(this.now - this.period / 4, 1 - level);
      data(moves, 1 - level);
      data(this.plant(fault, rise) - TOO_SHORT, level);
    }
    if (fault === 'data-hold') data(this.plant(fault, rise + TOO_SHORT), 1 - level);
    if (fault === 'data-width') {
      data(rise + this.period / 4, 1 - level);
      data(this.plant(fault, rise + this.period / 4 + TOO_SHORT), level);
    }
    if (fault === 'clock-high') this.cycle(this.plant(fault, rise + TOO_SHORT));
    else this.cycle();
    if (fault === 'clock-low') {
      // The clock before stays high until just before this one.
      this.drawing.set('CLOCK', rise - this.period / 2, 1);
      this.drawing.set('CLOCK', this.plant(fault, rise) - TOO_SHORT, 0);
    }
    return rise;
  }

  /** A second pulse of legal width follows too soon. */
  private fastCycle(rise: number): void {
    this.drawing.set('CLOCK', rise + 150, 0);
    this.drawing.set('CLOCK', this.plant('clock-period', rise + 300), 1);
    this.cycle();
  }

  /** Returns the time of LATCH's rise. */
  private latch(lastRise: number, fault: string): number {
    const early: Record<string, number> = { 'latch-on-clock': 0, 'latch-delay': TOO_SHORT };
    const nextRise = lastRise + this.period;
    const rise = fault === 'clock-delay' ? nextRise - TOO_SHORT : lastRise + (early[fault] ?? 0.625 * this.period);
    const fall = rise + (fault === 'latch-width' ? TOO_SHORT : this.period);
    this.drawing.set('LATCH', rise, 1);
    this.drawing.set('LATCH', fall, 0);
    if (fault in early || fault === 'word-short' || fault === 'word-in-reset') this.plant(fault, rise);
    if (fault === 'latch-width') this.plant(fault, fall);
    if (fault === 'clock-delay') {
      this.plant(fault, nextRise);
      this.cycle();
    }
    this.idleUntil(fall);
    return rise;
  }

  private cycle(fall = this.now + this.period): void {
    this.drawing.set('CLOCK', this.now + this.period / 2, 1);
    this.drawing.set('CLOCK', fall, 0);
    this.now += this.period;
  }

  private plant(fault: string, time: number): number {
    this.faults.push({ rule: `p2c/${fault}`, time });
    return time;
  }
}

/** Draws CLOCK, DATA and LATCH, and P2C_RESET# if a step uses it. */
export function drawP2c(drawing: Drawing, scenario: P2cScenario): DrawnP2c {
  const pen = new Pen(drawing, scenario);
  for (const step of scenario.steps) pen.step(step);
  pen.idleUntil(pen.now + 1);
  drawing.extendTo(pen.now);
  return { end: pen.now, faults: pen.faults, words: pen.words };
}
