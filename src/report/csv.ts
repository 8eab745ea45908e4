import { printable } from './text.js';

function cell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return String(value);
  // A spreadsheet would run a cell that starts like a formula, and in some countries it starts one at a semicolon.
  const text = printable(String(value)).replace(/(?<=^|;)[\s"]*[=+\-@]/g, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvRow = (values: readonly unknown[]): string => `${values.map(cell).join(',')}\n`;
