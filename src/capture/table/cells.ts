import type { Radix } from '../capture.js';

const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
export const DECIMAL: RegExp = new RegExp(`^${NUMBER}$`, 'i');
export const VOLTAGE: RegExp = new RegExp(`^${NUMBER} *[mµμu]?V$`, 'i');
export const DURATION: RegExp = new RegExp(`^${NUMBER} *[mµμunpf]?s$`, 'i');
export const DATE: RegExp = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d/i;
export const UNKNOWN: RegExp = /^[xz]+$/i;
/** Stands for columns that are aligned with spaces. */
export const SPACES = ' ';

const BLANK = /^[\s",;]*$/;
/** A row may begin with an empty cell, or with a spreadsheet's error such as `#REF!`, and `#` may name a column. */
const COMMENT = /^\s*"?(?:;(?: [^\d+-]|[^;]*$)|\/\/|#(?!#*"?[,;\t]|N\/?[AV]\b|NAME\?|[A-Z/0]+!)|sep=|[-=]{3}[-=\s]*$)/i;

export const isContent = (line: string): boolean => !BLANK.test(line) && !COMMENT.test(line);

/** Splits a line that is off the hot path. Quotes and the space around a cell are dropped. */
export function cellsOf(line: string, separator: string): string[] {
  if (separator === SPACES) {
    const cells = line.match(/"[^"]*"|\S+(?: (?:[mµμunpf]?[sV]|[[(]\S{1,9}[\])])(?!\S))?/g) ?? [];
    return cells.map((cell) => cell.replaceAll('"', ''));
  }
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  const cells = [''];
  for (const [index, part] of line.split('"').entries()) {
    const pieces = index % 2 === 1 ? [part] : part.split(separator);
    cells[cells.length - 1] += pieces[0];
    for (let piece = 1; piece < pieces.length; piece++) cells.push(pieces[piece]);
  }
  return cells.map((cell) => cell.trim());
}

/** Less the empty cells that trailing separators make. */
export const filled = (cells: readonly string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

/** A time or voltage as the scanner reads it, whatever a spreadsheet has made of it. */
export function tidyNumber(cell: string): string {
  if (/^[\d.e+-]*$/i.test(cell)) return cell;
  if (DATE.test(cell)) return cell.replace(',', '.');
  const text = cell.replace(/^'/, '').replace('−', '-').replace(/\s/g, '');
  // Digits may be grouped in threes, before the decimal mark or, as Tektronix does, after it.
  if (/^[+-]?\d{1,3}(?:,\d{3})+\.|^[+-]?\d+\.\d{3}(?:,\d{3})+[munp]?s$/.test(text)) return text.replaceAll(',', '');
  if (/^[+-]?\d{1,3}(?:\.\d{3})+,\d+$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return text.replace(',', '.').replace(/sec(?:onds?)?$/i, 's');
}

const NAMED_CHARACTERS: ReadonlyMap<string, string> = new Map([
  ['COMMA', ','],
  ["' '", ' '],
  ['\\t', '\t'],
  ['\\r', '\r'],
  ['\\n', '\n'],
]);

/** Saleae writes a character that cannot be printed as its code, in single quotes. */
function characterCode(cell: string): string {
  const character = NAMED_CHARACTERS.get(cell) ?? (cell || '"');
  return character.length === 1 ? String(character.charCodeAt(0)) : (/^'(\d+)'$/.exec(cell)?.[1] ?? '?');
}

/** A level or a bus value as the scanner reads it. A hexadecimal word that became `1.00E+05` is lost, and stays so. */
export function tidyDigits(cell: string, radix?: Radix): string {
  if (radix === 'ascii') return characterCode(cell);
  if (/^(?:true|high|wahr|vrai)$/i.test(cell)) return '1';
  if (/^(?:false|low|falsch|faux)$/i.test(cell)) return '0';
  if (/^0[bx][\da-f _]+$/i.test(cell)) return cell.replace(/[ _]/g, '');
  return /^\+?(-?\d+)[.,]0+(?:e[+-]?0+)?$/i.exec(cell)?.[1] ?? cell.replace(/^['=]/, '');
}
