import { isUtf8 } from 'node:buffer';
import { plural } from '../../common/text.js';
import { enforce, LIMITS } from '../limits.js';
import { DAMAGED, type Source } from '../source.js';
import { cellsOf, filled, isContent } from './cells.js';
import { refuseDecoded } from './decoded.js';
import type { Dialect, Layout, Preview } from './dialect.js';
import { Head, LONGEST_NAME } from './head.js';

/** How much of a table is looked at to judge its columns. */
const PREVIEW_BYTES = 1 << 20;
const FEWEST_LINES = 4;
/** A table with no times has few different rows, and each is split only once. */
const KNOWN_LINES = 256;
const NEWLINE = 10;
export const EXPORT_SAMPLES = 'Export the raw samples: a row of names, then a row for each sample or change.';

function limitLines(source: Source, lines: readonly string[]): void {
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (line.length <= LIMITS.channels) continue;
    enforce('lineLength', line.length, source.name, `line ${index + 1}`);
    let cells = 0;
    for (const mark = /[,;\t|"] *| +/g; mark.test(line); ) cells++;
    enforce('channels', line.includes('"') ? cells / 3 : cells, source.name, `line ${index + 1}`);
  }
}

/** The first lines: whole ones, but for the last of a file that has no line end there. */
async function firstLines(source: Source): Promise<string[]> {
  for (let size = PREVIEW_BYTES; ; size *= 2) {
    const bytes = await source.peek(size);
    const whole = bytes.length < size;
    const complete = whole ? bytes : bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    const lines = complete.toString(isUtf8(complete) ? 'utf8' : 'latin1').split('\n');
    limitLines(source, lines);
    enforce('lineLength', bytes.length - complete.length, source.name, `line ${lines.length}`);
    if (whole || lines.length > FEWEST_LINES || size > LIMITS.lineLength) return lines;
  }
}

function rowsOf(source: Source, lines: readonly string[], head: Head, { headerLines, columns }: Layout): string[][] {
  const rows: string[][] = [];
  const known = new Map<string, string[]>();
  for (let index = headerLines; index < lines.length; index++) {
    let cells = known.get(lines[index]);
    if (!cells) {
      if (!isContent(lines[index])) continue;
      cells = cellsOf(lines[index], head.separator);
      if (known.size < KNOWN_LINES) known.set(lines[index], cells);
    }
    // A last line with no line end may have been cut, and would then mislead.
    const cut =
      index === lines.length - 1 && cells[columns.length - 1]?.length < (rows.at(-1)?.[columns.length - 1].length ?? 0);
    if (cells.length >= columns.length && !cut) rows.push(cells);
  }
  refuseDecoded(source, columns, rows);
  const first = head.content.find(({ index }) => index >= headerLines);
  if (!first) throw source.error(`line ${headerLines}`, 'no row of values follows the names', EXPORT_SAMPLES);
  // A trailing separator must not pass for the cell of a signal that is missing from every row.
  const { holds, unit, label } = columns[columns.length - 1];
  const mayBeEmpty = holds || unit || !label || /note|comment|remark/i.test(label);
  if (rows.some((row) => mayBeEmpty || filled(row).length >= columns.length)) return rows;
  const cause = `the header names ${plural(columns.length, 'column')}, but the rows fill ${first.cells.length}`;
  throw source.error(`line ${first.index + 1}`, cause, 'Nothing shows which is missing; export the table again.');
}

/** Finds the dialect, reads the header and looks at the first rows, leaving the source at the first of them. */
export async function previewOf(source: Source, dialects: readonly Dialect[]): Promise<[Dialect, Preview]> {
  const lines = await firstLines(source);
  const head = new Head(lines);
  for (const dialect of dialects) {
    const layout = dialect.layout(head);
    if (!layout) continue;
    const place = `line ${Math.max(1, layout.headerLines)}`;
    if (layout.columns.length === 0) break;
    enforce('channels', layout.columns.length, source.name, place);
    if (layout.columns.some(({ label }) => label.length > LONGEST_NAME)) {
      throw source.error(place, `a column's name is longer than the limit of ${LONGEST_NAME} characters`, DAMAGED);
    }
    const rows = rowsOf(source, lines, head, layout);
    for (let line = 0; line < layout.headerLines; line++)
      source.start = source.bytes.indexOf(NEWLINE, source.start) + 1;
    return [dialect, { ...layout, source, head, rows }];
  }
  throw source.error(undefined, 'the table has no header', EXPORT_SAMPLES);
}
