import type { Socket } from '../../wiring/connector.js';
import type { Pinout } from '../../wiring/pins.js';

/** Bits of the bus's one word. */
export const CD1 = 1;
export const CD2 = 2;
export const VS1 = 4;
export const VS2 = 8;

export const DETECTS = CD1 | CD2;
export const SENSES = VS1 | VS2;

export const socketPinout = (socket: Socket): Pinout => ({
  bus: `socket-${socket}`,
  socket,
  prefixes: ['cardbus', 'cb', 'pccard', 'pcmcia', 'card', 'cf'],
  foundBy: [['cd1', 'cd2']],
  pins: {
    cd1: { label: 'CD1#', word: 0, shift: 0, names: ['cd1', 'ccd1'] },
    cd2: { label: 'CD2#', word: 0, shift: 1, names: ['cd2', 'ccd2'] },
    vs1: { label: 'VS1#', word: 0, shift: 2, names: ['vs1', 'cvs1'] },
    vs2: { label: 'VS2#', word: 0, shift: 3, names: ['vs2', 'cvs2'] },
  },
});
