import { tidy } from '../../common/units.js';
import type { ReadOptions } from '../capture.js';
import { quoted } from '../digits.js';
import { sampleTimebase } from '../timebase.js';
import { DATE, DURATION, tidyDigits, tidyNumber } from './cells.js';
import { DateReader } from './dates.js';
import { DecimalReader, PICOSECONDS } from './decimal.js';
import type { Preview, TimeColumn, Timing } from './dialect.js';
import { isSampleNumber, isTime, secondsPower } from './labels.js';

/** The periods of a 33 MHz bus clock, give or take, in picoseconds. */
const CLOCK_PERIODS = [29_500, 34_000] as const;
/** A tick is a picosecond, which is finer than any instrument and keeps hours exact. */
export const PICOSECOND_AXIS = { base: 'time', ns: 1, per: 1000 } as const;
const SAY_UNIT = 'give --time-unit s, ms, us, ns, ps or samples';

/** What a dialect knows of its time column. */
export interface TimeFacts {
  readonly unit?: string;
  /** The sample period that the header states, in picoseconds. */
  readonly period?: number;
  /** Each sample has a row, so the rows' spacing can show the stated period to be false. */
  readonly everySample?: boolean;
  /** Times may count from the row before. */
  readonly mayBeIntervals?: boolean;
}

/** The timing of a table that counts samples, in a column or by its rows. */
export function counting(options: ReadOptions, ignored: readonly number[], index?: number, mayBeClocks = true): Timing {
  const column = index === undefined ? undefined : { index, shift: 0, offset: 0, step: 1 };
  return { timebase: sampleTimebase(options), column, ignored, rowsMayBeClocks: mayBeClocks };
}

export function valuesOf(cells: readonly string[], shift: number): number[] {
  const reader = DATE.test(cells[0]) ? new DateReader() : new DecimalReader(shift, ';', PICOSECONDS);
  const bytes = Buffer.from(`${cells.join('\n')}\n`);
  let at = 0;
  return cells.map(() => {
    at = bytes.indexOf(10, reader.read(bytes, at)) + 1;
    if (reader instanceof DateReader) reader.anchor();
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
  const place = (cell: string): number => {
    const [, fraction = '', exponent = '0', unit] =
      /^[^.]*?(?:\.(\d*))?(?:e([+-]?\d+))?(\D?s)?(?:z|[+-]\d\d:?\d\d)?$/i.exec(cell.slice(0, 60)) ?? [];
    return (unit ? 12 + (secondsPower(unit) ?? 0) : shift) - fraction.length + Number(exponent);
  };
  return (
    10 **
    Math.max(
      0,
      cells.reduce((least, cell) => Math.min(least, place(cell)), 12),
    )
  );
}

/** The stated period, unless the rows contradict it. */
function believedPeriod(
  { period, everySample }: TimeFacts,
  times: readonly number[],
  grain: number,
): number | undefined {
  if (period === undefined || !(period >= 1 && period < Number.POSITIVE_INFINITY)) return undefined;
  const mean = (times[times.length - 1] - times[0]) / (times.length - 1);
  if (everySample) return Math.abs(mean - period) > period / 20 ? undefined : period;
  return times.some((time, row) => row > 0 && time - times[row - 1] < 0.9 * period - grain) ? undefined : period;
}

/** The timing of a table with times in this column. */
export function timed(preview: Preview, index: number, options: ReadOptions, facts: TimeFacts = {}): Timing {
  const { source, columns, rows, headerLines } = preview;
  const { label } = columns[index];
  const ignored = [index, sampleColumn(preview)];
  const dated = DATE.test(rows[0][index]);
  const cells = rows.map((row) => tidyNumber(row[index]));
  const selfEvident = dated || cells.some((cell) => DURATION.test(cell));
  const unit = options.timeUnit ?? columns[index].unit ?? facts.unit ?? (selfEvident ? 's' : undefined);
  if (/^sample/i.test(unit ?? '') && !selfEvident) return counting(options, ignored, index);
  const power = secondsPower(unit ?? 's');
  if (power === undefined) {
    const cause = `the unit of column ${label}, ${quoted(unit ?? '')}, is not one of time`;
    throw source.error(`line ${headerLines}`, cause, `To say what it counts, ${SAY_UNIT}.`);
  }
  const shift = 12 + power;
  const grain = grainOf(cells, shift);
  const times = valuesOf(cells, shift);
  const stalls = times.filter((time, row) => row > 0 && time <= times[row - 1]).length;
  const intervals = facts.mayBeIntervals && 4 * stalls >= times.length && times.every((time) => time >= 0);
  if (intervals) for (let row = 0; row < times.length; row++) times[row] = row === 0 ? 0 : times[row - 1] + times[row];
  const step = evenStep(times, grain);
  const period = believedPeriod(facts, times, grain);
  const form = dated ? 'date' : intervals ? 'interval' : undefined;
  const column: TimeColumn = { index, shift, offset: 0, step: 1, form };
  const whole = cells.every((cell) => /^[+-]?\d+$/.test(tidyDigits(cell)));
  if (options.samplePeriod !== undefined) {
    if (period !== undefined)
      return { ...counting(options, ignored, index, false), column: { ...column, step: period } };
    if (step !== undefined && step !== 10 ** shift) return counting(options, ignored);
    if (whole) return counting(options, ignored, index);
    const cause = 'the rows are unevenly spaced in time, so they do not count samples';
    throw source.error(
      '--sample-period',
      cause,
      'Correct a unit with --time-unit, or say how exactly an edge is known with --resolution.',
    );
  }
  if (unit === undefined) {
    const taken = whole ? 'sample numbers' : 'seconds';
    options.onRemark?.(
      `${source.name}: column ${label} states no unit, and was read as ${taken}. If that is wrong, ${SAY_UNIT}.`,
    );
    if (whole) return counting(options, ignored, index, step === 10 ** shift);
  }
  const resolution = period === undefined ? undefined : ({ ns: tidy(period / 1000), source: 'stated' } as const);
  const clocked = step !== undefined && step >= CLOCK_PERIODS[0] && step <= CLOCK_PERIODS[1];
  return {
    timebase: { axis: PICOSECOND_AXIS, ticksAreSamples: false, grain, resolution },
    column: facts.everySample ? { ...column, period } : column,
    ignored,
    rowsMayBeClocks: clocked && period === undefined && !facts.everySample,
  };
}

/** A wire may be called T or CYCLE, but a count does not stay within 0 and 1. */
const counts = ({ rows }: Preview, index: number): boolean =>
  rows.length <= 2 || rows.some((row) => !/^[01xz]?$/i.test(tidyDigits(row[index])));

function sampleColumn(preview: Preview): number {
  return preview.columns.findIndex(
    (column, index) =>
      column.holds === undefined &&
      (isSampleNumber(column) || (index === 0 && column.label === '')) &&
      preview.rows[0][index] !== '' &&
      counts(preview, index),
  );
}

/** Finds the time in a column named for it, or else a sample number, or else counts the rows. */
export function namedTiming(preview: Preview, options: ReadOptions, facts: TimeFacts = {}): Timing {
  const { source, columns, rows, headerLines } = preview;
  const time = columns.findIndex((column, index) => !column.holds && isTime(column) && counts(preview, index));
  if (time >= 0) return timed(preview, time, options, facts);
  const sample = sampleColumn(preview);
  const first = rows.map(([cell]) => cell);
  const bare = sample < 0 && columns.length > 1 && !columns[0].holds && !columns[0].unit && counts(preview, 0);
  const evident = DATE.test(first[0]) || DURATION.test(first[0]);
  if (bare && (evident || options.timeUnit)) return timed(preview, 0, options, facts);
  // Times under a name that is not known here must not pass for one row a clock.
  if (
    bare &&
    !first.some((cell) => /^[\da-f]*[a-df]/i.test(cell)) &&
    first.some((cell) => /\d[.,]\d/.test(tidyDigits(cell)))
  ) {
    const cause = `no column is named as the time, and ${quoted(columns[0].label)} is not a logic signal`;
    throw source.error(`line ${headerLines}`, cause, `If it is the time, ${SAY_UNIT}.`);
  }
  const timing = counting(options, [sample], sample < 0 ? undefined : sample);
  if (facts.period === undefined) return timing;
  return { ...timing, timebase: sampleTimebase(options, tidy(1e12 / facts.period)), rowsMayBeClocks: false };
}
