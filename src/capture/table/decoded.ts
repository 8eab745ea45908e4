import type { Source } from '../source.js';
import type { Declared } from './dialect.js';

/** The columns of what the protocol decoders of Saleae, Kingst, DSView and Total Phase export. */
const DECODED_LABEL =
  /^(?:Packet ?ID|Analyzer Name|Decoded Protocol Result|start_time|ACK\/NAC?K|Read\/Write|(?:Parity|Framing) Error|m:s\.ms\.us|\d+:[\w²-]+: .*)$/i;

/** Refuses what looks like a capture but holds no samples. A wire may have such a name, but holds only levels. */
export function refuseDecoded(source: Source, columns: readonly Declared[], rows: readonly string[][]): void {
  const decoded = (index: number): boolean =>
    DECODED_LABEL.test(columns[index].label) &&
    (/^packet/i.test(columns[index].label) || rows.some((row) => !/^[01xz]$/i.test(row[index])));
  if (!columns.some((_, index) => decoded(index))) return;
  throw source.error(
    undefined,
    'this is a table of decoded results, with no samples in it',
    'Export the raw data of the channels instead.',
  );
}
