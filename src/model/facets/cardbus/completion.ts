import { isConfig, isMemoryRead, isRead, type PciTransaction, type PciWord } from '../../../buses/pci/transaction.js';
import { hex, plural } from '../../../common/text.js';
import {
  addressOf,
  adSignals,
  busName,
  comparableBits,
  cycleName,
  cycleStory,
  differingBits,
  isAborted,
  isAllOnes,
} from './cycles.js';
import type { Direction } from './direction.js';
import { MABTMODE, PREFETCH } from './fields.js';

/** A delayed transaction, from its first attempt until its master has the answer. */
export interface Request {
  readonly first: PciTransaction;
  /** It is for the far bus, and for no other device. */
  certain: boolean;
  /** Its outcome is not to be judged. */
  excused?: boolean;
  /** The far transactions that moved data for it, or were aborted. */
  answers: PciTransaction[];
  /** Of a finished read: the address after the last word that its master took. */
  reached?: number;
}

export function mayPrefetch({ chip, routes, down, socket }: Direction, near: PciTransaction): boolean {
  if (!isMemoryRead(near.command)) return false;
  const window = down && near.command === 'memory-read' ? routes.windowAt(near) : undefined;
  return !window || chip.get(socket, PREFETCH[window.index]) !== 0;
}

export function wordsAt(answers: readonly PciTransaction[], address: number): PciWord[] {
  return answers.flatMap((far) => (isMemoryRead(far.command) && far.data[(address - addressOf(far)) / 4]) || []);
}

/** Holds what the master got against what the far side gave. `spare` has words that were fetched ahead earlier. */
export function judgeCompletion(
  way: Direction,
  request: Request,
  near: PciTransaction,
  spare: readonly PciTransaction[],
  answerable: boolean,
): void {
  const { answers } = request;
  const fromSpare = wordsAt(spare, addressOf(near)).length > 0;
  if (answers.length === 0 && !fromSpare) {
    if (answerable && near.start >= way.answersKnownFrom) judgeUnanswered(way, near);
    return;
  }
  way.chip.rule('completed-without-forwarding').pass();
  if (!fromSpare && near.wordsBefore === 0 && !judgeEnding(way, near, answers)) return;
  if (!isRead(near.command)) return;
  judgeData(way, near, answers, spare);
  if (answers.length > 0 && !near.continued && !mayPrefetch(way, near)) judgeReadAhead(way, near, answers);
}

function judgeUnanswered(way: Direction, near: PciTransaction): void {
  // All ones, or an abort, is also how a bridge answers for a socket with no working card.
  if (near.data.length === 0 || (isRead(near.command) && near.data.every(isAllOnes))) return;
  // A write with bad parity may be accepted and discarded.
  if (near.data[0].badParity) return;
  const message = `the ${cycleName(near)} completed, but never ran on ${way.down ? 'CardBus' : 'PCI'}`;
  way.fail('completed-without-forwarding', near, near.data[0].time, message, { cause: near, notes: [] });
}

/** Returns whether there is data to compare. */
function judgeEnding(way: Direction, near: PciTransaction, answers: readonly PciTransaction[]): boolean {
  const { chip, socket } = way;
  const far = answers.findLast(({ address }) => address === answers[0].address) ?? answers[0];
  const aborted = near.data.length === 0;
  const fail = (expected: string, more: string[] = []): void => {
    const seen = aborted ? 'a target abort' : isRead(near.command) ? hex(near.data[0].value, 8) : 'a normal end';
    const ending = far.data.length > 0 ? 'moved data' : `ended in a ${far.termination?.replace('-', ' ')}`;
    const notes = [`${cycleStory(chip, far)} ${ending}`, ...more];
    way.fail('abort-response', near, near.end, `the ${cycleName(near)} got ${seen}, expected ${expected}`, {
      cause: near,
      notes,
    });
  };
  if (far.data.length > 0) {
    const hasExcuse = answers.some(isAborted) || far.data[0].badParity;
    if (aborted && !hasExcuse) fail('the data');
    return !aborted;
  }
  if (far.termination === 'target-abort') {
    if (aborted) chip.rule('abort-response').pass();
    else fail('a target abort');
    return false;
  }
  const mode = chip.get(socket, MABTMODE);
  const vanished = !aborted && (!isRead(near.command) || isAllOnes(near.data[0]));
  const quietly = isRead(near.command) ? 'all ones' : 'a normal end';
  // Enumeration relies on all ones, so a bridge may give them for a configuration cycle in either mode.
  const isRight = aborted ? mode === 1 : vanished && (mode === 0 || isConfig(near.command));
  if (isRight) chip.rule('abort-response').pass();
  else if (mode === undefined && (aborted || vanished)) chip.rule('abort-response').doubt();
  else fail(mode === 1 ? 'a target abort' : quietly, [chip.story(socket, MABTMODE)]);
  return false;
}

function judgeData(
  way: Direction,
  near: PciTransaction,
  answers: readonly PciTransaction[],
  spare: readonly PciTransaction[],
): void {
  const { chip } = way;
  const sources = [...answers, ...spare];
  const isBurst = isMemoryRead(near.command);
  for (const [index, word] of near.data.entries()) {
    const address = addressOf(near, index);
    if (!isBurst && index > 0) return;
    const given = isBurst ? wordsAt(sources, address) : answers.flatMap(({ data }) => data.slice(0, 1));
    // The far read may still be going on, in a part not yet seen.
    if (given.length === 0 && (word.byteEnables === 0 || sources.some((far) => far.continued || isAborted(far))))
      return;
    const fitting = given.filter((source) => differingBits(source, word) === 0);
    if (fitting.length > 0) {
      if (fitting.some((source) => comparableBits(source, word) !== 0)) chip.rule('read-data').pass();
      continue;
    }
    if (!way.drained && near.start < way.answersKnownFrom) {
      chip.rule('read-data').doubt();
      return;
    }
    const [source] = given;
    const far = sources.find(({ data }) => data.includes(source)) ?? sources[0];
    const truth = source ? `gave ${hex(source.value, 8, source.unknown)}` : 'was never read there';
    const message = `a ${near.command} of ${hex(address, 8)} returned ${hex(word.value, 8, word.unknown)}, but ${busName(far.bus)} ${truth}`;
    way.fail('read-data', near, word.time, message, {
      cause: near,
      notes: [`it was forwarded as ${cycleStory(chip, far)}`],
      signals: source && adSignals(near.bus, differingBits(source, word)),
    });
    return;
  }
}

function judgeReadAhead(way: Direction, near: PciTransaction, answers: readonly PciTransaction[]): void {
  const window = way.routes.windowAt(near);
  if (!window || !isMemoryRead(near.command)) return;
  const unwanted = addressOf(near, near.data.length);
  const far = answers.find((answer) => wordsAt([answer], unwanted).length > 0);
  if (!far) {
    way.chip.rule('read-ahead').pass();
    return;
  }
  const message = `the bridge read ahead to ${hex(unwanted, 8)} in ${window.name}, which is not prefetchable`;
  const notes = [
    `${cycleStory(way.chip, near)} took ${plural(near.data.length, 'word')}`,
    way.chip.story(way.socket, PREFETCH[window.index]),
  ];
  way.fail('read-ahead', far, wordsAt([far], unwanted)[0].time, message, { cause: near, notes });
}
