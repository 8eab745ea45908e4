import type { BusRecord } from '../bus.js';

/** Values of `devselClocks`. */
export const MEDIUM = 2;
export const SUBTRACTIVE = 4;

/** Indexed by the code on C/BE# in the address phase. */
export const COMMAND_NAMES = [
  'interrupt-acknowledge',
  'special-cycle',
  'io-read',
  'io-write',
  'reserved-4',
  'reserved-5',
  'memory-read',
  'memory-write',
  'reserved-8',
  'reserved-9',
  'config-read',
  'config-write',
  'memory-read-multiple',
  'dual-address-cycle',
  'memory-read-line',
  'memory-write-invalidate',
] as const;

export type PciCommand = (typeof COMMAND_NAMES)[number];

export type PciTermination =
  'normal' | 'master-abort' | 'target-abort' | 'retry' | 'disconnect-with-data' | 'disconnect-without-data' | 'broken';

/** Values are unsigned, and their unknown bits are 0. */
export interface PciWord {
  /** The clock edge that sampled it. */
  readonly time: number;
  readonly value: number;
  /** Bits that were undefined or not captured. */
  readonly unknown: number;
  /** A set bit is an enabled lane; null if C/BE# was undefined or not captured. */
  readonly byteEnables: number | null;
  /** PAR was seen and was wrong. */
  badParity: boolean;
}

export interface PciTransaction extends BusRecord {
  readonly kind: 'pci';
  /** Null if C/BE# was undefined or not captured, or the capture began after the address phase. */
  command: PciCommand | null;
  /** The low 32 bits, as on AD. */
  address: number;
  addressUnknown: number;
  /** The second address phase of a dual address cycle; null otherwise. */
  addressHigh: number | null;
  addressHighUnknown: number;
  badAddressParity: boolean;
  /** The words moved. Where neither TRDY# nor a way to infer it was captured, it is empty and `dataKnown` is false. */
  data: PciWord[];
  dataKnown: boolean;
  /** Words that earlier parts of this transfer moved. */
  wordsBefore: number;
  /** What the master presented in its first data phase, moved or not. The value means something only in a write. */
  offered: PciWord | null;
  /** Null if it was cut short, or the lines that would tell were not captured. */
  termination: PciTermination | null;
  /** IDSEL in the address phase; null if undefined or not captured. */
  idsel: boolean | null;
  /** Clocks from the last address phase to DEVSEL#: 1 fast, 2 medium, 3 slow, 4 subtractive. Null if never seen. */
  devselClocks: number | null;
  /** The index of the captured GNT# that it started under; null if none. */
  master: number | null;
  /** GNT# was captured, and none was low. On CardBus that makes it the bridge's. */
  ungranted: boolean;
  /** The first clock edge on which its master's GNT# was high; null if there was none, or no GNT# is its own. */
  grantLost: number | null;
  /** Clocks in its data phases on which no word moved. */
  waitClocks: number;
  /** Those of them on which IRDY# was high. */
  masterWaitClocks: number;
  /** Clocks from the last address phase to the first word; null until one has moved. */
  firstWordClocks: number | null;
  clocks: number;
  locked: boolean;
  backToBack: boolean;
  /** A handshake rule was broken in it, so what it carried cannot be trusted. */
  faulted: boolean;
}

export const isConfig = (command: PciCommand | null): boolean =>
  command === 'config-read' || command === 'config-write';

export const isIo = (command: PciCommand | null): boolean => command === 'io-read' || command === 'io-write';

export const isMemoryRead = (command: PciCommand | null): boolean =>
  command === 'memory-read' || command === 'memory-read-line' || command === 'memory-read-multiple';

export const isMemoryWrite = (command: PciCommand | null): boolean =>
  command === 'memory-write' || command === 'memory-write-invalidate';

export const isMemory = (command: PciCommand | null): boolean => isMemoryRead(command) || isMemoryWrite(command);

/** The target drives the data. */
export const isRead = (command: PciCommand | null): boolean =>
  isMemoryRead(command) || command === 'io-read' || command === 'config-read' || command === 'interrupt-acknowledge';

/** The master drives the data. */
export const isWrite = (command: PciCommand | null): boolean =>
  isMemoryWrite(command) || command === 'io-write' || command === 'config-write' || command === 'special-cycle';

export const isReserved = (command: PciCommand | null): boolean =>
  command === 'reserved-4' || command === 'reserved-5' || command === 'reserved-8' || command === 'reserved-9';
