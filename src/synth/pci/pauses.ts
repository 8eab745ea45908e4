import type { ClockRunStep, IdleStep, ResetStep, SlowClockStep } from './scenario.js';
import type { Clock, Timeline } from './timeline.js';
import { drawTransaction } from './transaction.js';

/** Enough for PAR and PERR# of the last word to pass. */
export const SETTLING_CLOCKS = 3;
const CLOCKS_BEFORE_STOP = 6;
const CLOCKS_AFTER_RESET = 8;
const DEFAULT_STOP = 2000;
const DEFAULT_RESET = 1_010_000;
const DEFAULT_RESET_CLOCKED = 101_000;

/** Returns the idle clocks. A parked master drives AD and C/BE# one clock behind its grant. */
export function drawIdle(timeline: Timeline, { idle, parked }: IdleStep): Clock[] {
  if (parked === undefined) return timeline.repeat(idle);
  const gnt = timeline.maskOf(parked);
  timeline.add();
  const clocks = [timeline.add({ gnt }), ...timeline.repeat(idle - 1, { gnt, ad: 0, cbe: 0 })];
  timeline.add({ ad: 0, cbe: 0 });
  timeline.add();
  return clocks;
}

export function drawIdleUntil(timeline: Timeline, time: number): void {
  while (timeline.last.time < time) timeline.add();
}

export function drawStoppedClock(timeline: Timeline, duration: number): void {
  timeline.repeat(SETTLING_CLOCKS);
  timeline.add({}, timeline.period + duration);
  timeline.repeat(SETTLING_CLOCKS);
}

export function drawSlowClock(timeline: Timeline, { slowClock, clocks }: SlowClockStep): void {
  timeline.repeat(SETTLING_CLOCKS);
  for (let clock = 0; clock < clocks; clock++) {
    timeline.last.high = timeline.high * slowClock;
    timeline.add({}, timeline.period * slowClock);
  }
  timeline.repeat(SETTLING_CLOCKS);
}

/** The host drives CLKRUN# high for one clock and leaves it to the pull-up. */
export function announceStop(timeline: Timeline, clocks: number): void {
  timeline.repeat(SETTLING_CLOCKS);
  timeline.add({ clkrun: 1 });
  timeline.repeat(clocks - 1, { clkrun: 'z' });
}

/** CLKRUN# falls shortly before the stopped clock runs again. */
export function restartClock(timeline: Timeline, stoppedFor: number): void {
  const clkrun = Math.max(timeline.delay, stoppedFor - timeline.period);
  timeline.add({ delays: { clkrun } }, timeline.period + stoppedFor);
}

export function drawClockRun(timeline: Timeline, { clockRun, duration = DEFAULT_STOP }: ClockRunStep): void {
  timeline.usedPins.add('clkrun');
  announceStop(timeline, clockRun === 'stop' ? CLOCKS_BEFORE_STOP : 2);
  if (clockRun === 'stop') restartClock(timeline, duration);
  timeline.repeat(CLOCKS_BEFORE_STOP);
}

/** Draws the first clocks of a read whose target is still thinking. */
function beginRead(timeline: Timeline): void {
  const master = timeline.masters > 0 ? 0 : undefined;
  const clocks = drawTransaction(timeline, { command: 'memory-read', address: 0x1000_0000, targetWaits: 4, master });
  timeline.clocks.length -= clocks.length - 4;
  const [{ termination: _, ...begun }] = timeline.transactions.splice(-1);
  timeline.transactions.push({ ...begun, data: [], truncated: true });
}

/** Returns the clocks in reset. The clock stops for the early part of a long reset, which keeps the drawing small. */
export function drawReset(timeline: Timeline, step: ResetStep, idleAfter: number = CLOCKS_AFTER_RESET): Clock[] {
  const { reset, duration = DEFAULT_RESET, clocked = DEFAULT_RESET_CLOCKED } = step;
  const { standing, period, delay } = timeline;
  timeline.repeat(SETTLING_CLOCKS);
  if (step.abrupt) beginRead(timeline);
  if (reset !== 'prst') timeline.usedPins.add('grst');
  const first = timeline.clocks.length;
  const lastEdge = timeline.last.time + duration;
  Object.assign(standing, { rst: reset === 'grst' ? 1 : 0, grst: reset === 'prst' ? 1 : 0, lock: 'z' });
  timeline.add({ delays: { rst: delay / 2, grst: delay / 2 } });
  if (duration - clocked > 32 * period) {
    announceStop(timeline, CLOCKS_BEFORE_STOP);
    restartClock(timeline, lastEdge - clocked - timeline.last.time - period);
  }
  drawIdleUntil(timeline, lastEdge);
  const inReset = timeline.clocks.slice(first);
  Object.assign(standing, { rst: 1, grst: 1 });
  timeline.repeat(idleAfter);
  return inReset;
}
