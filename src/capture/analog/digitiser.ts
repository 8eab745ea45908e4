import type { ReadOptions, Rows, Tap, TapPlan } from '../capture.js';
import { Output } from './output.js';
import { Slicer } from './slicer.js';
import { Threshold } from './threshold.js';
import { HIGH, LOW, SampleWindow } from './window.js';

/** Between VIL and VIH of both 3.3 V and 5 V signalling. */
const USUAL_THRESHOLD = 1.4;

/** How a capture's analog samples are to be taken. */
export interface Sampling {
  /** A value lasts until the next, where otherwise a line joins them. */
  readonly held: boolean;
  /** There are times between those of two samples. */
  readonly timed: boolean;
}

/** The voltage in one word of a reader's rows, given them as both whole numbers and floats. */
export function voltsAt(values: Int32Array, floats: Float32Array, at: number): number {
  return values[at + 1] === 0 && Number.isFinite(floats[at]) ? floats[at] : Number.NaN;
}

export const floatsOf = ({ buffer, byteOffset, length }: Int32Array): Float32Array =>
  new Float32Array(buffer, byteOffset, length);

/** Turns a reader's rows, in which a float for each analog channel follows the plan's own words, into logic rows. */
export class Digitiser {
  readonly thresholds: readonly Threshold[];
  private readonly window: SampleWindow;
  private readonly slicers: readonly Slicer[];
  private readonly output: Output;
  private uncertainty = 0;
  private sampled = false;

  constructor(
    plan: TapPlan,
    taps: readonly (readonly Tap[])[],
    { held, timed }: Sampling,
    private readonly options: ReadOptions,
    consume: (rows: Rows) => void,
  ) {
    this.window = new SampleWindow(taps.length, 2 * plan.words);
    this.thresholds = taps.map(() => new Threshold(options.threshold, held));
    this.slicers = this.thresholds.map((threshold, channel) => new Slicer(threshold, this.window, channel, held));
    this.output = new Output(this.window, {
      taps,
      everyRow: plan.everyRow,
      interpolate: timed && !held,
      restingState: (channel) => this.restingState(channel),
      precision: () => ({ uncertainty: this.margin(), sampled: this.sampled }),
      consume,
    });
  }

  scan({ count, stride, times, values, uncertainty, sampled, gapSince }: Rows): void {
    if (gapSince !== undefined) this.close(gapSince);
    this.uncertainty = uncertainty;
    this.sampled = sampled;
    const { window } = this;
    const { logic, volts, stride: slots, block } = window;
    const floats = floatsOf(values);
    for (let row = 0; row < count; row++) {
      const to = window.count++;
      window.times[to] = times[row];
      for (let slot = 0; slot < slots; slot++) logic[to * slots + slot] = values[row * stride + slot];
      for (let channel = 0; channel < volts.length; channel++) {
        volts[channel][to] = voltsAt(values, floats, row * stride + slots + 2 * channel);
      }
      if (window.count === 3 * block) this.advance(2 * block, block);
    }
  }

  /** Ends a capture window. */
  close(gapSince?: number): void {
    this.advance(this.window.count, this.window.count);
    this.output.close(gapSince);
    for (const slicer of this.slicers) slicer.forget();
  }

  private advance(sliceTo: number, handOn: number): void {
    const { window } = this;
    for (const [channel, slicer] of this.slicers.entries()) {
      slicer.threshold.learn(window.volts[channel].subarray(window.sliced, window.count));
      slicer.slice(sliceTo);
    }
    window.sliced = sliceTo;
    this.output.take(handOn);
    window.drop(handOn);
  }

  /** A line that has not moved is judged as its neighbours are, if their probes attenuate. */
  private restingState(channel: number): number {
    const { known, volts, rest } = this.thresholds[channel];
    if (known) return rest > volts ? HIGH : LOW;
    const others = this.thresholds.filter((other) => other.known).map((other) => other.volts);
    return rest > Math.min(USUAL_THRESHOLD, others.length > 0 ? Math.max(...others) : USUAL_THRESHOLD) ? HIGH : LOW;
  }

  /** A device may switch anywhere between 30% and 70% of an edge, so slow edges widen every margin. */
  private margin(): number {
    if (this.options.resolution !== undefined) return this.uncertainty;
    const step = this.slicers.reduce((most, { widestStep }) => Math.max(most, widestStep), this.uncertainty);
    return step + this.slicers.reduce((most, { slowestEdge }) => Math.max(most, slowestEdge), 0);
  }
}
