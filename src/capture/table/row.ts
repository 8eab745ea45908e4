import type { RowWriter } from '../rows.js';
import { SPACES } from './cells.js';
import { RowClock } from './clock.js';
import type { Column } from './columns.js';
import { DecimalReader, VOLTS } from './decimal.js';
import type { Timing } from './dialect.js';
import { RowTail } from './repeats.js';
import { isLoneDigit, UNREAD, WordReader } from './words.js';

const NEWLINE = 10;
const QUOTE = 34;
const ZERO = 48;
/** Oscilloscopes write 9.9E+37 for a sample that is off the screen. */
const OFF_SCALE = 1e30;

/** What is done with a column. A bare 0 or 1 needs no reader in the even ones. */
const SKIP = 0;
const TIME = 1;
const BIT = 2;
const WORD = 3;
const ANALOG = 5;
const WINDOW = 7;

/** Reads the cells of one row from bytes, allocating nothing. The net of a column is its index. */
export class RowReader {
  readonly clock: RowClock;
  /** What stands between the cells that `read` is given. */
  readonly separator: string;
  /** 1 for the bytes that may pad a cell. */
  readonly padding: Uint8Array = new Uint8Array(256);
  /** The column at which `read` last gave up. */
  failed = 0;
  /** A skipped column that was taken for one bit and has shown more, or -1. That may be why nothing taps it. */
  outgrown = -1;
  readonly tail: RowTail = new RowTail();
  /** The first column after those that time the row, if no tapped one comes before it; else -1. */
  private readonly tailColumn: number;
  /** The row last read has the values of the one before. */
  private repeated = false;
  private readonly mark: number;
  private readonly actions: Uint8Array;
  private readonly unprovenBits: Uint8Array;
  private readonly tapped: Int32Array;
  private readonly words: WordReader[] = [];
  private readonly volts: DecimalReader[] = [];
  private readonly levels: Int32Array;
  private readonly undefineds: Int32Array;
  private readonly bits: Uint8Array;

  constructor(
    columns: readonly Column[],
    timing: Timing,
    separator: string,
    private readonly writer: RowWriter,
  ) {
    this.separator = separator === SPACES ? '\t' : separator;
    this.mark = this.separator.charCodeAt(0);
    this.clock = new RowClock(timing, this.separator);
    for (const pad of ' \t\r"') if (pad !== this.separator) this.padding[pad.charCodeAt(0)] = 1;
    this.actions = Uint8Array.from(columns, (column, index) => {
      if (index === timing.column?.index) return TIME;
      if (index === timing.window) return WINDOW;
      if (writer.reach[index] === 0) return SKIP;
      if (column.kind === 'analog') this.volts[index] = new DecimalReader(column.power, this.separator, VOLTS);
      if (column.kind !== 'logic') return ANALOG;
      this.words[index] = new WordReader(column);
      return column.width === 1 && !column.prefix ? BIT : WORD;
    });
    this.tapped = Int32Array.from(columns.keys()).filter((index) => writer.reach[index] > 0);
    const timed = this.actions.findLastIndex((action) => action === TIME || action === WINDOW);
    this.tailColumn = timed >= 0 && this.tapped.every((column) => column > timed) ? timed + 1 : -1;
    this.unprovenBits = Uint8Array.from(columns, (column) => Number(column.kind === 'logic' && column.width === 1));
    this.levels = new Int32Array(columns.length);
    this.undefineds = new Int32Array(columns.length);
    this.bits = new Uint8Array(writer.reach.reduce((most, reach) => Math.max(most, reach), 0));
  }

  /** Returns the position of the row's line end, or UNREAD. */
  read(bytes: Buffer, from: number): number {
    const { actions, padding, mark, levels, undefineds, tail, tailColumn } = this;
    const last = actions.length - 1;
    let at = from;
    let tailStart = -1;
    for (let column = 0; ; column++) {
      const action = actions[column];
      let byte = bytes[at];
      if (column < last && (byte & ~1) === ZERO && bytes[at + 1] === mark && (action & 1) === 0) {
        // The commonest cell by far: a bare 0 or 1, in a column of bits or one that is skipped.
        levels[column] = byte & 1;
        undefineds[column] = 0;
        at += 2;
        continue;
      }
      let inQuotes = false;
      if (action === SKIP) {
        if (byte > 49 && this.unprovenBits[column] === 1 && isLoneDigit(bytes, at)) {
          this.unprovenBits[column] = 0;
          this.outgrown = column;
        }
        for (; byte !== NEWLINE && (inQuotes || byte !== mark); byte = bytes[++at])
          if (byte === QUOTE) inQuotes = !inQuotes;
      } else {
        for (; padding[bytes[at]] === 1; at++) if (bytes[at] === QUOTE) inQuotes = !inQuotes;
        at = this.readCell(bytes, at, column, action);
        if (at === UNREAD) return this.fail(column);
        for (; padding[bytes[at]] === 1; at++) if (bytes[at] === QUOTE) inQuotes = !inQuotes;
        byte = bytes[at];
        if (inQuotes || (byte !== mark && byte !== NEWLINE)) return this.fail(column);
      }
      if (column === last) break;
      if (byte === NEWLINE) return this.fail(column);
      at++;
      if (column + 1 === tailColumn) {
        this.repeated = tail.recursAt(bytes, at);
        if (this.repeated) return at + tail.length - 1;
        tailStart = at;
      }
    }
    while (bytes[at] === mark || padding[bytes[at]] === 1) at++;
    if (bytes[at] !== NEWLINE) return this.fail(last);
    if (tailStart >= 0) tail.keep(bytes, tailStart, at);
    return at;
  }

  /** Hands the row last read to the writer. */
  put(bytes: Buffer): void {
    if (this.repeated) return;
    const { tapped, writer, levels, undefineds, actions } = this;
    for (let index = 0; index < tapped.length; index++) {
      const column = tapped[index];
      if (actions[column] === ANALOG) {
        const { value } = this.volts[column];
        writer.putVolts(column, Math.abs(value) < OFF_SCALE ? value : Number.NaN);
      } else if (writer.reach[column] <= 32) writer.put(column, levels[column], undefineds[column]);
      else this.words[column].putWide(bytes, writer, column, this.bits);
    }
  }

  /** Takes back the voltages of the row last put. */
  forgetVolts(): void {
    for (const column of this.tapped) if (this.actions[column] === ANALOG) this.writer.putVolts(column, Number.NaN);
  }

  private readCell(bytes: Buffer, from: number, column: number, action: number): number {
    if (action === BIT || action === WORD) {
      const word = this.words[column];
      const end = word.read(bytes, from);
      this.levels[column] = word.level;
      this.undefineds[column] = word.undefinedBits;
      return end;
    }
    const reader = action === TIME ? this.clock.time : action === ANALOG ? this.volts[column] : this.clock.window;
    const end = reader.read(bytes, from);
    return Number.isNaN(reader.value) && (action !== ANALOG || end > from) ? UNREAD : end;
  }

  private fail(column: number): number {
    this.failed = column;
    return UNREAD;
  }
}
