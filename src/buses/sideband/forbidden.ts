import { type TimeAxis, toTicks } from '../../capture/capture.js';
import { formatDuration } from '../../common/units.js';
import type { Rule } from '../judge.js';

/** What the monitor knows of time. */
export interface Timing {
  readonly axis: TimeAxis;
  /** In ticks; see `Rows.uncertainty`. */
  uncertainty: number;
}

const isMeasured = ({ base, nominal }: TimeAxis): boolean => base === 'time' && !nominal;

/** In ticks. A file without measured time is taken to have a sample each nanosecond, which errs towards silence. */
export const allowance = ({ axis, uncertainty }: Timing, ns: number): number =>
  Math.max(toTicks(axis, ns), axis.nominal ? ns * uncertainty : 0);

/** A state that outputs may pass through, for no longer than an allowance. A finding is dated at its beginning. */
export class ForbiddenState {
  private since = Number.NaN;
  private reported = false;
  private description = '';
  private signals: readonly string[] = [];

  constructor(
    readonly rule: Rule,
    private readonly allowanceNs: number,
    private readonly timing: Timing,
  ) {}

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
    if (!this.holds || this.reported) return;
    const { timing, allowanceNs } = this;
    const [length, limit] = [now - this.since, allowance(timing, allowanceNs)];
    if (length <= limit || length - timing.uncertainty < limit) return;
    this.reported = true;
    const allowed = isMeasured(timing.axis) ? formatDuration(allowanceNs) : `${allowanceNs} samples`;
    this.rule.fail(this.since, `${this.description} for more than ${allowed}`, { signals: this.signals });
  }

  /** The outputs are as they should be: one check, whether or not they passed through the state. */
  leave(time: number): void {
    const { axis, uncertainty } = this.timing;
    const brief = isMeasured(axis) && time - this.since + uncertainty <= toTicks(axis, this.allowanceNs);
    this.review(time);
    if (!this.holds || brief) this.rule.pass();
    else if (!this.reported) this.rule.doubt();
    this.since = Number.NaN;
  }

  /** The capture cannot tell whether the outputs were really in the state. */
  dismiss(): void {
    if (this.holds) this.rule.doubt();
    this.since = Number.NaN;
  }

  /** The outputs can no longer be judged. */
  abandon(time: number): void {
    this.review(time);
    this.since = Number.NaN;
  }
}
