import type { Signalling } from '../bus.js';
import type { Gauge, Gauges } from './gauge.js';
import type { Plateau } from './plateau.js';
import type { Traits } from './traits.js';

/** A pin, and what feeds it just now. */
export interface LineContext {
  readonly label: string;
  readonly traits: Traits;
  readonly gauges: Gauges;
  /** VCC was captured, so a poor level is known not to be the supply's ramp. */
  readonly supplySeen: boolean;
  signalling: Signalling | undefined;
  /** Volts; NaN if the rail was not captured. */
  rail: number;
  /** The samples are so far apart that what looks like one level or edge may be pieces of several. */
  coarse: boolean;
}

/** Poor levels that are held back until it is known whether the line ever does better. */
const MOST_HELD = 100;
/** So many, with never a good one, are no floating and no ramp. */
const HABITUAL = 3;

/** A line's high levels, or its low ones. */
class Side {
  reached = false;
  private held: [Plateau, number][] = [];
  private unheld = 0;

  constructor(
    readonly input: Gauge,
    private readonly output: Gauge | undefined,
    private readonly line: LineContext,
  ) {}

  get limit(): number {
    return this.input.limit(this.line.signalling, this.line.rail);
  }

  /** `best` is the best level of one pulse, so that a line that is released afterwards may sag. */
  valid(best: Plateau, whole: boolean): void {
    const { label, signalling, supplySeen, traits } = this.line;
    this.release(!this.reached || traits.floats);
    this.input.hold(best, this.limit, label);
    const excusable = !whole || !best.flat || this.line.coarse || !(supplySeen || this.reached);
    this.output?.hold(best, this.output.limit(signalling), label, excusable);
    this.reached = true;
  }

  poor(level: Plateau): void {
    const { label, supplySeen, traits, coarse } = this.line;
    if (coarse || (supplySeen && !traits.floats)) this.input.hold(level, this.limit, label, coarse);
    else if (this.held.length < MOST_HELD) this.held.push([level, this.limit]);
    else this.unheld++;
  }

  cut(): void {
    this.release(this.reached || this.held.length < HABITUAL);
    this.reached = false;
  }

  private release(excusable: boolean): void {
    if (this.held.length === 0) return;
    for (const [level, limit] of this.held) this.input.hold(level, limit, this.line.label, excusable);
    for (; this.unheld > 0; this.unheld--) this.input.hold(...this.held[0], this.line.label, excusable);
    this.held = [];
  }
}

/** Judges the levels at which a line settles. */
export class LevelCheck {
  /** The line has rested at two different levels. */
  moved = false;
  private readonly high: Side;
  private readonly low: Side;
  private readonly over: Gauge | undefined;
  private readonly under: Gauge | undefined;
  /** The side of the latest valid level, with the best plateau of that pulse. */
  private side: Side | undefined = undefined;
  private best: Plateau | undefined = undefined;
  private beganUnseen = true;
  private leftAt = 0;
  /** The longest rest between the thresholds since then. */
  private between: Plateau | undefined = undefined;

  constructor(private readonly line: LineContext) {
    const { gauges } = line;
    this.high = new Side(gauges('input-high') as Gauge, gauges('output-high'), line);
    this.low = new Side(gauges('input-low') as Gauge, gauges('output-low'), line);
    this.over = gauges('pin-overvoltage');
    this.under = gauges('pin-undervoltage');
  }

  /** Tells whether it is a valid high level (1), a valid low one (-1) or neither. */
  add(plateau: Plateau): number {
    this.rate(this.over, plateau);
    this.rate(this.under, plateau);
    const side = this.sideOf(plateau);
    if (!side) {
      const { between } = this;
      if (!between || plateau.end - plateau.time > between.end - between.time) this.between = plateau;
      return 0;
    }
    const sense = side === this.high ? 1 : -1;
    const fellShort = side === this.side && this.fellShort(plateau.time);
    if (fellShort) (side === this.high ? this.low : this.high).poor(this.between as Plateau);
    if (this.side && (side !== this.side || fellShort)) {
      this.moved = true;
      this.endPulse(!this.beganUnseen);
      this.beganUnseen = false;
    }
    if (!this.best || sense * (plateau.value - this.best.value) > 0) this.best = plateau;
    this.side = side;
    this.leftAt = plateau.end;
    this.between = undefined;
    return sense;
  }

  cut(): void {
    // A line that rests between the thresholds to the end may be floating.
    if (this.between?.flat && !this.side) for (const { input } of [this.high, this.low]) input.rule.doubt();
    if (!this.beganUnseen || this.side === this.high) this.endPulse(false);
    this.high.cut();
    this.low.cut();
    this.side = this.best = this.between = undefined;
    this.beganUnseen = true;
  }

  private rate(gauge: Gauge | undefined, plateau: Plateau): void {
    const { signalling, rail, label, coarse, traits } = this.line;
    if (plateau.flat) gauge?.hold(plateau, gauge.limit(signalling, rail), label, coarse && traits.clock);
  }

  private sideOf(plateau: Plateau): Side | undefined {
    const { high, low } = this;
    if (plateau.value >= high.limit) return high;
    return plateau.value <= low.limit ? low : undefined;
  }

  /** The line left a valid level, spent most of its time away at rest between the thresholds, and came back. */
  private fellShort(back: number): boolean {
    const { between } = this;
    return between?.flat === true && 2 * (between.end - between.time) >= back - this.leftAt;
  }

  private endPulse(whole: boolean): void {
    if (this.best) this.side?.valid(this.best, whole);
    this.best = undefined;
  }
}
