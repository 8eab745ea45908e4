import type { InputError, Remark } from '../../common/errors.js';
import { plural } from '../../common/text.js';
import { BINARY_DIGITS, HEX_DIGITS, isHighDigit, NOT_A_DIGIT, quoted } from '../digits.js';
import type { RowWriter } from '../rows.js';
import { CHUNK, DAMAGED, type Source } from '../source.js';
import type { Column, LogicColumn } from './columns.js';
import { DecimalReader } from './decimal.js';
import { cellsOf, type Layout, labelsOf, type TimeColumn } from './dialect.js';

const NEWLINE = 10;
const QUOTE = 34;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_B = 98;
const LETTER_X = 120;

/** What the scanner does with a column. */
const SKIP = 0;
const TIME = 1;
const BIT = 2;
const WORD = 3;

/** Scans the rows of any table. The net of a column is its index. */
export class TableScanner {
  private line: number;
  private row = 0;
  private remarkedOnRepeat = false;
  private readonly separator: number;
  private readonly actions: Uint8Array;
  /** 1 for the bytes that may pad a cell. */
  private readonly padding: Uint8Array = new Uint8Array(256);
  /** 1 for a column taken to be one bit wide. If that is wrong, it may be why nothing taps it. */
  private readonly unprovenBits: Uint8Array;
  private readonly decimal: DecimalReader;
  private readonly tapped: Int32Array;
  /** Of each tapped cell in the present row: its value, and for a wide one where its digits are. */
  private readonly levels: Int32Array;
  private readonly undefineds: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly bits: Uint8Array;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
    private readonly columns: readonly Column[],
    private readonly time: TimeColumn | undefined,
    private readonly writer: RowWriter,
    private readonly remark: Remark | undefined,
  ) {
    this.line = layout.headerLines + 1;
    this.separator = layout.separator.charCodeAt(0);
    for (const pad of ' \t\r"') if (pad !== layout.separator) this.padding[pad.charCodeAt(0)] = 1;
    this.actions = Uint8Array.from(columns, (column, index) => {
      if (index === time?.index) return TIME;
      if (column.kind !== 'logic' || writer.reach[index] === 0) return SKIP;
      return column.width === 1 && !column.prefixed ? BIT : WORD;
    });
    this.tapped = Int32Array.from(columns.keys()).filter((index) => this.actions[index] >= BIT);
    this.unprovenBits = Uint8Array.from(columns, (column) => Number(column.kind === 'logic' && column.width === 1));
    this.decimal = new DecimalReader(time?.shift ?? 0, layout.separator);
    this.levels = new Int32Array(columns.length);
    this.undefineds = new Int32Array(columns.length);
    this.starts = new Int32Array(columns.length);
    this.ends = new Int32Array(columns.length);
    this.bits = new Uint8Array(Math.max(0, ...writer.reach));
  }

  /** Uses about a chunk of whole lines from the source's window, and returns whether more are left in it. */
  scan(): boolean {
    const { source, padding } = this;
    const { bytes } = source;
    let limit = source.end;
    while (limit > source.start && bytes[limit - 1] !== NEWLINE) limit--;
    const stop = Math.min(limit, source.start + CHUNK);
    let at = source.start;
    for (; at < stop; at++, this.line++) {
      source.start = at;
      while (padding[bytes[at]] === 1) at++;
      if (bytes[at] === NEWLINE) continue;
      at = this.scanRow(bytes, source.start);
      this.advance();
      this.putRow(bytes);
    }
    source.start = at;
    return at < limit;
  }

  /** Deals with a last row that has no line end, and so may be only part of one. */
  finish(): void {
    const { source, columns, time } = this;
    const cells = labelsOf(source.bytes.toString('latin1', source.start, source.end), this.layout.separator);
    if (cells.length === 0) return;
    const last = columns[columns.length - 1];
    const { length } = cells[cells.length - 1];
    let cut = cells.length < columns.length || (last.kind === 'logic' && length < last.shortest);
    source.terminate();
    if (!cut && time?.index === columns.length - 1) {
      this.decimal.read(Buffer.from(`${cells[time.index]}\n`), 0);
      cut = !(this.tickOf(time) > this.writer.time);
    }
    if (cut)
      this.remark?.(`${source.name}, line ${this.line}: the file is cut short here. What comes before was read.`);
    else this.scan();
  }

  /** Reads the cells of one row, and returns the position of its line end. */
  private scanRow(bytes: Buffer, from: number): number {
    const { actions, padding, separator, levels, undefineds } = this;
    const last = actions.length - 1;
    let at = from;
    for (let column = 0; ; column++) {
      const action = actions[column];
      let byte = bytes[at];
      if (column < last && (byte & ~1) === ZERO && bytes[at + 1] === separator && (action & 1) === 0) {
        // The commonest cell by far: a bare 0 or 1, in a column of bits or one that is skipped.
        levels[column] = byte & 1;
        undefineds[column] = 0;
        at += 2;
        continue;
      }
      if (action === SKIP) {
        if (this.unprovenBits[column] === 1 && isHighDigit(byte)) this.remarkOnWidth(column);
        for (let inQuotes = false; byte !== NEWLINE && (inQuotes || byte !== separator); byte = bytes[++at]) {
          if (byte === QUOTE) inQuotes = !inQuotes;
        }
      } else {
        while (padding[bytes[at]] === 1) at++;
        at = action === TIME ? this.decimal.read(bytes, at) : this.scanDigits(bytes, at, column);
        while (padding[bytes[at]] === 1) at++;
        byte = bytes[at];
        if (byte !== separator && byte !== NEWLINE) throw this.badCell(column);
      }
      if (column === last) break;
      if (byte === NEWLINE) throw this.badCell(column);
      at++;
    }
    while (bytes[at] === separator || padding[bytes[at]] === 1) at++;
    if (bytes[at] !== NEWLINE) throw this.badCell(last);
    return at;
  }

  private scanDigits(bytes: Buffer, from: number, index: number): number {
    const { width, digitBits, prefixed } = this.columns[index] as LogicColumn;
    if (
      prefixed &&
      (bytes[from] !== ZERO || (bytes[from + 1] | LOWER_CASE) !== (digitBits === 4 ? LETTER_X : LETTER_B))
    ) {
      throw this.badCell(index);
    }
    const digits = digitBits === 4 ? HEX_DIGITS : BINARY_DIGITS;
    const start = prefixed ? from + 2 : from;
    let at = start;
    let digit = digits[bytes[at]];
    if (digit === NOT_A_DIGIT) throw this.badCell(index);
    // A leading x or z extends to the left.
    let undefinedBits = digit > 15 ? -1 : 0;
    let level = -(digit & 1) & undefinedBits;
    for (; digit !== NOT_A_DIGIT; digit = digits[bytes[++at]]) {
      level = (level << digitBits) | (digit & 15);
      undefinedBits = (undefinedBits << digitBits) | (digit >> 4);
    }
    for (let spare = (at - start) * digitBits - width, high = start; spare > 0; spare -= digitBits) {
      digit = digits[bytes[high++]];
      if (digit <= 15 && digit >> Math.max(0, digitBits - spare) !== 0) throw this.badCell(index);
    }
    this.levels[index] = level;
    this.undefineds[index] = undefinedBits;
    this.starts[index] = start;
    this.ends[index] = at;
    return at;
  }

  private tickOf({ offset, step }: TimeColumn): number {
    const { value } = this.decimal;
    return step === 1 && offset === 0 ? value : Math.floor((value + offset) / step + 0.5);
  }

  private advance(): void {
    const { time, writer } = this;
    const tick = time ? this.tickOf(time) : this.row++;
    if (time && Number.isNaN(tick)) throw this.badCell(time.index);
    if (this.decimal.lost > 0) writer.precision.noteRounding(this.decimal.lost);
    if (tick < writer.time) {
      const cause = `time runs backwards, to ${quoted(this.cells()[time?.index ?? 0])}`;
      throw this.error(cause, 'The file is damaged or joined from several; export it again.');
    }
    if (tick !== writer.time) writer.advance(tick);
    else if (!this.remarkedOnRepeat) {
      this.remarkedOnRepeat = true;
      this.remark?.(
        `${this.source.name}, line ${this.line}: this row has the time of the one before. Of such rows only the last ` +
          'counts; if edges are lost that way, export times with more digits.',
      );
    }
  }

  private putRow(bytes: Buffer): void {
    const { tapped, writer, levels, undefineds } = this;
    for (let index = 0; index < tapped.length; index++) {
      const column = tapped[index];
      if (writer.reach[column] <= 32) writer.put(column, levels[column], undefineds[column]);
      else this.putWide(bytes, column);
    }
  }

  private putWide(bytes: Buffer, column: number): void {
    const { digitBits } = this.columns[column] as LogicColumn;
    const digits = digitBits === 4 ? HEX_DIGITS : BINARY_DIGITS;
    const start = this.starts[column];
    const extension = digits[bytes[start]] > 15 ? digits[bytes[start]] : 0;
    for (let bit = 0; bit < this.writer.reach[column]; bit++) {
      const at = this.ends[column] - 1 - Math.floor(bit / digitBits);
      const digit = (at < start ? extension : digits[bytes[at]]) >> (bit % digitBits);
      this.bits[bit] = (digit & 1) | ((digit >> 3) & 2);
    }
    this.writer.putBits(column, this.bits);
  }

  private remarkOnWidth(column: number): void {
    const label = this.layout.labels[column];
    this.unprovenBits[column] = 0;
    this.remark?.(
      `${this.source.name}, line ${this.line}: column ${label} was taken for one bit, but now holds ` +
        `${quoted(this.cells()[column])}. If it is a bus, name it like ${label}[3:0].`,
    );
  }

  private cells(): string[] {
    const { bytes, start } = this.source;
    return cellsOf(bytes.toString('utf8', start, bytes.indexOf(NEWLINE, start)), this.layout.separator);
  }

  /** Works out what is wrong with the present row, now that speed no longer matters. */
  private badCell(index: number): InputError {
    const { labels } = this.layout;
    const cells = this.cells();
    if (cells.length < labels.length || cells.slice(labels.length).some(Boolean)) {
      return this.error(`the row has ${plural(cells.length, 'cell')}, but the header names ${labels.length}`, DAMAGED);
    }
    const column = this.columns[index];
    const cell = `${quoted(cells[index])} in column ${labels[index]}`;
    if (column.kind !== 'logic') return this.error(`${cell} is not a number`, 'Export times as plain decimal numbers.');
    if (!/^(?:0x)?[\da-fxz]+$/i.test(cells[index])) return this.error(`${cell} is not a logic value`, DAMAGED);
    const form = `${plural(column.width, 'bit')} in ${column.digitBits === 4 ? 'hexadecimal' : 'binary'}`;
    return this.error(
      `${cell} does not fit the ${form} that the column was taken to hold`,
      'Export buses in hexadecimal, and put the range in the name, like CBE[3:0].',
    );
  }

  private error(cause: string, remedy: string): InputError {
    return this.source.error(`line ${this.line}`, cause, remedy);
  }
}
