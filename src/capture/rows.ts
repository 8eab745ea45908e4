import { lowBits } from '../common/bits.js';
import type { Channel, Extent, Rows, TapPlan } from './capture.js';
import { LIMITS, pastLimit } from './limits.js';
import type { Precision } from './timebase.js';

const BATCH_ROWS = 8192;
const FEWEST_BATCH_ROWS = 64;
const BATCH_VALUES = 1 << 21;
/** The entries of a tap in the flat table: slot in the state, first bit of the net, shift, mask after shifting. */
const TAP_SIZE = 4;

const FLOAT = new Float32Array(1);
const FLOAT_BITS = new Int32Array(FLOAT.buffer);

/** Turns the values that a reader finds into batches of rows. Every format writes through it. */
export class RowWriter {
  /** The time to which values now apply; NaN before the first `advance`. */
  time = Number.NaN;
  /** For each net, how many of its bits, counted from the right, some tap needs. 0 means that it can be skipped. */
  readonly reach: Int32Array;
  private start = Number.NaN;
  private readonly firstTap: Int32Array;
  private readonly taps: Int32Array;
  private readonly stride: number;
  private readonly state: Int32Array;
  private readonly written: Int32Array;
  private readonly inverted: Int32Array;
  private readonly times: Float64Array;
  private readonly values: Int32Array;
  private readonly everyRow: boolean;
  private readonly everyTick: boolean;
  private count = 0;
  private touched = true;
  /** The first time of the present capture window. */
  private windowStart = Number.NaN;
  private gapSince: number | undefined = undefined;

  constructor(
    channels: readonly Channel[],
    plan: TapPlan,
    ticksAreSamples: boolean,
    readonly precision: Precision,
    private readonly consume: (rows: Rows) => void,
    nets: number = channels.reduce((most, { net }) => Math.max(most, net + 1), 0),
  ) {
    this.stride = 2 * plan.words;
    this.everyRow = plan.everyRow;
    this.everyTick = plan.everyRow && ticksAreSamples;
    const rows = Math.max(FEWEST_BATCH_ROWS, Math.min(BATCH_ROWS, Math.floor(BATCH_VALUES / this.stride)));
    this.times = new Float64Array(rows);
    this.values = new Int32Array(rows * this.stride);
    this.state = new Int32Array(this.stride).fill(-1);
    this.written = new Int32Array(this.stride);
    this.inverted = new Int32Array(this.stride);
    this.reach = new Int32Array(nets);
    this.firstTap = new Int32Array(nets + 1);
    this.taps = new Int32Array(TAP_SIZE * plan.taps.length);
    this.layTaps(channels, plan);
  }

  /** Gives a net the value of its rightmost 32 bits. Enough for any net whose `reach` is at most 32. */
  put(net: number, level: number, undefinedBits: number): void {
    const { taps, state } = this;
    for (let tap = this.firstTap[net], end = this.firstTap[net + 1]; tap < end; tap += TAP_SIZE) {
      const slot = taps[tap];
      const bit = taps[tap + 1];
      const shift = taps[tap + 2];
      const mask = taps[tap + 3];
      state[slot] ^= (state[slot] ^ ((level >> bit) << shift)) & mask;
      state[slot + 1] ^= (state[slot + 1] ^ ((undefinedBits >> bit) << shift)) & mask;
      this.touched = true;
    }
  }

  /** Gives an analog net its voltage; NaN is no value. */
  putVolts(net: number, volts: number): void {
    FLOAT[0] = volts;
    this.put(net, FLOAT_BITS[0], 0);
  }

  /** Gives a net a value of any width. `bits[n]` is the state of bit n, coded as in digits.ts, up to its `reach`. */
  putBits(net: number, bits: Uint8Array): void {
    const { taps, state } = this;
    for (let tap = this.firstTap[net], end = this.firstTap[net + 1]; tap < end; tap += TAP_SIZE) {
      const slot = taps[tap];
      const mask = taps[tap + 3];
      let level = 0;
      let undefinedBits = 0;
      for (let bit = taps[tap + 1], shift = taps[tap + 2]; shift < 32 && (mask >>> shift) & 1; bit++, shift++) {
        level |= (bits[bit] & 1) << shift;
        undefinedBits |= (bits[bit] >> 1) << shift;
      }
      state[slot] = (state[slot] & ~mask) | level;
      state[slot + 1] = (state[slot + 1] & ~mask) | undefinedBits;
      this.touched = true;
    }
  }

  /** Completes the present time, if there is one, and moves on to a later one. */
  advance(time: number): void {
    const now = this.time;
    if (Number.isNaN(now)) {
      this.start = this.windowStart = time;
    } else {
      // Where a capture starts and ends need not be on its sample grid, so neither time is noted.
      if (this.precision.watching && now !== this.windowStart) this.precision.note(now);
      if (this.touched || this.everyRow) this.write(now);
      if (this.everyTick && time > now + 1) this.repeat(now, time);
    }
    this.time = time;
  }

  /**
   * `advance` for a hot loop, or false where it must be `advance` itself. What happens only once a batch or once a file
   * stays out of it, since V8 would meet that too late and compile the loop again.
   */
  advanceQuickly(time: number): boolean {
    const now = this.time;
    if (!(now > this.windowStart) || this.everyTick || this.count + 1 === this.times.length) return false;
    if (this.precision.watching) this.precision.note(now);
    if (this.touched || this.everyRow) this.append(now);
    this.time = time;
    return true;
  }

  /**
   * In place of `advance`, where nothing was recorded between the present capture window, which lasts until `end`, and
   * a new one that begins at `time`. Values stay as they are until the reader gives new ones.
   */
  resume(time: number, end: number = this.time): void {
    if (Number.isNaN(this.time)) {
      this.advance(time);
      return;
    }
    this.closeWindow(end);
    this.precision.noteGap();
    this.gapSince = end;
    this.time = this.windowStart = time;
    this.touched = true;
  }

  /** Delivers what is left. `end` may lie after the last values, which then hold until just before it. */
  finish(end: number = this.time): Extent {
    if (Number.isNaN(this.time)) return { start: 0, end: 0, resolution: this.precision.settle() };
    this.closeWindow(end);
    return { start: this.start, end, resolution: this.precision.settle() };
  }

  private repeat(after: number, before: number): void {
    const count = before - after;
    if (count > LIMITS.repeatedClocks) throw pastLimit('repeatedClocks', this.precision.file, `sample ${after}`);
    // Counted apart from the time, which past 2^53 would not grow by 1.
    for (let tick = 1; tick < count; tick++) this.write(after + tick);
  }

  private closeWindow(end: number): void {
    if (end > this.time) this.advance(end);
    else this.write(end);
    if (this.count > 0) this.flush();
  }

  private write(time: number): void {
    this.append(time);
    if (this.count === this.times.length) this.flush();
  }

  private append(time: number): void {
    const { state, written, inverted, values, stride } = this;
    const base = this.count * stride;
    let changed = 0;
    for (let slot = 0; slot < stride; slot += 2) {
      const level = state[slot];
      const undefinedBits = state[slot + 1];
      changed |= (level ^ written[slot]) | (undefinedBits ^ written[slot + 1]);
      written[slot] = level;
      written[slot + 1] = undefinedBits;
      values[base + slot] = level ^ (inverted[slot] & ~undefinedBits);
      values[base + slot + 1] = undefinedBits;
    }
    this.touched = false;
    if (changed === 0 && !this.everyRow && time !== this.windowStart) return;
    this.times[this.count++] = time;
  }

  private flush(): void {
    const { count, stride, times, values, gapSince } = this;
    this.count = 0;
    this.gapSince = undefined;
    this.consume({
      count,
      stride,
      times,
      values,
      uncertainty: this.precision.uncertainty(),
      sampled: this.precision.sampled,
      gapSince,
    });
  }

  private layTaps(channels: readonly Channel[], plan: TapPlan): void {
    const byNet = plan.taps.toSorted((a, b) => channels[a.channel].net - channels[b.channel].net);
    for (const [index, { channel, bit, width, word, shift, invert }] of byNet.entries()) {
      const { net } = channels[channel];
      const mask = lowBits(width) << shift;
      this.taps.set([2 * word, bit, shift, mask], TAP_SIZE * index);
      this.firstTap[net + 1] += TAP_SIZE;
      this.reach[net] = Math.max(this.reach[net], bit + width);
      this.state[2 * word] &= ~mask;
      if (invert) this.inverted[2 * word] |= mask;
    }
    for (let net = 1; net < this.firstTap.length; net++) this.firstTap[net] += this.firstTap[net - 1];
  }
}
