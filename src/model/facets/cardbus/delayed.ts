import { isConfig, isIo, isMemoryRead, isWrite, type PciTransaction } from '../../../buses/pci/transaction.js';
import { hex } from '../../../common/text.js';
import { ruleName } from '../../verdicts.js';
import { judgeCompletion, mayPrefetch, type Request, wordsAt } from './completion.js';
import {
  addressOf,
  adSignals,
  busName,
  comparableBits,
  cycleName,
  cycleStory,
  differingBits,
  isFinal,
  isRepeat,
  isSameKind,
  lanesDiffer,
  linkToOrigin,
  wordText,
} from './cycles.js';
import type { Direction } from './direction.js';
import type { PostedWrites } from './posted.js';

const MAX_REQUESTS = 32;
const MAX_ANSWERS = 256;
/** Finished reads whose unfetched words the bridge may still hold. */
const MAX_FINISHED = 4;

/** After 2^10 clocks the bridge may discard an answer, and run the cycle again. */
const SHORTEST_DISCARD_NS = 30_000;

const TYPE_0_BITS = 0x7ff;
const TYPE_1_BITS = 0xff_ffff;
const DEVICE_BITS = 0xf800;

/** Reads, and I/O and configuration writes, in one direction: the master waits or retries until the far side has answered. */
export class DelayedCycles {
  private requests: Request[] = [];
  private finished: Request[] = [];

  constructor(
    private readonly way: Direction,
    private readonly posted: PostedWrites,
  ) {}

  /** A near transaction begins. */
  ask(record: PciTransaction, certain: boolean): void {
    if (record.wordsBefore > 0 || this.requests.some(({ first }) => isRepeat(first, record))) return;
    // Only device 0 can be reached; what the bridge does for the others is not documented.
    const absent =
      isConfig(record.command) && record.address & DEVICE_BITS && this.way.routes.isForCard(record) !== false;
    if (this.requests.push({ first: record, certain: certain && !absent, answers: [] }) <= MAX_REQUESTS) return;
    const doubtful = this.requests.findIndex((request) => !request.certain);
    if (this.requests.splice(Math.max(0, doubtful), 1)[0].certain) this.way.loseTrack();
  }

  /** The request that a far transaction serves. */
  requestFor(far: PciTransaction): Request | undefined {
    let best: Request | undefined;
    let bestFit = 0;
    for (const request of this.requests) {
      if (!isSameKind(request.first, far) || this.wrongBits(request.first, far) !== 0) continue;
      const fit = 1 + (request.answers.length === 0 ? 2 : 0) + (this.carriesSame(request.first, far) ? 4 : 0);
      if (fit > bestFit) [best, bestFit] = [request, fit];
    }
    if (best || !isMemoryRead(far.command)) return best;
    const address = addressOf(far);
    const goesOn = ({ answers, first }: Request): boolean => {
      const last = answers.at(-1);
      return last !== undefined && isMemoryRead(first.command) && addressOf(last, last.data.length) === address;
    };
    return this.requests.find(goesOn) ?? this.finished.findLast(goesOn);
  }

  /** A far transaction; `own` if the bridge is certainly its master. */
  serve(far: PciTransaction, request: Request | undefined, own: boolean): void {
    const { way } = this;
    if (!request) {
      if (own) this.unasked(far);
      return;
    }
    if (request.certain || own) linkToOrigin(way.chip, far, request.first);
    if (!isFinal(far)) return;
    request.certain ||= own && way.drained;
    if (request.answers.length === 0 && request.certain && !request.excused) {
      this.judgeRequest(request.first, far);
      if (way.drained) this.posted.requireBefore(request.first.start, far);
    }
    if (own && !request.excused) this.judgeRepeat(request, far);
    if (request.answers.push(far) > MAX_ANSWERS) [request.answers, request.excused] = [[far], true];
  }

  /** A near transaction has ended. `answerable`: nothing but the far bus can have answered it. */
  complete(near: PciTransaction, answerable: boolean): void {
    if (!isFinal(near)) return;
    const index = this.requests.findIndex(({ first }) => isRepeat(first, near));
    if (index < 0) return;
    const request = this.requests[index];
    if (!near.continued) this.requests.splice(index, 1);
    const address = addressOf(near);
    // What was fetched ahead may serve the master when it goes on, even after the bridge has begun to fetch again.
    const leftOver = this.finished.filter(({ reached = 0 }) => isMemoryRead(near.command) && address >= reached);
    const spare = leftOver.flatMap(({ answers }) => answers);
    // Nobody claimed it, so the bridge gave no answer.
    if (near.termination === 'master-abort') return;
    if (request.certain && !request.excused) judgeCompletion(this.way, request, near, spare, answerable);
    if (!isMemoryRead(near.command) || near.continued) return;
    const reached = addressOf(near, near.data.length);
    if (request.answers.length > 0) {
      request.reached = reached;
      if (this.finished.push(request) > MAX_FINISHED) this.finished.shift();
    } else {
      const source = leftOver.findLast(({ answers }) => wordsAt(answers, address).length > 0);
      if (source) source.reached = reached;
    }
  }

  /** The card or the routes changed under the open requests. */
  excuse(): void {
    for (const request of this.requests) request.excused = true;
  }

  forget(): void {
    this.requests = [];
    this.finished = [];
  }

  private wrongBits(near: PciTransaction, far: PciTransaction): number {
    if (!isConfig(near.command)) return addressOf(near) ^ addressOf(far);
    const becomesType0 = this.way.routes.isForCard(near) ?? (far.address & 3) === 0;
    return becomesType0
      ? ((near.address & ~3) ^ far.address) & TYPE_0_BITS
      : (near.address ^ far.address) & TYPE_1_BITS;
  }

  private carriesSame(near: PciTransaction, { offered }: PciTransaction): boolean {
    if (!near.offered || !offered) return true;
    if (isWrite(near.command) && differingBits(near.offered, offered)) return false;
    return !lanesDiffer(near.offered, offered) || (offered.byteEnables === 0xf && mayPrefetch(this.way, near));
  }

  private judgeRequest(near: PciTransaction, far: PciTransaction): void {
    const { way } = this;
    const [asked, given] = [near.offered, far.offered];
    const story = (): string[] => [`the cause is ${cycleStory(way.chip, near)}`];
    way.chip.rule('forwarded-address').pass();
    const forAbsentDevice = isConfig(far.command) && near.address & DEVICE_BITS && (far.address & 3) === 0;
    if (forAbsentDevice && far.data.length > 0) {
      const message = `the card answered a ${near.command} for device ${(near.address >>> 11) & 0x1f}; it is device 0`;
      way.fail('forwarded-without-cause-unconfirmed', far, far.start, message, { cause: near, notes: story() });
    } else if (isConfig(far.command) || isIo(far.command)) way.chip.rule('forwarded-without-cause-unconfirmed').pass();
    way.chip.rule('forwarded-without-cause').pass();
    if (!asked || !given) return;
    if (this.carriesSame(near, far)) {
      if (!isWrite(near.command) || comparableBits(asked, given) !== 0) way.chip.rule('forwarded-data').pass();
    } else if (way.drained) {
      const [was, is] = [asked, given].map((word) =>
        isWrite(near.command) ? wordText(word) : `one with byte enables ${hex(word.byteEnables ?? 0, 1)}`,
      );
      const message = `a ${cycleName(near)} came out on ${busName(far.bus)} as ${is}, not ${was}`;
      const signals = isWrite(near.command) ? adSignals(far.bus, differingBits(asked, given)) : [];
      way.fail('forwarded-data', far, (far.data[0] ?? given).time, message, { cause: near, notes: story(), signals });
    }
  }

  private judgeRepeat(request: Request, far: PciTransaction): void {
    const { way } = this;
    const last = request.answers.at(-1);
    if (!last || !way.drained || isMemoryRead(far.command)) return;
    if (far.start - last.end > way.chip.ticks(SHORTEST_DISCARD_NS)) return;
    const notes = [`${cycleStory(way.chip, request.first)} had already run at ${way.chip.when(last.start)}`];
    const message = `the bridge ran a ${cycleName(far)} twice for one request`;
    way.fail('forwarded-without-cause', far, far.start, message, { cause: request.first, notes });
    request.excused = true;
  }

  private unasked(far: PciTransaction): void {
    const { way } = this;
    if (!isFinal(far)) return;
    if (!way.drained) {
      // It may answer a request from before the capture, whose master is yet to come back.
      way.chip.rule('forwarded-without-cause').doubt();
      return;
    }
    const waiting = this.requests.filter(({ certain, answers }) => certain && answers.length === 0);
    const request =
      waiting.find(({ first }) => isSameKind(first, far)) ?? waiting.find(({ first }) => first.address === far.address);
    if (!request) {
      const message = `the bridge ran a ${cycleName(far)}, which nothing on PCI asked for`;
      const rule = ruleName('forwarded-without-cause', !way.routes.isHeldByIsaEnable(far));
      way.fail(rule, far, far.start, message, { cause: far, notes: [] });
      return;
    }
    const { first } = request;
    request.answers.push(far);
    request.excused = true;
    linkToOrigin(way.chip, far, first);
    way.fail(
      'forwarded-address',
      far,
      far.start,
      `a ${cycleName(first)} came out on ${busName(far.bus)} as ${cycleName(far)}`,
      {
        cause: first,
        notes: [`the cause is ${cycleStory(way.chip, first)}`],
        signals: adSignals(far.bus, this.wrongBits(first, far)),
      },
    );
  }
}
