import type { Rows, Tap } from '../capture.js';
import { AT_REST, HIGH, LOW, type SampleWindow, UNKNOWN } from './window.js';

const BATCH_ROWS = 8192;
const MOST_WAITING_ROWS = 65536;
const FEWEST_WAITING_ROWS = 256;
const WAITING_VALUES = 1 << 20;
/** An edge is placed to a hundredth of the step between two samples. */
const STEPS = 100;

export interface OutputPlan {
  /** For each analog channel, where its bit goes. */
  readonly taps: readonly (readonly Tap[])[];
  readonly everyRow: boolean;
  readonly interpolate: boolean;
  /** Whether a channel that has not moved rests LOW or HIGH, as far as can be told now. */
  restingState(channel: number): number;
  precision(): Pick<Rows, 'uncertainty' | 'sampled'>;
  consume(rows: Rows): void;
}

/** Merges sliced channels with the logic ones into rows. These wait while a channel's resting state is open. */
export class Output {
  private readonly times: Float64Array;
  private readonly values: Int32Array;
  /** The state of each analog channel at each waiting row. */
  private readonly states: Uint8Array;
  private readonly lastLogic: Int32Array;
  private readonly lastStates: Uint8Array;
  /** The state that was handed on for a channel at rest, if any was. */
  private readonly guesses: Uint8Array;
  private lastTime = Number.NaN;
  private count = 0;
  private gapSince: number | undefined = undefined;

  constructor(
    private readonly window: SampleWindow,
    private readonly plan: OutputPlan,
  ) {
    const channels = plan.taps.length;
    const fitting = Math.floor(WAITING_VALUES / (window.stride + channels));
    const rows = Math.max(FEWEST_WAITING_ROWS, Math.min(MOST_WAITING_ROWS, fitting));
    this.times = new Float64Array(rows);
    this.values = new Int32Array(rows * window.stride);
    this.states = new Uint8Array(rows * channels);
    this.lastLogic = new Int32Array(window.stride);
    this.lastStates = new Uint8Array(channels);
    this.guesses = new Uint8Array(channels).fill(AT_REST);
  }

  /** Takes the window's first rows. */
  take(rows: number): void {
    const { times, logic, states, edges, stride } = this.window;
    const { lastLogic, lastStates } = this;
    const { everyRow, interpolate } = this.plan;
    for (let row = 0; row < rows; row++) {
      let onSample = everyRow || Number.isNaN(this.lastTime);
      for (let slot = 0; slot < stride; slot++) {
        onSample ||= lastLogic[slot] !== logic[row * stride + slot];
        lastLogic[slot] = logic[row * stride + slot];
      }
      let changed = onSample;
      for (let channel = 0; channel < lastStates.length; channel++) {
        if (states[channel][row] !== lastStates[channel] && this.enter(channel, states[channel][row])) changed = true;
      }
      if (changed) this.write(interpolate && !onSample && edges[row] > 0 ? this.edgeTime(row) : times[row]);
      this.lastTime = times[row];
    }
    if (this.count >= BATCH_ROWS && !lastStates.includes(AT_REST)) this.flush();
  }

  /** Ends a capture window. If another follows, `gapSince` is the time at which this one ended. */
  close(gapSince?: number): void {
    this.flush();
    this.gapSince = gapSince;
    this.lastTime = Number.NaN;
  }

  /** Returns whether the new state needs a row. */
  private enter(channel: number, state: number): boolean {
    const { lastStates, guesses } = this;
    const before = lastStates[channel];
    lastStates[channel] = state;
    if (before !== AT_REST) return true;
    const resting = this.plan.restingState(channel);
    if (guesses[channel] === AT_REST || guesses[channel] === resting) return state !== resting;
    // A wrong guess is put right by way of x, which is no edge.
    lastStates[channel] = UNKNOWN;
    return true;
  }

  /** Edges between the same two samples share one time, because the samples do not show their order. */
  private edgeTime(row: number): number {
    const { times, edges, edgeTimes } = this.window;
    const step = times[row] - this.lastTime;
    const steps = Math.round((STEPS * (edgeTimes[row] / edges[row] - this.lastTime)) / step);
    return steps < STEPS ? this.lastTime + (step * Math.max(1, steps)) / STEPS : times[row];
  }

  private write(time: number): void {
    this.values.set(this.lastLogic, this.count * this.lastLogic.length);
    this.states.set(this.lastStates, this.count * this.lastStates.length);
    this.times[this.count++] = time;
    if (this.count === this.times.length) this.flush();
  }

  private flush(): void {
    const { stride } = this.window;
    for (const channel of this.plan.taps.keys()) this.placeBits(channel);
    for (let first = 0; first < this.count; first += BATCH_ROWS) {
      const end = Math.min(this.count, first + BATCH_ROWS);
      const times = this.times.subarray(first, end);
      const values = this.values.subarray(first * stride, end * stride);
      this.plan.consume({
        count: end - first,
        stride,
        times,
        values,
        gapSince: this.gapSince,
        ...this.plan.precision(),
      });
      this.gapSince = undefined;
    }
    this.count = 0;
  }

  private placeBits(channel: number): void {
    const { values, states, guesses, count } = this;
    const { stride } = this.window;
    for (const { word, shift, invert } of this.plan.taps[channel]) {
      const mask = 1 << shift;
      for (let row = 0, at = 2 * word; row < count; row++, at += stride) {
        let state = states[row * guesses.length + channel];
        if (state === AT_REST) {
          if (guesses[channel] === AT_REST) guesses[channel] = this.plan.restingState(channel);
          state = guesses[channel];
        }
        values[at] = state === (invert ? LOW : HIGH) ? values[at] | mask : values[at] & ~mask;
        values[at + 1] = state === UNKNOWN ? values[at + 1] | mask : values[at + 1] & ~mask;
      }
    }
  }
}
