import type { PciTransaction, PciWord } from '../../../buses/pci/transaction.js';
import { hex } from '../../../common/text.js';
import {
  addressOf,
  adSignals,
  busName,
  cycleStory,
  differingBits,
  isAborted,
  isSameWord,
  isTelltale,
  linkToOrigin,
  wordText,
} from './cycles.js';
import type { Direction } from './direction.js';

/** Far more words than the bridge can hold. */
const DEPTH = 256;
/** Two records' worth, since a long burst is known whole before its first word comes out. */
const MAX_DUE = 1 << 17;

/** One word of a memory write. */
export interface Write {
  readonly address: number;
  readonly word: PciWord;
  readonly record: PciTransaction;
}

const isSame = (a: Write, b: Write): boolean => a.address === b.address && isSameWord(a.word, b.word);

/** The words that enable a lane, and the one on which it was aborted. */
function writesOf(record: PciTransaction): Write[] {
  const words = record.data.length === 0 && isAborted(record) && record.offered ? [record.offered] : record.data;
  return words
    .map((word, index) => ({ address: addressOf(record, index), word, record }))
    .filter(({ word }) => word.byteEnables !== 0);
}

/** Memory writes in one direction, word by word, so that bursts may be split and joined freely. */
export class PostedWrites {
  /** Words that must come out, from `head` on. */
  private due: Write[] = [];
  private head = 0;
  /** Words that were due, and need no longer come. */
  private excused: Write[] = [];
  /** Words that may have been for another device. */
  private possible: Write[] = [];
  /** Words that were retried, which the bridge may deliver before it accepts them; and those that it did. */
  private offers: Write[] = [];
  private early: Write[] = [];
  /** A word that came out at a wrong address, unless the right one still comes. */
  private astray: { readonly cause: Write; readonly effect: Write } | undefined;
  private matched = 0;

  constructor(private readonly way: Direction) {}

  accept(record: PciTransaction, certain: boolean): void {
    if (record.data.length === 0) {
      this.offer(record);
      return;
    }
    if (!certain && record.data.length > DEPTH) {
      this.way.loseTrack();
      return;
    }
    for (const write of writesOf(record)) {
      if (take(this.offers, write) && take(this.early, write)) continue;
      if (certain) this.due.push(write);
      else if (this.possible.push(write) > 2 * DEPTH) this.possible.splice(0, DEPTH);
    }
    if (this.due.length - this.head > MAX_DUE) this.excuse();
  }

  /** The write that this far transaction's address shows it to carry. */
  causeOf(record: PciTransaction, certain: boolean): Write | undefined {
    const address = addressOf(record);
    const matches = (write: Write): boolean => write.address === address;
    if (!certain) return this.possible.findLast(matches);
    const next = this.due[this.head];
    if (next && matches(next)) return next;
    return (
      this.due.slice(this.head, this.head + DEPTH).find(matches) ??
      this.offers.find(matches) ??
      this.excused.findLast(matches)
    );
  }

  /** It carries the next word's data, wherever to. */
  resembles({ offered }: PciTransaction): boolean {
    const next = this.due[this.head];
    return next !== undefined && offered !== null && isSameWord(next.word, offered);
  }

  /** A far write; `own` if the bridge is certainly its master. Returns a posted word that it carried. */
  deliver(record: PciTransaction, own: boolean): Write | undefined {
    let carried: Write | undefined;
    let faulty = false;
    for (const effect of writesOf(record)) {
      const cause = this.match(effect);
      if (cause) carried ??= cause;
      else faulty = this.mismatch(effect, own, faulty) || faulty;
    }
    // The bridge gives up the rest of an aborted burst. Without DEVSEL#, a target abort looks like a retry.
    const refused = addressOf(record, record.data.length);
    const unclear = record.termination === null && !record.continued && this.due[this.head]?.address === refused;
    if (unclear || (isAborted(record) && (carried || own))) this.excuseBurst(refused);
    if (carried) linkToOrigin(this.way.chip, record, carried.record);
    if (this.head > DEPTH && 2 * this.head > this.due.length) [this.due, this.head] = [this.due.slice(this.head), 0];
    return carried;
  }

  /** `later` came out, so every word accepted before `time` should have. */
  requireBefore(time: number, later: PciTransaction): void {
    let count = 0;
    while (this.due[this.head + count]?.word.time < time) count++;
    if (count > 0) this.passedOver(count, later, later.start);
  }

  /** What is due need not come any more. */
  excuse(count = this.due.length - this.head): void {
    this.excused = this.excused.concat(this.due.slice(this.head, this.head + count));
    this.head += count;
    this.astray = undefined;
    if (this.head === this.due.length) [this.due, this.head] = [[], 0];
    if (this.excused.length <= 2 * DEPTH) return;
    this.excused = this.excused.slice(-DEPTH);
    this.matched = 0;
    this.way.loseTrack();
  }

  /** The card's write went upstream, so it was not the bridge's. */
  explain(record: PciTransaction): void {
    if (this.astray?.effect.record === record) this.astray = undefined;
  }

  forget(): void {
    [this.due, this.excused, this.possible, this.offers, this.early] = [[], [], [], [], []];
    this.head = this.matched = 0;
    this.astray = undefined;
  }

  private offer(record: PciTransaction): void {
    if (!record.offered) return;
    const write = { address: addressOf(record), word: record.offered, record };
    take(this.offers, write);
    if (isAborted(record)) take(this.early, write);
    if (this.offers.push(write) > 16) take(this.early, this.offers.shift() as Write);
  }

  private match(effect: Write): Write | undefined {
    const { way } = this;
    const next = this.next(effect);
    if (next && isSame(next, effect)) {
      this.head++;
      this.astray = undefined;
      way.drained ||= ++this.matched > DEPTH;
      for (const rule of ['forwarded-address', 'forwarded-data', 'posted-write-order', 'forwarded-without-cause'])
        way.chip.rule(rule).pass();
      return next;
    }
    const optional = take(this.excused, effect) ?? take(this.possible, effect);
    if (optional) return optional;
    const offer = this.offers.find((write) => isSame(write, effect));
    if (offer && !this.early.includes(offer)) {
      take(this.early, effect);
      this.early.push(offer);
      return offer;
    }
    const ahead = this.due.slice(this.head, this.head + DEPTH);
    const skipped = ahead.findIndex((write) => write.word.time <= effect.word.time && isSame(write, effect));
    if (skipped < 0) return undefined;
    this.passedOver(skipped, effect.record, effect.word.time);
    // It may instead be the first word, corrupted into the likeness of this one.
    this.excuse(1);
    return ahead[skipped];
  }

  private next(effect: Write): Write | undefined {
    const next = this.due[this.head];
    return next?.word.time <= effect.word.time ? next : undefined;
  }

  /** Returns whether it is a fault. `quiet` if its transaction has had a finding. */
  private mismatch(effect: Write, own: boolean, quiet: boolean): boolean {
    const { way } = this;
    const next = this.next(effect);
    const { address, word, record } = effect;
    if (!way.drained) {
      if (own) way.chip.rule('forwarded-data').doubt();
      if (next?.address === address) this.excuse(1);
      return false;
    }
    if (next && (next.address === address || (own && isSameWord(next.word, word)))) {
      if (!quiet) this.changed(next, effect);
      this.head++;
      return true;
    }
    if (!own) {
      if (next && !this.astray && isTelltale(next.word, word)) this.astray = { cause: next, effect };
      return false;
    }
    const likely = this.possible.findLast((write) => write.address === address);
    if (quiet) return true;
    if (likely) this.changed(likely, effect);
    else {
      const message = `the bridge wrote ${wordText(word)} to ${hex(address, 8)}, which no write on PCI asked for`;
      const notes = next
        ? [`the next word due is for ${hex(next.address, 8)}, from ${cycleStory(way.chip, next.record)}`]
        : [];
      way.fail('forwarded-without-cause', record, word.time, message, { cause: record, notes });
    }
    // What was due may be what came out, twice wrong.
    this.excuse(next ? 1 : 0);
    return true;
  }

  /** Reports a word that came out at a wrong address, now that the right one will not come. */
  reportAstray(): boolean {
    const { astray } = this;
    this.astray = undefined;
    if (astray) this.changed(astray.cause, astray.effect);
    return astray !== undefined;
  }

  private changed(cause: Write, { address, word, record }: Write): void {
    const { way } = this;
    const moved = address !== cause.address;
    const to = hex(cause.address, 8);
    const message = moved
      ? `a write to ${to} came out on ${busName(record.bus)} at ${hex(address, 8)}`
      : `a write to ${to} came out on ${busName(record.bus)} as ${wordText(word)}, not ${wordText(cause.word)}`;
    linkToOrigin(way.chip, record, cause.record);
    way.fail(moved ? 'forwarded-address' : 'forwarded-data', record, moved ? record.start : word.time, message, {
      cause: cause.record,
      notes: [`the cause is ${cycleStory(way.chip, cause.record)}`],
      signals: adSignals(record.bus, moved ? address ^ cause.address : differingBits(word, cause.word)),
    });
  }

  private passedOver(count: number, later: PciTransaction, time: number): void {
    const { way } = this;
    const { address, word, record } = this.due[this.head];
    if (!way.drained) way.chip.rule('posted-write-order').doubt();
    else if (!this.reportAstray()) {
      const message = `the posted write to ${hex(address, 8)} was lost or overtaken: a later ${later.command} came out on ${busName(later.bus)} first`;
      const notes = [`the bridge accepted ${wordText(word)} in ${cycleStory(way.chip, record)}`];
      way.fail('posted-write-order', later, time, message, { cause: record, notes });
    }
    this.excuse(count);
  }

  private excuseBurst(from: number): void {
    let count = 0;
    for (let last = from; this.due[this.head + count]; last = this.due[this.head + count++].address) {
      const { address, record } = this.due[this.head + count];
      const sameBurst = record === this.due[this.head + count - 1]?.record;
      if (!sameBurst && address !== last && address !== last + 4) break;
    }
    this.excuse(count);
  }
}

function take(writes: Write[], like: Write): Write | undefined {
  const index = writes.findIndex((write) => isSame(write, like));
  return index < 0 ? undefined : writes.splice(index, 1)[0];
}
