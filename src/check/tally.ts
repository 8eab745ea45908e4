import type { Evidence, Rule } from '../buses/judge.js';
import type { Skip } from './applicability.js';
import type { RuleDefinition, Severity } from './definition.js';
import type { RuleResult, RuleStatus } from './results.js';

export type FailureSink = (tally: Tally, time: number, message: string, evidence: Evidence) => void;

/** The findings kept of one rule on one bus; the rest are only counted. */
export const KEPT_FINDINGS = 100;

/** Counts what happened to one rule on one bus. */
export class Tally implements Rule {
  active: boolean;
  passes = 0;
  failures = 0;
  undecided = 0;
  /** Failures that waivers excuse; they are not among `failures`. */
  waived = 0;
  /** A waiver may apply, so the sink hears every failure, however many there are. */
  private screened = false;

  constructor(
    readonly definition: RuleDefinition,
    readonly bus: string,
    readonly severity: Severity,
    readonly limit: number,
    private skip: Skip | undefined,
    private readonly sink: FailureSink,
  ) {
    this.active = skip === undefined;
  }

  pass(times = 1): void {
    this.passes += times;
  }

  fail(time: number, message: string, evidence: Evidence = {}): void {
    if (this.active && (++this.failures <= KEPT_FINDINGS || this.screened)) this.sink(this, time, message, evidence);
  }

  /** Takes the latest failure off the count, until the waivers have been held against it. */
  suspendFailure(): void {
    this.screened = true;
    this.failures--;
  }

  doubt(): void {
    this.undecided++;
  }

  /** Voids whatever was counted. */
  withdraw(reason: string): void {
    this.active = false;
    this.skip = { reason };
  }

  private status(): RuleStatus {
    if (this.failures + this.waived > 0) return 'failed';
    if (this.undecided > 0) return 'inconclusive';
    return this.passes > 0 ? 'passed' : 'unexercised';
  }

  result(): RuleResult {
    const { bus, severity, failures, undecided, waived } = this;
    const { id } = this.definition;
    if (this.skip) return { id, bus, severity, status: 'skipped', checks: 0, failures: 0, undecided: 0, ...this.skip };
    const checks = this.passes + failures + undecided + waived;
    const status = this.status();
    const reason = `the capture could not decide ${undecided} of ${checks} checks`;
    const counts = { checks, failures, undecided, ...(waived > 0 && { waived }) };
    return { id, bus, severity, status, ...counts, ...(failures === 0 && undecided > 0 && { reason }) };
  }
}
