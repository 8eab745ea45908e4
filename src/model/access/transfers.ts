import type { PciTransaction, PciWord } from '../../buses/pci/transaction.js';
import { SUBTRACTIVE } from '../../buses/pci/transaction.js';
import { laneMask } from '../../common/bits.js';
import type { Socket, Transfer } from '../registers/file.js';

/** Where an access lands: its first word may lie outside the `words` that the space has. */
export interface Landing {
  readonly socket: Socket;
  readonly first: number;
  readonly words: number;
}

const lanesOf = ({ byteEnables }: PciWord): number => (byteEnables === null ? -1 : laneMask(byteEnables));

const isSuspect = (record: PciTransaction): boolean =>
  record.faulted ||
  record.truncated ||
  !record.dataKnown ||
  record.termination === 'broken' ||
  // The chip decodes at medium speed, so this is another bridge, taking what nobody wanted.
  record.devselClocks === SUBTRACTIVE;

/** The words of an access as they were seen, to be displayed. One that moved nothing shows its registers, valueless. */
export function seenTransfers(record: PciTransaction, { socket, first, words }: Landing): Transfer[] {
  if (record.data.length === 0) {
    const lanes = record.offered ? lanesOf(record.offered) : -1;
    return first >= 0 && first < words
      ? [{ socket, word: first, time: record.start, value: 0, lanes, unknown: -1 }]
      : [];
  }
  return record.data.flatMap((data, index) => {
    const [word, { time, value, unknown }] = [first + index, data];
    return word >= 0 && word < words ? [{ socket, word, time, value, lanes: lanesOf(data), unknown }] : [];
  });
}

/** The words that an access moved or may have moved, with all that cannot be trusted marked unknown. */
export function trustedTransfers(record: PciTransaction, { socket, first, words }: Landing): Transfer[] {
  const suspect = isSuspect(record);
  const count = Math.min(wordsAtMost(record), words - first);
  const transfers: Transfer[] = [];
  for (let index = Math.max(0, -first); index < count; index++) {
    const data: PciWord | undefined = record.data[index];
    const place = { socket, word: first + index, time: data?.time ?? record.end };
    if (!data || suspect || data.badParity || data.byteEnables === null) {
      transfers.push({ ...place, value: 0, lanes: -1, unknown: -1 });
    } else transfers.push({ ...place, value: data.value, lanes: lanesOf(data), unknown: data.unknown });
  }
  return transfers;
}

function wordsAtMost(record: PciTransaction): number {
  if (!record.dataKnown) return record.termination === 'master-abort' ? 0 : Math.max(1, record.clocks);
  return record.data.length + (isSuspect(record) ? 1 : 0);
}
