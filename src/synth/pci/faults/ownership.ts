import { drawReset } from '../pauses.js';
import type { TransactionStep } from '../scenario.js';
import type { Timeline } from '../timeline.js';
import { drawTransaction } from '../transaction.js';
import { between, configWrite, type Fault, type Faults, READ, showingZ, transaction, WRITE } from './fault.js';

const OWN_READ: TransactionStep = { ...READ, master: 0 };
const OWN_WRITE: TransactionStep = { ...WRITE, master: 0 };
const LOCKED_READ: TransactionStep = { ...READ, lock: 'release' };
const REQUESTING = { req: 1 };
const HOLDING_LOCK = { lock: 0 };
const DISCARD_CLOCKS = 2 ** 15;

function startWithoutGrant(timeline: Timeline): number {
  timeline.add({ req: timeline.maskOf(0) });
  return drawTransaction(timeline, WRITE)[0].time;
}

function grantDuringReset(timeline: Timeline): number {
  const clock = drawReset(timeline, { reset: 'prst' })[2];
  clock.gnt = timeline.maskOf(0);
  return clock.time;
}

function grantHandover(timeline: Timeline): number {
  timeline.add({ gnt: timeline.maskOf(0) });
  return timeline.add({ gnt: timeline.maskOf(1) }).time;
}

function grantedMasterIdle(timeline: Timeline): number {
  const mask = timeline.maskOf(0);
  return timeline.repeat(20, { req: mask, gnt: mask, ad: 0, cbe: 0 })[16].time;
}

/** The master first comes back with something changed, and then as it should. */
const repeatedWith = (request: TransactionStep, change: Partial<TransactionStep>): Fault =>
  between([{ ...request, termination: 'retry' }], transaction({ ...request, ...change }, 0), [request]);

function retryAbandoned(timeline: Timeline): number {
  drawTransaction(timeline, { ...OWN_READ, termination: 'retry' });
  return timeline.repeat(DISCARD_CLOCKS + 8)[DISCARD_CLOCKS - 1].time;
}

export const ARBITRATION_FAULTS: Faults = {
  'start-without-grant': startWithoutGrant,
  'multiple-grants': (timeline: Timeline): number =>
    timeline.add({ gnt: timeline.maskOf(0) | timeline.maskOf(1) }).time,
  'grant-during-reset': grantDuringReset,
  'grant-handover': grantHandover,
  'req-after-stop': transaction({ ...OWN_WRITE, termination: 'disconnect-with-data', wantsMore: true }, 4, {
    2: REQUESTING,
    3: REQUESTING,
    4: REQUESTING,
    5: REQUESTING,
  }),
  'latency-timer': transaction({ ...OWN_WRITE, preempted: true, data: Array.from({ length: 270 }, (_, n) => n) }, 257),
  'granted-master-idle': grantedMasterIdle,
  'parked-bus-floats': showingZ((timeline) => timeline.repeat(12, { gnt: timeline.maskOf(0) })[8].time),
  'back-to-back-after-read': between([OWN_READ], transaction({ ...OWN_WRITE, backToBack: true }, 0)),
  'back-to-back-other-master': between([OWN_WRITE], transaction({ ...WRITE, master: 1, backToBack: true }, 0)),
  'back-to-back-other-target': between(
    [configWrite(24)],
    transaction({ ...configWrite(25), devsel: 'fast', backToBack: true }, 0),
  ),
  'retry-command-changed': repeatedWith(OWN_READ, { command: 'memory-read-line' }),
  'retry-byte-enables-changed': repeatedWith(OWN_READ, { byteEnables: 0b0011 }),
  'retry-data-changed': repeatedWith(OWN_WRITE, { data: [0x1234_5679] }),
  'retry-abandoned': retryAbandoned,
};

export const LOCK_FAULTS: Faults = {
  'lock-asserted-late': transaction({ ...LOCKED_READ, targetWaits: 1 }, 2, { 1: { lock: 'z' } }),
  'lock-first-not-read': transaction({ ...WRITE, lock: 'release' }, 0),
  'lock-held-after-abort': transaction({ ...LOCKED_READ, termination: 'master-abort' }, 7, {
    5: HOLDING_LOCK,
    6: HOLDING_LOCK,
    7: HOLDING_LOCK,
  }),
  'lock-held-after-retry': transaction({ ...LOCKED_READ, termination: 'retry' }, 4, {
    3: HOLDING_LOCK,
    4: HOLDING_LOCK,
    5: HOLDING_LOCK,
  }),
  'locked-target-accepted': between([{ ...READ, lock: 'hold' }], transaction(READ, 0), [{ ...WRITE, lock: 'release' }]),
};
