import * as header from './config/header.js';
import { CONFIG } from './config/space.js';
import * as exca from './exca/registers.js';
import { EXCA } from './exca/registers.js';
import { socketName } from './registers/describe.js';
import { SOCKETS, type Socket } from './registers/file.js';
import type { Field, Register } from './registers/space.js';
import type { RegisterState } from './state.js';

export type WindowKind = 'registers' | 'legacy' | 'cardbus' | 'exca';

/** A range of PCI addresses that one function decodes. */
export interface Window {
  readonly kind: WindowKind;
  readonly socket: Socket;
  readonly space: 'memory' | 'io';
  readonly index: number;
  /** `socket A's CardBus memory window 0` */
  readonly name: string;
  /** By its own registers; undefined if they are not known. MEM_EN or IO_EN must be set too: see `spaceEnabled`. */
  readonly enabled: boolean | undefined;
  /** Unsigned and inclusive; undefined if not known. `last` below `first` is an empty window. */
  readonly range: { readonly first: number; readonly last: number } | undefined;
  /** What decides it, for a finding's story. */
  readonly governors: readonly (Field | Register)[];
}

export const SPACE_ENABLE = {
  memory: CONFIG.field(header.command, 'MEM_EN'),
  io: CONFIG.field(header.command, 'IO_EN'),
};

const SOCKET_BASE = CONFIG.register(header.socketBase);
const LEGACY_BASE = CONFIG.register(header.legacyBase);
const pair = ({ base, limit }: (typeof header.memoryWindows)[number]): Register[] =>
  [base, limit].map((item) => CONFIG.register(item));
const CARDBUS_WINDOWS = { memory: header.memoryWindows.map(pair), io: header.ioWindows.map(pair) };

export const EXCA_MEMORY = exca.MEMORY_WINDOWS.map((w) => {
  const { start, end, offset, page } = exca.memoryWindows[w];
  return {
    enable: EXCA.field(exca.windowEnable, `MEMWIN${w}EN`),
    start: EXCA.field(start, 'ADDRESS'),
    end: EXCA.field(end, 'ADDRESS'),
    page: EXCA.register(page),
    offset: EXCA.field(offset, 'ADDRESS'),
    attribute: EXCA.field(offset, 'REG'),
    writeProtect: EXCA.field(offset, 'WINWP'),
    wide: EXCA.field(start, 'DATASIZE'),
  };
});

export const EXCA_IO = exca.IO_WINDOWS.map((w) => ({
  enable: EXCA.field(exca.windowEnable, `IOWIN${w}EN`),
  start: EXCA.register(exca.ioWindows[w].start),
  end: EXCA.register(exca.ioWindows[w].end),
  offset: EXCA.register(exca.ioWindows[w].offset),
  sizedByCard: EXCA.field(exca.ioControl, `IOSIS16W${w}`),
  wide: EXCA.field(exca.ioControl, `DATASIZE${w}`),
}));

const SPACE_NAMES = { memory: 'memory', io: 'I/O' };

type Decoded = Pick<Window, 'enabled' | 'range' | 'governors'>;

function window(kind: WindowKind, socket: Socket, space: Window['space'], index: number, decoded: Decoded): Window {
  const owner = `${socketName(socket)}'s`;
  const names: Record<WindowKind, string> = {
    registers: `${owner} registers`,
    legacy: 'the legacy index and data ports',
    cardbus: `${owner} CardBus ${SPACE_NAMES[space]} window ${index}`,
    exca: `${owner} ExCA ${SPACE_NAMES[space]} window ${index}`,
  };
  return { kind, socket, space, index, name: names[kind], ...decoded };
}

/** A base of 0 is one that software has not assigned. */
function based(chip: RegisterState, socket: Socket, register: Register, bytes: number): Decoded {
  const value = chip.get(socket, register);
  if (value === undefined) return { enabled: undefined, range: undefined, governors: [register] };
  const first = value - (value % bytes);
  return { enabled: first !== 0, range: { first, last: first + bytes - 1 }, governors: [register] };
}

function cardbusWindow(chip: RegisterState, socket: Socket, space: Window['space'], governors: Register[]): Decoded {
  const [base, limit] = governors.map((register) => chip.get(socket, register));
  if (base === undefined || limit === undefined)
    return { enabled: base || limit ? true : undefined, range: undefined, governors };
  const last = space === 'memory' ? limit + 0xfff : base - (base % 0x10000) + limit + 3;
  return { enabled: base !== 0 || limit !== 0, range: { first: base, last }, governors };
}

const isSet = (bit: number | undefined): boolean | undefined => (bit === undefined ? undefined : bit === 1);

function excaMemoryWindow(
  chip: RegisterState,
  socket: Socket,
  { enable, page, start, end }: (typeof EXCA_MEMORY)[number],
): Decoded {
  const [high, from, to] = [page, start, end].map((span) => chip.get(socket, span));
  const known = high !== undefined && from !== undefined && to !== undefined;
  const range = known
    ? { first: high * 2 ** 24 + from * 0x1000, last: high * 2 ** 24 + to * 0x1000 + 0xfff }
    : undefined;
  return { enabled: isSet(chip.get(socket, enable)), range, governors: [enable, page, start, end] };
}

function excaIoWindow(chip: RegisterState, socket: Socket, { enable, start, end }: (typeof EXCA_IO)[number]): Decoded {
  const [first, last] = [start, end].map((span) => chip.get(socket, span));
  const range = first === undefined || last === undefined ? undefined : { first, last };
  return { enabled: isSet(chip.get(socket, enable)), range, governors: [enable, start, end] };
}

function decodeWindows(chip: RegisterState): Window[] {
  const ofSocket = (socket: Socket): Window[] => [
    window('registers', socket, 'memory', 0, based(chip, socket, SOCKET_BASE, 0x1000)),
    ...(['memory', 'io'] as const).flatMap((space) =>
      CARDBUS_WINDOWS[space].map((registers, w) =>
        window('cardbus', socket, space, w, cardbusWindow(chip, socket, space, registers)),
      ),
    ),
    ...EXCA_MEMORY.map((fields, w) => window('exca', socket, 'memory', w, excaMemoryWindow(chip, socket, fields))),
    ...EXCA_IO.map((fields, w) => window('exca', socket, 'io', w, excaIoWindow(chip, socket, fields))),
  ];
  return [window('legacy', 0, 'io', 0, based(chip, 0, LEGACY_BASE, 2)), ...SOCKETS.flatMap(ofSocket)];
}

const CACHE = new WeakMap<RegisterState, { revision: number; windows: readonly Window[] }>();

/** Every window of both functions. It is the same array for as long as no register changes. */
export function windowsOf(chip: RegisterState): readonly Window[] {
  const cached = CACHE.get(chip);
  if (cached?.revision === chip.revision) return cached.windows;
  const windows = decodeWindows(chip);
  CACHE.set(chip, { revision: chip.revision, windows });
  return windows;
}

/** Whether the function decodes the window's address space at all; undefined if that is not known. */
export const spaceEnabled = (chip: RegisterState, { socket, space }: Window): boolean | undefined =>
  isSet(chip.get(socket, SPACE_ENABLE[space]));

/** Whether an address lies in an enabled window; undefined if the model cannot tell. */
export function covers({ enabled, range }: Window, address: number): boolean | undefined {
  if (enabled === false || (range && (address < range.first || address > range.last))) return false;
  return enabled && range ? true : undefined;
}
