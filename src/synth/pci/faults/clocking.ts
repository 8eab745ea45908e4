import { announceStop, drawReset, restartClock } from '../pauses.js';
import type { ResetStep } from '../scenario.js';
import type { Timeline } from '../timeline.js';
import { drawTransaction } from '../transaction.js';
import { configWrite, type Fault, type Faults, showingZ, transaction, WRITE, withClockRun } from './fault.js';

const STOPPED_FOR = 2000;
const RELEASED = { clkrun: 'z' } as const;

/** CLKRUN# rises again, and a proper objection follows. */
function letGo(timeline: Timeline): number {
  const [{ time }] = timeline.repeat(2, RELEASED);
  timeline.repeat(6);
  return time;
}

const objectionOf = (clocks: number): Fault =>
  withClockRun((timeline) => {
    announceStop(timeline, 2);
    timeline.repeat(clocks);
    return letGo(timeline);
  });

/** `prepare` draws up to the last rising edge. */
const stopAfter =
  (prepare: (timeline: Timeline) => void): Fault =>
  (timeline: Timeline): number => {
    prepare(timeline);
    const { time } = timeline.last;
    restartClock(timeline, STOPPED_FOR);
    timeline.repeat(6);
    return time;
  };

function parkClockHigh(timeline: Timeline): void {
  announceStop(timeline, 6);
  timeline.last.high += STOPPED_FOR;
}

function shortRestartRequest(timeline: Timeline): number {
  announceStop(timeline, 6);
  restartClock(timeline, STOPPED_FOR);
  const rises = timeline.last.time + timeline.delay;
  letGo(timeline);
  return rises;
}

export const CLOCK_RUN_FAULTS: Faults = {
  'clkrun-while-busy': withClockRun(transaction({ ...WRITE, targetWaits: 4 }, 2, { 2: { clkrun: 1 }, 3: RELEASED })),
  'clkrun-objection-short': objectionOf(1),
  'clkrun-not-held': objectionOf(2),
  'clock-stopped-while-wanted': withClockRun(stopAfter((timeline) => timeline.repeat(6))),
  'clock-stopped-early': withClockRun(stopAfter((timeline) => announceStop(timeline, 2))),
  'clock-stopped-high': stopAfter(parkClockHigh),
  'clkrun-restart-short': withClockRun(shortRestartRequest),
};

/** A reset whose defect shows as it ends. */
const resetEnd =
  (step: ResetStep): Fault =>
  (timeline: Timeline): number =>
    drawReset(timeline, step).slice(-1)[0].time + timeline.delay;

function activeAtResetEnd(timeline: Timeline): number {
  const lastClocks = drawReset(timeline, { reset: 'prst' }, 0).slice(-4);
  const released = timeline.add({ delays: { devsel: timeline.delay + 2 } });
  for (const clock of lastClocks) clock.devsel = 0;
  timeline.repeat(8);
  return released.time - timeline.period + timeline.delay;
}

function drivenInReset(timeline: Timeline): number {
  const clocks = drawReset(timeline, { reset: 'prst', abrupt: true });
  for (const clock of clocks.slice(0, 2)) clock.irdy = 0;
  return clocks[1].time + timeline.delay;
}

const afterReset =
  (idle: number, fault: Fault): Fault =>
  (timeline: Timeline): number => {
    drawReset(timeline, { reset: 'prst' }, idle);
    return fault(timeline);
  };

export const RESET_FAULTS: Faults = {
  'active-at-reset-end': activeAtResetEnd,
  'reset-width': resetEnd({ reset: 'prst', duration: 900_000 }),
  'global-reset-width': resetEnd({ reset: 'grst', duration: 900_000 }),
  'reset-clock': resetEnd({ reset: 'prst', clocked: 50_000 }),
  'reset-float': showingZ(drivenInReset),
  'reset-to-frame': afterReset(2, transaction(WRITE, 0)),
  'reset-to-config': afterReset(8, (timeline) => drawTransaction(timeline, configWrite(24))[0].time),
};
