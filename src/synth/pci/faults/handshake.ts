import type { TransactionStep } from '../scenario.js';
import type { Timeline } from '../timeline.js';
import { ADDRESS, BURST, between, type Faults, transaction, WRITE } from './fault.js';

// With medium decoding and no waits, IRDY# falls on clock 1, the target answers on clock 2, and clock 3 is idle.
const RETRY: TransactionStep = { ...WRITE, termination: 'retry' };
const SLOW_TARGET: TransactionStep = { ...WRITE, targetWaits: 2 };
const MEMORY_READ = 0x6;
const MEMORY_WRITE = 0x7;

function masterNeverGivesUp(timeline: Timeline): number {
  timeline.add({ frame: 0, ad: ADDRESS, cbe: MEMORY_WRITE });
  return timeline.repeat(40, { frame: 1, irdy: 0, ad: 0, cbe: 0 })[32].time;
}

export const MASTER_FAULTS: Faults = {
  'irdy-in-address-phase': transaction(WRITE, 0, { 0: { irdy: 0 } }),
  'irdy-without-frame': (timeline: Timeline): number => timeline.add({ irdy: 0 }).time,
  'frame-without-irdy': transaction({ ...WRITE, masterWaits: 2 }, 2, { 2: { frame: 1 } }),
  'irdy-withdrawn': transaction({ ...BURST, targetWaits: 2 }, 2, { 2: { irdy: 1 } }),
  'frame-changed-in-phase': transaction(SLOW_TARGET, 3, { 1: { frame: 0 }, 2: { frame: 0 } }),
  'frame-reasserted': transaction(SLOW_TARGET, 2, { 2: { frame: 0 } }),
  'irdy-after-last-phase': transaction(WRITE, 3, { 3: { irdy: 0 } }),
  'frame-ignores-stop': transaction({ ...RETRY, wantsMore: true }, 3, {
    3: { frame: 0 },
    4: { frame: 1, irdy: 0, trdy: 1, stop: 0, devsel: 0, ad: 0x1234_5678, cbe: 0 },
  }),
  'master-abort-early': transaction({ ...WRITE, termination: 'master-abort' }, 4, { 4: { irdy: 1 } }),
  'master-abort-overdue': masterNeverGivesUp,
};

export const TARGET_FAULTS: Faults = {
  'trdy-changed-in-phase': transaction({ ...WRITE, masterWaits: 4 }, 3, { 3: { trdy: 1 } }),
  'stop-changed-in-phase': transaction({ ...WRITE, masterWaits: 3 }, 3, { 3: { stop: 0 }, 4: { stop: 0 } }),
  'devsel-changed-in-phase': transaction({ ...RETRY, masterWaits: 3 }, 3, { 3: { devsel: 1 }, 4: { devsel: 1 } }),
  'stop-released-early': transaction({ ...RETRY, wantsMore: true }, 3, { 3: { stop: 1, trdy: 0 } }),
  'trdy-after-last-phase': transaction(WRITE, 3, { 3: { trdy: 0 } }),
  'stop-after-last-phase': transaction(RETRY, 3, { 3: { stop: 0 } }),
  'devsel-after-last-phase': transaction(WRITE, 3, { 3: { devsel: 0 } }),
  'target-on-idle-bus': (timeline: Timeline): number => timeline.repeat(3, { devsel: 0 })[0].time,
  'trdy-without-devsel': transaction(WRITE, 2, { 2: { devsel: 'z' } }),
  'stop-without-devsel': transaction(RETRY, 2, { 2: { devsel: 'z' } }),
  'devsel-dropped': transaction(SLOW_TARGET, 3, { 3: { devsel: 1 } }),
  'devsel-reasserted': transaction({ ...WRITE, termination: 'target-abort', wantsMore: true }, 4, { 4: { devsel: 0 } }),
  'devsel-late': transaction({ ...WRITE, devsel: 'subtractive', targetWaits: 1 }, 5, { 4: { devsel: 'z' } }),
  'read-turnaround': transaction({ ...WRITE, devsel: 'fast' }, 1, { 0: { cbe: MEMORY_READ } }),
  'control-undefined': between([WRITE], transaction(SLOW_TARGET, 3, { 3: { trdy: 'x' } })),
};

/** Each is one clock past its limit. */
export const LATENCY_FAULTS: Faults = {
  'target-initial-latency': transaction({ ...WRITE, command: 'io-write', targetWaits: 15 }, 17),
  'host-initial-latency': transaction({ ...WRITE, targetWaits: 15 }, 17),
  'target-subsequent-latency': transaction({ ...WRITE, data: [1, { value: 2, targetWaits: 8 }] }, 11),
  'master-initial-latency': transaction({ ...WRITE, masterWaits: 8 }, 9),
  'master-subsequent-latency': transaction({ ...WRITE, data: [1, { value: 2, masterWaits: 8 }] }, 11),
};
