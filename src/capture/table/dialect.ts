import type { Radix, ReadOptions } from '../capture.js';
import type { Source } from '../source.js';
import type { Timebase } from '../timebase.js';
import type { Head } from './head.js';

/** What a header says of one column. All else is judged from its cells. */
export interface Declared {
  readonly label: string;
  /** As written: `ms`, `Volt`. */
  readonly unit?: string;
  readonly radix?: Radix;
  readonly width?: number;
  readonly holds?: 'volts' | 'nothing';
}

/** Where a table's rows begin, and what its columns are. */
export interface Layout {
  /** How many lines come before the first row. */
  readonly headerLines: number;
  readonly columns: readonly Declared[];
  /** The radix of buses whose digits leave it open. */
  readonly usualRadix?: Radix;
  /** Decoders' output stands beside the wires, so an odd cell marks such a column and is no damage. */
  readonly hasDecodedColumns?: boolean;
  /** The exporter writes nonsense for the voltages of its last row. */
  readonly spoilsLastVolts?: boolean;
  readonly remark?: string;
}

/** A cell of the time column stands for tick `round((cell × 10^shift + offset) / step)`. */
export interface TimeColumn {
  /** Without one, the row's number stands for the cell. */
  readonly index?: number;
  readonly shift: number;
  readonly offset: number;
  readonly step: number;
  /** A date counts from the first row's; an interval from the row before. */
  readonly form?: 'date' | 'interval';
  /** The ticks between rows, where that is more exact than cells of six digits. */
  readonly period?: number;
}

export interface Timing {
  readonly timebase: Timebase;
  /** Without one, rows are numbered from 0. */
  readonly column?: TimeColumn;
  /** A column that counts the rows of each capture window afresh. */
  readonly window?: number;
  /** Columns that hold no signal. */
  readonly ignored: readonly number[];
  readonly rowsMayBeClocks: boolean;
}

/** The start of a table, from which all that is not stated has to be judged. */
export interface Preview extends Layout {
  readonly source: Source;
  readonly head: Head;
  /** The cells of each row that has one for every column. */
  readonly rows: readonly (readonly string[])[];
}

/** How one tool writes a table. The table reader does the rest. */
export interface Dialect {
  readonly format: string;
  /** Undefined if these first lines are not of this dialect. */
  layout(head: Head): Layout | undefined;
  timing(preview: Preview, options: ReadOptions): Timing;
}
