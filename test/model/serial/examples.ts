import { configRead, configWrite, DATA_PHASE } from '../driver.js';

const ID = configRead(0, 0x00, 0xac55_104c);
export const pause = (ns) => [{ idle: 2 }, { stopClock: ns }, { idle: 2 }];
export const status = (value) => configRead(0, 0xb3, value, 1);

/** Clears the error flags, then starts a transfer with slave 0x51, word address 0x10 and data 0x5A. */
export const request = ({ read = false, quick = false } = {}) => [
  ID,
  configWrite(0, 0xb3, quick ? 0x83 : 0x03, 1),
  configWrite(0, 0xb0, 0x105a, 2),
  configWrite(0, 0xb2, read ? 0xa3 : 0xa2, 1),
];

export const WRITE = { address: 0x51, data: [0x10, 0x5a] };
export const READ = [
  { address: 0x51, data: [0x10], termination: 'repeated-start' },
  { address: 0x51, direction: 'read', data: [0xc3] },
];

export const board = (steps, transfers, start = 2000) => ({ pci: { steps }, serial: { start, transfers } });
const written = (after, ...transfers) => board([...request(), ...pause(600e3), status(after)], transfers);
const readBack = (value) =>
  board([...request({ read: true }), ...pause(600e3), status(0x08), configRead(0, 0xb0, value, 1)], READ);
const polled = (value) => board([...request(), ...pause(100e3), status(value)], [WRITE]);

/** Flag, command, subsystem 1025:1027, legacy base 3E0h, system control, routing, 90h to 93h, and the rest. */
export const IMAGE = [
  1, 0, 0x25, 0x10, 0x27, 0x10, 0xe1, 3, 0, 0, 0x60, 0x90, 0x44, 0x08, 0x22, 0x10, 0, 1, 0xc0, 0, 0x44, 0, 0x80, 0x84,
  0, 0,
];
export const load = (data) => [
  { address: 0x50, data: [0], termination: 'repeated-start' },
  { address: 0x50, direction: 'read', data },
];
export const booted = (transfers, ...steps) =>
  board([{ reset: 'both' }, ...pause(4e6), ID, ...steps], transfers, 1.2e6);
export const BOOT_OPTIONS = { rules: { 'pci/reset-to-config': 'off' } };

const REFUSED = { address: 0x51, ack: false };

export const examples = [
  {
    rule: 'model/serial-transfer',
    legal: written(0x08, WRITE),
    faulty: written(0x08, { ...WRITE, data: [0x10, 0x5b] }),
    time: 12_000,
  },
  {
    rule: 'model/serial-missing',
    legal: written(0x08, WRITE),
    faulty: written(0x08),
    time: (starts) => starts.at(-2) + DATA_PHASE,
  },
  { rule: 'model/serial-data', legal: readBack(0xc3), faulty: readBack(0x5a) },
  { rule: 'model/serial-busy', legal: polled(0x28), faulty: polled(0x08) },
  { rule: 'model/serial-acknowledge', legal: written(0x0a, REFUSED), faulty: written(0x08, REFUSED) },
  {
    rule: 'model/eeprom-status',
    legal: booted([{ address: 0x50, ack: false }], status(0x09)),
    faulty: booted([{ address: 0x50, ack: false }], status(0x08)),
    options: BOOT_OPTIONS,
  },
];
