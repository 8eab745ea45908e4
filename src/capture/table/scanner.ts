import { isUtf8 } from 'node:buffer';
import type { InputError, Problem, Remark } from '../../common/errors.js';
import { quoted } from '../digits.js';
import { enforce, LIMITS } from '../limits.js';
import type { RowWriter } from '../rows.js';
import { CHUNK, type Source } from '../source.js';
import { cellsOf, filled, isContent, SPACES, tidyDigits, tidyNumber, UNKNOWN } from './cells.js';
import type { Column } from './columns.js';
import type { Preview, Timing } from './dialect.js';
import { rowFault } from './faults.js';
import { sameBytes } from './repeats.js';
import { RowReader } from './row.js';
import { NO_VOLTAGE } from './survey.js';
import { UNREAD } from './words.js';

const NEWLINE = 10;

/**
 * Scans the rows of any table. A row that is not as instruments write them is tidied as text and read again, so that
 * what people and spreadsheets do costs clean files nothing.
 */
export class TableScanner {
  private line: number;
  private remarkedOnRepeat = false;
  /** A row with too few cells: the file's cut end if no other follows, else damage. */
  private stump: { readonly line: number; readonly error: InputError } | undefined = undefined;
  private readonly source: Source;
  private readonly reader: RowReader;
  private readonly alwaysTidy: boolean;
  private readonly hasVolts: boolean;
  /** No cell has a part in a row's time. */
  private readonly countsRows: boolean;

  constructor(
    private readonly preview: Preview,
    private readonly columns: readonly Column[],
    private readonly timing: Timing,
    private readonly writer: RowWriter,
    private readonly remark: Remark | undefined,
  ) {
    const { separator } = preview.head;
    this.source = preview.source;
    this.line = preview.headerLines + 1;
    this.reader = new RowReader(columns, timing, separator, writer);
    this.alwaysTidy =
      separator === SPACES || columns.some((column) => column.kind === 'logic' && column.radix === 'ascii');
    this.hasVolts = columns.some(({ kind }) => kind === 'analog');
    const { column, window, timebase } = timing;
    this.countsRows = !column && window === undefined && timebase.ticksAreSamples && !writer.precision.watching;
  }

  /** Uses about a chunk of whole lines from the source's window, and returns whether more are left in it. */
  scan(): boolean {
    const { source, reader, alwaysTidy, countsRows } = this;
    const { bytes } = source;
    const { padding } = reader;
    const mark = reader.separator.charCodeAt(0);
    const limit = source.end > source.start ? bytes.lastIndexOf(NEWLINE, source.end - 1) + 1 : 0;
    const stop = Math.min(limit, source.start + CHUNK);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    reader.tail.watch(bytes, view);
    let at = source.start;
    for (; at < stop; at++, this.line++) {
      const start = at;
      source.start = start;
      while (padding[bytes[at]] === 1 || bytes[at] === mark) at++;
      if (bytes[at] === NEWLINE) continue;
      at = alwaysTidy ? UNREAD : reader.read(bytes, start);
      if (at === UNREAD) {
        at = bytes.indexOf(NEWLINE, start);
        this.limitLine(at - start);
        this.takeUntidy();
      } else {
        if (at - start > LIMITS.lineLength) this.limitLine(at - start);
        this.take(bytes);
        if (countsRows) at += this.skipRepeats(view, start, at + 1, limit);
      }
    }
    source.start = at;
    if (at >= limit) this.limitLine(source.end - at);
    return at < limit;
  }

  /** Deals with a last row that has no line end, and so may be only part of one. */
  finish(): void {
    const { source } = this;
    source.terminate();
    let cutAt = this.stump?.line;
    if (isContent(this.text())) {
      if (this.stump) throw this.stump.error;
      const row = this.tidied();
      if (this.reader.read(row, 0) === UNREAD || this.endsEarly()) cutAt = this.line;
      else this.take(row);
    }
    if (cutAt !== undefined)
      this.remark?.(`${source.name}, line ${cutAt}: the file is cut short here. What comes before was read.`);
    if (this.preview.spoilsLastVolts) this.reader.forgetVolts();
  }

  /** Passes over the copies of the row at `start` that follow it from `next`, and returns their length in bytes. */
  private skipRepeats(view: DataView, start: number, next: number, limit: number): number {
    const length = next - start;
    const same = sameBytes(view, start, next, Math.min(limit - next, CHUNK));
    if (same < length) return 0;
    const rows = (same / length) | 0;
    this.line += rows;
    this.writer.advance(this.reader.clock.skip(rows));
    return rows * length;
  }

  /** Whether the last cell of a row that could be read shows that some of it is missing. */
  private endsEarly(): boolean {
    const { columns, timing } = this;
    const cells = this.cells();
    const last = columns[columns.length - 1];
    const cell = cells[columns.length - 1];
    if (cells.length !== columns.length) return cells.length < columns.length;
    if (timing.column?.index === columns.length - 1) {
      const lostUnit = /s$/i.test(this.preview.rows[0][columns.length - 1]) && !/s$/i.test(cell);
      return lostUnit || !(this.reader.clock.tick() > this.writer.time || Number.isNaN(this.writer.time));
    }
    return 'shortest' in last && cell.length < last.shortest;
  }

  private limitLine(length: number): void {
    enforce('lineLength', length, this.source.name, `line ${this.line}`);
  }

  private takeUntidy(): void {
    if (!isContent(this.text())) return;
    if (this.stump) throw this.stump.error;
    const row = this.tidied();
    if (this.reader.read(row, 0) !== UNREAD) {
      this.take(row);
      return;
    }
    const cells = this.cells();
    const error = this.error(rowFault(cells, this.columns, this.reader.failed));
    if (filled(cells).length >= this.columns.length) throw error;
    this.stump = { line: this.line, error };
  }

  private tidied(): Buffer {
    const { separator } = this.reader;
    const cells = this.cells().map((cell, index) => {
      const tidy = this.tidyCell(cell, this.columns[index]);
      return tidy.includes(separator) ? `"${tidy}"` : tidy;
    });
    return Buffer.from(`${cells.join(separator)}\n`);
  }

  private tidyCell(cell: string, column: Column | undefined): string {
    if (column?.kind === 'logic') {
      // An oscilloscope leaves its digital channels empty where it leaves its analog ones so.
      const digits = cell === '' && this.hasVolts ? 'x' : tidyDigits(cell, column.radix);
      return UNKNOWN.test(digits) ? column.prefix + digits : digits;
    }
    if (column?.kind === 'analog' && NO_VOLTAGE.test(cell)) return '';
    return tidyNumber(cell);
  }

  private take(row: Buffer): void {
    const { reader, writer } = this;
    const { clock } = reader;
    if (this.stump) throw this.stump.error;
    if (reader.outgrown >= 0) this.remarkOnWidth();
    const tick = clock.tick();
    if (clock.time.lost > 0) writer.precision.noteRounding(clock.time.lost);
    if (tick < writer.time) {
      const cause = `time runs backwards, to ${quoted(this.cells()[this.timing.column?.index ?? 0])}`;
      throw this.error({ cause, remedy: 'The file is damaged or joined from several; export it again.' });
    }
    if (clock.pass(tick) && tick !== writer.time) writer.resume(tick);
    else if (tick !== writer.time) writer.advance(tick);
    else if (!this.remarkedOnRepeat) {
      this.remarkedOnRepeat = true;
      this.remark?.(
        `${this.source.name}, line ${this.line}: this row has the time of the one before. Of such rows only the last ` +
          'counts; if edges are lost that way, export times with more digits.',
      );
    }
    reader.put(row);
  }

  private remarkOnWidth(): void {
    const column = this.reader.outgrown;
    const { label } = this.columns[column];
    this.reader.outgrown = -1;
    this.remark?.(
      `${this.source.name}, line ${this.line}: column ${label} was taken for one bit, but now holds ` +
        `${quoted(this.cells()[column])}. If it is a bus, name it like ${label}[3:0].`,
    );
  }

  private text(): string {
    const { bytes, start } = this.source;
    const line = bytes.subarray(start, bytes.indexOf(NEWLINE, start));
    return line.toString(isUtf8(line) ? 'utf8' : 'latin1');
  }

  private cells(): string[] {
    const cells = cellsOf(this.text(), this.preview.head.separator);
    enforce('channels', cells.length - 1, this.source.name, `line ${this.line}`);
    return cells;
  }

  private error({ cause, remedy }: Problem): InputError {
    return this.source.error(`line ${this.line}`, cause, remedy);
  }
}
