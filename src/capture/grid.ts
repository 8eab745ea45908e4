/** The sample grid that a file's timestamps lie on. All in ticks. */
export interface Grid {
  readonly period: number;
  /** How far the true period may be from `period`. */
  readonly slack: number;
  /** The step to which timestamps were rounded; 0 if they lie on the grid exactly. */
  readonly rounding: number;
}

/** With fewer intervals than this, a common divisor says nothing about the instrument. */
const FEWEST_INTERVALS = 8;
/** With fewer than this, a rounded grid needs long odds: a round rate or a single close fit is not enough. */
const FEWEST_ROUNDED_INTERVALS = 16;
/** Nearly any times fit a grid finer than this many rounding steps. */
const FINEST_PERIOD = 2.4;
/** A steady clock has few intervals, and rounding can leave them all even: 4958, 5000 and 5042 ns at 24 MS/s. */
const LARGEST_CHANCE_DIVISOR_NS = 4;
const MOST_SAMPLES_IN_SHORTEST_INTERVAL = 20_000;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The periods that are still possible. Each interval between rounded times narrows them. */
class Periods {
  constructor(
    public low: number,
    public high: number,
    private readonly reach: number,
  ) {}

  /** Returns how many whole numbers of samples could make up the interval; if only one, it is taken as true. */
  admit(interval: number): number {
    const fewest = Math.max(1, Math.ceil((interval - this.reach) / this.high));
    const most = Math.floor((interval + this.reach) / this.low);
    if (fewest === most) {
      this.low = Math.max(this.low, (interval - this.reach) / most);
      this.high = Math.min(this.high, (interval + this.reach) / most);
    }
    return Math.max(0, most - fewest + 1);
  }
}

/** The odds that unrelated intervals would fit as well as these do; undefined if one does not fit. */
function oddsOfFit(periods: Periods, intervals: readonly number[], step: number): number | undefined {
  let odds = 1;
  for (let index = 1; index < intervals.length; index++) {
    const interval = intervals[index];
    const target = 2 * step + (interval / periods.low) * (periods.high - periods.low);
    if (periods.admit(interval) === 0) return undefined;
    // Two roundings of one length are one piece of evidence.
    if (interval - intervals[index - 1] > step) odds *= Math.min(1, target / periods.low);
  }
  return odds;
}

/** Rounding errors do not add up: on a true grid, long spans fit as well as short ones. */
function staysInPhase(periods: Periods, times: readonly number[]): boolean {
  let anchor = times[0];
  for (let index = 1; index < times.length; index++) {
    const fits = periods.admit(times[index] - anchor);
    if (fits === 0) return false;
    if (fits > 1) anchor = times[index];
  }
  return true;
}

/** The period of a rate that an instrument would offer, such as 24 MS/s, if one is possible. */
function roundRatePeriod({ low, high }: Periods, tickNs: number): number | undefined {
  const rate = 2 / ((low + high) * tickNs);
  const period = 1 / (Number(rate.toPrecision(3)) * tickNs);
  return period >= low && period <= high ? period : undefined;
}

/** The coarsest grid that gives these times when rounded to `step`, if that is unlikely to be a coincidence. */
function fitRounded(times: readonly number[], intervals: number[], step: number, tickNs: number): Grid | undefined {
  const reach = step * (1 - 1e-6);
  const shortest = intervals[0];
  const most = Math.min(MOST_SAMPLES_IN_SHORTEST_INTERVAL, (shortest + reach) / (FINEST_PERIOD * step));
  for (let samples = 1; samples <= most; samples++) {
    const periods = new Periods((shortest - reach) / samples, (shortest + reach) / samples, reach);
    const odds = oddsOfFit(periods, intervals, step);
    if (odds === undefined || !staysInPhase(periods, times) || periods.low < FINEST_PERIOD * step) continue;
    const round = roundRatePeriod(periods, tickNs);
    const likely =
      (samples === 1 && shortest >= 10 * step) || (round !== undefined && (samples <= 4 || odds * samples < 0.05));
    if (odds * samples < 1e-3 || (likely && times.length > FEWEST_ROUNDED_INTERVALS)) {
      return { period: round ?? (periods.low + periods.high) / 2, slack: periods.high - periods.low, rounding: step };
    }
  }
  return undefined;
}

/**
 * Fits a sample grid to increasing times. `grain` is the smallest step that the file can write.
 * The greatest common divisor is not enough: that of 24 MS/s times written in nanoseconds is 1.
 */
export function fitGrid(times: readonly number[], grain: number, tickNs: number): Grid {
  if (times.length < 2) return { period: grain, slack: 0, rounding: 0 };
  const lengths = times.slice(1).map((time, index) => Math.max(1, Math.round(time - times[index])));
  const intervals = [...new Set(lengths)].sort((a, b) => a - b);
  const divisor = intervals.reduce(gcd);
  // Times are rounded to a decimal place, so any other divisor is the instrument's own, unless it is very small.
  const step = Number(String(divisor).replace(/^.*[1-9]/, '1'));
  const mayBeRounded = divisor === step || divisor * tickNs <= LARGEST_CHANCE_DIVISOR_NS;
  const fitted = mayBeRounded ? fitRounded(times, intervals, step, tickNs) : undefined;
  const rounded = fitted && (divisor === step || fitted.period >= 10 * divisor) ? fitted : undefined;
  return rounded ?? { period: times.length > FEWEST_INTERVALS ? divisor : grain, slack: 0, rounding: 0 };
}
