import { findLevels, type Levels, maySwing, swingOf } from './levels.js';

/** Each side's hysteresis, as shares of the swing. The least still lets a 3.3 V driver be high on a 5 V bus. */
const LEAST_HYSTERESIS = 0.1;
const MOST_HYSTERESIS = 0.15;
const NOISE_DEVIATIONS = 3;
/** As a share of a given threshold, until the swing is known. */
const BLIND_HYSTERESIS = 0.05;
/** Levels are replaced only by ones this much further apart, so that the threshold does not wander. */
const GROWTH = 1.25;
/** From 30% to 70% is 0.4 of the swing; the rest allows for the curve of an edge and for noise. */
const TIMED_SHARE = 0.5;
const REST_SAMPLES = 64;

/** Where one channel's voltage turns from low to high, learnt from its samples as they come. */
export class Threshold {
  /** NaN until it is known. */
  volts: number;
  /** How far past the threshold the voltage must go before it counts. */
  hysteresis: number;
  /** How many times longer an edge takes between the levels at which timing is specified than through the hysteresis. */
  stretch = TIMED_SHARE / (2 * LEAST_HYSTERESIS);
  levels: Levels | undefined = undefined;
  /** The voltage at which the channel was first seen. */
  rest = Number.NaN;
  /** The widest range of any window so far. */
  range = 0;

  constructor(
    private readonly given: number | undefined,
    private readonly held: boolean,
  ) {
    this.volts = given ?? Number.NaN;
    this.hysteresis = BLIND_HYSTERESIS * Math.abs(given ?? 0);
  }

  get known(): boolean {
    return !Number.isNaN(this.volts);
  }

  /** Takes the samples that are about to be sliced, and some that follow them. */
  learn(samples: Float32Array): void {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let index = 0; index < samples.length; index++) {
      if (samples[index] < min) min = samples[index];
      if (samples[index] > max) max = samples[index];
    }
    if (min > max) return;
    this.range = Math.max(this.range, max - min);
    if (this.known && !this.levels) {
      // A signal that is not referred to ground has no levels, but shows how far it goes on both sides.
      const room = Math.min(this.volts - min, max - this.volts);
      this.hysteresis = Math.max(this.hysteresis, 2 * LEAST_HYSTERESIS * room);
    }
    const first = Number.isNaN(this.rest);
    if (first) this.rest = samples.find(Number.isFinite) as number;
    // A line may leave its rest too slowly for one window to hold both levels.
    const recalled = first || this.levels ? 0 : REST_SAMPLES;
    if (recalled) [min, max] = [Math.min(min, this.rest), Math.max(max, this.rest)];
    const least = this.levels ? GROWTH * swingOf(this.levels) : 0;
    if (max - min <= least || !maySwing(min, max)) return;
    const finite = new Float32Array(recalled + samples.length).fill(this.rest, 0, recalled);
    let count = recalled;
    for (let index = 0; index < samples.length; index++) {
      if (!Number.isNaN(samples[index])) finite[count++] = samples[index];
    }
    const levels = findLevels(finite.subarray(0, count), this.held);
    if (levels && swingOf(levels) > least) this.adopt(levels);
  }

  private adopt(levels: Levels): void {
    const { low, high, noise } = levels;
    const swing = high - low;
    this.levels = levels;
    this.volts = this.given ?? (low + high) / 2;
    const room = Math.min(this.volts - low, high - this.volts);
    if (room <= 0) return;
    const wanted = Math.max(LEAST_HYSTERESIS * swing, NOISE_DEVIATIONS * noise);
    this.hysteresis = Math.min(wanted, MOST_HYSTERESIS * swing, room / 2);
    this.stretch = (TIMED_SHARE * swing) / (2 * this.hysteresis);
  }
}
