import type { Moment } from '../buses/judge.js';
import { type TimeAxis, toNs, toTicks } from '../capture/capture.js';
import { formatDuration } from '../common/units.js';
import { Histogram } from './histogram.js';
import type { RuleResult } from './results.js';
import { ANY_GRADE } from './rule-settings.js';
import { KEPT_FINDINGS, type Tally } from './tally.js';

/** Neither the board's crystal nor the analyzer's is exact, and over thousands of cycles that shows. */
const CRYSTAL_TOLERANCE = 200e-6;

/** A limit that is no whole number of ticks is rounded, and so is a time past 2^53 ticks. */
const LIMIT_ROUNDING = 1e-12;
const TIME_ROUNDING = 2 ** -51;

const NO_WIRE = -1;

/** What all the timing rules of a capture share. */
export interface Clockwork {
  readonly axis: TimeAxis;
  /** In ticks; see `Rows.uncertainty`. */
  uncertainty: number;
  /** Keep a histogram of every interval, which takes time. */
  readonly histograms?: boolean;
}

/** One timing rule: the time from one moment to another, held against a limit as far as the resolution allows. */
export class Interval {
  private opened = Number.NaN;
  private openedBy = NO_WIRE;
  private atLeast = false;
  private limit = 0;
  private slack = 0;
  private worstMargin = Number.POSITIVE_INFINITY;
  private worstLength = 0;
  private worstLimit = 0;
  /** Of the latest run of cycles that is short of the limit as a whole. */
  private runCycles = 0;
  private runLength = 0;
  /** 1 for a minimum, -1 for a maximum. */
  private readonly sense: number;
  private readonly periodic: boolean;
  private readonly histogram: Histogram | undefined;

  constructor(
    readonly tally: Tally,
    private readonly limitsNs: ReadonlyMap<string, number>,
    private readonly clockwork: Clockwork,
    private readonly signalAt: (wire: number) => string,
  ) {
    const { min, from, to } = tally.definition;
    this.sense = min === undefined ? -1 : 1;
    this.periodic = from === to && min !== undefined;
    this.histogram = clockwork.histograms ? new Histogram() : undefined;
    this.restart();
  }

  /** As at a capture's start: nothing is open, and the first grade applies. */
  restart(): void {
    this.forget();
    this.selectGrade([...this.limitsNs.keys()][0]);
  }

  /** No trace can break a minimum of 0, so it is only measured. */
  get onlyMeasures(): boolean {
    return this.sense > 0 && [...this.limitsNs.values()].every((limit) => limit === 0);
  }

  selectGrade(grade: string): void {
    const ns = this.limitsNs.get(grade) ?? this.limitsNs.get(ANY_GRADE);
    if (ns === undefined) return;
    this.limit = toTicks(this.clockwork.axis, ns);
    this.slack = this.limit * LIMIT_ROUNDING;
  }

  open(time: number, wire: number, atLeast: boolean): void {
    this.opened = time;
    this.openedBy = wire;
    this.atLeast = atLeast;
  }

  forget(): void {
    this.opened = Number.NaN;
    this.runCycles = 0;
    this.runLength = 0;
  }

  close(time: number, wire: number): void {
    const length = time - this.opened;
    if (Number.isNaN(length)) return;
    this.opened = Number.NaN;
    const margin = this.sense * (length - this.limit);
    const { uncertainty } = this.clockwork;
    const slack = time > Number.MAX_SAFE_INTEGER ? time * TIME_ROUNDING : this.slack;
    const meets = margin + slack >= uncertainty;
    // Of an interval that began unseen, only a minimum met or a maximum passed is certain.
    if (this.atLeast && meets !== this.sense > 0) return;
    this.histogram?.add(length);
    if (margin < this.worstMargin) {
      this.worstMargin = margin;
      this.worstLength = length;
      this.worstLimit = this.limit;
    }
    if (meets && this.runCycles === 0) this.tally.pass();
    else if (!meets && margin + uncertainty <= slack) this.fail(time, length, wire === NO_WIRE ? this.openedBy : wire);
    else if (this.periodic && this.meanIsShort(length)) this.failMean(time);
    else if (meets) this.tally.pass();
    else this.tally.doubt();
  }

  /** Consecutive cycles share their edges, so a whole run is as exactly known as one cycle. */
  private meanIsShort(length: number): boolean {
    this.runCycles++;
    this.runLength += length;
    const shortfall = this.runCycles * this.limit * (1 - CRYSTAL_TOLERANCE) - this.runLength;
    if (shortfall <= 0) {
      this.runCycles = 0;
      this.runLength = 0;
    }
    return shortfall >= this.clockwork.uncertainty;
  }

  private failMean(time: number): void {
    this.fail(time, this.runLength / this.runCycles, NO_WIRE, `the mean of ${this.runCycles} cycles`);
  }

  private fail(time: number, length: number, wire: number, method?: string): void {
    this.runCycles = 0;
    this.runLength = 0;
    if (this.tally.failures >= KEPT_FINDINGS) {
      this.tally.fail(time, '');
      return;
    }
    const { axis, uncertainty } = this.clockwork;
    const [measured, limit] = [toNs(axis, length), toNs(axis, this.limit)];
    const signals = wire === NO_WIRE ? [] : [this.signalAt(wire)];
    const says = (this.tally.definition.says ?? '')
      .replace('{measured}', formatDuration(measured))
      .replace('{limit}', formatDuration(limit))
      .replace('{signal}', signals.length > 0 ? `{${signals[0]}}` : 'a signal');
    const asides = [method, uncertainty > 0 && `resolution ${formatDuration(toNs(axis, uncertainty))}`].filter(Boolean);
    this.tally.fail(time, asides.length > 0 ? `${says} (${asides.join(', ')})` : says, { measured, limit, signals });
  }

  result(): RuleResult {
    let result = this.tally.result();
    const { axis, uncertainty } = this.clockwork;
    if (result.status === 'skipped') return result;
    if (this.onlyMeasures) {
      const reason = 'only measured: no trace can break a minimum of 0, so raise it with --limit to judge it';
      result = { ...result, status: 'skipped', checks: 0, failures: 0, undecided: 0, reason };
    } else if (result.status === 'inconclusive') {
      const resolution = formatDuration(toNs(axis, uncertainty));
      result = {
        ...result,
        reason: `a resolution of ${resolution} cannot decide ${result.undecided} of ${result.checks} checks`,
      };
    }
    if (this.worstMargin === Number.POSITIVE_INFINITY) return result;
    const histogram = this.histogram?.bins((ticks) => toNs(axis, ticks));
    const [worst, limit] = [toNs(axis, this.worstLength), toNs(axis, this.worstLimit)];
    return { ...result, worst, limit, ...(histogram && { histogram }) };
  }
}

/** A moment, with the intervals that end and begin at it. */
export class TimedMoment implements Moment {
  readonly closes: Interval[] = [];
  readonly opens: Interval[] = [];

  get watched(): boolean {
    return this.closes.length + this.opens.length > 0;
  }

  at(time: number, wire = NO_WIRE): void {
    const { closes, opens } = this;
    for (let i = 0; i < closes.length; i++) closes[i].close(time, wire);
    for (let i = 0; i < opens.length; i++) opens[i].open(time, wire, false);
  }

  by(time: number): void {
    for (const interval of this.opens) interval.open(time, NO_WIRE, true);
  }

  forget(): void {
    for (const interval of this.opens) interval.forget();
  }

  doubt(): void {
    for (const interval of this.closes) interval.tally.doubt();
  }
}
