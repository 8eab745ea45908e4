import type { PciTransaction } from '../../../buses/pci/transaction.js';
import { addressOf, comparableBits, isAborted, isSameWord, isTelltale, linkToOrigin } from './cycles.js';
import type { Direction } from './direction.js';
import { reportChanged, reportInvented, reportOvertaken, reportUndelivered } from './write-findings.js';
import { isSame, mayCause, RetriedWrites, take, type Write, writesOf } from './writes.js';

/** Far more words than the bridge can hold. */
const DEPTH = 256;
/** Two records' worth, since a long burst is known whole before its first word comes out. */
const MAX_DUE = 1 << 17;

/** Memory writes in one direction, word by word, so that bursts may be split and joined freely. */
export class PostedWrites {
  /** Words that must come out, from `head` on. */
  private due: Write[] = [];
  private head = 0;
  /** Words that were due, and need no longer come. */
  private excused: Write[] = [];
  /** Words that may have been for another device. */
  private possible: Write[] = [];
  private retried = new RetriedWrites();
  /** A word that came out at a wrong address, unless the right one still comes. */
  private astray: { readonly cause: Write; readonly effect: Write } | undefined = undefined;
  private matched = 0;

  constructor(private readonly way: Direction) {}

  accept(record: PciTransaction, certain: boolean): void {
    if (record.data.length === 0) {
      this.retried.offer(record);
      return;
    }
    if (!certain && record.data.length > DEPTH) {
      this.way.loseTrack();
      return;
    }
    for (const write of writesOf(record)) {
      if (this.retried.accept(write)) continue;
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
      this.retried.at(address) ??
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

  /** The capture ends. `deliverable`: it shows that nothing stood in the way of a word that is still due. */
  cut(time: number, deliverable: boolean): void {
    const { way } = this;
    const next = this.due[this.head];
    if (this.reportAstray() || !next || !way.hasStalled(next.word.time, time)) return;
    if (deliverable && way.drained) reportUndelivered(way, next, time);
    else way.chip.rule('posted-write-order').doubt();
  }

  forget(): void {
    [this.due, this.excused, this.possible] = [[], [], []];
    this.retried = new RetriedWrites();
    this.head = this.matched = 0;
    this.astray = undefined;
  }

  private match(effect: Write): Write | undefined {
    const { way } = this;
    const next = this.next(effect);
    if (next && isSame(next, effect)) {
      this.head++;
      this.astray = undefined;
      way.drained ||= ++this.matched > DEPTH;
      way.chip.rule('forwarded-address').pass();
      if (comparableBits(next.word, effect.word) !== 0) way.chip.rule('forwarded-data').pass();
      way.chip.rule('posted-write-order').pass();
      way.chip.rule('forwarded-without-cause').pass();
      return next;
    }
    const optional = take(this.excused, effect) ?? take(this.possible, effect) ?? this.retried.deliver(effect);
    if (optional) return optional;
    const ahead = this.due.slice(this.head, this.head + DEPTH);
    const skipped = ahead.findIndex((write) => mayCause(write, effect) && isSame(write, effect));
    if (skipped < 0) return undefined;
    this.passedOver(skipped, effect.record, effect.word.time);
    // It may instead be the first word, corrupted into the likeness of this one.
    this.excuse(1);
    return ahead[skipped];
  }

  private next(effect: Write): Write | undefined {
    const next = this.due[this.head];
    return next && mayCause(next, effect) ? next : undefined;
  }

  /** Returns whether it is a fault. `quiet` if its transaction has had a finding. */
  private mismatch(effect: Write, own: boolean, quiet: boolean): boolean {
    const { way } = this;
    const next = this.next(effect);
    const { address, word } = effect;
    if (!way.drained) {
      if (own) way.chip.rule('forwarded-data').doubt();
      if (next?.address === address) this.excuse(1);
      return false;
    }
    if (next && (next.address === address || (own && isSameWord(next.word, word)))) {
      if (!quiet) reportChanged(way, next, effect);
      this.head++;
      return true;
    }
    if (!own) {
      if (next && !this.astray && isTelltale(next.word, word)) this.astray = { cause: next, effect };
      return false;
    }
    const likely = this.possible.findLast((write) => write.address === address);
    if (quiet) return true;
    if (likely) reportChanged(way, likely, effect);
    else reportInvented(way, effect, next);
    // What was due may be what came out, twice wrong.
    this.excuse(next ? 1 : 0);
    return true;
  }

  /** Reports a word that came out at a wrong address, now that the right one will not come. */
  private reportAstray(): boolean {
    const { astray } = this;
    this.astray = undefined;
    if (astray) reportChanged(this.way, astray.cause, astray.effect);
    return astray !== undefined;
  }

  private passedOver(count: number, later: PciTransaction, time: number): void {
    const { way } = this;
    if (!way.drained) way.chip.rule('posted-write-order').doubt();
    else if (!this.reportAstray()) reportOvertaken(way, this.due[this.head], later, time);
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
