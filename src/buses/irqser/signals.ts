import type { Pinout } from '../../wiring/pins.js';

/** Bits of the bus's one word. */
export const LINE = 1;
export const CLK = 2;
export const RST = 4;
export const CLKRUN = 8;

export const irqserPinout: Pinout = {
  bus: 'irqser',
  prefixes: ['irqser', 'serirq', 'lpc', 'pci'],
  foundBy: [['line']],
  pins: {
    line: { label: 'IRQSER', word: 0, shift: 0, names: ['irqser', 'serirq', 'serialirq', 'sirq'] },
    clk: { label: 'PCLK', word: 0, shift: 1, borrows: 'pci.clk' },
    rst: { label: 'PRST#', word: 0, shift: 2, borrows: 'pci.rst' },
    clkrun: { label: 'CLKRUN#', word: 0, shift: 3, borrows: 'pci.clkrun' },
  },
};
