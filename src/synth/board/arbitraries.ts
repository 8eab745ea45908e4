import fc from 'fast-check';
import type { CardName } from '../socket.js';
import {
  acknowledge,
  CARD_WINDOWS,
  configureChip,
  configureSocket,
  inSocket,
  LAYOUT,
  restart,
  SIGNALLING,
  startCard,
  stopCard,
} from './driver.js';
import { BOARD_BUSES, type BoardBus, type BoardScenario, type BoardStep, type SocketName } from './scenario.js';

/** Random activity of a well-behaved driver on a sound chip. */

type Activity = fc.Arbitrary<readonly BoardStep[]>;

const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const word = between(0, 0xffff_ffff);
const byte = between(0, 0xff);
const words = fc.array(word, { minLength: 1, maxLength: 6 });
const doubleword = (base: number, count: number): fc.Arbitrary<number> =>
  between(0, count - 1).map((n) => base + 4 * n);
const lanes = fc.oneof(fc.constant(0xf), between(1, 0xf));
const portLanes = fc.constantFrom(0x1, 0x2, 0x4, 0x8, 0x3, 0xc, 0xf);
const maybe = <T>(value: fc.Arbitrary<T>, freq = 2): fc.Arbitrary<T | undefined> =>
  fc.option(value, { nil: undefined, freq });
const one = (step: fc.Arbitrary<BoardStep>): Activity => step.map((only) => [only]);
const field = <T extends string>(value: T): fc.Arbitrary<T> => fc.constant(value);

const crossing = {
  farRetries: between(0, 2),
  farWaits: between(0, 3),
  abort: fc.constantFrom(...Array<undefined>(6).fill(undefined), 'master' as const, 'target' as const),
};

const burst = { write: maybe(words), read: between(1, 4), byteEnables: lanes };
const single = { write: maybe(word.map((value) => [value])), byteEnables: portLanes };

const registerActivity: Activity = fc.oneof(
  one(doubleword(0, 46).map((config) => ({ config }))),
  one(fc.constantFrom(0x04, 0x14, 0x90, 0xa4, 0xa8).map((config) => ({ config }))),
  one(fc.constantFrom(0x00, 0x04, 0x08, 0x10, 0x20).map((register) => ({ register }))),
  one(between(0, 0x44).map((exca) => ({ exca }))),
  one(fc.constantFrom(0x00, 0x01, 0x02, 0x03, 0x04, 0x16).map((legacy) => ({ legacy }))),
  one(fc.constantFrom(0x06, 0x16).map((config) => ({ config, write: 0xf900, bytes: 2 }))),
  one(fc.record({ config: fc.constantFrom(0x0c, 0x3c), write: byte, bytes: fc.constant(1) })),
  one(fc.record({ legacy: between(0x28, 0x2d), write: byte })),
  one(fc.record({ register: fc.constantFrom(0x00, 0x0c), write: between(0, 0xf) })),
  one(fc.record({ register: fc.constant(0x04), write: fc.constantFrom(0x0, 0x1, 0x6, 0x8, 0xf) })),
  one(fc.record({ exca: fc.constant(0x05), write: fc.constantFrom(0x00, 0x09, 0x0f, 0xa9) })),
  one(fc.record({ exca: fc.constant(0x04), write: between(0, 0xf) })),
  // SMIENB and SMISTATUS; the CSC routing rule; a faked card-detect change.
  one(fc.constantFrom(0x00, 0x01, 0x02, 0x03).map((write) => ({ config: 0x83, write, bytes: 1 }))),
  one(fc.constantFrom(0x40, 0x60).map((write) => ({ config: 0x93, write, bytes: 1 }))),
  fc.constant([{ exca: 0x16, write: 0x20 }]),
  fc.constant(acknowledge),
);

const chipActivity: Activity = fc.oneof(
  one(fc.record({ other: doubleword(0x8000_0000, 64), write: maybe(words), devsel: fc.constantFrom('fast', 'slow') })),
  one(fc.record({ idle: between(1, 40) })),
  one(fc.record({ wait: fc.constantFrom(5e3, 3e5, 2e6, 2e8) })),
  one(fc.record({ poll: between(1, 3) })),
  // SER_STEP and INTRTIE; MRBURSTDN and MRBURSTUP; the general outputs; IFCMODE.
  one(between(0, 7).map((bits) => ({ config: 0x83, write: bits << 5, bytes: 1 }))),
  one(between(0, 3).map((bits) => ({ config: 0x81, write: bits << 6, bytes: 1 }))),
  one(between(0, 0x1f).map((write) => ({ config: 0xae, write, bytes: 2 }))),
  // MFUNC5 as IRQ10, GPE#, ZVSTAT, ZVSEL1# or an input; the general-purpose events and their enables.
  one(fc.constantFrom(0xa1, 0xe1, 0x61, 0x71, 0x01).map((write) => ({ config: 0x8e, write, bytes: 1 }))),
  one(fc.record({ config: fc.constant(0xa8), write: word })),
  one(fc.constantFrom(0, 4).map((write) => ({ exca: 0x1e, write }))),
);

const serialActivity: Activity = one(
  fc.record({ serial: between(0x40, 0x43), write: maybe(byte), slave: fc.constantFrom(0x50, 0x50, 0x51) }),
);

const serviced = (meanwhile: readonly BoardStep[]): BoardStep[] => [
  { interrupt: true },
  { idle: 20 },
  ...meanwhile,
  { interrupt: false },
  { config: 0x91, bytes: 1 },
  { config: 0x91, write: 1, bytes: 1 },
];

const cardEvents: Activity = fc.oneof(
  registerActivity.map(serviced),
  registerActivity.map((steps) => [{ statusChange: true }, { wait: 1.1e6 }, ...steps, { statusChange: false }]),
  fc.constantFrom(0x0000, 0x0100, 0x8000, 0x8100).map((write) => [{ config: 0xa4, write, bytes: 2 }]),
);

function cardBusActivity(socket: SocketName): Activity {
  const { prefetchable, memory, io, bus } = LAYOUT[socket];
  // A system has only one VGA device.
  const hasVga = socket === 'a';
  const shape = { ...burst, ...crossing, nearBurst: between(1, 6), farBurst: between(1, 6), prefetch: between(0, 4) };
  const down = fc.constantFrom(prefetchable, memory, memory + 0x1_0000).chain((base) => doubleword(base, 16));
  return fc.oneof(
    { weight: 3, arbitrary: one(fc.record({ go: field('down'), address: down, ...shape })) },
    { weight: 3, arbitrary: one(fc.record({ go: field('up'), address: doubleword(0x20_0000, 16), ...shape })) },
    one(
      fc.record({ go: field('down'), space: field('io'), address: doubleword(io + 0xf0, 6), ...single, ...crossing }),
    ),
    one(fc.record({ go: field('up'), space: field('io'), address: doubleword(0x8000, 4), ...single, ...crossing })),
    one(fc.record({ cardConfig: doubleword(0x10, 4), write: maybe(word), ...crossing })),
    one(fc.record({ cardConfig: fc.constant(0), bus: between(bus, bus + 3), device: between(0, 1) })),
    // Posting, prefetching, the master-abort mode, VGA, ISA, and the forwarding of CSERR#.
    one(between(0, 0x7ff).map((bits) => ({ config: 0x3e, write: bits & (hasVga ? 0x72e : 0x726), bytes: 2 }))),
    one(
      fc.record({ go: fc.constantFrom('down', 'up'), address: doubleword(hasVga ? 0xb_8000 : 0xc_8000, 4), ...burst }),
    ),
    one(
      fc.record({ go: field('down'), space: field('io'), address: doubleword(hasVga ? 0x3b8 : 0x2b8, 4), ...single }),
    ),
    // 5 V is refused.
    fc.constant([
      ...stopCard(socket),
      { register: 0x10, write: 0x20 },
      { wait: 1e6 },
      ...startCard(socket, 'cardbus 3.3V'),
    ]),
    fc.constant([{ systemError: true } as const]),
  );
}

function pcCardActivity(socket: SocketName): Activity {
  const { memory, ports } = LAYOUT[socket];
  const { attribute, wide, narrow, readOnly } = CARD_WINDOWS;
  const common = fc.constantFrom(wide, narrow, readOnly, readOnly + 0x1000).chain((at) => doubleword(memory + at, 8));
  return fc.oneof(
    { weight: 3, arbitrary: one(fc.record({ go: field('down'), address: common, ...burst })) },
    {
      weight: 2,
      arbitrary: one(fc.record({ go: field('down'), space: field('io'), address: doubleword(ports, 9), ...single })),
    },
    one(fc.record({ readCis: fc.constant(memory + attribute), bytes: between(1, 6) })),
    one(fc.constantFrom(0x00, 0x11, 0x22, 0x12).map((write) => ({ exca: 0x07, write }))),
    // The card's interrupt goes to IRQ9, or back to its PCI line.
    fc.constantFrom(0x40, 0xc0).map((write) => [
      { exca: 0x03, write: 0x69 },
      { config: 0x3e, write, bytes: 1 },
    ]),
  );
}

interface Seat {
  readonly socket: SocketName;
  readonly insert: CardName;
  readonly narrowPorts: boolean;
  readonly bounces: number;
}

const seat = (socket: SocketName): fc.Arbitrary<Seat> =>
  fc.record({
    socket: fc.constant(socket),
    insert: fc.constantFrom<CardName>('cardbus 3.3V', 'cardbus 3.3V X.XV', '16-bit 5V', '16-bit 3.3V'),
    narrowPorts: fc.boolean(),
    bounces: between(0, 2),
  });

function socketActivity(card: Seat): Activity {
  const { socket, insert } = card;
  const traffic = insert.startsWith('cardbus') ? cardBusActivity(socket) : pcCardActivity(socket);
  const reseated = [{ remove: true } as const, { wait: 1e8 }, { register: 0x08 }, ...acknowledge, card];
  const stop = stopCard(socket);
  const asleep = [
    { config: 0xa4, write: 3, bytes: 2 },
    { wait: 1e7 },
    { config: 0xa4 },
    { config: 0xa4, write: 0, bytes: 2 },
  ];
  const restarts = fc
    .constantFrom<readonly BoardStep[]>(
      stop,
      [...stop, ...reseated],
      [...reseated.slice(0, 2), ...stop, ...reseated.slice(2)],
      [...stop, ...asleep, { wait: 1e7 }, ...configureSocket(socket)],
    )
    .map((steps) => [...steps, ...startCard(socket, insert)]);
  return fc
    .oneof(
      { weight: 8, arbitrary: traffic },
      { weight: 5, arbitrary: registerActivity },
      { weight: 3, arbitrary: cardEvents },
      restarts,
    )
    .map((steps) => inSocket(socket, steps));
}

/** It loads subsystem IDs, and otherwise the defaults. */
const eepromImage = fc
  .tuple(fc.constantFrom(0x01, 0xff), fc.array(byte, { minLength: 4, maxLength: 4 }))
  .map(([flag, ids]) => [
    flag,
    0,
    ...ids,
    1,
    0,
    0,
    0,
    0x60,
    0x90,
    0x44,
    0,
    0,
    0x10,
    0,
    0,
    0xc0,
    0,
    0x66,
    0x60,
    0x80,
    0x84,
    0,
    0,
  ]);

/** A boot with one or two cards, random work, and perhaps a second reset. */
export const boardScenario: fc.Arbitrary<BoardScenario> = fc
  .record({
    eeprom: maybe(eepromImage),
    seats: fc.oneof(fc.tuple(seat('a')), fc.tuple(seat('b')), fc.tuple(seat('a'), seat('b'))),
    signalling: fc.constantFrom(...(Object.keys(SIGNALLING) as (keyof typeof SIGNALLING)[])),
    mfuncNames: fc.boolean(),
    clockRun: fc.boolean(),
    stopsCards: fc.boolean(),
    lastReset: fc.constantFrom(undefined, undefined, undefined, 'prst' as const, 'both' as const),
  })
  .chain(({ eeprom, seats, signalling, mfuncNames, clockRun, stopsCards, lastReset }) => {
    const activity = fc.oneof(
      chipActivity,
      ...(eeprom ? [serialActivity] : []),
      ...seats.map((card) => ({ weight: 5, arbitrary: socketActivity(card) })),
    );
    const looks = [0x04, 0x10, 0x3c, 0x40, 0x8c, 0x90, 0xa4].map((config) => ({ config }));
    return fc.array(activity, { maxLength: 30, size: 'max' }).map((work) => ({
      eeprom,
      mfuncNames,
      clockRun,
      steps: [
        ...restart('both'),
        ...configureChip(signalling),
        ...seats.flatMap((card) => [...configureSocket(card.socket), card, ...startCard(card.socket, card.insert)]),
        ...work.flat(),
        ...(lastReset
          ? [
              ...seats.flatMap(({ socket }) => (stopsCards ? stopCard(socket) : [])),
              ...restart(lastReset),
              ...looks,
              ...seats.flatMap((card) => [...configureSocket(card.socket), ...startCard(card.socket, card.insert)]),
            ]
          : []),
      ],
    }));
  });

/** Buses to leave unprobed. PCI stays, since without it the model has nothing to follow. */
export const droppedBuses: fc.Arbitrary<BoardBus[]> = fc.subarray(BOARD_BUSES.filter((bus) => bus !== 'pci'));
