import type { ReadOptions } from '../capture.js';
import type { Source } from '../source.js';
import type { Timebase } from '../timebase.js';

/** Where a table's rows begin, and what its columns are called. */
export interface Layout {
  /** How many lines come before the first row. */
  readonly headerLines: number;
  readonly separator: string;
  readonly labels: readonly string[];
}

/** A cell of the time column stands for tick `round((cell × 10^shift + offset) / step)`. */
export interface TimeColumn {
  readonly index: number;
  readonly shift: number;
  readonly offset: number;
  readonly step: number;
}

export interface Timing {
  readonly timebase: Timebase;
  /** Without one, rows are numbered from 0. */
  readonly column?: TimeColumn;
  /** Columns that hold no signal. */
  readonly ignored: readonly number[];
  readonly rowsMayBeClocks: boolean;
}

/** The start of a table, from which all that is not stated has to be judged. */
export interface Preview {
  readonly source: Source;
  readonly header: readonly string[];
  readonly labels: readonly string[];
  /** The cells of each row that has one for every label. */
  readonly rows: readonly (readonly string[])[];
}

/** How one tool writes a table. The table reader does the rest. */
export interface Dialect {
  readonly format: string;
  readonly title: string;
  /** Undefined if these first lines are not of this dialect. */
  layout(lines: readonly string[]): Layout | undefined;
  timing(preview: Preview, options: ReadOptions): Timing;
}

/** Splits a line that is off the hot path. Quotes and the space around a cell are dropped. */
export function cellsOf(line: string, separator: string): string[] {
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  const cells = [''];
  let inQuotes = false;
  for (const character of line) {
    if (character === '"') inQuotes = !inQuotes;
    else if (character === separator && !inQuotes) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}

/** The separator that splits a header into most cells, if any does. */
export function separatorOf(line: string): string | undefined {
  const count = (separator: string): number => cellsOf(line, separator).length;
  const best = ['\t', ';', ','].reduce((a, b) => (count(b) > count(a) ? b : a));
  return count(best) > 1 ? best : undefined;
}

/** The cells of a line, less the empty one that a trailing separator makes. */
export function labelsOf(line: string, separator: string): string[] {
  const cells = cellsOf(line, separator);
  return cells.at(-1) === '' ? cells.slice(0, -1) : cells;
}
