import { createRequire } from 'node:module';
import type picocolors from 'picocolors';

/** How text is laid out for people. Formats for programs ignore it. */
export interface TextStyle {
  /** Use a terminal's colours. Off by default. */
  readonly color?: boolean;
  /** The columns available; 100 by default. */
  readonly width?: number;
}

export type Colors = Pick<typeof picocolors, 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan'>;

const PLAIN: Colors = { bold: String, dim: String, red: String, green: String, yellow: String, cyan: String };

/** Loaded only for a terminal, to save other runs the time. */
const painted = (): Colors => (createRequire(import.meta.url)('picocolors') as typeof picocolors).createColors(true);

export interface Page {
  readonly colors: Colors;
  readonly width: number;
}

export const pageOf = ({ color = false, width = 100 }: TextStyle = {}): Page => ({
  colors: color ? painted() : PLAIN,
  width,
});

/** Characters that command a terminal, break a line, or reorder the text around them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: \p{Cc} and \p{Bidi_Control} would load Unicode's tables.
const CONTROLS = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Everything that may come from a capture passes through here on its way to a terminal. */
export const printable = (text: string): string => text.replace(CONTROLS, escaped);

/** JSON.stringify leaves DEL and the C1 controls raw, and terminals obey them. */
export const toJson = (value: unknown, indent?: number): string =>
  `${JSON.stringify(value, undefined, indent).replace(CONTROLS, (found) => (found === '\n' ? found : escaped(found)))}\n`;

export const joinLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

/** Breaks text between words, but never between a number and its unit. The first line starts with `lead`. */
export function wrap(text: string, width: number, lead = '', indent = ' '.repeat(lead.length)): string[] {
  const [first, ...words] = printable(text).split(/ +(?!(?:[mµnpf]?s|[kMG]?(?:S\/s|Hz))\b)/);
  const lines = [lead + first];
  for (const word of words) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (longer.length <= width) lines[lines.length - 1] = longer;
    else lines.push(indent + word);
  }
  return lines;
}

/** One name in front of a column of paragraphs. */
export function field(name: string, nameWidth: number, paragraphs: readonly string[], width: number): string[] {
  return paragraphs.flatMap((text, index) => wrap(text, width, `  ${(index === 0 ? name : '').padEnd(nameWidth)}  `));
}

/** One very long cell must not push every other row off the screen. */
const MAX_COLUMN_WIDTH = 72;

/** Aligns cells in columns, to the left unless their index is in `rightAligned`. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, MAX_COLUMN_WIDTH)), 0),
  );
  const padded = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
