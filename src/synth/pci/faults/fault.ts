import type { TransactionStep } from '../scenario.js';
import type { Clock, Timeline } from '../timeline.js';
import { drawTransaction } from '../transaction.js';

/** Draws traffic with one defect, and returns the time at which the defect shows. */
export type Fault = (timeline: Timeline) => number;

/** By the name of the rule that each breaks, without its family. */
export type Faults = Readonly<Record<string, Fault>>;

export const ADDRESS = 0x7654_3200;
export const WRITE: TransactionStep = { command: 'memory-write', address: ADDRESS, data: [0x1234_5678] };
export const READ: TransactionStep = { ...WRITE, command: 'memory-read' };
export const BURST: TransactionStep = { ...WRITE, data: [0x1234_5678, 0x9abc_def0] };

/** Edits of a transaction's clocks, numbered from 0 at its address phase. */
type Edits = Readonly<Record<number, Partial<Clock>>>;

/** A transaction, with any edits to its clocks or those after it, whose defect shows on clock `at`. */
export const transaction =
  (step: TransactionStep, at: number, edits: Edits = {}): Fault =>
  (timeline: Timeline): number => {
    const clocks = drawTransaction(timeline, step);
    while (clocks.length <= Math.max(at, ...Object.keys(edits).map(Number))) clocks.push(timeline.add());
    for (const [index, edit] of Object.entries(edits)) Object.assign(clocks[Number(index)], edit);
    return clocks[at].time;
  };

/** A fault between legal transactions that set it up and clear up after it. */
export const between =
  (before: readonly TransactionStep[], fault: Fault, after: readonly TransactionStep[] = []): Fault =>
  (timeline: Timeline): number => {
    for (const step of before) drawTransaction(timeline, step);
    const time = fault(timeline);
    for (const step of after) drawTransaction(timeline, step);
    return time;
  };

/** A fault that only a capture with `z` in it can show. */
export const showingZ =
  (fault: Fault): Fault =>
  (timeline: Timeline): number => {
    timeline.showsZ = true;
    return fault(timeline);
  };

/** A fault that needs the CLKRUN# pin. */
export const withClockRun =
  (fault: Fault): Fault =>
  (timeline: Timeline): number => {
    timeline.usedPins.add('clkrun');
    return fault(timeline);
  };

/** The AD line that faults take to be wired to the captured IDSEL. */
export const IDSEL_LINE = 20;

/** A harmless write, to the interrupt line register of the device on this AD line. */
export const configWrite = (line: number): TransactionStep => ({
  command: 'config-write',
  address: 2 ** line + 0x3c,
  data: [11],
  byteEnables: 0b0001,
});
