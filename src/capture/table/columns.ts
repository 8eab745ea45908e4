import { didYouMean } from '../../common/text.js';
import type { Radix, ReadOptions } from '../capture.js';
import { statedWidth } from '../channels.js';
import type { Declared, Preview } from './dialect.js';
import { voltsPower } from './labels.js';
import { bitsNeeded, DIGIT_BITS, evidentRadix, type Reading, readingOf } from './radix.js';
import { type Survey, survey } from './survey.js';

export interface LogicColumn extends Reading {
  readonly kind: 'logic';
  readonly label: string;
  readonly width: number;
  /** What every cell begins with: `0x`, `0b`, `h` or nothing. */
  readonly prefix: string;
  /** The length of the shortest cell seen, by which one cut short is known. */
  readonly shortest: number;
}

export interface AnalogColumn {
  readonly kind: 'analog';
  readonly label: string;
  /** A cell with no unit of its own counts `10^power` volts. */
  readonly power: number;
  readonly shortest: number;
}

/** A column of text is left out with a remark, an ignored one silently. */
export type Column = LogicColumn | AnalogColumn | { readonly kind: 'text' | 'ignored'; readonly label: string };

/** The key in `ReadOptions.radix` for every bus that has no entry of its own. */
const EVERY_BUS = '*';

export const withoutRange = (label: string): string =>
  statedWidth(label) === undefined ? label : label.replace(/[[<(][^[<(]*$/, '').trim();

function isCalled({ label }: Declared, given: string): boolean {
  const name = given.toLowerCase();
  return [label, withoutRange(label)].some((form) => {
    const whole = form.toLowerCase();
    return whole === name || (whole.endsWith(name) && /[./|:]/.test(whole[whole.length - name.length - 1]));
  });
}

function widthOf(column: Survey, radix: Radix): number {
  if (column.width !== undefined) return column.width;
  if (DIGIT_BITS[radix] > 0) return column.longest * DIGIT_BITS[radix];
  // Decimal digits do not show a width, so it is the next usual one.
  return 2 ** Math.ceil(Math.log2(Math.max(4, bitsNeeded(column, '') + Number(radix === 'signed'))));
}

function surveyAll(
  preview: Preview,
  ignored: readonly number[],
  chosen: Readonly<Record<string, Radix>>,
): (Survey | undefined)[] {
  const { source, columns, rows, hasDecodedColumns = false } = preview;
  const names = Object.keys(chosen).filter((name) => name !== EVERY_BUS);
  const stray = names.find((name) => !columns.some((column) => isCalled(column, name)));
  if (stray !== undefined) {
    const hint = didYouMean(
      stray,
      columns.slice(0, 1000).map(({ label }) => withoutRange(label)),
    );
    throw source.error('--radix', `no column is called ${stray}`, `Use a name from the header.${hint}`);
  }
  return columns.map((column, index) => {
    if (column.holds === 'nothing' || ignored.includes(index)) return undefined;
    const name = names.findLast((name) => isCalled(column, name));
    const declared = {
      ...column,
      width: column.width ?? statedWidth(column.label),
      radix: name ? chosen[name] : column.radix,
    };
    const found = survey(
      declared,
      rows.map((row) => row[index]),
      hasDecodedColumns,
    );
    const isBus = (found.width ?? 0) > 1 || found.longest > 1 || found.values.some((value) => /[2-9a-f]/i.test(value));
    return isBus && !found.radix ? { ...found, radix: chosen[EVERY_BUS] } : found;
  });
}

/** Judges what each column holds, from the options, the header, or else its digits. */
export function judgeColumns(preview: Preview, ignored: readonly number[], options: ReadOptions): Column[] {
  const surveys = surveyAll(preview, ignored, options.radix ?? {});
  const buses = surveys.filter((column): column is Survey => column?.kind === 'logic');
  const radixes = new Set(
    buses.filter(({ longest, values }) => longest > 1 || /[a-f]/i.test(values.join(''))).map(evidentRadix),
  );
  radixes.add(preview.usualRadix);
  const pointedLevels = buses.some(({ pointed, values }) => pointed && values.includes('1'));
  const analogTable = surveys.some((column) => column?.kind === 'analog');
  return surveys.map((column, index): Column => {
    const { label } = preview.columns[index];
    if (!column || (column.kind === 'empty' && !label)) return { kind: 'ignored', label };
    if (column.kind === 'text' || (column.kind === 'empty' && !analogTable)) return { kind: 'text', label };
    const { prefix, shortest } = column;
    // 0.000 throughout is a rail that is off, unless other columns show that levels are written so.
    if (column.kind !== 'logic' || (column.pointed && !pointedLevels && column.width === undefined)) {
      return { kind: 'analog', label, power: voltsPower(column.unit) ?? 0, shortest };
    }
    const wire = column.width === 1 && !prefix && column.radix !== 'signed';
    const reading: Reading = wire ? { radix: 'binary' } : readingOf(column, radixes);
    return {
      kind: 'logic',
      label,
      ...reading,
      width: widthOf(column, reading.radix),
      prefix,
      shortest: prefix.length + shortest,
    };
  });
}
