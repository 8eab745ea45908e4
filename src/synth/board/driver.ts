import type { CardName } from '../socket.js';
import type { BoardStep, SocketName } from './scenario.js';

/** What a socket driver does, as steps for the board. */

const MS = 1e6;

/** Where the driver puts each socket's resources. */
export const LAYOUT = {
  a: { registers: 0xc024_0000, bus: 2, prefetchable: 0x9000_0000, memory: 0x9400_0000, io: 0x4000, ports: 0x300 },
  b: { registers: 0xc024_1000, bus: 6, prefetchable: 0xa000_0000, memory: 0xa400_0000, io: 0x4800, ports: 0x340 },
} as const;

/** Where a 16-bit card's windows lie above the socket's `memory`. Each is 4 KB. */
export const CARD_WINDOWS = { attribute: 0x10_0000, wide: 0x10_1000, narrow: 0x10_2000, readOnly: 0x10_3000 } as const;

/** Device control for each way of signalling interrupts. */
export const SIGNALLING = { pci: 0x60, parallel: 0x62, mixed: 0x64, serial: 0x66 } as const;

export const inSocket = (socket: SocketName, steps: readonly BoardStep[]): BoardStep[] =>
  steps.map((step) => ({ socket, ...step }));

/** A reset, and the second that devices may take after it. */
export const restart = (reset: 'both' | 'prst'): BoardStep[] => [{ reset }, { wait: 1010 * MS }];

/** INTA#, INTB#, IRQ9, IRQSER, a general output, IRQ10 and CLKRUN# on MFUNC0 to MFUNC6. */
export const configureChip = (signalling: keyof typeof SIGNALLING): BoardStep[] => [
  { config: 0x00 },
  { config: 0x8c, write: 0x01a1_1922 },
  { config: 0x92, write: SIGNALLING[signalling], bytes: 1 },
  { config: 0x44, write: 0x3e0 },
];

export function configureSocket(socket: SocketName): BoardStep[] {
  const { registers, bus } = LAYOUT[socket];
  return inSocket(socket, [
    { config: 0x80 },
    { config: 0x90 },
    { config: 0x10, write: registers },
    { config: 0x18, write: 0x4000_0000 | ((bus + 2) << 16) | (bus << 8) },
    { config: 0x04, write: 0x0107, bytes: 2 },
    { register: 0x00, write: 0xf },
    { register: 0x04, write: 0x7 },
  ]);
}

export const acknowledge: readonly BoardStep[] = [{ register: 0x00 }, { register: 0x00, write: 0xf }, { exca: 0x04 }];

function startCardBus(socket: SocketName): BoardStep[] {
  const { prefetchable, memory, io } = LAYOUT[socket];
  const windows = [prefetchable, prefetchable + 0xf000, memory, memory + 0xf000, io, io + 0xfc];
  return [
    { register: 0x10, write: 0x33 },
    { wait: 120 * MS },
    { idle: 110 },
    ...windows.map((write, index) => ({ config: 0x1c + 4 * index, write })),
    { config: 0x3e, write: 0x0502, bytes: 2 },
    { wait: 1010 * MS },
  ];
}

function startPcCard(socket: SocketName, card: CardName): BoardStep[] {
  const { memory, ports } = LAYOUT[socket];
  const window = (index: number, above: number, size: number, cardAddress: number, flags: number): BoardStep[] => {
    const page = ((memory + above) >>> 12) & 0xfff;
    const offset = ((cardAddress - memory - above) >> 12) & 0x3fff;
    return [
      { exca: 0x10 + 8 * index, write: (page << 16) | size | page, bytes: 4 },
      { exca: 0x14 + 8 * index, write: flags | offset, bytes: 2 },
      { exca: 0x40 + index, write: memory >>> 24 },
    ];
  };
  return [
    { exca: 0x02, write: card.includes('3.3V') ? 0x99 : 0x91 },
    { wait: 120 * MS },
    { exca: 0x03, write: 0x40 },
    { wait: 20 * MS },
    { exca: 0x01 },
    ...window(0, CARD_WINDOWS.attribute, 0, 0, 0x4000),
    ...window(1, CARD_WINDOWS.wide, 0x8000, 0x2_0000, 0),
    ...window(2, CARD_WINDOWS.narrow, 0, 0x3ff_f000, 0),
    ...window(4, CARD_WINDOWS.readOnly, 0x8000, 0, 0x8000),
    { exca: 0x08, write: ((ports + 0xf) << 16) | ports, bytes: 4 },
    { exca: 0x0c, write: ((ports + 0x1f) << 16) | (ports + 0x10), bytes: 4 },
    { exca: 0x36, write: 0, bytes: 2 },
    { exca: 0x38, write: 0x100, bytes: 2 },
    { exca: 0x06, write: 0x02d7, bytes: 2 },
    { exca: 0x03, write: 0x60 },
  ];
}

/** Powers a seated card, releases its reset, and opens windows to it. */
export const startCard = (socket: SocketName, card: CardName): BoardStep[] =>
  inSocket(socket, [
    { register: 0x08 },
    ...acknowledge,
    ...(card.startsWith('cardbus') ? startCardBus(socket) : startPcCard(socket, card)),
  ]);

export const stopCard = (socket: SocketName): BoardStep[] =>
  inSocket(socket, [
    { config: 0x3e, write: 0x0340, bytes: 2 },
    { exca: 0x06, write: 0 },
    { exca: 0x03, write: 0 },
    { wait: MS },
    { register: 0x10, write: 0 },
    { wait: 100 * MS },
  ]);

/** From power-on to a running card in socket A. */
export const boot = (card: CardName, signalling: keyof typeof SIGNALLING = 'pci'): BoardStep[] => [
  ...restart('both'),
  ...configureChip(signalling),
  ...configureSocket('a'),
  { insert: card },
  ...startCard('a', card),
];
