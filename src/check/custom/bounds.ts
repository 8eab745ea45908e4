import { toNs, toTicks } from '../../capture/capture.js';
import { formatDuration } from '../../common/units.js';
import type { RuleDefinition, Severity } from '../definition.js';
import type { Court } from '../family-judge.js';
import type { RuleResult } from '../results.js';
import { ANY_GRADE } from '../rule-settings.js';
import { Tally } from '../tally.js';
import { type Clockwork, Interval } from '../timing.js';
import { CUSTOM_BUS } from './signals.js';

const NO_WIRE = -1;

/** Whether a time is certainly over a maximum, by the timing engine's reckoning. */
export const exceeds = (length: number, limit: number, { uncertainty }: Clockwork): boolean =>
  length > limit * (1 + 1e-12) && length - uncertainty >= limit;

/** The minimum and the maximum of one timing rule, each an interval of the timing engine, reported as one. */
export class Bounds {
  readonly min: Interval | undefined;
  readonly max: Interval | undefined;
  private readonly all: Interval[];
  private readonly maxNs: number;
  private readonly clockwork: Clockwork;
  private readonly doubts = new Set<string>();

  /** `says` begins each message, and holds `{measured}`. */
  constructor(definition: RuleDefinition, severity: Severity, says: string, { settings, clockwork, sink }: Court) {
    const { min, max } = settings.boundsOf(definition);
    const interval = (ns: number, own: Partial<RuleDefinition>): Interval => {
      const tally = new Tally({ ...definition, ...own }, CUSTOM_BUS, severity, ns, undefined, sink);
      return new Interval(tally, new Map([[ANY_GRADE, ns]]), clockwork, String);
    };
    const hasMin = min !== undefined && (min > 0 || max === undefined);
    this.min = hasMin ? interval(min, { says: `${says}; the minimum is {limit}` }) : undefined;
    this.max =
      max === undefined ? undefined : interval(max, { min: undefined, says: `${says}; the maximum is {limit}` });
    this.all = [this.min, this.max].filter((bound) => bound !== undefined);
    this.maxNs = max ?? Number.POSITIVE_INFINITY;
    this.clockwork = clockwork;
  }

  open(time: number, atLeast = false): void {
    this.min?.open(time, NO_WIRE, atLeast);
    this.max?.open(time, NO_WIRE, atLeast);
  }

  /** An interval is open already: the minimum counts from the latest start, and the maximum from the first. */
  reopen(time: number): void {
    this.min?.open(time, NO_WIRE, false);
  }

  close(time: number): void {
    this.min?.close(time, NO_WIRE);
    this.max?.close(time, NO_WIRE);
  }

  forget(): void {
    this.min?.forget();
    this.max?.forget();
  }

  doubt(why: string): void {
    this.doubts.add(why);
    for (const { tally } of this.all) tally.doubt();
  }

  /** Fails an interval that has not ended, if it is too long already. */
  failIfOverdue(opened: number, now: number, says: string): boolean {
    const { axis } = this.clockwork;
    if (!this.max || !exceeds(now - opened, toTicks(axis, this.maxNs), this.clockwork)) return false;
    const measured = toNs(axis, now - opened);
    const message = `${says.replace('{measured}', formatDuration(measured))}; the maximum is ${formatDuration(this.maxNs)}`;
    this.max.tally.fail(opened + toTicks(axis, this.maxNs), message, { measured, limit: this.maxNs });
    return true;
  }

  withdraw(reason: string): void {
    for (const { tally } of this.all) tally.withdraw(reason);
  }

  result(): RuleResult {
    const results = this.all.map((bound) => bound.result());
    const margin = ({ worst, limit = 0 }: RuleResult, sense: number): number =>
      worst === undefined ? Number.POSITIVE_INFINITY : sense * (worst - limit);
    const [first, second = first] = results;
    const { reason, ...nearest } = margin(first, 1) <= margin(second, -1) ? first : second;
    if (first.status === 'skipped') return first;
    const failures = results.reduce((sum, result) => sum + result.failures, 0);
    const waived = results.reduce((sum, result) => sum + (result.waived ?? 0), 0);
    const checks = Math.max(failures + waived, first.checks, second.checks);
    const undecided = Math.min(checks - failures - waived, Math.max(first.undecided, second.undecided));
    const counted = { ...nearest, checks, failures, undecided, ...(waived > 0 && { waived }) };
    if (failures + waived > 0) return { ...counted, status: 'failed' };
    if (undecided === 0) return { ...counted, status: checks > 0 ? 'passed' : 'unexercised' };
    const doubts = `the capture could not decide ${undecided} of ${checks} checks: ${[...this.doubts].join('; ')}`;
    return {
      ...counted,
      status: 'inconclusive',
      reason: this.doubts.size > 0 ? doubts : (first.reason ?? second.reason),
    };
  }
}
