import { isConfig, isIo, isMemory, type PciCommand, type PciTransaction } from '../../buses/pci/transaction.js';
import { toNs } from '../../capture/capture.js';
import { hex, hexDigits } from '../../common/text.js';
import { tidy } from '../../common/units.js';
import { AddressCounter, BurstCounter, makeRoom, SpreadCounter } from './counters.js';
import { Meter, withheld } from './meter.js';
import type { Traffic } from './results.js';

const LANES_ENABLED = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
const OPEN_REQUESTS = 256;

function spaceOf(command: PciCommand | null): string | undefined {
  if (command === null) return 'unknown';
  if (isMemory(command)) return 'memory';
  if (isIo(command)) return 'io';
  return isConfig(command) ? 'config' : undefined;
}

function addressOf({ address, addressUnknown, addressHigh, addressHighUnknown }: PciTransaction): string {
  if (addressHigh === null) return hex(address, 8, addressUnknown);
  return hex(addressHigh, 8, addressHighUnknown) + hexDigits(address, 8, addressUnknown);
}

/** PCI and CardBus. */
export class PciMeter extends Meter<PciTransaction> {
  private bytes = 0;
  private lanesUnknown = false;
  private readonly bursts = new BurstCounter('word');
  private readonly addresses = new AddressCounter();
  private readonly terminations: Record<string, number> = {};
  private readonly waits = { master: 0, all: 0, words: 0 };
  /** Of the transaction in hand, which may come in parts. */
  private readonly ownWaits = { master: 0, all: 0 };
  private readonly firstWord = new SpreadCounter();
  private readonly retried = new Map<string, { start: number; retries: number }>();
  private longestRun = 0;
  private readonly retryDelay = new SpreadCounter();

  override restart(): void {
    super.restart();
    this.retried.clear();
  }

  /** `start` and `end` are the edges that end its first and last clocks, so one clock lies before them. */
  protected override lengthOf({ start, end, clocks }: PciTransaction): number {
    return this.resumed || clocks < 2 ? end - start : ((end - start) * clocks) / (clocks - 1);
  }

  protected override count(transaction: PciTransaction): void {
    for (const { byteEnables } of transaction.data) {
      if (byteEnables === null) this.lanesUnknown = true;
      else this.bytes += LANES_ENABLED[byteEnables];
    }
    const { ownWaits } = this;
    if (!this.resumed) {
      ownWaits.master = ownWaits.all = 0;
      const space = spaceOf(transaction.command);
      if (space && transaction.addressUnknown !== 0xffffffff) this.addresses.add(space, addressOf(transaction));
    }
    ownWaits.master += transaction.masterWaitClocks;
    ownWaits.all += transaction.waitClocks;
    if (!transaction.continued && !transaction.truncated) this.countWhole(transaction);
  }

  private countWhole(transaction: PciTransaction): void {
    const { data, wordsBefore, firstWordClocks, termination } = transaction;
    const ending = termination ?? 'unknown';
    this.terminations[ending] = (this.terminations[ending] ?? 0) + 1;
    this.followRetries(transaction);
    if (firstWordClocks === null) return;
    this.bursts.add(wordsBefore + data.length);
    this.firstWord.add(firstWordClocks);
    this.waits.words += wordsBefore + data.length;
    this.waits.master += this.ownWaits.master;
    this.waits.all += this.ownWaits.all;
  }

  private followRetries({ command, address, addressHigh, termination, start, end }: PciTransaction): void {
    if (termination !== 'retry' && this.retried.size === 0) return;
    const key = `${command} ${addressHigh} ${address}`;
    const earlier = this.retried.get(key);
    this.retried.delete(key);
    if (termination === 'retry') {
      const request = { start: earlier?.start ?? start, retries: (earlier?.retries ?? 0) + 1 };
      makeRoom(this.retried, OPEN_REQUESTS);
      this.retried.set(key, request);
      this.longestRun = Math.max(this.longestRun, request.retries);
    } else if (earlier) {
      this.retryDelay.add(end - earlier.start);
    }
  }

  protected override traffic(): Traffic {
    const { waits, terminations, longestRun } = this;
    const noData = this.lacking('trdy');
    return withheld(
      {
        bytes: this.bytes,
        bursts: this.bursts.result(),
        waitStates: {
          master: waits.master,
          target: waits.all - waits.master,
          perWord: waits.words > 0 ? tidy(waits.all / waits.words) : null,
          firstWord: this.firstWord.result(),
        },
        retries: {
          count: terminations.retry ?? 0,
          longestRun,
          delay: this.retryDelay.result((ticks) => toNs(this.axis, ticks)),
        },
        terminations,
        busiest: this.addresses.result(),
      },
      {
        bytes: noData ?? (this.lanesUnknown ? 'byte enables were undefined or not captured' : undefined),
        bursts: noData,
        waitStates: noData,
        retries: this.lacking('stop', 'trdy', 'devsel'),
        busiest: this.lacking('ad'),
      },
    );
  }
}
