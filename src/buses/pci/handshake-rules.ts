import { Stage } from './decoder.js';
import type { HandshakeView } from './handshake-view.js';
import { DEVSEL, FRAME, IRDY, STOP, TARGET_LINES, TRDY } from './signals.js';

export interface ClockRule {
  readonly name: string;
  readonly when: (bus: HandshakeView) => boolean;
  readonly holds: (bus: HandshakeView) => boolean;
  readonly says: string | ((bus: HandshakeView) => string);
}

const TARGET_ROLES = [
  [TRDY, '{trdy}'],
  [STOP, '{stop}'],
  [DEVSEL, '{devsel}'],
] as const;

/** Of several rules broken on one edge only the first is reported, so the more telling come first. */
export const HANDSHAKE_RULES: readonly ClockRule[] = [
  {
    name: 'irdy-in-address-phase',
    when: (bus) => bus.inAddressPhase && (bus.stage !== Stage.secondAddress || bus.low(FRAME)),
    holds: (bus) => bus.high(IRDY),
    says: '{irdy} is low in an address phase; it may fall only on the next clock',
  },
  {
    name: 'irdy-after-last-phase',
    when: (bus) => bus.afterLastPhase,
    holds: (bus) => bus.high(IRDY),
    says: '{irdy} is still low on the clock after the last data phase',
  },
  {
    name: 'irdy-without-frame',
    when: (bus) => bus.fell(IRDY),
    holds: (bus) => bus.inTransaction,
    says: '{irdy} fell although {frame} had not started a transaction',
  },
  {
    name: 'dual-address-frame',
    when: (bus) => bus.stage === Stage.secondAddress,
    holds: (bus) => bus.low(FRAME),
    says: '{frame} rose in the second address phase of a dual address cycle',
  },
  {
    name: 'frame-without-irdy',
    when: (bus) => bus.inTransaction && bus.rose(FRAME),
    holds: (bus) => bus.low(IRDY),
    says: '{frame} rose with {irdy} high; the master must be ready for its last data phase',
  },
  {
    name: 'frame-reasserted',
    when: (bus) => bus.inTransaction && !bus.wasLow(FRAME) && bus.low(IRDY),
    holds: (bus) => bus.high(FRAME),
    says: '{frame} fell again before the last data phase had completed',
  },
  {
    name: 'devsel-late',
    when: (bus) => bus.stage >= Stage.firstDataClock && !bus.claimed && bus.fell(DEVSEL),
    holds: (bus) => !bus.claimOverdue,
    says: '{devsel} fell more than 4 clocks after the address, when the master may already abort',
  },
  {
    name: 'master-abort-early',
    when: (bus) => bus.masterWaits && !bus.claimed && bus.high(FRAME) && (bus.rose(IRDY) || bus.rose(FRAME)),
    holds: (bus) => bus.mayAbort,
    says: 'the master gave up before the fifth clock after the address, while {devsel} could still come',
  },
  {
    name: 'irdy-withdrawn',
    when: (bus) => bus.masterWaits && !(bus.mayAbort && !bus.wasLow(FRAME)),
    holds: (bus) => bus.low(IRDY),
    says: '{irdy} rose before {trdy} or {stop} had completed the data phase',
  },
  {
    name: 'frame-changed-in-phase',
    when: (bus) => bus.masterWaits && bus.wasLow(FRAME) && !bus.mayAbort,
    holds: (bus) => bus.low(FRAME),
    says: '{frame} rose while {irdy} was waiting; both must hold until the data phase completes',
  },
  {
    name: 'stop-released-early',
    when: (bus) => bus.stage === Stage.data && bus.wasLow(STOP) && bus.wasLow(FRAME),
    holds: (bus) => bus.low(STOP),
    says: '{stop} rose before the master had answered it by raising {frame}',
  },
  {
    name: 'trdy-changed-in-phase',
    when: (bus) => bus.targetWaits,
    holds: (bus) => bus.held(TRDY),
    says: '{trdy} changed while the target was waiting for {irdy}',
  },
  {
    name: 'stop-changed-in-phase',
    when: (bus) => bus.targetWaits,
    holds: (bus) => bus.held(STOP),
    says: '{stop} changed while the target was waiting for {irdy}',
  },
  {
    name: 'devsel-changed-in-phase',
    when: (bus) => bus.targetWaits,
    holds: (bus) => bus.held(DEVSEL),
    says: '{devsel} changed while the target was waiting for {irdy}',
  },
  {
    name: 'frame-ignores-stop',
    when: (bus) => bus.stage === Stage.data && bus.wasLow(STOP) && bus.low(IRDY),
    holds: (bus) => bus.high(FRAME),
    says: '{frame} is still low although {stop} asked the master to end',
  },
  {
    name: 'trdy-after-last-phase',
    when: (bus) => bus.afterLastPhase,
    holds: (bus) => bus.high(TRDY),
    says: '{trdy} is low on the clock after the last data phase',
  },
  {
    name: 'stop-after-last-phase',
    when: (bus) => bus.afterLastPhase,
    holds: (bus) => bus.high(STOP),
    says: '{stop} is low on the clock after the last data phase',
  },
  {
    name: 'devsel-after-last-phase',
    when: (bus) => bus.afterLastPhase,
    holds: (bus) => bus.high(DEVSEL),
    says: '{devsel} is low on the clock after the last data phase',
  },
  {
    name: 'target-on-idle-bus',
    when: (bus) => bus.stage === Stage.idle || bus.stage === Stage.secondAddress,
    holds: (bus) => bus.high(TARGET_LINES),
    says: (bus) => `${TARGET_ROLES.find(([line]) => bus.low(line))?.[1]} is low with no data phase under way`,
  },
  {
    name: 'trdy-without-devsel',
    when: (bus) => bus.inTransaction && bus.low(TRDY) && !bus.wasLow(DEVSEL),
    holds: (bus) => bus.low(DEVSEL),
    says: '{trdy} is low although {devsel} has not claimed the transaction',
  },
  {
    name: 'stop-without-devsel',
    when: (bus) => bus.inTransaction && bus.fell(STOP),
    holds: (bus) => bus.low(DEVSEL) || bus.wasLow(DEVSEL),
    says: '{stop} fell although {devsel} has not claimed the transaction',
  },
  {
    name: 'devsel-dropped',
    when: (bus) => bus.stage === Stage.data && bus.wasLow(DEVSEL),
    holds: (bus) => bus.low(DEVSEL) || (bus.low(STOP) && bus.high(TRDY)),
    says: '{devsel} rose before the last data phase, and not as a target abort',
  },
  {
    name: 'devsel-reasserted',
    when: (bus) => bus.stage === Stage.data && bus.claimed && !bus.wasLow(DEVSEL),
    holds: (bus) => bus.high(DEVSEL),
    says: '{devsel} fell again after a target abort',
  },
  {
    name: 'read-turnaround',
    when: (bus) => bus.turnaround,
    holds: (bus) => bus.high(TRDY),
    says: '{trdy} is low on the clock after the address of a read, when {ad} must turn around',
  },
];
