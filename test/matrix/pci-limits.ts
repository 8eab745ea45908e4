import { Drawing } from '../../src/synth/drawing.js';
import { ADDRESS, between, configWrite, READ, transaction, WRITE } from '../../src/synth/pci/faults/fault.js';
import { channelName } from '../../src/synth/pci/names.js';
import { announceStop, drawReset, restartClock, SETTLING_CLOCKS } from '../../src/synth/pci/pauses.js';
import { render } from '../../src/synth/pci/render.js';
import { Timeline } from '../../src/synth/pci/timeline.js';
import { drawTransaction } from '../../src/synth/pci/transaction.js';
import { changesOf, lastChange, moveClosing, moveOpening, stretch } from './edges.js';

/** `draw` adds clocks to an idle bus, and returns the time of the finding. */
export function onTimeline(bus, draw) {
  const timeline = new Timeline({ bus, steps: [] });
  timeline.repeat(SETTLING_CLOCKS);
  const time = draw(timeline);
  timeline.repeat(2 * SETTLING_CLOCKS);
  const drawing = new Drawing();
  render(drawing, timeline);
  return { drawing, time };
}

/** By rule: how its fault's drawing is given an interval of any length. */
export function intervalsOn(bus) {
  const [clock, ad, irdy, rst, grst, req, gnt] = ['clk', 'ad', 'irdy', 'rst', 'grst', 'req', 'gnt'].map((pin) =>
    channelName(bus, pin),
  );
  const afterEdge = (line) => moveClosing(clock, 1, line);

  /** The faults' resets are too short to be lengthened by one edge, so these cut a generous one short. */
  const endOfReset = (reset, line, begins) => (_, length) => {
    const trial = onTimeline(bus, (timeline) => {
      drawReset(timeline, { reset, duration: 1_010_000 + 20_000 * begins.spare, clocked: begins.clocked });
      return Number.POSITIVE_INFINITY;
    });
    const time = lastChange(trial.drawing, line, trial.time, 1);
    const fell = lastChange(trial.drawing, line, time, 0);
    return moveClosing(line, 0, line)({ ...trial, time }, begins.after(trial.drawing, fell) + length);
  };
  const fromFall = { spare: 0, clocked: 115_000, after: () => 0 };
  const fromClockStart = {
    spare: 1,
    after: (drawing, fell) => changesOf(drawing, clock).find(([time]) => time > fell + 100_000)[0] - fell,
  };

  return {
    'reset-width': endOfReset('prst', rst, fromFall),
    'global-reset-width': endOfReset('grst', grst, fromFall),
    'reset-clock': endOfReset('prst', rst, fromClockStart),
    'reset-float': moveClosing(rst, 0, irdy),
    'clock-period': stretch(clock, 1),
    'clock-high': afterEdge(clock),
    'clock-low': moveOpening(clock),
    setup: moveOpening(ad),
    'req-setup': moveOpening(req),
    'gnt-setup': moveOpening(gnt),
    hold: afterEdge(ad),
    'output-valid': afterEdge(ad),
    'output-hold': afterEdge(ad),
    'output-on': afterEdge(ad),
    'output-off': afterEdge(ad),
    'arbitration-valid': afterEdge(gnt),
    'arbitration-hold': afterEdge(gnt),
  };
}

const words = (count) => Array.from({ length: count }, (_, index) => index);
const lastOf = (clocks) => clocks.at(-1).time;
const OWN_READ = { ...READ, master: 0 };
const INVALIDATE = { ...WRITE, command: 'memory-write-invalidate' };
const RELEASED = { clkrun: 'z' };

/** A master may finish two more words and a last one once its timer has run out. */
const tenure = (step, clocks) => transaction({ ...WRITE, ...step, data: words(clocks + 1) }, clocks + 1);

const withClockRun = (draw) => (count) => (timeline) => {
  timeline.usedPins.add('clkrun');
  const time = draw(timeline, count);
  timeline.repeat(6);
  return time;
};

const afterReset = (step) => (clocks) => (timeline) => {
  drawReset(timeline, { reset: 'prst' }, clocks - 1);
  return drawTransaction(timeline, step)[0].time;
};

/** By rule: for a count of clocks or words, what `onTimeline` draws. */
export const COUNTS = {
  'master-abort-overdue': (clocks) => (timeline) => {
    timeline.add({ frame: 0, ad: ADDRESS, cbe: 7 });
    return lastOf(timeline.repeat(clocks, { frame: 1, irdy: 0, ad: 0, cbe: 0 }));
  },
  'target-initial-latency': (clocks) => transaction({ ...WRITE, command: 'io-write', targetWaits: clocks - 2 }, clocks),
  'target-subsequent-latency': (clocks) =>
    transaction({ ...WRITE, data: [1, { value: 2, targetWaits: clocks - 1 }] }, clocks + 2),
  'master-initial-latency': (clocks) => transaction({ ...WRITE, masterWaits: clocks - 1 }, clocks),
  'master-subsequent-latency': (clocks) =>
    transaction({ ...WRITE, data: [1, { value: 2, masterWaits: clocks - 1 }] }, clocks + 2),
  'serr-held': (clocks) => (timeline) => lastOf(timeline.repeat(clocks, { serr: 0 })),
  'invalidate-unaligned': (offset) => transaction({ ...INVALIDATE, address: ADDRESS + 4 * offset, data: words(4) }, 0),
  'invalidate-partial-line': (count) => transaction({ ...INVALIDATE, data: words(count) }, count + 1),
  'latency-timer': (clocks) => tenure({ master: 0, preempted: true }, clocks),
  'bridge-latency-timer': (clocks) => between([{ ...WRITE, master: 0 }], tenure({}, clocks)),
  'granted-master-idle': (clocks) => (timeline) => {
    const mask = timeline.maskOf(0);
    const time = lastOf(timeline.repeat(clocks, { req: mask, gnt: mask, ad: 0, cbe: 0 }));
    timeline.add({ frame: 0, ad: ADDRESS, cbe: 7 });
    timeline.add({ irdy: 0, trdy: 0, devsel: 0, ad: 0, cbe: 0 });
    return time;
  },
  'parked-bus-floats': (clocks) => (timeline) => {
    const gnt = timeline.maskOf(0);
    timeline.showsZ = true;
    const time = lastOf(timeline.repeat(clocks, { gnt }));
    timeline.repeat(2, { gnt, ad: 0, cbe: 0 });
    return time;
  },
  'retry-abandoned': (clocks) => (timeline) => {
    drawTransaction(timeline, { ...OWN_READ, termination: 'retry' });
    // One idle clock ends the retry, and the request and grant take two.
    timeline.repeat(clocks - 3);
    return drawTransaction(timeline, OWN_READ)[0].time - timeline.period;
  },
  'clkrun-objection-short': withClockRun((timeline, clocks) => {
    announceStop(timeline, 2);
    timeline.repeat(clocks);
    return timeline.repeat(2, RELEASED)[0].time;
  }),
  'clock-stopped-early': withClockRun((timeline, clocks) => {
    announceStop(timeline, clocks);
    const { time } = timeline.last;
    restartClock(timeline, 2000);
    return time;
  }),
  'clkrun-restart-short': withClockRun((timeline, clocks) => {
    announceStop(timeline, 6);
    restartClock(timeline, 2000);
    timeline.repeat(clocks - 1);
    const rises = timeline.last.time + timeline.delay;
    timeline.repeat(2, RELEASED);
    return rises;
  }),
  'reset-to-frame': afterReset(WRITE),
  'reset-to-config': afterReset(configWrite(24)),
  'reset-clocks': (clocks) => (timeline) => {
    timeline.standing.rst = 0;
    timeline.repeat(clocks - 10);
    timeline.add({}, 1_000_000);
    const time = lastOf(timeline.repeat(9)) + timeline.delay;
    timeline.standing.rst = 1;
    return time;
  },
};
