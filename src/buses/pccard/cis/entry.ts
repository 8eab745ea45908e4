// CFTABLE_ENTRY: one way in which a function can be configured.
import { hex } from '../../../common/text.js';
import { type Body, flagsOf } from './body.js';
import { readPowerValue, readSpeed } from './scaled.js';

export interface CisPower {
  nominalMv?: number;
  minimumMv?: number;
  maximumMv?: number;
  staticMa?: number;
  averageMa?: number;
  peakMa?: number;
  powerDownMa?: number;
  highZ?: 'allowed' | 'required';
}

export interface CisIo {
  readonly addressLines: number;
  readonly widths: readonly number[];
  /** Absent if the card answers at any base that the host decodes for it. */
  ranges?: { readonly base: string; readonly length: number }[];
}

export interface CisIrq {
  readonly modes: readonly string[];
  mask?: string;
  lines?: number[];
  /** Signals other than an IRQ that the interrupt may be routed to. */
  others?: string[];
}

export interface CisWindow {
  readonly length: number;
  readonly cardAddress: string;
  readonly hostAddress?: string;
}

/** What the entry itself states. For what it leaves out, the last default entry before it holds. */
export interface CisEntry {
  readonly index: number;
  readonly default: boolean;
  interface?: string;
  /** The status signals that the interface uses. */
  signals?: string[];
  vcc?: CisPower;
  vpp1?: CisPower;
  vpp2?: CisPower;
  timing?: { waitNs?: number; readyNs?: number; reservedNs?: number };
  io?: CisIo;
  irq?: CisIrq;
  memory?: CisWindow[];
  features?: string[];
}

const SUPPLIES = ['vcc', 'vpp1', 'vpp2'] as const;
const PARAMETERS = ['nominalMv', 'minimumMv', 'maximumMv', 'staticMa', 'averageMa', 'peakMa', 'powerDownMa'] as const;
const INTERFACES: readonly string[] = ['memory', 'io'];
const PAGE = 256;

function readPower(body: Body, power: CisPower): void {
  const present = body.byte();
  for (const [bit, name] of PARAMETERS.entries()) {
    if (!((present >> bit) & 1)) continue;
    const { hundredths, highZ } = readPowerValue(body);
    power[name] = hundredths / (name.endsWith('Mv') ? 1e4 : 1e6);
    if (highZ) power.highZ = highZ;
  }
}

function readTiming(body: Body, entry: CisEntry): void {
  const scales = body.byte();
  const [wait, ready, reserved] = [scales & 3, (scales >> 2) & 7, scales >> 5];
  entry.timing = {};
  if (wait !== 3) entry.timing.waitNs = readSpeed(body, wait);
  if (ready !== 7) entry.timing.readyNs = readSpeed(body, ready);
  if (reserved !== 7) entry.timing.reservedNs = readSpeed(body, reserved);
}

function readIo(body: Body, entry: CisEntry): void {
  const flags = body.byte();
  entry.io = { addressLines: flags & 31, widths: flagsOf(flags >> 5, [8, 16]) };
  if (!(flags & 0x80)) return;
  entry.io.ranges = [];
  const layout = body.byte();
  const sized = (code: number): number => body.number(code === 3 ? 4 : code);
  for (let count = (layout & 15) + 1; count > 0; count--) {
    entry.io.ranges.push({ base: hexAddress(sized((layout >> 4) & 3)), length: sized(layout >> 6) + 1 });
  }
}

function readIrq(body: Body, entry: CisEntry): void {
  const flags = body.byte();
  entry.irq = { modes: flagsOf(flags >> 5, ['level', 'pulse', 'shared']) };
  if (!(flags & 0x10)) {
    entry.irq.lines = [flags & 15];
    return;
  }
  const mask = body.number(2);
  entry.irq.mask = hex(mask, 4);
  entry.irq.lines = flagsOf(mask, [...Array(16).keys()]);
  if (flags & 15) entry.irq.others = flagsOf(flags, ['NMI', 'I/O check', 'bus error', 'vendor']);
}

/** The two short forms, as the descriptor that would say the same. */
const SHORT_LAYOUTS: Readonly<Record<number, number>> = { 1: 0x10, 2: 0x50 };

function readMemory(body: Body, form: number, entry: CisEntry): void {
  const layout = SHORT_LAYOUTS[form] ?? body.byte();
  const address = (): string => hexAddress(body.number((layout >> 5) & 3) * PAGE);
  entry.memory = [];
  for (let count = (layout & 7) + 1; count > 0; count--) {
    const window: CisWindow = { length: body.number((layout >> 3) & 3) * PAGE, cardAddress: address() };
    entry.memory.push(layout & 0x80 ? { ...window, hostAddress: address() } : window);
  }
}

export const hexAddress = (value: number): string => `0x${value.toString(16).padStart(4, '0')}`;

export function readEntry(body: Body, into: { entry?: CisEntry }): void {
  const first = body.byte();
  const entry: CisEntry = { index: first & 63, default: (first & 0x40) !== 0 };
  into.entry = entry;
  if (first & 0x80) {
    const byte = body.byte();
    entry.interface = INTERFACES[byte & 15] ?? `type-${byte & 15}`;
    entry.signals = flagsOf(byte >> 4, ['BVD', 'WP', 'READY', 'WAIT#']);
  }
  const present = body.byte();
  for (const supply of SUPPLIES.slice(0, present & 3)) {
    const power: CisPower = {};
    entry[supply] = power;
    readPower(body, power);
  }
  if (present & 0x04) readTiming(body, entry);
  if (present & 0x08) readIo(body, entry);
  if (present & 0x10) readIrq(body, entry);
  if (present & 0x60) readMemory(body, (present >> 5) & 3, entry);
  if (present & 0x80) {
    const byte = body.byte();
    entry.features = flagsOf(byte >> 3, ['audio', 'read-only', 'power-down']);
    body.skipExtensions(byte);
  }
}
