import type { Unit } from '../../common/units.js';
import type { RuleStatus } from '../results.js';

/**
 * Times are nanoseconds, or samples where the file has no time. Null means that the capture cannot tell; a field that
 * does not apply to a bus is absent.
 */

export interface Spread {
  readonly count: number;
  /** Null if `count` is 0. */
  readonly min: number | null;
  readonly mean: number | null;
  readonly max: number | null;
}

export interface Margin {
  readonly rule: string;
  readonly bus: string;
  readonly unit: Unit;
  readonly bound: 'min' | 'max';
  readonly worst: number | null;
  /** Null if nothing was measured and it depends on a grade or a voltage. */
  readonly limit: number | null;
  /** Negative past the limit. */
  readonly margin: number | null;
  /** `measured` has a value, and a limit that no trace can break. */
  readonly status: RuleStatus | 'measured';
  /** Why it has no value, or no verdict. */
  readonly reason?: string;
}

export interface BusyAddress {
  readonly space: string;
  readonly address: string;
  /** The transactions that began at it number at least `count` and at most `atMost`. */
  readonly count: number;
  readonly atMost: number;
}

export interface Busiest {
  readonly top: readonly BusyAddress[];
  /** There were too many addresses to count them all. */
  readonly approximate: boolean;
  /** No address left out of `top` had more transactions than this. */
  readonly othersAtMost: number;
}

export interface Bursts extends Spread {
  readonly unit: 'word' | 'byte';
  /** By powers of two: 1, 2, 3 to 4, 5 to 8. */
  readonly lengths: readonly { readonly from: number; readonly to: number; readonly count: number }[];
}

export interface WaitStates {
  /** Clocks without data in the transactions that moved some, by who was not ready. */
  readonly master: number;
  readonly target: number;
  readonly perWord: number | null;
  /** Clocks from the address to the first word. */
  readonly firstWord: Spread;
}

export interface Retries {
  readonly count: number;
  /** The most that one request met. */
  readonly longestRun: number;
  /** From the start of a request's first attempt to the end of its last. */
  readonly delay: Spread;
}

export interface Traffic {
  readonly bytes?: number | null;
  readonly bursts?: Bursts | null;
  readonly waitStates?: WaitStates | null;
  /** How long WAIT# held each 16-bit cycle that it held. */
  readonly waits?: Spread | null;
  readonly retries?: Retries | null;
  readonly terminations?: Readonly<Record<string, number>>;
  /** Serial transfers whose address was not acknowledged. */
  readonly unacknowledged?: number;
  readonly busiest?: Busiest | null;
  /** Why each null field is null. */
  readonly unknown: Readonly<Record<string, string>>;
}

export interface BusStats extends Traffic {
  readonly bus: string;
  readonly transactions: number | null;
  /** Of them, those cut short, and those that the sampling may have spoiled. */
  readonly truncated?: number;
  readonly doubtful?: number;
  /** The share of the captured time spent in transactions, from 0 to 1. */
  readonly utilisation: number | null;
  /** Over the captured time, and over the time spent in transactions. */
  readonly bytesPerSecond?: number | null;
  readonly bytesPerBusySecond?: number | null;
}

export interface Latency extends Spread {
  readonly from: string;
  readonly to: string;
  readonly kind: string;
}

export interface InterruptHold extends Spread {
  readonly signal: string;
}

export interface CaptureStats {
  readonly version: 1;
  readonly file: string;
  readonly timeBase: 'time' | 'samples';
  readonly resolution: number | null;
  /** The time captured, less any gaps between windows. */
  readonly duration: number;
  readonly windows: number;
  readonly margins: readonly Margin[];
  readonly buses: readonly BusStats[];
  readonly bridgeLatency: readonly Latency[] | null;
  readonly interruptLatency: readonly Latency[] | null;
  /** From each assertion of an interrupt pin to its release. */
  readonly interruptService: readonly InterruptHold[] | null;
  /** Why each null field is null. */
  readonly unknown: Readonly<Record<string, string>>;
  readonly remarks: readonly string[];
}
