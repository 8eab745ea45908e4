/** Volts at a time in nanoseconds. */
export type Wave = (time: number) => number;

export type Corner = readonly [time: number, volts: number];

/** Straight lines between corners, level before the first and after the last. */
export const through =
  (...corners: readonly Corner[]): Wave =>
  (time) => {
    const next = corners.findIndex(([at]) => at > time);
    if (next <= 0) return corners[next === 0 ? 0 : corners.length - 1][1];
    const [[from, before], [to, after]] = [corners[next - 1], corners[next]];
    return before + ((after - before) * (time - from)) / (to - from);
  };

export const steady = (volts: number): Wave => through([0, volts]);

export interface Pulses {
  readonly period: number;
  readonly low: number;
  readonly high: number;
  /** Nanoseconds for the whole swing. */
  readonly rise: number;
  readonly fall: number;
}

/** Starts high, falls a quarter of the way through each period, and rises at three quarters. */
export function pulses({ period, low, high, rise, fall }: Pulses): Wave {
  const [down, up] = [period / 4, (3 * period) / 4];
  const cycle = through([down, high], [down + fall, low], [up, low], [up + rise, high]);
  return (time) => cycle(time % period);
}

/** The wave as a converter sees it: with up to `noise` volts added, the same for one seed, in steps of `step` volts. */
export function digitised(wave: Wave, noise: number, step: number, seed = 1): Wave {
  return (time) => {
    const scrambled = Math.sin(time * 12.9898 + seed * 78.233) * 43758.5453;
    return step * Math.round((wave(time) + noise * (2 * (scrambled - Math.floor(scrambled)) - 1)) / step);
  };
}

/** A table of voltages, one column for each wave. */
export function toAnalogCsv(waves: Readonly<Record<string, Wave>>, samplePeriod: number, duration: number): string {
  const lines = [['Time [ns]', ...Object.keys(waves)].join()];
  for (let sample = 0; sample * samplePeriod <= duration; sample++) {
    const time = Number((sample * samplePeriod).toFixed(4));
    lines.push([time, ...Object.values(waves).map((wave) => wave(time).toFixed(3))].join());
  }
  return `${lines.join('\n')}\n`;
}
