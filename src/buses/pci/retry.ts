import { laneMask } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import type { Judge, Rule } from '../judge.js';
import type { Sample } from './sample.js';
import { isMemory, isWrite, type PciTransaction } from './transaction.js';

/** More requests than any master keeps outstanding. */
const MAX_OUTSTANDING = 64;

interface Outstanding {
  readonly request: PciTransaction;
  readonly clock: number;
}

/** A master may put other requests in between, even a write to the address of a pending read. */
const sameRequest = (a: PciTransaction, b: PciTransaction): boolean =>
  a.master === b.master &&
  a.address === b.address &&
  a.addressHigh === b.addressHigh &&
  isWrite(a.command) === isWrite(b.command) &&
  (a.command === b.command || (isMemory(a.command) && isMemory(b.command)));

/** A retried request comes back, unchanged. */
export class RetryCheck {
  private readonly command: Rule;
  private readonly byteEnables: Rule;
  private readonly data: Rule;
  private readonly abandoned: Rule;
  private outstanding: Outstanding[] = [];

  /** With `oneHiddenMaster`, as on CardBus, every transaction without a grant is the same master's. */
  constructor(
    judge: Judge,
    private readonly oneHiddenMaster: boolean,
  ) {
    this.command = judge.rule('retry-command-changed');
    this.byteEnables = judge.rule('retry-byte-enables-changed');
    this.data = judge.rule('retry-data-changed');
    this.abandoned = judge.rule('retry-abandoned');
  }

  /** `open` is the transaction under way, which may be the awaited one. */
  clock(bus: Sample, open: PciTransaction | null): void {
    if (this.outstanding.length === 0) return;
    const { request, clock } = this.outstanding[0];
    const { limit } = this.abandoned;
    if (bus.clock - clock <= limit || (open && sameRequest(open, request))) return;
    this.outstanding.shift();
    const what = `${request.command} ${hex(request.address, 8)}`;
    this.abandoned.fail(bus.time, `the master did not repeat its retried ${what} within ${limit} clocks`, { limit });
  }

  transaction(now: PciTransaction, clock: number): void {
    const attributed = now.master !== null || (this.oneHiddenMaster && now.ungranted);
    if (!attributed || now.command === null || now.addressUnknown !== 0) return;
    const index = this.outstanding.findIndex(({ request }) => sameRequest(request, now));
    if (index >= 0) {
      const [{ request }] = this.outstanding.splice(index, 1);
      this.abandoned.pass();
      if (!now.faulted) this.compare(request, now);
    }
    if (now.termination !== 'retry' || now.faulted) return;
    if (this.outstanding.push({ request: now, clock }) > MAX_OUTSTANDING) this.outstanding.shift();
  }

  forget(): void {
    this.outstanding = [];
  }

  private compare(first: PciTransaction, again: PciTransaction): void {
    if (first.command !== again.command) {
      this.command.fail(again.start, `a retried ${first.command} came back as ${again.command}`);
      return;
    }
    this.command.pass();
    const [was, is] = [first.offered, again.offered];
    if (was?.byteEnables == null || is?.byteEnables == null) return;
    if (was.byteEnables !== is.byteEnables) {
      const change = `${hex(is.byteEnables, 1)}, not ${hex(was.byteEnables, 1)}`;
      this.byteEnables.fail(again.start, `a retried request came back with the lanes ${change}`);
      return;
    }
    this.byteEnables.pass();
    if (!isWrite(first.command)) return;
    if ((was.value ^ is.value) & laneMask(is.byteEnables) & ~(was.unknown | is.unknown)) {
      this.data.fail(
        again.start,
        `a retried write came back with ${hex(is.value, 8, is.unknown)}, not ${hex(was.value, 8, was.unknown)}`,
      );
    } else {
      this.data.pass();
    }
  }
}
