import { EXCA, type Registers } from './registers.js';

export type Space = 'memory' | 'io';

function isVga(space: Space, address: number): boolean {
  if (space === 'memory') return address >= 0xa_0000 && address <= 0xb_ffff;
  const port = address & 0x3ff;
  return address < 0x1_0000 && ((port >= 0x3b0 && port <= 0x3bb) || (port >= 0x3c0 && port <= 0x3df));
}

/** Whether an address lies behind the bridge, and if so whether it may be read ahead. */
export function cardBusWindow(
  registers: Registers,
  space: Space,
  address: number,
): 'plain' | 'prefetchable' | undefined {
  if (registers.has(0x3e, 0x8) && isVga(space, address)) return 'plain';
  if (space === 'io' && registers.has(0x3e, 0x4) && address < 0x1_0000 && address & 0x300) return undefined;
  for (const window of [0, 1]) {
    const at = (space === 'memory' ? 0x1c : 0x2c) + 8 * window;
    const [base, limit] = [registers.get(at, 4), registers.get(at + 4, 4)];
    const last = space === 'memory' ? limit + 0xfff : base - (base & 0xffff) + limit + 3;
    if ((base === 0 && limit === 0) || address < base || address > last) continue;
    return space === 'memory' && registers.has(0x3e, 0x100 << window) ? 'prefetchable' : 'plain';
  }
  return undefined;
}

export interface CardWindow {
  readonly space: 'attribute' | 'common' | 'io';
  /** On the card. */
  readonly address: number;
  /** `card` leaves it to IOIS16#. */
  readonly width: 8 | 16 | 'card';
  readonly writeProtected: boolean;
}

export function excaWindow(registers: Registers, space: Space, address: number): CardWindow | undefined {
  const half = (offset: number): number => registers.get(EXCA + offset, 2);
  for (const window of space === 'io' ? [0, 1] : []) {
    if (!registers.has(EXCA + 6, 0x40 << window)) continue;
    if (address < half(0x08 + 4 * window) || address > half(0x0a + 4 * window)) continue;
    const control = registers.get(EXCA + 7) >> (4 * window);
    const width = control & 2 ? 'card' : control & 1 ? 16 : 8;
    return { space: 'io', address: (address + half(0x36 + 2 * window)) & 0xffff, width, writeProtected: false };
  }
  for (const window of space === 'memory' ? [0, 1, 2, 3, 4] : []) {
    const [start, end, offset] = [0x10, 0x12, 0x14].map((first) => half(first + 8 * window));
    const page = (address >>> 12) & 0xfff;
    if (!registers.has(EXCA + 6, 1 << window) || address >>> 24 !== registers.get(EXCA + 0x40 + window)) continue;
    if (page < (start & 0xfff) || page > (end & 0xfff)) continue;
    return {
      space: offset & 0x4000 ? 'attribute' : 'common',
      address: (address + ((offset & 0x3fff) << 12)) & 0x3ff_ffff,
      width: start & 0x8000 ? 16 : 8,
      writeProtected: (offset & 0x8000) !== 0,
    };
  }
  return undefined;
}

export const lowestLane = (byteEnables: number): number => Math.max(0, 31 - Math.clz32(byteEnables & -byteEnables));
