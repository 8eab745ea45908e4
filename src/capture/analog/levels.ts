/** The two voltages at which a logic signal rests. */
export interface Levels {
  readonly low: number;
  readonly high: number;
  /** The standard deviation about the one at which it spends more time. */
  readonly noise: number;
}

/** Noise and crosstalk on a working board do not reach this many volts. */
export const FULL_SWING = 1.5;
/** 3.3 V through a 20:1 probe is still above this. */
const LEAST_SWING = 0.1;
/** Every bus here is referred to ground, so low lies within these fractions of high. */
const HIGHEST_LOW = 0.35;
const LOWEST_LOW = -0.5;
/** The halves of Gaussian noise lie 2.3 of their deviations apart, and those of a sine wave 3.8. */
const LEAST_SEPARATION = 3.5;
const SHORTEST_MEAN_RUN = 3;
const DEVIATION_PER_MAD = 1.48;
/** The shares of samples left out at each end: many against overshoot, then fewer to find a rare pulse. */
const TRIMS = [0.02, 0.002, 0.0002, 0];

export const swingOf = ({ low, high }: Levels): number => high - low;

/** Whether samples within these bounds could hold a logic swing at all. */
export const maySwing = (min: number, max: number): boolean => max - min >= LEAST_SWING && min <= HIGHEST_LOW * max;

const median = (sorted: Float32Array): number => sorted[sorted.length >> 1];

/** Half the interquartile range is the median absolute deviation, for symmetric noise. */
const deviation = (sorted: Float32Array): number =>
  (DEVIATION_PER_MAD * (sorted[(3 * sorted.length) >> 2] - sorted[sorted.length >> 2])) / 2;

/** Whether the signal stays a while on both sides, as the flicker of a converter's last bit does not. */
function dwells(samples: Float32Array, middle: number): boolean {
  let above = 0;
  let runs = 1;
  for (let index = 0; index < samples.length; index++) {
    if (samples[index] > middle) above++;
    if (index > 0 && samples[index] > middle !== samples[index - 1] > middle) runs++;
  }
  return Math.min(above, samples.length - above) >= SHORTEST_MEAN_RUN * Math.floor(runs / 2);
}

/**
 * Finds the levels of finite samples in time order, or none if they show only a line at rest.
 * With `held`, each sample lasts for any length of time.
 */
export function findLevels(samples: Float32Array, held: boolean): Levels | undefined {
  const sorted = samples.toSorted();
  let attenuated: Levels | undefined;
  for (const share of TRIMS) {
    const trim = Math.floor(share * sorted.length);
    const middle = (sorted[trim] + sorted[sorted.length - 1 - trim]) / 2;
    const split = sorted.findIndex((volts) => volts > middle);
    if (split <= 0) continue;
    const [lower, upper] = [sorted.subarray(0, split), sorted.subarray(split)];
    const [low, high] = [median(lower), median(upper)];
    if (high - low < LEAST_SWING || low > HIGHEST_LOW * high || low < LOWEST_LOW * high) continue;
    const levels = { low, high, noise: deviation(lower.length > upper.length ? lower : upper) };
    if (high - low >= FULL_SWING) return levels;
    const apart = high - low >= LEAST_SEPARATION * Math.max(deviation(lower), deviation(upper));
    if (apart && (held || dwells(samples, middle))) attenuated ??= levels;
  }
  return attenuated;
}
