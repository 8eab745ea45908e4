import { access, DATA_PHASE, enable, excaWrite } from '../driver.js';

/** PCI 0xD0000–0xD0FFF is card address 0x1000 on; ports 0x300–0x31F are the card's 0x310 on. */
export const windows = ({ socket = 0, wide = false, attribute = false, protect = false, ioControl = 0 } = {}) => [
  ...enable(socket),
  excaWrite(socket, 0x10, 0x00d0_00d0 + (wide ? 0x8000 : 0), 4),
  excaWrite(socket, 0x14, 0x3f31 + (attribute ? 0x4000 : 0) + (protect ? 0x8000 : 0), 2),
  excaWrite(socket, 0x40, 0),
  excaWrite(socket, 0x08, 0x031f_0300, 4),
  excaWrite(socket, 0x36, 0x10, 2),
  excaWrite(socket, 0x07, ioControl),
  excaWrite(socket, 0x06, 0x41),
];

export const at = (time) => ({ idleUntil: time });
export const write = (address, value, bytes = 1) => access('memory-write', address, value, bytes);
export const cycle = (time, direction, address, data, more = {}) => ({
  time,
  space: 'common',
  direction,
  address,
  data,
  ...more,
});

export const board = (setup, steps, cycles) => ({
  pci: { steps: [...windows(setup), at(3000), ...steps] },
  pccard: [{ socket: setup.socket ? 'b' : 'a', steps: cycles }],
});

/** Retried at 3 µs, and completed at 9 µs. */
export const delayed = (step) => [{ ...step, termination: 'retry' }, at(9000), step];

const posted = (setup, ...cycles) => board(setup, [write(0xd0024, 0x61)], cycles);
const GOOD = cycle(4000, 'write', 0x1024, 0x61);
const read = (value) =>
  board({}, delayed(access('memory-read', 0xd0024, value, 2)), [
    cycle(4000, 'read', 0x1024, 0x34),
    cycle(5000, 'read', 0x1025, 0x12),
  ]);
const word = (wide) =>
  board({ wide }, [write(0xd0024, 0x1234, 2)], [cycle(4000, 'write', 0x1024, 0x1234, { lanes: 'word' })]);
const guarded = (...cycles) =>
  board(
    { protect: true },
    [write(0xd0024, 0x61), at(5000), access('io-write', 0x300, 7, 1)],
    [...cycles, cycle(6000, 'write', 0x310, 7, { space: 'io' })],
  );
const two = (...cycles) =>
  board({}, [write(0xd0024, 0x61), write(0xd0028, 0x62)], [...cycles, cycle(5000, 'write', 0x1028, 0x62)]);

export const examples = [
  { rule: 'model/pccard-address', legal: posted({}, GOOD), faulty: posted({}, { ...GOOD, address: 0x24 }), time: 4000 },
  {
    rule: 'model/pccard-space',
    legal: posted({ attribute: true }, { ...GOOD, space: 'attribute' }),
    faulty: posted({ attribute: true }, GOOD),
    time: 4000,
  },
  {
    rule: 'model/pccard-write-data',
    legal: posted({ socket: 1 }, GOOD),
    faulty: posted({ socket: 1 }, { ...GOOD, data: 0x63 }),
    time: 4000,
  },
  { rule: 'model/pccard-read-data', legal: read(0x1234), faulty: read(0x3412) },
  { rule: 'model/pccard-width', legal: word(true), faulty: word(false), time: 4000 },
  { rule: 'model/pccard-write-protect', legal: guarded(), faulty: guarded(GOOD), time: 4000 },
  { rule: 'model/pccard-missing', legal: two(GOOD), faulty: two(), time: (starts) => starts.at(-2) + DATA_PHASE },
  {
    rule: 'model/pccard-uncaused',
    legal: posted({}, GOOD),
    faulty: posted({}, GOOD, { ...GOOD, time: 5000 }),
    time: 5000,
  },
];
