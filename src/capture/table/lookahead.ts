import { statedWidth } from '../channels.js';
import { isHighDigit } from '../digits.js';
import type { Source } from '../source.js';
import type { Column } from './columns.js';
import type { Layout } from './dialect.js';

/** Enough for the deepest listing of an on-chip analyzer. */
const LOOKAHEAD_BYTES = 7 << 20;
const NEWLINE = 10;

/**
 * A bus one hexadecimal digit wide looks like a wire for as long as it idles at 0 or 1.
 * So in a table that has hexadecimal columns, this looks much further for a higher digit.
 */
export async function widenLateBuses(source: Source, layout: Layout, columns: readonly Column[]): Promise<Column[]> {
  const widened = [...columns];
  if (!columns.some((column) => column.kind === 'logic' && column.digitBits === 4)) return widened;
  const unproven = Uint8Array.from(columns, (column, index) =>
    Number(column.kind === 'logic' && column.width === 1 && statedWidth(layout.labels[index]) === undefined),
  );
  const bytes = await source.peek(LOOKAHEAD_BYTES);
  const separator = layout.separator.charCodeAt(0);
  // Quoted text may hold separators, which this simple count would trip over.
  const end = bytes.includes('"') ? bytes.indexOf('"') : bytes.length;
  for (let at = 0, index = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte === separator) index++;
    else if (byte === NEWLINE) index = 0;
    else if (index < unproven.length && unproven[index] === 1 && isHighDigit(byte)) {
      widened[index] = { kind: 'logic', width: 4, digitBits: 4, prefixed: false, shortest: 1 };
      unproven[index] = 0;
    }
  }
  return widened;
}
