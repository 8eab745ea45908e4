/**
 * The ExCA registers of one socket. Offsets and the address registers are from the PCI1520 data manual (SCPS065D)
 * chapter 5; bit positions are from sibling chips' data sheets, the Linux and BSD drivers and a PCI1225 emulator.
 */
import { ALL_FACTS, field, plain, RESERVED, register, type Traits } from '../registers/layout.js';
import { RegisterSpace } from '../registers/space.js';

const DOCUMENTED: Traits = { confirmed: ['access', 'scope'] };
const WAKE: Traits = { domain: 'pme' };

/** The manual names these fields, but only drivers say which bits they are. */
const PLACED_BY_DRIVERS: Traits = { confirmed: ['scope'] };

export const identification = register(
  'ExCA identification',
  { offset: 0x00, bytes: 1, reset: 0x84, domain: 'global' },
  [
    field('IFTYPE', [7, 6], 'r', 'The kinds of card that it takes', { codes: ['I/O', 'memory', 'memory and I/O'] }),
    field(RESERVED, [5, 4], 'rw', 'Reserved', { eeprom: true }),
    field('365REV', [3, 0], 'rw', '4 is an 82365SL-DF; 2 selects the 82365SL power layout', { eeprom: true }),
  ],
);

export const interfaceStatus = register('ExCA interface status', { offset: 0x01, bytes: 1 }, [
  field('CARDPWR', 6, 'ru', 'The socket is powered'),
  field('READY', 5, 'ru', 'The level on READY'),
  field('CARDWP', 4, 'ru', 'The level on WP'),
  field('CDETECT2', 3, 'ru', 'CD2# is low'),
  field('CDETECT1', 2, 'ru', 'CD1# is low'),
  field('BVD2', 1, 'ru', 'The level on BVD2/SPKR#'),
  field('BVD1', 0, 'ru', 'The level on BVD1/STSCHG#'),
]);

/** In the 82365SL layout, bit 4 alone switches Vcc on and bit 3 is reserved; bit 5 exists only there. */
export const powerControl = register('ExCA power control', { offset: 0x02, bytes: 1, ...WAKE, live: true }, [
  field('COE', 7, 'rw', 'Drive the 16-bit outputs', { ...DOCUMENTED, live: false }),
  field('AUTOPWRSWEN', 5, 'rw', 'Power follows card detection (82365SL layout)'),
  field('EXCAVCC', [4, 3], 'rw', 'Vcc', { codes: ['off', 'reserved', '5 V', '3.3 V'] }),
  field('EXCAVPP', [1, 0], 'rw', 'Vpp', { codes: ['off', 'Vcc', '12 V', 'reserved'] }),
]);

export const interruptControl = register('ExCA interrupt and general control', { offset: 0x03, bytes: 1 }, [
  field('RINGEN', 7, 'rw', 'BVD1 is ring indicate', DOCUMENTED),
  field('RESET', 6, 'rw', 'Release the card from reset', WAKE),
  field('CARDTYPE', 5, 'rw', 'It is an I/O card', WAKE),
  field('CSCROUTE', 4, 'rw', 'Route status changes to PCI'),
  field('INTSELECT', [3, 0], 'rw', 'The IRQ of functional interrupts'),
]);

export const statusChange = register('ExCA status change', { offset: 0x04, bytes: 1, ...WAKE }, [
  field('CDCHANGE', 3, 'ru', 'A card-detect pin changed'),
  field('READYCHANGE', 2, 'ru', 'READY rose'),
  field('BATWARN', 1, 'ru', 'The battery is weak'),
  field('BATDEAD', 0, 'ru', 'The battery is dead, or STSCHG# came'),
]);

export const statusChangeConfig = register('ExCA status-change configuration', { offset: 0x05, bytes: 1 }, [
  field('CSCSELECT', [7, 4], 'rw', 'The IRQ of status changes'),
  field('CDEN', 3, 'rw', 'Flag card-detect changes', { ...WAKE, ...DOCUMENTED }),
  field('READYEN', 2, 'rw', 'Flag READY', { ...WAKE, ...DOCUMENTED }),
  field('BATWARNEN', 1, 'rw', 'Flag a weak battery', { ...WAKE, ...DOCUMENTED }),
  field('BATDEADEN', 0, 'rw', 'Flag a dead battery or STSCHG#', { ...WAKE, ...DOCUMENTED }),
]);

export const IO_WINDOWS = [0, 1] as const;
export const MEMORY_WINDOWS = [0, 1, 2, 3, 4] as const;

export const windowEnable = register('ExCA window enable', { offset: 0x06, bytes: 1, ...DOCUMENTED }, [
  ...IO_WINDOWS.map((w) => field(`IOWIN${w}EN`, 6 + w, 'rw', `I/O window ${w} is on`)),
  ...MEMORY_WINDOWS.map((w) => field(`MEMWIN${w}EN`, w, 'rw', `Memory window ${w} is on`)),
]);

export const ioControl = register(
  'ExCA I/O window control',
  { offset: 0x07, bytes: 1, confirmed: ALL_FACTS },
  IO_WINDOWS.flatMap((w) => [
    field(`WAITSTATE${w}`, 4 * w + 3, 'rw', '16-bit cycles get one more wait state'),
    field(`ZEROWS${w}`, 4 * w + 2, 'rw', '8-bit cycles are short'),
    field(`IOSIS16W${w}`, 4 * w + 1, 'rw', 'IOIS16# sets the width'),
    field(`DATASIZE${w}`, 4 * w, 'rw', 'Otherwise it is 16 bits'),
  ]),
);

export const ioWindows = IO_WINDOWS.map((w) => ({
  start: plain(`ExCA I/O window ${w} start`, 'rw', { offset: 0x08 + 4 * w, bytes: 2, ...DOCUMENTED }),
  end: plain(`ExCA I/O window ${w} end`, 'rw', { offset: 0x0a + 4 * w, bytes: 2, ...DOCUMENTED }),
  offset: register(`ExCA I/O window ${w} offset`, { offset: 0x36 + 2 * w, bytes: 2, confirmed: ALL_FACTS }, [
    field('ADDRESS', [15, 1], 'rw', 'Added to the address', { address: true, ...DOCUMENTED }),
  ]),
}));

export const memoryWindows = MEMORY_WINDOWS.map((w) => ({
  start: register(`ExCA memory window ${w} start`, { offset: 0x10 + 8 * w, bytes: 2, ...DOCUMENTED }, [
    field('DATASIZE', 15, 'rw', 'The window is 16 bits wide', PLACED_BY_DRIVERS),
    field('ZEROWAIT', 14, 'rw', 'Cycles are short', PLACED_BY_DRIVERS),
    field('SCRATCH', [13, 12], 'rw', 'Free for software', { confirmed: [] }),
    field('ADDRESS', [11, 0], 'rw', 'A23 to A12 of the first page'),
  ]),
  end: register(`ExCA memory window ${w} end`, { offset: 0x12 + 8 * w, bytes: 2, ...DOCUMENTED }, [
    field('MEMWS', [15, 14], 'rw', 'Wait states', PLACED_BY_DRIVERS),
    field('ADDRESS', [11, 0], 'rw', 'A23 to A12 of the last page'),
  ]),
  offset: register(`ExCA memory window ${w} offset`, { offset: 0x14 + 8 * w, bytes: 2, ...DOCUMENTED }, [
    field('WINWP', 15, 'rw', 'Block writes'),
    field('REG', 14, 'rw', 'Reach attribute memory'),
    field('ADDRESS', [13, 0], 'rw', 'Added to A25 to A12'),
  ]),
  page: plain(`ExCA memory window ${w} page`, 'rw', { offset: 0x40 + w, bytes: 1, confirmed: ALL_FACTS }),
}));

export const detectControl = register('ExCA card detect and general control', { offset: 0x16, bytes: 1 }, [
  field('VS2STAT', 7, 'ru', 'The level on VS2#'),
  field('VS1STAT', 6, 'ru', 'The level on VS1#'),
  field('SWCSC', 5, 'r', 'Writing 1 fakes a card-detect change'),
  field('CDRESUME', 4, 'rw', 'A card-detect change drives RI_OUT#', DOCUMENTED),
  field('REGCONFIG', 1, 'rw', 'Removal resets the ExCA registers'),
]);

export const globalControl = register(
  'ExCA global control',
  { offset: 0x1e, bytes: 1, shared: true, confirmed: ['scope'] },
  [
    field('INTMODEB', 4, 'rw', "Socket B's functional IRQ is a level"),
    field('INTMODEA', 3, 'rw', "Socket A's functional IRQ is a level"),
    field('IFCMODE', 2, 'rw', 'Status changes clear on writing 1, not on reading', { domain: 'global' }),
    field('CSCMODE', 1, 'rw', 'The status-change IRQ is a level', { domain: 'global' }),
    field('PWRDWN', 0, 'rw', 'Float the outputs while idle', { domain: 'global' }),
  ],
);

/** The legacy index port reaches only this many; the page registers lie beyond. */
export const INDEXED_BYTES = 0x40;

export const EXCA: RegisterSpace = new RegisterSpace(
  0x48,
  [
    identification,
    interfaceStatus,
    powerControl,
    interruptControl,
    statusChange,
    statusChangeConfig,
    windowEnable,
    ioControl,
    ...ioWindows.flatMap(Object.values),
    ...memoryWindows.flatMap(Object.values),
    detectControl,
    globalControl,
  ],
  { name: 'exca', reservedSeen: false },
);
