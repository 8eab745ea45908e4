import { access, excaRead, excaWrite } from '../driver.js';
import { rig } from '../rig.js';

const PINS = ['a', 'd', 'ce1', 'ce2', 'reg', 'oe', 'we', 'iord', 'iowr'];
const ALL_ADDRESS_PINS = 0x3ff_ffff;

export const RETRY = { termination: 'retry', data: [], firstWordClocks: null };
export const ATTRIBUTE = { space: 'attribute' };
export const BY_CARD = { ioControl: 2 };

/** PCI 0xD0000–0xD0FFF is card address 0x1000 on; ports 0x300–0x31F are the card's 0x310 on. */
const windows = (socket, { wide, attribute, protect, ioControl = 0, enables = 0x41, unset = [] }) =>
  [
    [0x10, 0x00d0_00d0 + (wide ? 0x8000 : 0), 4],
    [0x14, 0x31],
    [0x15, 0x3f + (attribute ? 0x40 : 0) + (protect ? 0x80 : 0)],
    [0x40, 0],
    [0x08, 0x031f_0300, 4],
    [0x36, 0x10, 2],
    [0x07, ioControl],
    [0x06, enables],
  ]
    .filter(([offset]) => !unset.includes(offset))
    .map((write) => excaWrite(socket, ...write));

const byteOf = (given) => (typeof given === 'number' ? { value: given, unknown: 0 } : given);

/**
 * A socket with a memory and an I/O window, at 10 µs. A PCI access then takes 160 ns, and its word moves after 60; a
 * card cycle lasts 200 ns and takes 300. `unset` lists the ExCA offsets that are never written, `lacks` the pins that
 * have no channel, and `addressPins` the address bits that have one.
 */
export function socketRig({ socket = 0, lacks = [], addressPins = ALL_ADDRESS_PINS, roles = [], ...options } = {}) {
  const { wide, attribute, protect, ioControl, enables, unset, ...context } = options;
  const bus = `pccard-${'ab'[socket]}`;
  const pins = PINS.filter((pin) => !lacks.includes(pin)).map((pin) => `${bus}.${pin}`);
  const board = rig({ roles: [...pins, 'pci.rst', ...roles], ...context });
  board.enable(socket).steps(windows(socket, options));
  board.at(10_000).verdicts();

  /** Addresses below 0x10000 are ports. */
  const pci = (direction) => (address, value, bytes?, fields?) =>
    board.step(access(`${address < 0x1_0000 ? 'io' : 'memory'}-${direction}`, address, value, bytes ?? 1), fields);

  /** `data` is one byte, or the even and the odd one. Addresses below 0x1000 are ports. */
  const cycle = (direction) => (address, data, fields?) => {
    const isWord = Array.isArray(data);
    const [even, odd] = (isWord ? data : address & addressPins & 1 ? [null, data] : [data, null]).map(byteOf);
    return board.send({
      ...{ kind: 'pccard', bus, length: 200, headless: false, direction, even, odd, width: even && odd ? 16 : 8 },
      ...{ space: address < 0x1000 ? 'io' : attribute ? 'attribute' : 'common', spaceKnown: !lacks.includes('reg') },
      ...{ address: address & addressPins, addressCaptured: addressPins, addressKnown: addressPins },
      lanesKnown: !lacks.includes('ce1') && !lacks.includes('ce2') && (isWord || (addressPins & 1) === 1),
      ...{ iois16: null, inpack: null, wait: null, ...fields },
    });
  };

  const short = (text) => text.replace(/^pccard-/, '');
  return Object.assign(board, {
    write: pci('write'),
    read: pci('read'),
    cardWrite: cycle('write'),
    cardRead: cycle('read'),
    exca: (offset, value, bytes?) => board.step(excaWrite(socket, offset, value, bytes)),
    /** A read that is retried, then served by `cycles`, and then completed. */
    delayedRead(address, value, bytes, cycles) {
      pci('read')(address, 0, bytes, RETRY);
      cycles();
      return pci('read')(address, value, bytes);
    },
    /** Shows by the registers that the socket is powered, driven and out of reset. */
    power({ control = 0x90, general = 0x40, status = 0x4c } = {}) {
      board.steps(excaWrite(socket, 2, control), excaWrite(socket, 3, general), excaRead(socket, 1, status));
      return board.at(20_000);
    },
    detect: (event, more?, letter = 'ab'[socket]) =>
      board.send({ kind: 'socket', bus: `socket-${letter}`, event, ...more }),
    /** Lets the model see the time, by a record that means nothing. */
    tick: (start = board.now) => board.send({ kind: 'other', bus: 'other', start }),
    idle: () => board.tick(board.now + 60_000),
    /** Takes the verdicts of these checks, or of all: `space passes`, `missing doubts`, `address at 10160`. */
    said: (checks = '') => board.outcome(new RegExp(`^pccard-(${checks})`)).map(short),
    /** Takes the verdicts after an idle time, and gives those that are no pass, without their times. */
    complaints() {
      board.tick(board.now + 60_000);
      const verdicts = board.verdicts(/^pccard-/).filter(({ verdict }) => verdict !== 'passes');
      return verdicts.map(({ rule, verdict }) => `${short(rule)} ${verdict}`);
    },
    findings: () => board.verdicts(/^pccard-/).filter(({ verdict }) => verdict === 'fails'),
  });
}
