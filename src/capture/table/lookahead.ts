import { statedWidth } from '../channels.js';
import { SPACES } from './cells.js';
import type { Column } from './columns.js';
import type { Preview } from './dialect.js';
import { isLoneDigit } from './words.js';

/** Enough for the deepest listing of an on-chip analyzer. */
const LOOKAHEAD_BYTES = 7 << 20;
const NEWLINE = 10;
const QUOTE = 34;

/**
 * A bus one hexadecimal digit wide looks like a wire for as long as it idles at 0 or 1.
 * So in a table that has hexadecimal columns, this looks much further for a higher digit.
 */
export async function widenLateBuses(preview: Preview, columns: readonly Column[]): Promise<Column[]> {
  const widened = [...columns];
  const hexTable = columns.some((column) => column.kind === 'logic' && column.radix === 'hex');
  if (!hexTable || preview.head.separator === SPACES) return widened;
  const unproven = Uint8Array.from(columns, (column) =>
    Number(column.kind === 'logic' && column.width === 1 && statedWidth(column.label) === undefined),
  );
  const bytes = await preview.source.peek(LOOKAHEAD_BYTES);
  const separator = preview.head.separator.charCodeAt(0);
  for (let at = 0, index = 0, inQuotes = false; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === separator && !inQuotes) index++;
    else if (byte === QUOTE) inQuotes = !inQuotes;
    else if (byte === NEWLINE) {
      index = 0;
      inQuotes = false;
    } else if (index < unproven.length && unproven[index] === 1 && isLoneDigit(bytes, at)) {
      widened[index] = { kind: 'logic', label: columns[index].label, width: 4, radix: 'hex', prefix: '', shortest: 1 };
      unproven[index] = 0;
    }
  }
  return widened;
}
