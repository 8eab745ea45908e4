import type { PciTransaction, PciWord } from '../../../buses/pci/transaction.js';
import { addressOf, isAborted, isSameWord } from './cycles.js';

/** More masters than this are not retried at once. */
const MAX_OFFERS = 16;

/** One word of a memory write. */
export interface Write {
  readonly address: number;
  readonly word: PciWord;
  readonly record: PciTransaction;
}

export const isSame = (a: Write, b: Write): boolean => a.address === b.address && isSameWord(a.word, b.word);

/** With posting off, a word may come out while its master is still kept waiting. */
export const mayCause = ({ record }: Write, effect: Write): boolean => record.start < effect.word.time;

/** The words that enable a lane, and the one on which it was aborted. */
export function writesOf(record: PciTransaction): Write[] {
  const words = record.data.length === 0 && isAborted(record) && record.offered ? [record.offered] : record.data;
  return words
    .map((word, index) => ({ address: addressOf(record, index), word, record }))
    .filter(({ word }) => word.byteEnables !== 0);
}

/** Removes the first write that is like this one. */
export function take(writes: Write[], like: Write): Write | undefined {
  const index = writes.findIndex((write) => isSame(write, like));
  return index < 0 ? undefined : writes.splice(index, 1)[0];
}

/** Words that were retried, which the bridge may deliver before it accepts them. */
export class RetriedWrites {
  private readonly offers: Write[] = [];
  private readonly delivered: Write[] = [];

  /** A write that moved no word. */
  offer(record: PciTransaction): void {
    if (!record.offered) return;
    const write = { address: addressOf(record), word: record.offered, record };
    take(this.offers, write);
    if (isAborted(record)) take(this.delivered, write);
    if (this.offers.push(write) > MAX_OFFERS) take(this.delivered, this.offers.shift() as Write);
  }

  /** The bridge has accepted a word. Returns whether it was delivered already. */
  accept(write: Write): boolean {
    return take(this.offers, write) !== undefined && take(this.delivered, write) !== undefined;
  }

  /** Returns the offer that a far word delivers, once. */
  deliver(effect: Write): Write | undefined {
    const offer = this.offers.find((write) => isSame(write, effect));
    if (!offer || this.delivered.includes(offer)) return undefined;
    take(this.delivered, effect);
    this.delivered.push(offer);
    return offer;
  }

  at(address: number): Write | undefined {
    return this.offers.find((write) => write.address === address);
  }
}
