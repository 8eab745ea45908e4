import fc, { type Arbitrary } from 'fast-check';
import type { PciCommand } from '../../buses/pci/transaction.js';
import { IDSEL_LINE } from './faults/fault.js';
import type { PciScenario, PciStep, TransactionStep, WordStep } from './scenario.js';

/** Random legal traffic, for property tests. Its configuration data is random too, so the model must be left out. */

export interface TrafficOptions {
  /** Every transaction is by a master whose GNT# is captured. */
  readonly allGrants?: boolean;
  /** The clock never stops. */
  readonly steadyClock?: boolean;
}

type Request = Pick<TransactionStep, 'command' | 'address' | 'addressHigh' | 'data' | 'idsel' | 'termination'>;

const MASTERS = 3;
const CACHE_LINE_WORDS = 4;

const optional = <T>(value: Arbitrary<T>): Arbitrary<T | undefined> => fc.oneof(fc.constant(undefined), value);
const dword = fc.integer({ min: 0, max: 0xffff_ffff });
const aligned = (bytes: number): Arbitrary<number> => dword.map((value) => value - (value % bytes));
// Seven waits is the most that a phase may have.
const waits = fc.oneof(fc.constant(0), fc.nat(2), fc.nat(7));

const word = (byteEnables: Arbitrary<number>): Arbitrary<WordStep> =>
  fc.record({ value: dword, byteEnables, masterWaits: waits, targetWaits: waits });

const words = (maxLength: number): Arbitrary<WordStep[]> => fc.array(word(fc.nat(15)), { minLength: 1, maxLength });

const commands = (...names: PciCommand[]): Arbitrary<PciCommand> => fc.constantFrom(...names);

const memory: Arbitrary<Request> = fc.record({
  command: commands('memory-read', 'memory-write', 'memory-read-line', 'memory-read-multiple'),
  address: fc.tuple(aligned(4), fc.constantFrom(0, 0, 0b10)).map(([address, order]) => address + order),
  addressHigh: optional(optional(fc.integer({ min: 1, max: 0xffff_ffff }))),
  data: words(5),
});

const reservedOrder: Arbitrary<Request> = fc.record({
  command: commands('memory-read', 'memory-write'),
  address: dword.map((address) => (address | 1) >>> 0),
  data: words(1),
  termination: fc.constant('disconnect-with-data'),
});

const invalidate: Arbitrary<Request> = fc.record({
  command: commands('memory-write-invalidate'),
  address: aligned(4 * CACHE_LINE_WORDS),
  data: fc.array(word(fc.constant(0xf)), { minLength: CACHE_LINE_WORDS, maxLength: CACHE_LINE_WORDS }),
});

const io: Arbitrary<Request> = dword.chain((address) => {
  const fromAddressedByte = fc.nat(15).map((lanes) => ((lanes | 1) << (address % 4)) & 0xf);
  return fc.record({
    command: commands('io-read', 'io-write'),
    address: fc.constant(address),
    data: fc.tuple(word(fc.oneof(fromAddressedByte, fc.constant(0)))),
  });
});

const configuration: Arbitrary<Request> = fc
  .tuple(
    commands('config-read', 'config-write'),
    fc.oneof(
      fc.tuple(fc.constantFrom(IDSEL_LINE, 16, 31), fc.nat(0x7f)).map(([line, index]) => ({
        address: 2 ** line + 4 * index,
        idsel: line === IDSEL_LINE,
      })),
      fc.nat(0x3f_ffff).map((target) => ({ address: 4 * target + 1 })),
    ),
    words(2),
  )
  .map(([command, target, data]) => ({ command, ...target, data }));

const acknowledge: Arbitrary<Request> = fc.record({ command: commands('interrupt-acknowledge'), data: words(1) });

const unclaimed: Arbitrary<Request> = fc.record({
  command: commands('special-cycle', 'reserved-4', 'reserved-5', 'reserved-8', 'reserved-9'),
  address: dword,
  data: words(2),
  termination: fc.constant('master-abort'),
});

const request = fc.oneof(
  { arbitrary: memory, weight: 4 },
  reservedOrder,
  invalidate,
  io,
  configuration,
  acknowledge,
  unclaimed,
);

const masterOf = ({ allGrants }: TrafficOptions): Arbitrary<number | undefined> =>
  allGrants ? fc.nat(MASTERS - 1) : optional(fc.nat(MASTERS - 1));

const manner = (options: TrafficOptions): Arbitrary<Partial<TransactionStep>> =>
  fc.record({
    devsel: fc.constantFrom('fast', 'medium', 'slow', 'subtractive'),
    master: masterOf(options),
    earlyGrant: fc.boolean(),
    preempted: fc.boolean(),
    wantsMore: fc.boolean(),
  });

const ending = fc.oneof(
  fc.constant('normal' as const),
  fc.constantFrom('master-abort', 'target-abort', 'retry', 'disconnect-with-data', 'disconnect-without-data'),
);

/** A retried request is repeated until it completes. */
const access = (options: TrafficOptions): Arbitrary<PciStep[]> =>
  fc.tuple(request, manner(options), ending).map(([asked, how, termination]) => {
    const step: TransactionStep = { termination, ...how, ...asked };
    const completed: TransactionStep = { ...step, termination: 'normal' };
    if (step.termination === 'disconnect-without-data' && step.data?.length === 1) return [completed];
    return step.termination === 'retry' ? [step, completed] : [step];
  });

const backToBack = (options: TrafficOptions): Arbitrary<PciStep[]> =>
  fc.tuple(memory, memory, manner(options)).map(([first, second, how]) => [
    { ...first, ...how, command: 'memory-write' },
    { ...second, ...how, backToBack: true },
  ]);

/** A read-modify-write, perhaps retried at first, and perhaps with another master turned away in the middle. */
const lockedPair = (options: TrafficOptions): Arbitrary<PciStep[]> =>
  fc
    .tuple(aligned(4), words(2), manner(options), fc.boolean(), fc.boolean())
    .map(([address, data, how, retried, rival]) => {
      const read: TransactionStep = { ...how, command: 'memory-read', address, data, lock: 'hold' };
      const other: TransactionStep = { command: 'memory-read', address, master: ((how.master ?? 0) + 1) % MASTERS };
      return [
        ...(retried ? [{ ...read, termination: 'retry' as const }] : []),
        read,
        ...(rival ? [{ ...other, termination: 'retry' as const }] : []),
        { ...read, command: 'memory-write', lock: 'release' },
        ...(rival ? [other] : []),
      ];
    });

const idle: Arbitrary<PciStep> = fc.record({
  idle: fc.integer({ min: 1, max: 20 }),
  parked: optional(fc.nat(MASTERS - 1)),
});

const clockRun: Arbitrary<PciStep> = fc.record({
  clockRun: fc.constantFrom('stop', 'objection'),
  duration: fc.integer({ min: 1000, max: 20_000 }),
});

/** Steps that leave nothing open, so that any other may follow. There is no reset among them. */
export function legalPciSteps(options: TrafficOptions = {}): Arbitrary<PciStep[]> {
  const pause = options.steadyClock ? idle : fc.oneof(idle, clockRun);
  const episode = fc.oneof(
    { arbitrary: access(options), weight: 6 },
    { arbitrary: fc.tuple(pause), weight: 2 },
    backToBack(options),
    lockedPair(options),
  );
  return fc.tuple(access(options), fc.array(episode, { maxLength: 8 })).map(([first, rest]) => [first, ...rest].flat());
}

/** Legal clocks and output delays, up to their limits. */
export const legalPciBoard: Arbitrary<Omit<PciScenario, 'steps'>> = fc.record({
  start: fc.nat(100),
  period: fc.constantFrom(30, 30.5, 33, 40),
  duty: fc.constantFrom(0.5, 0.4, 0.6),
  delay: fc.integer({ min: 2, max: 11 }),
  undriven: fc.constantFrom('held', 'z'),
});

export const legalPciScenario = (options: TrafficOptions = {}): Arbitrary<PciScenario> =>
  fc.tuple(legalPciBoard, legalPciSteps(options)).map(([board, steps]) => ({ ...board, steps }));

/** The same traffic as a card (master 0) and the bridge can have it, or nothing if CardBus lacks the step. */
function onCardbus(step: PciStep): PciStep[] {
  if ('idle' in step) return [{ idle: step.idle, parked: step.parked === 0 ? 0 : undefined }];
  if (!('command' in step)) return [step];
  if (step.command === 'interrupt-acknowledge') return [];
  const master = step.master === 1 ? 0 : undefined;
  return [{ ...step, addressHigh: undefined, idsel: undefined, master }];
}

const slowClock: Arbitrary<PciStep> = fc.record({
  slowClock: fc.constantFrom(2, 16),
  clocks: fc.integer({ min: 1, max: 9 }),
});

export const legalCardbusSteps = (options: TrafficOptions = {}): Arbitrary<PciStep[]> =>
  fc
    .tuple(legalPciSteps(options), fc.array(slowClock, { maxLength: options.steadyClock ? 0 : 1 }))
    .map(([steps, slowing]) => [...steps.flatMap(onCardbus), ...slowing, { command: 'memory-read' }]);

export const legalCardbusBoard: Arbitrary<Omit<PciScenario, 'steps'>> = fc
  .tuple(legalPciBoard, fc.constantFrom('cardbus-a', 'cardbus-b'), fc.integer({ min: 2, max: 18 }))
  .map(([board, bus, delay]) => ({ ...board, bus, delay, masters: 1 }));

export const legalCardbusScenario = (options: TrafficOptions = {}): Arbitrary<PciScenario> =>
  fc.tuple(legalCardbusBoard, legalCardbusSteps(options)).map(([board, steps]) => ({ ...board, steps }));
