import { DateReader } from './dates.js';
import { COUNT, DecimalReader, PICOSECONDS } from './decimal.js';
import type { TimeColumn, Timing } from './dialect.js';

const ROW_NUMBERS: TimeColumn = { shift: 0, offset: 0, step: 1 };
/** How far a number written with six digits may be from the truth. */
const SIX_DIGITS = 1e-5;

/** Gives each row its tick, and knows where a new capture window begins. */
export class RowClock {
  readonly time: DecimalReader | DateReader;
  readonly window: DecimalReader;
  private readonly column: TimeColumn;
  private row = 0;
  private first = 0;
  private previous = 0;
  private placeInWindow = Number.NaN;

  constructor({ column = ROW_NUMBERS }: Timing, separator: string) {
    this.column = column;
    this.time = column.form === 'date' ? new DateReader() : new DecimalReader(column.shift, separator, PICOSECONDS);
    this.window = new DecimalReader(0, separator, COUNT);
  }

  /** The tick of the row whose cells were last read. */
  tick(): number {
    const { index, offset, step, form, period } = this.column;
    const value = index === undefined ? this.row : this.time.value;
    const tick = step === 1 && offset === 0 ? value : Math.floor((value + offset) / step + 0.5);
    if (form === 'interval') return this.row === 0 ? 0 : this.previous + tick;
    if (period === undefined || this.row === 0) return tick;
    const due = Math.round(this.first + this.row * period);
    return Math.abs(due - tick) <= SIX_DIGITS * Math.max(Math.abs(tick), Math.abs(this.first)) ? due : tick;
  }

  /** Moves past rows that are timed only by their number, and returns the tick of the last. */
  skip(rows: number): number {
    this.row += rows;
    this.previous += rows;
    return this.previous;
  }

  /** Moves past the row last read, and returns whether it began a new window. */
  pass(tick: number): boolean {
    if (this.row++ === 0) {
      this.first = tick;
      if (this.time instanceof DateReader) this.time.anchor();
    }
    this.previous = tick;
    const restarted = this.window.value <= this.placeInWindow;
    this.placeInWindow = this.window.value;
    return restarted;
  }
}
