import { COMMAND_NAMES, type PciCommand } from '../../buses/pci/transaction.js';
import type { DevselSpeed, DrawnTransaction, TransactionStep, WordStep } from './scenario.js';
import type { Clock, Timeline } from './timeline.js';

const DUAL_ADDRESS = 0xd;
const ALL_LANES = 0xf;
const DEVSEL_CLOCKS: Record<DevselSpeed, number> = { fast: 1, medium: 2, slow: 3, subtractive: 4 };

type Word = Required<WordStep>;
type Answer = 'accept' | 'disconnect' | 'refuse' | 'abort';

/** A step with its defaults filled in. */
interface Plan {
  readonly step: TransactionStep;
  readonly words: readonly Word[];
  readonly termination: NonNullable<TransactionStep['termination']>;
  readonly reads: boolean;
  readonly claimsAfter: number;
}

const hex = (value: number): string => (value >>> 0).toString(16).padStart(8, '0');
const level = (asserted: boolean): number => (asserted ? 0 : 1);
const byteEnableLines = (word: Word): number => ~word.byteEnables & ALL_LANES;
/** What AD shows while it is driven but not yet valid. */
const notYet = (word: Word): number => ~word.value >>> 0;

export const nobodyClaims = (command: PciCommand): boolean =>
  command === 'special-cycle' || command.startsWith('reserved');

function planOf(step: TransactionStep): Plan {
  const { byteEnables = ALL_LANES, masterWaits = 0, targetWaits = 0 } = step;
  const defaults = { byteEnables, masterWaits, targetWaits, badParity: false };
  const data = step.data?.length ? step.data : [0];
  const termination = step.termination ?? (nobodyClaims(step.command) ? 'master-abort' : 'normal');
  if (termination === 'disconnect-without-data' && data.length < 2) {
    throw new RangeError('a disconnect without data needs two words: one that moves, and one that is refused');
  }
  return {
    step,
    termination,
    words: data.map((word) => ({ ...defaults, ...(typeof word === 'number' ? { value: word } : word) })),
    reads: COMMAND_NAMES.indexOf(step.command) % 2 === 0,
    claimsAfter: DEVSEL_CLOCKS[step.devsel ?? 'medium'],
  };
}

/** Gets the bus for a master, so that the next clock can be its address phase. */
function arbitrate(timeline: Timeline, step: TransactionStep, mask: number): void {
  const { clocks } = timeline;
  const before = clocks[clocks.length - 2];
  const followsTransaction = before.irdy === 0;
  if (step.backToBack && followsTransaction) {
    clocks.pop();
    before.gnt = mask;
    before.req |= mask;
  } else if (step.earlyGrant && followsTransaction) {
    for (const clock of [before, timeline.last]) {
      // A master that was just stopped must leave REQ# high.
      if (before.stop !== 0) clock.req |= mask;
      clock.gnt = mask;
    }
  } else if (mask !== 0) {
    timeline.add({ req: mask });
    timeline.add({ req: mask, gnt: mask });
  }
}

function drawAddress(timeline: Timeline, step: TransactionStep): void {
  const command = COMMAND_NAMES.indexOf(step.command);
  const dual = step.addressHigh !== undefined;
  const first = timeline.add({
    frame: 0,
    ad: step.address ?? 0,
    cbe: dual ? DUAL_ADDRESS : command,
    idsel: step.idsel ? 1 : 0,
  });
  if (step.badAddressParity) spoilParity(first, step, 'serr');
  if (step.lock) {
    timeline.usedPins.add('lock');
    first.lock = 'z';
    timeline.standing.lock = 0;
  }
  if (dual) timeline.add({ frame: 0, irdy: 1, ad: step.addressHigh, cbe: command });
}

function spoilParity(clock: Clock, step: TransactionStep, line: 'perr' | 'serr'): void {
  clock.parity = 'wrong';
  if (step.reportParity !== false) clock.reportedOn = line;
}

function drawMasterAbort(timeline: Timeline, { words, reads, step }: Plan): void {
  const [word] = words;
  const burst = words.length > 1 || step.wantsMore === true;
  const length = Math.max(DEVSEL_CLOCKS.subtractive, word.masterWaits + 1) + (burst ? 1 : 0);
  for (let clock = 1; clock <= length; clock++) {
    const ready = clock > word.masterWaits;
    const written = ready ? word.value : notYet(word);
    timeline.add({
      frame: level(burst ? clock < length : !ready),
      irdy: level(ready),
      cbe: byteEnableLines(word),
      ad: reads ? 'z' : written,
    });
  }
}

function answerTo({ termination, words }: Plan, index: number): Answer {
  if (termination === 'retry') return 'refuse';
  if (index < words.length - 1 || termination === 'normal') return 'accept';
  if (termination === 'target-abort') return 'abort';
  return termination === 'disconnect-with-data' ? 'disconnect' : 'refuse';
}

const movesData = (answer: Answer): boolean => answer === 'accept' || answer === 'disconnect';

/** The clock of a phase, counted from 1, on which the target answers. */
function answerClock(plan: Plan, index: number, answer: Answer): number {
  const turnaround = plan.reads && movesData(answer) ? 2 : 1;
  const earliest = index > 0 ? 1 : Math.max(plan.claimsAfter + (answer === 'abort' ? 1 : 0), turnaround);
  return earliest + plan.words[index].targetWaits;
}

function drawPhase(timeline: Timeline, plan: Plan, index: number, answer: Answer): void {
  const word = plan.words[index];
  const answersAt = answerClock(plan, index, answer);
  const stops = answer !== 'accept';
  const meantAsLast = index === plan.words.length - 1 && !(stops && plan.step.wantsMore);
  const sawStopFirst = stops && answersAt <= word.masterWaits;
  for (let clock = 1; clock <= Math.max(answersAt, word.masterWaits + 1); clock++) {
    const ready = clock > word.masterWaits;
    const answered = clock >= answersAt;
    const claimed = index > 0 || clock >= plan.claimsAfter;
    const valid = plan.reads ? answered && movesData(answer) : ready;
    const driven = !plan.reads || (claimed && (index > 0 || clock > 1));
    const shown = valid ? word.value : notYet(word);
    const added = timeline.add({
      frame: level(!(ready && (meantAsLast || sawStopFirst))),
      irdy: level(ready),
      cbe: byteEnableLines(word),
      ad: driven ? shown : 'z',
    });
    if (claimed) {
      added.devsel = level(!(answered && answer === 'abort'));
      added.trdy = level(answered && movesData(answer));
      added.stop = level(answered && stops);
      if (word.badParity && valid && movesData(answer)) spoilParity(added, plan.step, 'perr');
    }
  }
}

/** Returns the words that moved. */
function drawData(timeline: Timeline, plan: Plan): Word[] {
  if (plan.termination === 'master-abort') {
    drawMasterAbort(timeline, plan);
    return [];
  }
  const moved: Word[] = [];
  for (const [index, word] of plan.words.entries()) {
    const answer = answerTo(plan, index);
    drawPhase(timeline, plan, index, answer);
    if (movesData(answer)) moved.push(word);
    if (answer !== 'accept') break;
  }
  // A master stopped with FRAME# low needs one more phase to raise it.
  const { frame, ad, cbe, devsel } = timeline.last;
  if (frame === 0) timeline.add({ frame: 1, irdy: 0, trdy: 1, stop: 0, devsel, ad, cbe });
  return moved;
}

function keepsLock({ step, termination }: Plan, wasLocked: boolean): boolean {
  if (!step.lock) return wasLocked;
  if (termination === 'retry') return wasLocked;
  return step.lock === 'hold' && !termination.endsWith('abort');
}

function recordOf(timeline: Timeline, { step, termination }: Plan, start: number, moved: Word[]): DrawnTransaction {
  return {
    bus: timeline.bus,
    start,
    command: step.command,
    address: `0x${step.addressHigh === undefined ? '' : hex(step.addressHigh)}${hex(step.address ?? 0)}`,
    data: moved.map(({ value, byteEnables }) => ({ value: `0x${hex(value)}`, byteEnables })),
    termination,
  };
}

/** Draws a transaction, and returns its clocks: from the address phase to the idle clock after it. */
export function drawTransaction(timeline: Timeline, step: TransactionStep): Clock[] {
  const plan = planOf(step);
  const mask = timeline.maskOf(step.master);
  const wasLocked = timeline.standing.lock === 0;
  arbitrate(timeline, step, mask);
  const first = timeline.clocks.length;
  drawAddress(timeline, step);
  const moved = drawData(timeline, plan);
  for (const clock of timeline.clocks.slice(first, step.preempted ? first + 1 : undefined)) clock.gnt = mask;
  if (!keepsLock(plan, wasLocked)) timeline.standing.lock = 'z';
  timeline.add();
  timeline.transactions.push(recordOf(timeline, plan, timeline.clocks[first].time, moved));
  return timeline.clocks.slice(first);
}
