import {
  cellsOf,
  DATE,
  DECIMAL,
  DURATION,
  filled,
  isContent,
  SPACES,
  tidyDigits,
  tidyNumber,
  VOLTAGE,
} from './cells.js';
import type { Layout } from './dialect.js';
import { declare, isOtherUnit, isSampleNumber, isTime, radixNamed, secondsPower, voltsPower } from './labels.js';

/** A header is looked for in this many lines that are not blank. */
const SEARCHED_LINES = 400;
export const LONGEST_NAME = 1024;

export interface Line {
  /** Counted from 0. */
  readonly index: number;
  /** Less empty ones at the end. */
  readonly cells: readonly string[];
}

const isQuantity = (cell = ''): boolean =>
  DATE.test(cell) || [DECIMAL, DURATION, VOLTAGE].some((form) => form.test(tidyNumber(cell)));
const isValue = (cell: string): boolean => /^(?:0x|h)?[\da-fxz]+$/i.test(tidyDigits(cell)) || isQuantity(cell);
const isUnit = (cell: string): boolean => {
  const { unit, radix } = declare('', cell.slice(0, 20));
  return radix !== undefined || isOtherUnit(unit) || (secondsPower(unit) ?? voltsPower(unit)) !== undefined;
};
const isUnitsRow = ({ cells }: Line): boolean =>
  (cells.some(isUnit) || (cells.length > 1 && cells.every((cell) => /^[[(]?-*[\])]?$/.test(cell)))) &&
  !cells.some((cell) => isQuantity(cell) || (radixNamed(cell) === undefined && /^time/i.test(cell)));
const isRow = ({ cells }: Line): boolean => 2 * cells.filter(isValue).length >= cells.filter(Boolean).length;

/** The mark that most lines have. Commas come last, because with the others they may be decimal commas. */
function separatorOf(lines: readonly string[]): string {
  const bare = lines.map((line) =>
    line
      .slice(0, 4096)
      .replace(/"[^"]*"/g, 'q')
      .replace(/([,;])\t/g, '$1')
      .trim(),
  );
  const common = (form: RegExp, among: readonly string[]): boolean =>
    2 * among.filter((line) => form.test(line)).length > among.length;
  for (const among of [bare.slice(bare.length >> 1), bare]) {
    const mark = ['\t', ';', ','].find((mark) => common(new RegExp(mark), among));
    if (mark) return mark;
  }
  return common(/\S +[^\smµμunpsV]/, bare) ? SPACES : ',';
}

/** The first lines of a text, and what every dialect asks of them. */
export class Head {
  readonly separator: string;
  /** Those that are neither blank nor comments. */
  readonly content: readonly Line[];
  /** The row of names, as it would be found with no knowledge of the dialect. */
  readonly names: Line | undefined;
  /** Comments too, as they were before a spreadsheet quoted and padded them. */
  private readonly texts: { readonly index: number; readonly text: string }[] = [];

  constructor(lines: readonly string[]) {
    const indexes: number[] = [];
    for (let index = 0; index < lines.length && indexes.length < SEARCHED_LINES; index++) {
      if (isContent(lines[index])) indexes.push(index);
      if (this.texts.length < SEARCHED_LINES && /\w/.test(lines[index])) {
        const text = lines[index].slice(0, 1 << 16).replaceAll('"', '');
        this.texts.push({ index, text: text.slice(0, text.search(/[^\s,;][\s,;]*$/) + 1).trim() });
      }
    }
    const stated = /^"?sep=([\t,;|])/i.exec(lines[0])?.[1];
    this.separator = stated ?? separatorOf(indexes.map((index) => lines[index]));
    this.content = indexes.map((index) => ({ index, cells: filled(cellsOf(lines[index], this.separator)) }));
    this.names = this.findNames();
  }

  /** The first group that a form captures in any line, or all that it matches. */
  stated(form: RegExp): string | undefined {
    for (const { text } of this.texts) {
      const match = form.exec(text);
      if (match) return match[1] ?? match[0];
    }
    return undefined;
  }

  /** The content under the first line of this form, which may be a comment. What is above it is a title. */
  below(form: RegExp): readonly Line[] {
    const signed = this.texts.find(({ text }) => form.test(text));
    return signed ? this.content.filter(({ index }) => index > signed.index) : [];
  }

  /** The first line whose first cell has this form. */
  line(first: RegExp): Line | undefined {
    return this.content.find(({ cells }) => first.test(cells[0]));
  }

  after(line: Line): Line | undefined {
    return this.content[this.content.indexOf(line) + 1];
  }

  /** The table under a row of names and, if there is one, a row of units. */
  layoutAt(names: Line): Layout {
    const next = this.after(names);
    const units = next && isUnitsRow(next) ? next : undefined;
    const columns = names.cells.map((label, index) => declare(label.slice(0, LONGEST_NAME + 1), units?.cells[index]));
    return { headerLines: (units ?? names).index + 1, columns };
  }

  private firstRow(names: Line): Line | undefined {
    const next = this.after(names);
    return next && isUnitsRow(next) ? this.after(next) : next;
  }

  /** Passes over titles and settings: they are narrower than the rows, or no row follows them. */
  private findNames(): Line | undefined {
    const { content } = this;
    const width = content[content.length >> 1]?.cells.length;
    const timed = content.find((line) =>
      line.cells.some((cell, index) => {
        if (cell.length > 40 || !/^[a-z#]/i.test(cell)) return false;
        const column = declare(cell);
        return (isTime(column) || isSampleNumber(column)) && isQuantity(this.firstRow(line)?.cells[index]);
      }),
    );
    if (timed) return timed;
    const followed = content.find((line) => {
      const row = this.firstRow(line);
      return (
        row && line.cells.length >= Math.min(width, row.cells.length + 1) && row.cells.length >= width && isRow(row)
      );
    });
    // One column of words is any text at all.
    if (followed && (width > 1 || content.slice(content.indexOf(followed) + 2).every(isRow))) return followed;
    return this.separator !== SPACES && content[0]?.cells.length > 1 ? content[0] : undefined;
  }
}
