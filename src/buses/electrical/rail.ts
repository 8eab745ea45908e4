import type { Signalling } from '../bus.js';
import { around, type Gauge, type Gauges, type Reading } from './gauge.js';
import { Quantisation } from './plateau.js';
import type { RailName } from './supply.js';

/** Below this many volts a rail is off, or on its way there. */
export const OFF = 2;
/** Halfway between the two ranges of a clamp rail. */
const BETWEEN_RANGES = 4.175;
/** A rail that keeps within so many volts for so many nanoseconds is not ramping. */
const STEADY_VOLTS = 0.03;
const STEADY_NS = 20e6;
/** A larger bend between three samples is a step, not noise. */
const LOUDEST_NOISE = 0.4;
const NOISE_MEMORY = 64;

/** Reports a breach once, however long it lasts. */
export class Excursion {
  private reported = false;

  constructor(
    private readonly gauge: Gauge,
    private readonly label: string,
  ) {}

  hold(reading: Reading, limit = this.gauge.limit()): void {
    const verdict = this.gauge.verdict(reading, limit);
    if (verdict === 'meets') this.reported = false;
    if (!this.reported) this.gauge.hold(reading, limit, this.label);
    if (verdict === 'breaks') this.reported = true;
  }
}

/** One supply rail, averaged over short blocks of samples and held against its ratings and its range. */
export class Rail {
  readonly label: string;
  /** Of the latest block. */
  level: Reading = around(0, Number.NaN, 0);
  /** The latest sample. */
  volts = Number.NaN;
  /** It is not below its range. */
  up = false;
  everOn = false;
  /** It has kept its level for too long to be on a ramp. */
  settled = false;
  private readonly quantisation = new Quantisation();
  private readonly ratings: readonly Excursion[];
  private readonly min: Gauge;
  private readonly max: Gauge;
  private readonly tooLow: Excursion;
  private readonly tooHigh: Excursion;
  private sum = 0;
  private slope = Number.NaN;
  private noise = 0;
  private bends = 0;
  private steady: Reading | undefined = undefined;
  private steadyThroughout = true;
  private blocks = 0;
  /** The lowest point since it fell from its range, and that range's lower end. */
  private dip: Reading | undefined = undefined;
  private floor = Number.NaN;

  constructor(
    readonly name: RailName,
    readonly column: number,
    gauges: Gauges,
  ) {
    const kind = name === 'vcc' ? 'vcc' : 'clamp';
    this.label = name.toUpperCase();
    this.min = gauges(`${kind}-min`) as Gauge;
    this.max = gauges(`${kind}-max`) as Gauge;
    this.tooLow = new Excursion(this.min, this.label);
    this.tooHigh = new Excursion(this.max, this.label);
    this.ratings = [`${kind}-absolute-max`, 'rail-absolute-min'].map(
      (rule) => new Excursion(gauges(rule) as Gauge, this.label),
    );
  }

  get signalling(): Signalling {
    return this.level.value > BETWEEN_RANGES ? 5 : 3.3;
  }

  /** Its level, less any overshoot beyond its widest range. */
  get workingLevel(): number {
    return Math.min(this.level.value, this.max.limit());
  }

  add(volts: number): void {
    const slope = volts - this.volts;
    const bend = Math.abs(slope - this.slope);
    if (bend < LOUDEST_NOISE) this.noise += (bend / 2 - this.noise) / Math.min(++this.bends, NOISE_MEMORY);
    this.quantisation.add(volts);
    this.slope = slope;
    this.volts = volts;
    this.sum += volts;
  }

  endBlock(start: number, count: number, inReset: boolean): void {
    const tolerance = this.quantisation.tolerance + (5 * this.noise) / Math.sqrt(count);
    const level = around(start, this.sum / count, tolerance);
    this.level = level;
    this.blocks++;
    this.sum = 0;
    for (const rating of this.ratings) rating.hold(level);
    if (!this.steady || Math.abs(level.value - this.steady.value) > STEADY_VOLTS + tolerance) {
      this.steadyThroughout = !this.steady;
      this.steady = level;
    }
    this.up = level.most >= this.min.limit(3.3);
    this.everOn ||= level.value >= OFF;
    this.followDip(inReset);
    this.settled = start - this.steady.time >= STEADY_NS;
    if (level.value >= OFF) this.judgeRange(this.settled);
  }

  cut(inReset: boolean): void {
    // A short capture cannot show a rail to be steady, but one that never moves and holds no reset is in use.
    if (this.blocks > 1 && this.steadyThroughout && this.level.value >= OFF) {
      const floor = this.min.limit(this.signalling);
      if (!inReset) this.judgeRange(true);
      else if (this.level.least < floor) this.min.rule.doubt();
    }
    this.level = around(0, Number.NaN, 0);
    this.volts = this.floor = Number.NaN;
    this.steady = this.dip = undefined;
    this.sum = this.blocks = 0;
    this.up = false;
  }

  /** A ramp passes through every voltage below its goal, so only a steady rail can be too low. */
  private judgeRange(steady: boolean): void {
    const { level, min, max, signalling } = this;
    const [floor, ceiling] = [min.limit(signalling), max.limit(signalling)];
    // A ramp that has only just begun still counts as steady, so both ends of the stretch must be out of range.
    const { time, least, most } = this.steady as Reading;
    const settled = { time, value: level.value, least: Math.min(least, level.least), most: Math.max(most, level.most) };
    if (level.least >= floor) this.tooLow.hold(level, floor);
    else if (steady) this.tooLow.hold(settled, floor);
    if (level.most <= ceiling || ceiling === max.limit()) this.tooHigh.hold(level, ceiling);
    else if (steady) this.tooHigh.hold(settled, ceiling);
  }

  /** A brown-out: the rail leaves its range and comes back, without going off and with no reset. */
  private followDip(inReset: boolean): void {
    const { level, min } = this;
    if (inReset || level.value < OFF || this.name === 'vcca' || this.name === 'vccb') {
      this.dip = undefined;
      this.floor = Number.NaN;
    } else if (level.most < this.floor) {
      if (!this.dip || level.value < this.dip.value) this.dip = level;
    } else if (level.least >= min.limit(this.signalling)) {
      if (this.dip) this.tooLow.hold(this.dip, this.floor);
      this.dip = undefined;
      this.floor = min.limit(this.signalling);
    }
  }
}
