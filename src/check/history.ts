import { type Rows, type TimeAxis, toNs, toTicks } from '../capture/capture.js';
import { lowBits } from '../common/bits.js';
import { hexDigits } from '../common/text.js';
import type { Trace, Waveform } from './results.js';

const KEPT_ROWS = 32768;
const CHANGES_BEFORE = 9;
const CHANGES_AFTER = 5;
const MAX_TRACE_CHANGES = 200;
/** A wide picture reaches this many changes of its pace to each side, and no more rows than this. */
const WIDE_CHANGES = 96;
const WIDE_ROWS = 1024;

/** A pause this many times longer than everything drawn so far would crush the picture, and is left out. */
const LONGEST_PAUSE = 6;

/** Some bits of one word of a row. */
export interface Strand {
  readonly label: string;
  readonly word: number;
  readonly shift: number;
  readonly width: number;
}

/** The latest rows, from which the waveform around a finding is drawn. */
export class History {
  private times = new Float64Array(0);
  private values = new Int32Array(0);
  private readonly stride: number;
  /** Rows are numbered from the capture's start, and kept in a ring. */
  private total = 0;

  constructor(
    words: number,
    private readonly axis: TimeAxis,
  ) {
    this.stride = 2 * words;
  }

  add({ count, times, values }: Rows): void {
    if (this.times.length < Math.min(KEPT_ROWS, this.total + count)) this.grow(this.total > 0 ? KEPT_ROWS : count);
    for (let done = 0; done < count; ) {
      const at = this.total % KEPT_ROWS;
      const length = Math.min(count - done, KEPT_ROWS - at);
      this.times.set(times.subarray(done, done + length), at);
      this.values.set(values.subarray(done * this.stride, (done + length) * this.stride), at * this.stride);
      this.total += length;
      done += length;
    }
  }

  clear(): void {
    this.total = 0;
  }

  /** Enough has come after this time to draw it. */
  hasPassed(time: number, rows = 256): boolean {
    return this.total - this.rowAt(time) > rows;
  }

  /** Draws strands around a time, wide enough for a few changes of `pace`: the clock, or else every strand. */
  draw(strands: readonly Strand[], pace: readonly Strand[], time: number): Waveform | undefined {
    const row = this.rowAt(time);
    if (row < this.oldest || strands.length === 0) return undefined;
    const [from, to] = this.window(pace, row, time);
    const traces = strands.map((strand) => this.trace(strand, from, to, MAX_TRACE_CHANGES));
    return { from: toNs(this.axis, from), to: toNs(this.axis, to), traces };
  }

  /** A longer picture to move about in, and the part of it that `draw` would show. No trace in it is cut short. */
  drawWide(
    strands: readonly Strand[],
    pace: readonly Strand[],
    time: number,
  ): (Waveform & { focus: [from: number, to: number] }) | undefined {
    const row = this.rowAt(time);
    if (row < this.oldest || strands.length === 0) return undefined;
    const [nearFrom, nearTo] = this.window(pace, row, time);
    const [first, last] = [this.reach(pace, row, -1), this.reach(pace, row, 1)];
    const from = this.timeOf(first);
    const to = last === this.total - 1 ? Math.max(this.timeOf(last), nearTo) : Math.max(this.timeOf(last), time);
    const ns = (ticks: number): number => toNs(this.axis, ticks);
    return {
      from: ns(from),
      to: ns(to),
      focus: [ns(Math.max(from, nearFrom)), ns(Math.min(to, nearTo))],
      traces: strands.map((strand) => this.trace(strand, from, to, Number.POSITIVE_INFINITY)),
    };
  }

  private reach(pace: readonly Strand[], row: number, direction: 1 | -1): number {
    const limit = direction > 0 ? Math.min(row + WIDE_ROWS, this.total - 1) : Math.max(row - WIDE_ROWS, this.oldest);
    let at = row;
    for (let left = WIDE_CHANGES; at !== limit && left > 0; at += direction) {
      if (pace.some((strand) => this.valueOf(strand, at) !== this.valueOf(strand, at + direction))) left--;
    }
    return at;
  }

  /** Most small captures are one batch, and need no ring. */
  private grow(rows: number): void {
    const { times, values } = this;
    this.times = new Float64Array(Math.min(rows, KEPT_ROWS));
    this.values = new Int32Array(this.times.length * this.stride);
    this.times.set(times);
    this.values.set(values);
  }

  private get oldest(): number {
    return Math.max(0, this.total - KEPT_ROWS);
  }

  private timeOf(row: number): number {
    return this.times[row % KEPT_ROWS];
  }

  /** The last row at or before a time. */
  private rowAt(time: number): number {
    let [low, high] = [this.oldest, this.total];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.timeOf(middle) <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  private window(pace: readonly Strand[], row: number, time: number): [from: number, to: number] {
    const changesAt = (at: number): boolean =>
      pace.length === 0 || pace.some((strand) => this.valueOf(strand, at) !== this.valueOf(strand, at - 1));
    let [from, to] = [time, time];
    const fits = (pause: number, found: number): boolean => found < 3 || pause <= LONGEST_PAUSE * (to - from);
    let found = 0;
    for (let at = row; at > this.oldest && found < CHANGES_BEFORE; at--) {
      if (!changesAt(at)) continue;
      if (!fits(from - this.timeOf(at), found++)) break;
      from = this.timeOf(at);
    }
    for (let at = row + 1, left = CHANGES_AFTER; at < this.total && left > 0; at++) {
      if (!changesAt(at)) continue;
      if (!fits(this.timeOf(at) - to, found++)) break;
      to = this.timeOf(at);
      left--;
    }
    // Whole nanoseconds, so that the picture does not depend on the timescale.
    const margin = toTicks(this.axis, Math.ceil(toNs(this.axis, to - from) / 28) || 1);
    return [Math.max(from - margin, this.timeOf(this.oldest)), to + margin];
  }

  private trace(strand: Strand, from: number, to: number, mostChanges: number): Trace {
    const changes: [number, string][] = [];
    for (let row = this.rowAt(from); row < this.total && this.timeOf(row) <= to; row++) {
      const value = this.valueOf(strand, row);
      if (value !== changes.at(-1)?.[1]) changes.push([toNs(this.axis, Math.max(from, this.timeOf(row))), value]);
      if (changes.length === mostChanges) break;
    }
    return { label: strand.label, width: strand.width, changes };
  }

  private valueOf({ word, shift, width }: Strand, row: number): string {
    const at = (row % KEPT_ROWS) * this.stride + 2 * word;
    const all = lowBits(width);
    const level = (this.values[at] >>> shift) & all;
    const unknown = (this.values[at + 1] >>> shift) & all;
    const digits = Math.ceil(width / 4);
    return (level & unknown) === all ? 'z'.repeat(digits) : hexDigits(level, digits, unknown);
  }
}
