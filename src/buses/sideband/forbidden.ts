import { type TimeAxis, toNs, toTicks } from '../../capture/capture.js';
import { formatDuration } from '../../common/units.js';
import type { Rule } from '../judge.js';

/** What the monitor knows of time. */
export interface Timing {
  readonly axis: TimeAxis;
  /** In ticks; see `Rows.uncertainty`. */
  uncertainty: number;
}

/** A state that outputs may pass through, for no longer than an allowance. A finding is dated at its beginning. */
export class ForbiddenState {
  private since = Number.NaN;
  private reported = false;
  private description = '';
  private signals: readonly string[] = [];
  /** A file without time is taken to have a sample each nanosecond, which errs towards silence. */
  private readonly limit: number;

  constructor(
    readonly rule: Rule,
    allowanceNs: number,
    private readonly timing: Timing,
  ) {
    this.limit = toTicks(timing.axis, allowanceNs);
  }

  get holds(): boolean {
    return !Number.isNaN(this.since);
  }

  enter(time: number, description: string, signals: readonly string[] = []): void {
    if (this.holds) return;
    this.since = time;
    this.reported = false;
    this.description = description;
    this.signals = signals;
  }

  /** Reports the state if it has lasted too long by now. */
  review(now: number): void {
    const { axis, uncertainty } = this.timing;
    const length = now - this.since;
    if (this.reported || !(length > this.limit && length - uncertainty >= this.limit)) return;
    this.reported = true;
    const allowed = axis.base === 'time' ? formatDuration(toNs(axis, this.limit)) : `${this.limit} samples`;
    this.rule.fail(this.since, `${this.description} for more than ${allowed}`, { signals: this.signals });
  }

  /** The outputs are as they should be: one check, whether or not they passed through the state. */
  leave(time: number): void {
    const { axis, uncertainty } = this.timing;
    const brief = axis.base === 'time' && time - this.since + uncertainty <= this.limit;
    this.review(time);
    if (!this.holds || brief) this.rule.pass();
    else if (!this.reported) this.rule.doubt();
    this.since = Number.NaN;
  }

  /** The outputs can no longer be judged. */
  abandon(time: number): void {
    this.review(time);
    this.since = Number.NaN;
  }
}
