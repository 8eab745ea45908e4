import type { Pinout } from '../../wiring/pins.js';

/** The bus's words. */
export const CONTROL_WORD = 0;
export const AD_WORD = 1;
export const ARBITRATION_WORD = 2;

/** Bits of the control word. */
export const CBE = 0xf;
export const PAR = 1 << 4;
export const CLK = 1 << 5;
export const FRAME = 1 << 6;
export const IRDY = 1 << 7;
export const TRDY = 1 << 8;
export const STOP = 1 << 9;
export const DEVSEL = 1 << 10;
export const IDSEL = 1 << 11;
export const PERR = 1 << 12;
export const SERR = 1 << 13;
export const LOCK = 1 << 14;
export const CLKRUN = 1 << 15;
export const RST = 1 << 16;
export const GRST = 1 << 17;

/** The arbitration word holds REQ# of each master from bit 0, and GNT# from this bit. */
export const MAX_MASTERS = 16;

const control = (mask: number): { word: number; shift: number } => ({ word: CONTROL_WORD, shift: Math.log2(mask) });

export const pciPinout: Pinout = {
  bus: 'pci',
  prefixes: ['pci'],
  foundBy: [['frame', 'irdy']],
  pins: {
    clk: {
      label: 'PCLK',
      ...control(CLK),
      names: ['pclk', 'pciclk', 'pciclock'],
      commonNames: ['clk', 'clock', 'clk33'],
    },
    rst: { label: 'PRST#', ...control(RST), names: ['prst', 'pcirst', 'pcireset'], commonNames: ['rst', 'reset'] },
    ad: { label: 'AD', word: AD_WORD, shift: 0, width: 32, names: ['ad'] },
    cbe: { label: 'C/BE#', word: CONTROL_WORD, shift: 0, width: 4, names: ['cbe'] },
    par: { label: 'PAR', ...control(PAR), names: ['par'] },
    frame: { label: 'FRAME#', ...control(FRAME), names: ['frame'] },
    irdy: { label: 'IRDY#', ...control(IRDY), names: ['irdy'] },
    trdy: { label: 'TRDY#', ...control(TRDY), names: ['trdy'] },
    stop: { label: 'STOP#', ...control(STOP), names: ['stop'] },
    devsel: { label: 'DEVSEL#', ...control(DEVSEL), names: ['devsel'] },
    idsel: { label: 'IDSEL', ...control(IDSEL), names: ['idsel'] },
    req: { label: 'REQ#', word: ARBITRATION_WORD, shift: 0, width: MAX_MASTERS, perDevice: true, names: ['req'] },
    gnt: {
      label: 'GNT#',
      word: ARBITRATION_WORD,
      shift: MAX_MASTERS,
      width: MAX_MASTERS,
      perDevice: true,
      names: ['gnt'],
    },
    perr: { label: 'PERR#', ...control(PERR), names: ['perr'] },
    serr: { label: 'SERR#', ...control(SERR), names: ['serr'] },
    lock: { label: 'LOCK#', ...control(LOCK), names: ['lock'] },
    clkrun: { label: 'CLKRUN#', ...control(CLKRUN), names: ['clkrun'] },
    grst: { label: 'GRST#', ...control(GRST), names: ['grst'] },
    inta: { label: 'INTA#', ...control(1 << 18), names: ['inta'] },
    intb: { label: 'INTB#', ...control(1 << 19), names: ['intb'] },
    pme: { label: 'PME#', ...control(1 << 20), names: ['pme'] },
  },
};

export const MASTER_LINES = FRAME | IRDY;
export const TARGET_LINES = TRDY | STOP | DEVSEL;
export const HANDSHAKE = MASTER_LINES | TARGET_LINES;
export const REQUESTS = (1 << MAX_MASTERS) - 1;
export const GRANTS = ~REQUESTS;
