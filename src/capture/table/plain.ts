import type { ReadOptions } from '../capture.js';
import { quoted } from '../digits.js';
import { sampleTimebase } from '../timebase.js';
import { DecimalReader } from './decimal.js';
import { type Dialect, type Layout, labelsOf, type Preview, separatorOf, type Timing } from './dialect.js';

const TIME_LABEL = /^(?:time(?:[ _]?stamp)?|t)(?:[ _]*[[(]\s*([^\])]*?)\s*[\])]|[ _/]+([mµμunpf]?s|sec|seconds))?$/i;
const SAMPLE_LABEL =
  /^(?:(?:sample|cycle|row|state)s?[ _]?(?:number|num|no\.?|index|#|in buffer)|samples?|cycle|row|index|idx|#|)$/i;
/** What an analyzer's protocol decoder exports, which looks like a capture but holds no samples. */
const DECODED_LABEL = /^(?:Packet ID|Analyzer Name)$/;
/** A tick is a picosecond, which is finer than any instrument and keeps hours exact. */
const PICOSECOND_DIGITS: Readonly<Record<string, number>> = { s: 12, ms: 9, us: 6, ns: 3, ps: 0, fs: -3 };
/** The periods of a 33 MHz bus clock, give or take, in picoseconds. */
const CLOCK_PERIODS = [29_500, 34_000] as const;

function layout(lines: readonly string[]): Layout | undefined {
  const index = lines.findIndex((line) => !/^\s*(?:$|;|\/\/|#(?![,;\t]))/.test(line));
  const separator = index < 0 ? undefined : separatorOf(lines[index]);
  return separator ? { headerLines: index + 1, separator, labels: labelsOf(lines[index], separator) } : undefined;
}

function counting(options: ReadOptions, ignored: readonly number[], index?: number, rowsMayBeClocks = true): Timing {
  const column = index === undefined ? undefined : { index, shift: 0, offset: 0, step: 1 };
  return { timebase: sampleTimebase(options), column, ignored, rowsMayBeClocks };
}

function valuesOf(cells: readonly string[], shift: number): number[] {
  const reader = new DecimalReader(shift, ';');
  return cells.map((cell) => {
    reader.read(Buffer.from(`${cell}\n`), 0);
    return reader.value;
  });
}

/** The step between rows, if it is the same throughout but for rounding. */
function evenStep(times: readonly number[], grain: number): number | undefined {
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  const tolerance = Math.min(step / 4, Math.max(grain, step / 100));
  const even = times.every((time, row) => row === 0 || Math.abs(time - times[row - 1] - step) <= tolerance);
  return even && times.length > 2 && step > 0 ? step : undefined;
}

/** The last decimal place that the cells write, in ticks. */
function grainOf(cells: readonly string[], shift: number): number {
  const places = (cell: string): number => {
    const [, fraction = '', exponent = '0'] = /(?:[.,](\d*))?(?:e([+-]?\d+))?$/i.exec(cell) ?? [];
    return fraction.length - Number(exponent);
  };
  return 10 ** Math.max(0, shift - cells.reduce((most, cell) => Math.max(most, places(cell)), 0));
}

function shiftOf({ source, labels, header }: Preview, index: number, unit: string): number {
  const shift = PICOSECOND_DIGITS[unit.replace(/[µμ]/, 'u').replace(/^([munpf]?)sec(?:onds)?$/, '$1s')];
  if (typeof shift === 'number') return shift;
  const cause = `the unit of ${quoted(labels[index])} is not one of time`;
  throw source.error(`line ${header.length}`, cause, 'Name the column like "Time [s]" or "Time [ns]".');
}

function timed(preview: Preview, index: number, ignored: readonly number[], options: ReadOptions): Timing {
  const { source, labels, rows } = preview;
  const [, bracketed, appended] = TIME_LABEL.exec(labels[index]) ?? [];
  const unit = (bracketed ?? appended)?.toLowerCase();
  if (unit?.startsWith('sample')) return counting(options, ignored, index);
  const cells = rows.map((row) => row[index]);
  const shift = shiftOf(preview, index, unit ?? 's');
  const grain = grainOf(cells, shift);
  const step = evenStep(valuesOf(cells, shift), grain);
  const whole = cells.every((cell) => /^[+-]?\d+$/.test(cell));
  if (options.samplePeriod !== undefined) {
    if (step !== undefined && step !== 10 ** shift) return counting(options, ignored);
    if (whole) return counting(options, ignored, index);
    const cause = 'the rows are unevenly spaced in time, so they do not count samples';
    throw source.error('--sample-period', cause, 'To say how exactly an edge is known, use --resolution.');
  }
  if (unit === undefined) {
    const taken = whole ? 'sample numbers' : 'seconds';
    const remedy = `If that is wrong, name it like "${labels[index]} [ns]".`;
    options.onRemark?.(`${source.name}: column ${labels[index]} states no unit, and was read as ${taken}. ${remedy}`);
    if (whole) return counting(options, ignored, index, step === 10 ** shift);
  }
  return {
    timebase: { axis: { base: 'time', ns: 1, per: 1000 }, ticksAreSamples: false, grain },
    column: { index, shift, offset: 0, step: 1 },
    ignored,
    rowsMayBeClocks: step !== undefined && step >= CLOCK_PERIODS[0] && step <= CLOCK_PERIODS[1],
  };
}

function timing(preview: Preview, options: ReadOptions): Timing {
  const { source, labels, header, rows } = preview;
  if (labels.some((label) => DECODED_LABEL.test(label))) {
    const cause = 'this is a list of decoded results, with no samples in it';
    throw source.error(undefined, cause, 'Export the raw data instead.');
  }
  // Channels may be called 0, 1 and 2, but no two alike, and none 0.25.
  const numbers = labels.filter((label) => /^[+-]?\d[\d.]*(?:e[+-]?\d+)?$/i.test(label));
  if (new Set(numbers).size < numbers.length || numbers.some((label) => label.includes('.'))) {
    throw source.error(`line ${header.length}`, 'the columns have no names', 'Export the table with its header row.');
  }
  // A wire may be called T or CYCLE, but a count does not stay within 0 and 1.
  const counts = (index: number): boolean => rows.length <= 2 || rows.some((row) => !/^[01xz]$/i.test(row[index]));
  const time = labels.findIndex((label, index) => TIME_LABEL.test(label) && counts(index));
  const sample = labels.findIndex(
    (label, index) => SAMPLE_LABEL.test(label) && (label || index === 0) && counts(index),
  );
  const ignored = [time, sample, labels.indexOf('Sample in Window')].filter((index) => index >= 0);
  if (time >= 0) return timed(preview, time, ignored, options);
  // Times under a name that is not known here must not pass for one row a clock.
  if (sample < 0 && rows.some(([first]) => /\d[.,]\d/.test(first))) {
    const cause = `no column is named as the time, and ${quoted(labels[0])} is not a logic signal`;
    throw source.error(`line ${header.length}`, cause, 'Name the time column like "Time [s]" or "Time [ns]".');
  }
  return counting(options, ignored, sample < 0 ? undefined : sample);
}

/** A row of names, then rows of values, with a time column, a sample-number column or neither. */
export const plainTable: Dialect = { format: 'csv', title: 'CSV', layout, timing };
