import type { Change } from './step.js';

export type { Change };

/** Times are nanoseconds on each file's own axis, or sample numbers where it has no time. */
export interface ShownStep {
  readonly time: number;
  readonly text: string;
  /** How often polling repeated it, if it did. */
  readonly times?: number;
}

/** Steps in a row, of which the first few are shown. */
export interface Stretch {
  readonly count: number;
  readonly steps: readonly ShownStep[];
}

export interface Difference {
  readonly bus: string;
  /** Each side signal is compared by itself. */
  readonly signal?: string;
  /**
   * `changed`: the same access with another value. `missing`, `added`: only in GOOD, only in BAD. `replaced`: each has
   * steps that the other lacks. `stops`, `goes-on`: BAD, or GOOD, falls silent although its capture continues.
   */
  readonly kind: 'changed' | 'missing' | 'added' | 'replaced' | 'stops' | 'goes-on';
  /** When it happened in BAD, or would have. */
  readonly time: number;
  /** The steps just before it. */
  readonly context: readonly { readonly good: ShownStep; readonly bad: ShownStep }[];
  readonly good: Stretch;
  readonly bad: Stretch;
  readonly changes: readonly Change[];
}

/** Steps of one capture that lie beyond the other's start or end, and were not compared. */
export interface Outside extends Stretch {
  readonly capture: 'good' | 'bad';
  readonly where: 'before' | 'after';
}

export interface BusComparison {
  readonly bus: string;
  readonly signal?: string;
  readonly status: 'same' | 'different' | 'not-compared';
  /** Why it was not compared. */
  readonly reason?: string;
  readonly matched: number;
  /** Those of `matched` in which some bits were undefined or not captured. */
  readonly partlyCompared: number;
  readonly differences: number;
  /** Retries, polls and idle cycles. */
  readonly ignored: { readonly good: number; readonly bad: number };
  readonly outside: readonly Outside[];
  readonly notes: readonly string[];
}

export interface ComparedCapture {
  readonly file: string;
  readonly timeBase: 'time' | 'samples';
}

export interface DiffReport {
  readonly verdict: 'same' | 'different' | 'unable';
  /** Why the verdict is `unable`. */
  readonly reason?: string;
  readonly good: ComparedCapture;
  readonly bad: ComparedCapture;
  /** The first few, earliest first. The counts in `buses` are complete. */
  readonly differences: readonly Difference[];
  readonly buses: readonly BusComparison[];
}
