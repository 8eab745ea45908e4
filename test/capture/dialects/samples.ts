import type { Drawing } from '../../../src/synth/drawing.js';

export interface Probe {
  readonly name: string;
  readonly width: number;
  /** One for each sample. */
  readonly values: readonly number[];
}

/** What an instrument holds before it writes a file. */
export interface Samples {
  /** Whole nanoseconds. */
  readonly period: number;
  readonly count: number;
  readonly probes: readonly Probe[];
}

/** The drawing must hold only defined levels, as an instrument sees no `x` or `z`. */
export function takeSamples(drawing: Drawing, period: number): Samples {
  const count = Math.ceil(drawing.end / period) + 1;
  const probes = drawing.signals().map(({ name, width, changes }) => {
    const values = new Array(count).fill(0);
    for (const [time, value] of changes) {
      if (typeof value !== 'number') throw new RangeError(`${name} is ${value} at ${time} ns`);
      values.fill(value, Math.ceil(time / period));
    }
    return { name, width, values };
  });
  return { period, count, probes };
}

export const bitsOf = ({ width, values }: Probe, name: (bit: number) => string): Probe[] =>
  Array.from({ length: width }, (_, bit) => ({
    name: name(bit),
    width: 1,
    values: values.map((value) => (value >>> bit) & 1),
  }));

/** For an instrument that knows no buses. */
export const asWires = (samples: Samples): Samples => ({
  ...samples,
  probes: samples.probes.flatMap((probe) =>
    probe.width === 1 ? [probe] : bitsOf(probe, (bit) => probe.name.replace(/#?$/, `${bit}$&`)),
  ),
});

/** `C/BE#` becomes `cbe_n`. */
export const withHdlNames = (samples: Samples): Samples => ({
  ...samples,
  probes: samples.probes.map((probe) => ({
    ...probe,
    name: probe.name.toLowerCase().replace('/', '').replace('#', '_n'),
  })),
});

export const everySample = ({ count }: Samples): number[] => Array.from({ length: count }, (_, at) => at);

/** The first sample, each that differs from the one before, and the last. */
export const changedSamples = (samples: Samples): number[] =>
  everySample(samples).filter(
    (at) => at === 0 || at === samples.count - 1 || samples.probes.some(({ values }) => values[at] !== values[at - 1]),
  );

export const names = ({ probes }: Samples): string[] => probes.map(({ name }) => name);

export const ranged = ({ name, width }: Probe, between = ':'): string =>
  width === 1 ? name : `${name}[${width - 1}${between}0]`;

export const digits = ({ width, values }: Probe, at: number, radix = 16): string =>
  values[at]
    .toString(radix)
    .toUpperCase()
    .padStart(radix === 10 ? 1 : Math.ceil(width / Math.log2(radix)), '0');

export const cells = ({ probes }: Samples, at: number, radix = 16): string[] =>
  probes.map((probe) => digits(probe, at, radix));

/** `1 MHz`. */
export const rate = ({ period }: Samples): string => (period > 1000 ? `${1e6 / period} kHz` : `${1e3 / period} MHz`);

/** In the largest unit that keeps it at 1 or more: `-52.428333 us`. */
export function withUnit(ns: number, decimals: number): string {
  if (ns === 0) return '0 s';
  const power = Math.min(3, Math.floor(Math.log10(Math.abs(ns)) / 3));
  return `${(ns / 1000 ** power).toFixed(decimals)} ${['ns', 'us', 'ms', 's'][power]}`;
}

/** C's `%e`, whose exponent has two digits. */
export const scientific = (value: number, decimals: number): string =>
  value.toExponential(decimals).replace(/e([+-])(\d)$/, 'e$10$2');
