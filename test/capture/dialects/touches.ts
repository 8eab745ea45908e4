import { gzipSync } from 'node:zlib';
import { withUnit } from './samples.js';
import type { Line, Sheet } from './writer.js';

/** Something that an editor, a spreadsheet or a person does to a file. Several of different kinds can be combined. */
export interface Touch {
  readonly name: string;
  readonly kind: string;
  readonly sheet?: (sheet: Sheet) => Sheet;
  readonly text?: (text: string) => string;
  readonly encode?: (text: string) => Buffer;
  readonly pack?: (bytes: Buffer) => Buffer;
}

const BOM = '\ufeff';
const NUMBER = /^\s*[+-]?\d+\.\d+(e[+-]?\d+)?( [a-zµ]+)?$/i;

/** Leaves a VCD alone. */
const onTable = (change: (sheet: Sheet) => Partial<Sheet>) => (sheet: Sheet) =>
  sheet.separator === undefined ? sheet : { ...sheet, ...change(sheet) };

const mapCells = (lines: readonly Line[], change: (cell: string) => string): Line[] =>
  lines.map((line) => (typeof line === 'string' ? line : line.map(change)));

const decimalCommas = (separator: string) =>
  onTable(({ lines }) => ({
    separator,
    lines: mapCells(lines, (cell) => (NUMBER.test(cell) ? cell.replace('.', ',') : cell)),
  }));

const retimed = (heading: string, cell: (ns: number) => string) =>
  onTable(({ lines, time }) => {
    if (!time) return {};
    const column = [heading, ...time.ns.map(cell)];
    const top = lines.length - column.length;
    const rewritten = (line: Line, row: number): Line =>
      [...line].map((old, index) => (index === time.column ? column[row - top] : old));
    return { lines: lines.map((line, row) => (row < top ? line : rewritten(line, row))) };
  });

const titled = (title: Line[]) => onTable(({ lines }) => ({ lines: [...title, ...lines] }));

const spaced = (empty: (above: Line) => Line) => (sheet: Sheet) => ({
  ...sheet,
  lines: sheet.lines.flatMap((line, row, { length }) =>
    row % 23 === 22 || row === length - 1 ? [line, empty(line)] : [line],
  ),
});

/** A VCD is left alone, because case tells its identifiers apart. */
const recased = (change: (text: string) => string) =>
  onTable(({ lines }) => ({
    // In upper case a micro sign would become a Greek letter that nobody types.
    lines: lines.map((line) =>
      typeof line === 'string' ? change(line) : line.map((cell) => cell.replace(/[^µ]+/g, change)),
    ),
  }));

const quoted = onTable(({ lines, separator }) => ({
  separator: separator?.replace(' ', ''),
  lines: mapCells(lines, (cell) => (cell.startsWith('"') ? cell : `"${cell}"`)),
}));

const touch = (kind: string, name: string, how: Omit<Touch, 'kind' | 'name'>): Touch => ({ kind, name, ...how });

/** In the order in which they are applied. */
export const TOUCHES: readonly Touch[] = [
  touch('units', 'a unit in the header', { sheet: retimed('Time [µs]', (ns) => (ns / 1000).toFixed(3)) }),
  touch('units', 'a unit in each cell', { sheet: retimed('Time', (ns) => withUnit(ns, 9).replace('us', 'µs')) }),
  touch('separator', 'semicolons and decimal commas', { sheet: decimalCommas(';') }),
  touch('separator', 'tabs and decimal commas', { sheet: decimalCommas('\t') }),
  touch('separator', 'tabs', { sheet: onTable(() => ({ separator: '\t' })) }),
  touch('title', 'a title', { sheet: titled(['Prüfstand 2 at 25 °C', '']) }),
  touch('title', 'title rows with cells', {
    sheet: titled([
      ['Board', 'rev B', ''],
      ['Taken', '2020-03-03', ''],
    ]),
  }),
  touch('empty rows', 'blank lines', { sheet: spaced(() => '') }),
  touch('empty rows', 'rows of empty cells', {
    sheet: spaced((above) => (typeof above === 'string' ? '' : above.map(() => ''))),
  }),
  touch('case', 'upper case', { sheet: recased((text) => text.toUpperCase()) }),
  touch('case', 'lower case', { sheet: recased((text) => text.toLowerCase()) }),
  touch('quotes', 'quoted cells', { sheet: quoted }),
  touch('line ends', 'CRLF', { text: (text) => text.replaceAll('\n', '\r\n') }),
  touch('line ends', 'CR', { text: (text) => text.replaceAll('\n', '\r') }),
  touch('line ends', 'no last line end', { text: (text) => text.slice(0, -1) }),
  touch('encoding', 'UTF-8 with a mark', { encode: (text) => Buffer.from(BOM + text) }),
  touch('encoding', 'UTF-16LE', { encode: (text) => Buffer.from(BOM + text, 'utf16le') }),
  touch('encoding', 'UTF-16BE', { encode: (text) => Buffer.from(BOM + text, 'utf16le').swap16() }),
  touch('encoding', 'UTF-16LE with no mark', { encode: (text) => Buffer.from(text, 'utf16le') }),
  touch('encoding', 'Windows-1252', { encode: (text) => Buffer.from(text, 'latin1') }),
  touch('packing', 'gzip', { pack: (bytes) => gzipSync(bytes) }),
];

/** The file's bytes. Give at most one touch of a kind. */
export function save(clean: Sheet, touches: readonly Touch[] = []): Buffer {
  const ordered = TOUCHES.filter((known) => touches.includes(known));
  const { lines, separator } = ordered.reduce((sheet, each) => each.sheet?.(sheet) ?? sheet, clean);
  const joined = lines.map((line) => `${typeof line === 'string' ? line : line.join(separator)}\n`).join('');
  const text = ordered.reduce((sofar, each) => each.text?.(sofar) ?? sofar, joined);
  const bytes = ordered.find(({ encode }) => encode)?.encode?.(text) ?? Buffer.from(text);
  return ordered.find(({ pack }) => pack)?.pack?.(bytes) ?? bytes;
}
