import type { Pinout } from '../../wiring/pins.js';

/** Bits of the bus's one word. */
export const CLOCK = 1;
export const DATA = 2;
export const LATCH = 4;
export const RESET = 8;

export const p2cPinout: Pinout = {
  bus: 'p2c',
  prefixes: ['p2c', 'tps', 'tps2206', 'tps2214', 'tps2216', 'tps2223', 'tps2224', 'tps2226'],
  foundBy: [['clock', 'data', 'latch']],
  pins: {
    clock: { label: 'CLOCK', word: 0, shift: 0, names: ['p2cclock', 'p2cclk'], commonNames: ['clock', 'clk'] },
    data: { label: 'DATA', word: 0, shift: 1, names: ['p2cdata', 'p2cdat'], commonNames: ['data', 'dat'] },
    latch: { label: 'LATCH', word: 0, shift: 2, names: ['latch', 'p2clatch'] },
    reset: { label: 'RESET#', word: 0, shift: 3, names: ['p2creset', 'p2crst'], commonNames: ['reset', 'rst'] },
  },
};
