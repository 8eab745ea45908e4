import type { Problem } from '../../common/errors.js';
import { plural } from '../../common/text.js';
import type { Radix } from '../capture.js';
import { quoted } from '../digits.js';
import { DAMAGED } from '../source.js';
import { filled } from './cells.js';
import { type Column, type LogicColumn, withoutRange } from './columns.js';

const spelled = (radix: Radix): string => (radix === 'hex' ? 'hexadecimal' : radix);
const option = (label: string, radix: string): string => {
  const value = `${withoutRange(label)}=${radix}`;
  return `--radix ${/^[\w=./]+$/.test(value) ? value : `'${value}'`}`;
};

/** Why a bus whose radix nothing settles is not read. */
export const undecidedRadix = ({ label, radix, rival = radix }: LogicColumn): Problem => ({
  cause: `the digits of column ${label} could be ${spelled(radix)} or ${spelled(rival)}`,
  remedy: `Say which, with ${option(label, radix)} or ${option(label, rival)}; without a name it sets every bus.`,
});

export const guessedRadix = ({ label, radix, rival = radix }: LogicColumn): string =>
  `column ${label} was read as ${spelled(radix)}, though its digits could be ${spelled(rival)}. If they are, give ${option(label, rival)}.`;

/** Works out what is wrong with a row that could not be read at this column. */
export function rowFault(cells: readonly string[], columns: readonly Column[], index: number): Problem {
  if (cells.length < columns.length || filled(cells).length > columns.length) {
    return {
      cause: `the row has ${plural(cells.length, 'cell')}, but the header names ${columns.length}`,
      remedy: DAMAGED,
    };
  }
  const column = columns[index];
  const cell = `${quoted(cells[index])} in column ${column.label}`;
  if (column.kind !== 'logic') return { cause: `${cell} is not a number`, remedy: DAMAGED };
  if (/^\d[.,]?\d{0,20}e[+-]\d+$/i.test(cells[index]) && column.width > 1) {
    return {
      cause: `${cell} is what a spreadsheet made of a bus value`,
      remedy: 'Use the file as the instrument saved it.',
    };
  }
  if (!/^(?:0x|-)?[\da-fxz]+$/i.test(cells[index])) return { cause: `${cell} is not a logic value`, remedy: DAMAGED };
  return {
    cause: `${cell} does not fit the ${plural(column.width, 'bit')} in ${spelled(column.radix)} that the column was taken to hold`,
    remedy: 'Give its radix with --radix, or put its range in its name, like CBE[3:0].',
  };
}
