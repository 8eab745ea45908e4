import { drawReset } from '../pauses.js';
import type { Timeline } from '../timeline.js';
import { between, type Faults, READ, transaction, WRITE } from './fault.js';

const CARD_WRITE = { ...WRITE, master: 0 };

/** Faults that only CardBus has, or that it draws with its one REQ#/GNT# pair. */
export const CARDBUS_FAULTS: Faults = {
  'interrupt-acknowledge': transaction({ ...READ, command: 'interrupt-acknowledge' }, 0),
  'dual-address': transaction({ ...WRITE, addressHigh: 1 }, 0),
  'bridge-latency-timer': between(
    [CARD_WRITE],
    transaction({ ...WRITE, data: Array.from({ length: 270 }, (_, n) => n) }, 257),
  ),
  'back-to-back-other-master': between([CARD_WRITE], transaction({ ...WRITE, backToBack: true }, 0)),
  'reset-clocks': (timeline: Timeline): number =>
    drawReset(timeline, { reset: 'prst', clocked: 50 * timeline.period }).slice(-1)[0].time + timeline.delay,
};
