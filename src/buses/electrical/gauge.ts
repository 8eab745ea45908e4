import { type TimeAxis, toTicks } from '../../capture/capture.js';
import { formatQuantity, type Unit } from '../../common/units.js';
import type { Signalling } from '../bus.js';
import type { Rule } from '../judge.js';

/** A measured value, and the least and most that the truth can be. Times are nanoseconds. */
export interface Reading {
  readonly time: number;
  readonly value: number;
  readonly least: number;
  readonly most: number;
}

export interface GaugeSpec {
  /** 1 for a minimum, -1 for a maximum. */
  readonly sense: number;
  /** By signalling (`3.3 V`, `5 V`), or one for both. */
  readonly limits: ReadonlyMap<string, number>;
  readonly unit: Unit;
  readonly says: string;
  readonly ofRail?: number;
  readonly aboveRail?: number;
}

export type Verdict = 'meets' | 'breaks' | 'unsure';

export const around = (time: number, value: number, tolerance: number): Reading => ({
  time,
  value,
  least: value - tolerance,
  most: value + tolerance,
});

const rounded = (value: number): number => Number(value.toPrecision(4));

/** One electrical rule on one bus: holds readings against its limit, as far as their precision allows. */
export class Gauge {
  /** The reading nearest to its limit or furthest past it. */
  worst: { worst: number; limit: number } | undefined = undefined;
  /** Breaches left undecided because something legal could look the same. */
  excused = 0;
  private worstMargin = Number.POSITIVE_INFINITY;
  private readonly lenient: number;
  private readonly at3v3: number;
  private readonly at5v: number;

  constructor(
    readonly rule: Rule,
    private readonly spec: GaugeSpec,
    private readonly axis: TimeAxis,
  ) {
    const { sense, limits } = spec;
    this.lenient = sense > 0 ? Math.min(...limits.values()) : Math.max(...limits.values());
    this.at3v3 = limits.get('3.3 V') ?? this.lenient;
    this.at5v = limits.get('5 V') ?? this.lenient;
  }

  /** `rail` is the clamp rail's voltage, or NaN if it was not captured. */
  limit(signalling?: Signalling, rail = Number.NaN): number {
    const { ofRail, aboveRail } = this.spec;
    if (aboveRail !== undefined && rail > 0) return rail + aboveRail;
    if (signalling === 3.3) return ofRail !== undefined && rail > 0 && rail < 4 ? ofRail * rail : this.at3v3;
    return signalling === 5 ? this.at5v : this.lenient;
  }

  verdict({ least, most }: Reading, limit: number): Verdict {
    if (this.spec.sense > 0 ? least >= limit : most <= limit) return 'meets';
    return (this.spec.sense > 0 ? most < limit : least > limit) ? 'breaks' : 'unsure';
  }

  /** With `excusable`, something legal could look the same, so a breach is left undecided. */
  hold(reading: Reading, limit: number, signal: string, excusable = false): void {
    if (!this.rule.active) return;
    const verdict = this.verdict(reading, limit);
    if (verdict === 'breaks' && excusable) {
      this.excused++;
      this.rule.doubt();
      return;
    }
    const margin = this.spec.sense * (reading.value - limit);
    if (margin < this.worstMargin) {
      this.worstMargin = margin;
      this.worst = { worst: rounded(reading.value), limit: rounded(limit) };
    }
    if (verdict === 'meets') this.rule.pass();
    else if (verdict === 'unsure') this.rule.doubt();
    else this.report(reading, limit, signal);
  }

  /** For a rule with no limit. */
  expect(holds: boolean, time: number, signal: string): void {
    if (holds) this.rule.pass();
    else this.rule.fail(toTicks(this.axis, time), this.spec.says.replaceAll('{signal}', signal));
  }

  private report({ time, value }: Reading, limit: number, signal: string): void {
    const { says, unit } = this.spec;
    const evidence = { measured: rounded(value), limit: rounded(limit), ...(unit !== 'ns' && { unit }) };
    const message = says
      .replaceAll('{signal}', signal)
      .replace('{measured}', formatQuantity(evidence.measured, unit))
      .replace('{limit}', formatQuantity(evidence.limit, unit));
    this.rule.fail(toTicks(this.axis, time), message, evidence);
  }
}

/** By a rule's name after its family's slash. */
export type Gauges = (name: string) => Gauge | undefined;
