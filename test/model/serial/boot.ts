import { AGAIN, BYTE, fetched, MS, START, sent, serialBus, T, US } from './bus.js';

export const IMAGE = [
  ...[0x01, 0xe7, 0x25, 0x10, 0x27, 0x11, 0xe1, 0x03, 0x01, 0x02, 0x61, 0xd0, 0x44, 0x08],
  ...[0x22, 0x10, 0xd2, 0x01, 0x40, 0x80, 0x44, 0x02, 0x00, 0x82, 0x00, 0x00],
];
export const BLANK = [0xff, 0xff, 0xff];

export const load = (bytes, fields = {}) => [
  sent(0x50, [0], AGAIN),
  fetched(0x50, bytes, { wordAddress: 0, ...fields }),
];
export const REFUSAL = [sent(0x50, [], { ack: false })];

/** When the read starts, and when a whole image's last byte and STOP come. */
export const READ_START = START + 2 * BYTE + 10 * US;
export const LAST_BYTE = READ_START + 27 * BYTE;
export const STOP = LAST_BYTE + 10 * US;
export const AFTER = 8 * MS;

export const reset = (options) => serialBus(options).line('pci.rst', false).at(T).reset();
export const booted = (parts = load(IMAGE), story = reset()) => story.at(START).wires(...parts);
