import type { PciTransaction, PciWord } from '../../buses/pci/transaction.js';
import { laneMask } from '../../common/bits.js';
import type { Socket, Transfer } from '../registers/file.js';
import { CONFIG } from './space.js';

const WORDS = CONFIG.words.length;

const firstWord = (record: PciTransaction): number => ((record.address >>> 2) & (WORDS - 1)) + record.wordsBefore;

const lanesOf = ({ byteEnables }: PciWord): number => (byteEnables === null ? -1 : laneMask(byteEnables));

const isSuspect = (record: PciTransaction): boolean =>
  record.faulted || record.truncated || !record.dataKnown || record.termination === 'broken';

/** The words of an access as they were seen, to be displayed. One that moved nothing shows its registers, valueless. */
export function seenTransfers(record: PciTransaction, socket: Socket): Transfer[] {
  const word = firstWord(record);
  if (word >= WORDS) return [];
  if (record.data.length === 0) {
    const lanes = record.offered ? lanesOf(record.offered) : -1;
    return [{ socket, word, time: record.start, value: 0, lanes, unknown: -1 }];
  }
  return record.data.slice(0, WORDS - word).map((data, index) => {
    const { time, value, unknown } = data;
    return { socket, word: word + index, time, value, lanes: lanesOf(data), unknown };
  });
}

/** The words that an access moved or may have moved, with all that cannot be trusted marked unknown. */
export function trustedTransfers(record: PciTransaction, socket: Socket): Transfer[] {
  const first = firstWord(record);
  const suspect = isSuspect(record);
  const count = Math.min(wordsAtMost(record), WORDS - first);
  const transfers: Transfer[] = [];
  for (let index = 0; index < count; index++) {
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

/** A burst ran past the last register, and nothing says where it went on. */
export const overruns = (record: PciTransaction): boolean => firstWord(record) + record.data.length > WORDS;
