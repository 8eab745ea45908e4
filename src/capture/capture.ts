import type { Remark } from '../common/errors.js';
import { tidy } from '../common/units.js';

/** A path (`-` is standard input), or content with a name to use in messages. */
export type CaptureInput =
  string | { readonly name: string; readonly content: string | Uint8Array | AsyncIterable<Uint8Array> };

export const RADIXES = ['hex', 'decimal', 'signed', 'binary', 'octal', 'ascii'] as const;
export type Radix = (typeof RADIXES)[number];
export const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs', 'samples'] as const;

export interface ReadOptions {
  /** Nanoseconds a sample, for a file that counts samples or states a false unit. */
  readonly samplePeriod?: number;
  /** How exactly an edge is known, in nanoseconds; 0 is exact. */
  readonly resolution?: number;
  /** Volts between low and high on analog channels. Otherwise it is derived from each channel's data. */
  readonly threshold?: number;
  /** How a table writes its buses, by column name; `*` stands for every bus that states no radix. */
  readonly radix?: Readonly<Record<string, Radix>>;
  /** What a table's time column counts, if it states no unit or a false one. */
  readonly timeUnit?: (typeof TIME_UNITS)[number];
  readonly onRemark?: Remark;
}

export interface Channel {
  /** Scope and leaf, joined by a dot. A vector's range is left off; a lone bit keeps its index: `top.AD[3]`. */
  readonly name: string;
  /** The enclosing scopes, joined by dots; empty if there are none. */
  readonly scope: string;
  readonly leaf: string;
  readonly kind: 'logic' | 'analog';
  readonly width: number;
  /** The declared indexes of the leftmost and rightmost bit: `[5:2]` is 5 and 2, `[0:31]` is 0 and 31. */
  readonly left: number;
  readonly right: number;
  /** Channels with the same number are one wire under several names. */
  readonly net: number;
}

/**
 * Copies up to 32 adjacent bits of a channel into one word of every row. To a reader, an analog channel is the 32 bits
 * of a float; the digitiser, which stands between every reader and its users, makes it one logic bit.
 */
export interface Tap {
  readonly channel: number;
  /** The first bit taken, counted from the channel's rightmost bit as 0. */
  readonly bit: number;
  readonly width: number;
  readonly word: number;
  readonly shift: number;
  readonly invert: boolean;
}

/** A batch of analog samples. The arrays are reused for the next batch. */
export interface Voltages {
  readonly count: number;
  /** In ticks. */
  readonly times: Float64Array;
  /** Sample `s` of the n-th channel asked for is `volts[s * channels + n]`; NaN where the file has no value. */
  readonly volts: Float32Array;
  /** Nothing was recorded between the previous batch and this one. */
  readonly afterGap: boolean;
}

export interface TapPlan {
  readonly taps: readonly Tap[];
  readonly words: number;
  /** Keep rows in which no tapped bit changed, because each row is a clock. */
  readonly everyRow: boolean;
  /** Analog channels whose every sample is wanted too. A batch of them comes before the rows of the same time. */
  readonly voltages?: { readonly channels: readonly number[]; consume(batch: Voltages): void };
}

/**
 * A batch of rows, one for each time at which a tapped bit changed, holding every word after all changes of that time.
 * Word `w` of row `r` is `values[r * stride + 2 * w]` (level) and the entry after it (undefined).
 * Among undefined bits, `z` has level 1, so a floating pulled-up line reads high, and `x` has level 0.
 * A bit with no tap is always `z`; a tapped bit is `x` until the file gives it a value.
 *
 * The arrays are reused for the next batch. Batches are cut by row count alone, never by how the input arrived.
 */
export interface Rows {
  readonly count: number;
  readonly stride: number;
  /** In ticks. */
  readonly times: Float64Array;
  readonly values: Int32Array;
  /** How far a measured interval may be from the truth, in ticks: the resolution plus any rounding of timestamps. */
  readonly uncertainty: number;
  /** The file states its sample rate, so it was truly sampled and not drawn on a grid. */
  readonly sampled: boolean;
  /** This batch begins a new capture window. The one before ended at this time, and nothing was recorded between. */
  readonly gapSince?: number;
}

/** The file's own unit of time. A tick is `ns / per` nanoseconds: a ratio, so that whole results stay whole. */
export interface TimeAxis {
  /** With `samples`, a tick is a sample and the ratio is 1. */
  readonly base: 'time' | 'samples';
  readonly ns: number;
  readonly per: number;
  /** The times were drawn, not measured: they can be shown, but no limit is held against them. */
  readonly nominal?: boolean;
}

export const toNs = (axis: TimeAxis, ticks: number): number => tidy((ticks * axis.ns) / axis.per);
export const toTicks = (axis: TimeAxis, ns: number): number => tidy((ns * axis.per) / axis.ns);

export interface Resolution {
  /** Nanoseconds; 0 is exact; null where the file has no time. */
  readonly ns: number | null;
  readonly source: 'stated' | 'simulator' | 'inferred' | 'option' | 'none';
}

/** What is known only once a capture has been read to its end. */
export interface Extent {
  /** In ticks. */
  readonly start: number;
  readonly end: number;
  readonly resolution: Resolution;
  /** In volts, by net, for the tapped analog channels that have one: a line that never moved may not. */
  readonly thresholds?: ReadonlyMap<number, number>;
}

/** An open capture whose header has been read. It can be read once. */
export interface Capture {
  readonly file: string;
  readonly format: string;
  readonly channels: readonly Channel[];
  readonly axis: TimeAxis;
  /** The file looks like a state listing: with no clock channel, each of its rows may be taken as a clock. */
  readonly rowsMayBeClocks: boolean;
  /**
   * Hands batches to `consume`. After each chunk of input it yields the fraction read (NaN if the size is unknown),
   * which lets the caller drain its output before more is read.
   */
  read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent>;
  close(): Promise<void>;
}
