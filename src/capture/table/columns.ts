import { statedWidth } from '../channels.js';
import type { Preview } from './dialect.js';

export interface LogicColumn {
  readonly kind: 'logic';
  readonly width: number;
  /** 1 for binary, 4 for hexadecimal. */
  readonly digitBits: 1 | 4;
  /** Every cell begins with `0x` or `0b`. */
  readonly prefixed: boolean;
  /** The length of the shortest cell seen, by which one cut short is known. */
  readonly shortest: number;
  /** What to tell a user of the column, if its digits could have been read another way. */
  readonly doubt?: string;
}

export type Column = LogicColumn | { readonly kind: 'analog' | 'ignored' };

const BINARY = /^[01xz]+$/i;
const ONE_BIT = /^[01xzhluw-]$/i;
const HEXADECIMAL = /^(?:0x)?[\da-fxz]+$/i;
const DECIMAL = /^[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;

/** What the cells at the start of a column show. */
interface Survey {
  readonly label: string;
  readonly kind: Column['kind'];
  readonly prefix: string;
  /** The different values, less their prefix. */
  readonly values: readonly string[];
  readonly shortest: number;
  readonly longest: number;
  readonly onlyBits: boolean;
}

function survey(label: string, cells: readonly string[]): Survey {
  const distinct = [...new Set(cells)];
  const digits = distinct.filter((cell) => HEXADECIMAL.test(cell) || ONE_BIT.test(cell));
  const numbers = distinct.filter((cell) => DECIMAL.test(cell));
  // A few odd cells do not change what a column is: they are damage, and the scanner names their line.
  const mostly = (kind: readonly string[]): boolean => {
    const among = new Set(kind);
    return kind.length === distinct.length || 2 * cells.filter((cell) => among.has(cell)).length > cells.length;
  };
  const fractions = numbers.filter((cell) => /[.,+-]/.test(cell));
  const analog = fractions.length > 0 && mostly(numbers) && (fractions.length > 1 || !mostly(digits));
  const kind = analog ? 'analog' : mostly(digits) ? 'logic' : 'ignored';
  const prefixed = (form: RegExp): boolean => digits.every((cell) => form.test(cell));
  const prefix = prefixed(/^0x./i) ? '0x' : prefixed(/^0b[01xz]+$/) ? '0b' : '';
  const values = digits.map((cell) => cell.slice(prefix.length));
  return {
    label,
    kind,
    prefix,
    values,
    shortest: values.reduce((least, { length }) => Math.min(least, length), Number.POSITIVE_INFINITY),
    longest: values.reduce((most, { length }) => Math.max(most, length), 0),
    onlyBits: values.every((value) => BINARY.test(value) || ONE_BIT.test(value)),
  };
}

/** The bits in a digit, if the column itself settles it. */
function evidentDigitBits({ label, prefix, longest, onlyBits }: Survey): 1 | 4 | undefined {
  const width = statedWidth(label);
  if (prefix) return prefix === '0x' ? 4 : 1;
  if (!onlyBits) return 4;
  if (width !== undefined) return width === 1 || longest > Math.ceil(width / 4) ? 1 : 4;
  return longest === 1 || longest > 16 ? 1 : undefined;
}

function logicColumn(column: Survey, hexTable: boolean, binaryTable: boolean): LogicColumn {
  const { label, prefix, values, shortest, longest } = column;
  const evident = evidentDigitBits(column);
  // Hexadecimal words seldom take several values with no digit above 1.
  const likelyHex = hexTable ? longest >= 8 || values.length <= 2 : !binaryTable && longest >= 8;
  const digitBits = evident ?? (likelyHex ? 4 : 1);
  const width = statedWidth(label) ?? longest * digitBits;
  const mayBeDecimal =
    digitBits === 4 && !prefix && shortest < longest && !values.some((value) => /[a-f]/i.test(value));
  let doubt: string | undefined;
  if (mayBeDecimal) {
    doubt = `was read as hexadecimal, though its digits could be decimal. If they are, export it in hexadecimal.`;
  } else if (evident === undefined) {
    const [taken, other] = digitBits === 4 ? ['hexadecimal', longest] : ['binary', 4 * longest];
    doubt = `shows only the digits 0 and 1, and was read as ${taken}. If that is wrong, name it ${label}[${other - 1}:0].`;
  }
  return { kind: 'logic', width, digitBits, prefixed: prefix !== '', shortest: prefix.length + shortest, doubt };
}

/** Judges what each column holds, from a range in its label or else from its digits. */
export function judgeColumns({ labels, rows }: Preview, ignored: readonly number[]): Column[] {
  const surveys = labels.map((label, index) =>
    ignored.includes(index)
      ? undefined
      : survey(
          label,
          rows.map((row) => row[index]),
        ),
  );
  const buses = surveys.filter((column): column is Survey => column?.kind === 'logic' && column.longest > 1);
  const [hexTable, binaryTable] = [4, 1].map((bits) => buses.some((column) => evidentDigitBits(column) === bits));
  return surveys.map((column) =>
    column?.kind === 'logic' ? logicColumn(column, hexTable, binaryTable) : { kind: column?.kind ?? 'ignored' },
  );
}
