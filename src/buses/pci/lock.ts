import type { Judge, Rule } from '../judge.js';
import { type Decoder, Stage } from './decoder.js';
import type { Sample } from './sample.js';
import { LOCK } from './signals.js';
import { isMemory, isMemoryRead, type PciTransaction } from './transaction.js';

/** Every target locks at least this aligned block. */
const LOCKED_BLOCK = ~15;

/** Clocks after a transaction's end by which a LOCK# that must be released is high. */
const RELEASE_CLOCKS = 2;

/** Follows the one lock that a bus can have. */
export class LockCheck {
  private readonly assertedLate: Rule;
  private readonly firstNotRead: Rule;
  private readonly heldAfterAbort: Rule;
  private readonly heldAfterRetry: Rule;
  private readonly targetAccepted: Rule;
  /** LOCK# was seen free just before the current transaction, so that one would establish it. */
  private wasFree = false;
  /** LOCK# was low in the current transaction's address phase, so it is not the owner's. */
  private outsider = false;
  private lockedBy: PciTransaction | null = null;
  private release: { readonly rule: Rule; readonly deadline: number; readonly after: string } | null = null;

  constructor(judge: Judge) {
    this.assertedLate = judge.rule('lock-asserted-late');
    this.firstNotRead = judge.rule('lock-first-not-read');
    this.heldAfterAbort = judge.rule('lock-held-after-abort');
    this.heldAfterRetry = judge.rule('lock-held-after-retry');
    this.targetAccepted = judge.rule('locked-target-accepted');
  }

  clock(bus: Sample, decoder: Decoder): void {
    if (decoder.ended && !decoder.ended.faulted && !decoder.ended.headless)
      this.judgeTransaction(decoder.ended, bus.clock);
    if (this.release) this.judgeRelease(bus, this.release);
    if (bus.high(LOCK) && bus.wasHigh(LOCK)) this.lockedBy = null;
    if (decoder.started) {
      this.wasFree = bus.hasPast && bus.wasHigh(LOCK);
      this.outsider = bus.low(LOCK);
    }
    if (!bus.fell(LOCK) || !bus.hasPast || decoder.stage === Stage.unframed) return;
    if (decoder.stage === Stage.firstDataClock || decoder.stage === Stage.secondAddress) this.assertedLate.pass();
    else this.assertedLate.fail(bus.time, '{lock} fell at another time than the clock after an address phase');
  }

  forget(): void {
    this.lockedBy = this.release = null;
  }

  private judgeTransaction(transaction: PciTransaction, clock: number): void {
    const { locked, command, termination, start, data } = transaction;
    if (this.outsider) this.judgeOutsider(transaction);
    if (!locked) return;
    if (this.wasFree && command !== null) {
      if (isMemoryRead(command)) this.firstNotRead.pass();
      else this.firstNotRead.fail(start, `a lock begins with a ${command}; it must begin with a memory read`);
      if (data.length > 0) this.lockedBy = transaction;
    }
    const deadline = clock + RELEASE_CLOCKS;
    if (termination === 'master-abort' || termination === 'target-abort') {
      this.release = { rule: this.heldAfterAbort, deadline, after: `a ${termination.replace('-', ' ')}` };
    } else if (termination === 'retry' && this.wasFree) {
      this.release = { rule: this.heldAfterRetry, deadline, after: 'the access that would establish it was retried' };
    }
  }

  private judgeOutsider({ command, address, addressUnknown, addressHigh, data, start }: PciTransaction): void {
    const owner = this.lockedBy;
    if (!owner || !isMemory(command) || addressUnknown !== 0 || addressHigh !== owner.addressHigh) return;
    if ((address ^ owner.address) & LOCKED_BLOCK) return;
    if (data.length === 0) this.targetAccepted.pass();
    else
      this.targetAccepted.fail(
        start,
        'a locked target moved data for a master that does not own {lock}; it must retry',
      );
  }

  private judgeRelease(bus: Sample, { rule, deadline, after }: NonNullable<LockCheck['release']>): void {
    if (bus.high(LOCK)) rule.pass();
    else if (bus.clock >= deadline) rule.fail(bus.time, `{lock} is still low after ${after}`);
    else return;
    this.release = null;
  }
}
