import type { Pin, Pinout } from '../../wiring/pins.js';

/** The bus's three words. */
export const CONTROL_WORD = 0;
export const ADDRESS_WORD = 1;
export const DATA_WORD = 2;

export const ADDRESS_WIDTH = 26;

/** In zoomed-video mode the card drives A[25:4] with video and audio, and IOIS16# with the pixel clock. */
export const VIDEO_LINES = ~0xf;

/** Bits of the control word. */
export const CE1 = 1 << 0;
export const CE2 = 1 << 1;
export const REG = 1 << 2;
export const OE = 1 << 3;
export const WE = 1 << 4;
export const IORD = 1 << 5;
export const IOWR = 1 << 6;
export const WAIT = 1 << 7;
export const IOIS16 = 1 << 8;
export const INPACK = 1 << 9;
export const READY = 1 << 10;
export const RESET = 1 << 11;
export const BVD1 = 1 << 12;
export const BVD2 = 1 << 13;

export const ENABLES = CE1 | CE2;
export const IO_STROBES = IORD | IOWR;
export const READ_STROBES = OE | IORD;
export const STROBES = OE | WE | IO_STROBES;

/** Bits of the data word. */
export const LOW_LANE = 0x00ff;
export const HIGH_LANE = 0xff00;

const control = (label: string, bit: number, names: string[], commonNames: string[] = []): Pin => ({
  label,
  word: CONTROL_WORD,
  shift: Math.log2(bit),
  names,
  commonNames,
});

const pins: Readonly<Record<string, Pin>> = {
  a: { label: 'A', word: ADDRESS_WORD, shift: 0, width: ADDRESS_WIDTH, commonNames: ['a', 'addr', 'address', 'adr'] },
  d: { label: 'D', word: DATA_WORD, shift: 0, width: 16, commonNames: ['d', 'data', 'dq'] },
  ce1: control('CE1#', CE1, ['ce1']),
  ce2: control('CE2#', CE2, ['ce2']),
  reg: control('REG#', REG, ['reg']),
  oe: control('OE#', OE, [], ['oe']),
  we: control('WE#', WE, [], ['we']),
  iord: control('IORD#', IORD, ['iord'], ['ior']),
  iowr: control('IOWR#', IOWR, ['iowr'], ['iow']),
  wait: control('WAIT#', WAIT, [], ['wait']),
  iois16: control('IOIS16#', IOIS16, ['iois16', 'wpiois16', 'iois16wp'], ['wp', 'iocs16']),
  inpack: control('INPACK#', INPACK, ['inpack']),
  ready: control('READY', READY, ['ireq', 'readyireq', 'rdyireq', 'rdybsy'], ['ready', 'rdy']),
  reset: control('RESET', RESET, [], ['reset']),
  bvd1: control('BVD1', BVD1, ['bvd1', 'bvd1stschg', 'bvd1stschgri'], ['stschg']),
  bvd2: control('BVD2', BVD2, ['bvd2', 'bvd2spkr'], ['spkr']),
};

export const pccardPinout = (socket: 'a' | 'b'): Pinout => ({
  bus: `pccard-${socket}`,
  socket,
  prefixes: ['pccard', 'pcmcia', 'card', 'cf'],
  foundBy: ['ce1', 'ce2'].flatMap((enable) => ['oe', 'we', 'iord', 'iowr'].map((strobe) => [enable, strobe])),
  pins,
});
