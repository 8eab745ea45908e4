const MOST_BLOCK_ROWS = 32768;
const FEWEST_BLOCK_ROWS = 256;
const BLOCK_VALUES = 1 << 19;

/** What an analog channel reads as. */
export const LOW = 0;
export const HIGH = 1;
export const UNKNOWN = 2;
/** It has not moved yet, so whether it rests low or high is still open. */
export const AT_REST = 3;

/**
 * Three blocks of a reader's rows. The last is looked at to learn thresholds, the middle one is sliced, and the first
 * waits, because an edge is dated back to where it crossed the threshold once it has passed the hysteresis.
 */
export class SampleWindow {
  readonly block: number;
  readonly times: Float64Array;
  /** The words of the logic channels, as in `Rows`. */
  readonly logic: Int32Array;
  /** For each analog channel, its voltage and its state at each row. */
  readonly volts: Float32Array[];
  readonly states: Uint8Array[];
  /** For each row, the number of edges since the row before, and the sum of their times. */
  readonly edges: Uint32Array;
  readonly edgeTimes: Float64Array;
  count = 0;
  sliced = 0;
  /** How many rows came before the first. */
  dropped = 0;

  constructor(
    channels: number,
    readonly stride: number,
  ) {
    this.block = Math.max(FEWEST_BLOCK_ROWS, Math.min(MOST_BLOCK_ROWS, Math.floor(BLOCK_VALUES / (channels + stride))));
    const rows = 3 * this.block;
    this.times = new Float64Array(rows);
    this.logic = new Int32Array(rows * stride);
    this.volts = Array.from({ length: channels }, () => new Float32Array(rows));
    this.states = Array.from({ length: channels }, () => new Uint8Array(rows));
    this.edges = new Uint32Array(rows);
    this.edgeTimes = new Float64Array(rows);
  }

  drop(rows: number): void {
    const { count, stride, edges, edgeTimes } = this;
    for (const column of [this.times, edges, edgeTimes, ...this.volts, ...this.states]) {
      column.copyWithin(0, rows, count);
    }
    this.logic.copyWithin(0, rows * stride, count * stride);
    edges.fill(0, count - rows, count);
    edgeTimes.fill(0, count - rows, count);
    this.count -= rows;
    this.sliced -= rows;
    this.dropped += rows;
  }
}
