import type { Clock, Timeline } from '../timeline.js';
import { drawTransaction } from '../transaction.js';
import { BURST, type Fault, type Faults, showingZ } from './fault.js';

type Delayed = keyof NonNullable<Clock['delays']>;

// Clocks of a two-word write, counted from its address phase.
const REQUEST = -2;
const GRANT = -1;
const ADDRESS_PHASE = 0;
const SECOND_WORD = 3;
const IDLE = 4;

/** Draws a write in which one line reaches its level for one clock `delay` after the edge before. */
function drawDelayed(timeline: Timeline, line: Delayed, index: number, delay: number): Clock {
  const master = line === 'req' || line === 'gnt' ? 0 : undefined;
  const { length } = drawTransaction(timeline, { ...BURST, master });
  const clock = timeline.clocks[timeline.clocks.length - length + index];
  clock.delays = { [line]: delay };
  return clock;
}

const changesBeforeEdge =
  (line: Delayed, index: number, setup: number): Fault =>
  (timeline: Timeline): number =>
    drawDelayed(timeline, line, index, timeline.period - setup).time;

const changesAfterEdge =
  (line: Delayed, index: number, delay: number): Fault =>
  (timeline: Timeline): number =>
    drawDelayed(timeline, line, index, delay).time - timeline.period + delay;

function shortCycle(timeline: Timeline): number {
  timeline.add({ high: 13 });
  return timeline.add({}, 26).time;
}

function shortLow(timeline: Timeline): number {
  timeline.add({ high: timeline.period - 8 });
  return timeline.add().time;
}

export const TIMING_FAULTS: Faults = {
  'clock-period': shortCycle,
  'clock-high': (timeline: Timeline): number => timeline.add({ high: 8 }).time + 8,
  'clock-low': shortLow,
  setup: changesBeforeEdge('ad', SECOND_WORD, 4),
  hold: changesAfterEdge('ad', SECOND_WORD, 0.5),
  'req-setup': changesBeforeEdge('req', REQUEST, 5),
  'gnt-setup': changesBeforeEdge('gnt', GRANT, 5),
  'output-valid': changesAfterEdge('ad', SECOND_WORD, 19),
  'output-hold': changesAfterEdge('ad', SECOND_WORD, 1),
  'output-on': showingZ(changesAfterEdge('ad', ADDRESS_PHASE, 1)),
  'output-off': showingZ(changesAfterEdge('ad', IDLE, 29)),
  'arbitration-valid': changesAfterEdge('gnt', GRANT, 19),
  'arbitration-hold': changesAfterEdge('gnt', GRANT, 1),
};
