const NS_PER_UNIT: Readonly<Record<string, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };

/** Removes the noise that binary fractions leave in a decimal quantity. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

/** Reads `7ns`, `4.7 µs` or `0` as nanoseconds. Any other number needs its unit. */
export function parseDuration(text: string): number | undefined {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([munpfµμ]?s)?\s*$/i.exec(text);
  if (!match) return undefined;
  const value = Number(match[1]);
  if (!match[2]) return value === 0 ? 0 : undefined;
  const ns = tidy(value * NS_PER_UNIT[match[2].toLowerCase().replace(/[µμ]/, 'u')]);
  return Number.isFinite(ns) ? ns : undefined;
}

type Scale = readonly [size: number, unit: string];

const TIME_SCALES: readonly Scale[] = [
  [1e9, 's'],
  [1e6, 'ms'],
  [1e3, 'µs'],
  [1, 'ns'],
];
const RATE_SCALES: readonly Scale[] = [
  [1e9, 'GS/s'],
  [1e6, 'MS/s'],
  [1e3, 'kS/s'],
  [1, 'S/s'],
];

function scaled(value: number, scales: readonly Scale[], digits: number): string {
  const [size, unit] = scales.find(([from]) => Math.abs(value) >= from) ?? scales[scales.length - 1];
  return `${Number((value / size).toPrecision(digits))} ${unit}`;
}

/** A length of time, to five digits: `4.7 µs`. */
export const formatDuration = (ns: number): string => scaled(ns, TIME_SCALES, 5);

export type Unit = 'ns' | 'V' | 'V/ns';

/** `4.7 µs`, `3.25 V` or `1.5 V/ns`. */
export const formatQuantity = (value: number, unit: Unit = 'ns'): string =>
  unit === 'ns' ? formatDuration(value) : `${Number(value.toPrecision(4))} ${unit}`;

/** A place in a capture, exact enough to find in a waveform viewer: `12.615 µs`, or `sample 42`. */
export function formatInstant(time: number, base: 'time' | 'samples'): string {
  return base === 'samples' ? `sample ${time}` : scaled(Math.round(time * 1000) / 1000, TIME_SCALES, 15);
}

/** The sample rate whose period is given: `100 MS/s`. */
export const formatSampleRate = (periodNs: number): string => scaled(1e9 / periodNs, RATE_SCALES, 4);
