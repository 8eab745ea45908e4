import { around, type Gauge, type Gauges, type Reading } from './gauge.js';
import { Excursion, Rail } from './rail.js';
import type { RailName } from './supply.js';

/** A block has this many samples and nanoseconds, so that noise and ringing average out; or it is long anyway. */
const BLOCK_SAMPLES = 8;
const BLOCK_NS = 100;
const LONG_BLOCK_NS = 500e3;

const VIL = 0.8;
const VIH = 2;
/** Below this many volts, a rail has been removed. */
const REMOVED = 1;
/** A supervisor asserts reset some way below the range, so a rail is going only below this share of its voltage. */
const GOING = 0.8;
/** A rail above this share of its voltage has not begun to ramp. */
const FULL = 0.95;

/** What sequencing remembers of a rail. */
class Course {
  /** Its highest working level since it last settled or was removed. */
  full = 0;
  /** When it was first seen going, and whether GRST# was still high. */
  going: { time: number; unreset: boolean } | undefined = undefined;
  /** Its level when VCC was last seen absent. */
  withoutVcc = 0;

  constructor(
    readonly rail: Rail,
    readonly difference: Excursion,
  ) {}
}

/** The rails and the resets: ratings, ranges, and the order in which they come and go. */
export class Supplies {
  readonly rails: readonly Rail[];
  private readonly vcc: Rail | undefined;
  private readonly courses: readonly Course[];
  private count = 0;
  private start = 0;
  private lastTime = Number.NaN;
  /** Volts; NaN if not captured. */
  private grst = Number.NaN;
  private prst = Number.NaN;
  private grstLeast = Number.POSITIVE_INFINITY;
  private prstLowAt = Number.NaN;
  private vccAbsentAt = Number.NaN;
  /** The time at which power became valid; it may have been earlier if `least` is -Infinity. */
  private valid: Reading | undefined = undefined;
  private invalidAt = Number.NEGATIVE_INFINITY;

  constructor(
    columns: ReadonlyMap<RailName, number>,
    private readonly gauges: Gauges,
  ) {
    this.rails = [...columns].map(([name, column]) => new Rail(name, column, gauges));
    this.vcc = this.rails.find(({ name }) => name === 'vcc');
    this.courses = this.rails.map((rail) => new Course(rail, new Excursion(this.gauge('rail-difference'), rail.label)));
  }

  add(time: number, volts: Float32Array, at: number, grst: number, prst: number): void {
    const { rails } = this;
    for (let index = 0; index < rails.length; index++) if (Number.isNaN(volts[at + rails[index].column])) return;
    for (let index = 0; index < rails.length; index++) rails[index].add(volts[at + rails[index].column]);
    if (this.count++ === 0) this.start = time;
    this.grst = grst;
    this.prst = prst;
    this.grstLeast = Math.min(this.grstLeast, grst);
    const length = time - (Number.isNaN(this.lastTime) ? this.start : this.lastTime);
    if ((this.count >= BLOCK_SAMPLES && length >= BLOCK_NS) || length >= LONG_BLOCK_NS) this.endBlock(time);
    if (prst <= VIL) this.prstLowAt = time;
    else if (prst >= VIH && !Number.isNaN(this.prstLowAt)) this.resetEnds(time);
  }

  cut(): void {
    if (this.count >= BLOCK_SAMPLES) this.endBlock(this.start);
    for (const rail of this.rails) rail.cut(this.inReset);
    for (const course of this.courses) Object.assign(course, { full: 0, going: undefined, withoutVcc: 0 });
    this.count = 0;
    this.lastTime = this.prstLowAt = this.vccAbsentAt = Number.NaN;
    this.grstLeast = Number.POSITIVE_INFINITY;
    this.invalidAt = Number.NEGATIVE_INFINITY;
    this.valid = undefined;
  }

  private get inReset(): boolean {
    return this.grst < VIH || this.prst < VIH;
  }

  private gauge(name: string): Gauge {
    return this.gauges(name) as Gauge;
  }

  private endBlock(end: number): void {
    const { start, vcc } = this;
    for (const rail of this.rails) rail.endBlock(start, this.count, this.inReset);
    for (const course of this.courses) {
      if (vcc && course.rail !== vcc) this.compare(course, vcc.level);
    }
    if (vcc) this.followPowerUp(vcc);
    for (const course of this.courses) this.followPowerDown(course);
    if (this.rails.every(({ name, up }) => up || name === 'vcca' || name === 'vccb')) {
      this.valid ??= { time: start, value: start, least: this.invalidAt, most: end };
    } else {
      this.valid = undefined;
      this.invalidAt = start;
    }
    this.count = 0;
    this.lastTime = end;
    this.grstLeast = Number.POSITIVE_INFINITY;
  }

  private compare({ rail: { level }, difference }: Course, vcc: Reading): void {
    difference.hold(around(level.time, level.value - vcc.value, level.most - level.value + vcc.most - vcc.value));
  }

  private followPowerUp(vcc: Rail): void {
    if (vcc.level.value < REMOVED) {
      this.vccAbsentAt = this.start;
      for (const course of this.courses) course.withoutVcc = course.rail.level.value;
    }
    if (!vcc.up || Number.isNaN(this.vccAbsentAt)) return;
    this.gauge('power-up-reset').expect(!(this.grstLeast >= VIH), this.start, vcc.label);
    for (const { rail, withoutVcc } of this.courses) {
      const early = rail.up && withoutVcc >= FULL * rail.level.value;
      if (rail !== vcc) this.gauge('power-up-order').expect(!early, this.vccAbsentAt, rail.label);
    }
    this.vccAbsentAt = Number.NaN;
  }

  private followPowerDown(course: Course): void {
    const { name, level, label, up, settled, workingLevel } = course.rail;
    // A rail that comes back down from a surge is not going.
    if (up) course.full = settled ? workingLevel : Math.max(course.full, workingLevel);
    if (level.most >= GOING * course.full) course.going = undefined;
    else course.going ??= { time: this.start, unreset: this.grstLeast >= VIH };
    if (level.value >= REMOVED) return;
    const { going, full } = course;
    course.full = 0;
    if (!going || full === 0) return;
    // A socket's rail is switched in normal use.
    if (name === 'vcc' || name === 'vccp') this.gauge('power-down-reset').expect(!going.unreset, going.time, label);
    for (const clamp of name === 'vcc' ? this.courses : []) {
      const stays = clamp.rail.up && clamp.rail.level.value >= FULL * clamp.full;
      if (clamp !== course) this.gauge('power-down-order').expect(!stays, this.start, clamp.rail.label);
    }
  }

  private resetEnds(time: number): void {
    const { valid, prstLowAt } = this;
    const gauge = this.gauge('power-to-reset');
    this.prstLowAt = Number.NaN;
    if (!valid && this.invalidAt === Number.NEGATIVE_INFINITY) return;
    const reading = valid
      ? { time, value: time - valid.value, least: prstLowAt - valid.most, most: time - valid.least }
      : { time, value: 0, least: 0, most: time - this.invalidAt };
    // Where power was valid before the capture began, this may be a warm reset.
    if (reading.most < Number.POSITIVE_INFINITY || reading.least >= gauge.limit())
      gauge.hold(reading, gauge.limit(), 'PRST#');
    else gauge.rule.doubt();
  }
}
