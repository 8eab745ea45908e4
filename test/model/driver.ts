/** PCI steps by which a driver reaches the chip's registers, for `drawScenario({ pci: { steps } })`. */

export const BARS = [0xc024_0000, 0xc024_1000];

/** With medium decoding, a word moves two clocks after its address. */
export const DATA_PHASE = 60;

const IDSEL_ADDRESS = 1 << 20;

/** An access of `bytes` at a byte address, on the lanes that it needs. */
export const access = (command, address, value, bytes = 4, more = {}) => ({
  command,
  address: command.startsWith('io') ? address : address - (address % 4),
  data: [(value << (8 * (address % 4))) >>> 0],
  byteEnables: ((1 << bytes) - 1) << (address % 4),
  ...more,
});

const config =
  (command) =>
  (socket, offset, value, bytes = 4) =>
    access(command, IDSEL_ADDRESS + 0x100 * socket + offset, value, bytes, { idsel: true });
const mapped =
  (command, base, usualBytes) =>
  (socket, offset, value, bytes = usualBytes) =>
    access(command, BARS[socket] + base + offset, value, bytes);

/** Each takes `(socket, offset, value, bytes?)`; a read's value is what the chip answers. */
export const configRead = config('config-read');
export const configWrite = config('config-write');
export const socketRead = mapped('memory-read', 0, 4);
export const socketWrite = mapped('memory-write', 0, 4);
export const excaRead = mapped('memory-read', 0x800, 1);
export const excaWrite = mapped('memory-write', 0x800, 1);

/** Identifies the chip, places a function's registers, and enables I/O, memory and mastering. */
export const enable = (socket = 0) => [
  configRead(socket, 0x00, 0xac55_104c),
  configWrite(socket, 0x10, BARS[socket]),
  configWrite(socket, 0x04, 0x0007, 2),
];
