import { lowestBit } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import {
  isConfig,
  isIo,
  isMemory,
  isRead,
  isReserved,
  isWrite,
  type PciTransaction,
  type PciWord,
} from './transaction.js';

/** A rule over one whole transaction and the one before it. `limit` is the rule's own, from its file or the user. */
export interface TransactionRule {
  readonly name: string;
  /** The commands to which it can apply, so that no other pays for it; all if absent. */
  readonly commands?: (command: PciTransaction['command']) => boolean;
  readonly when: (now: PciTransaction, before: PciTransaction) => boolean;
  readonly holds: (now: PciTransaction, before: PciTransaction, limit: number) => boolean;
  readonly says: (now: PciTransaction, before: PciTransaction, limit: number) => string;
  /** The transaction's start if absent. */
  readonly at?: (now: PciTransaction) => number;
}

const known = (t: PciTransaction, bits: number): boolean => (t.addressUnknown & bits) === 0;
const lowBits = (t: PciTransaction): string => `{ad}[1:0] = ${(t.address & 3).toString(2).padStart(2, '0')}`;
const words = (t: PciTransaction): number => t.wordsBefore + t.data.length;
const ioLanes = (t: PciTransaction): number => t.offered?.byteEnables ?? 0;
const hasIoLanes = (t: PciTransaction): boolean => known(t, 3) && t.offered?.byteEnables != null;
const partialWord = (t: PciTransaction): PciWord | undefined =>
  t.data.find(({ byteEnables }) => (byteEnables ?? 15) !== 15);
const isInvalidate = (command: PciTransaction['command']): boolean => command === 'memory-write-invalidate';
const wasClaimed = (t: PciTransaction): boolean => t.devselClocks !== null;
const claimIsKnown = (t: PciTransaction): boolean => wasClaimed(t) || !t.truncated;

export const DEVICE_SELECT_BITS = ~0x7ff;
export const isType0 = (t: PciTransaction): boolean => isConfig(t.command) && known(t, 3) && (t.address & 3) === 0;

export const TRANSACTION_RULES: readonly TransactionRule[] = [
  {
    name: 'interrupt-acknowledge',
    when: (t) => t.command !== null,
    holds: (t) => t.command !== 'interrupt-acknowledge',
    says: () => '{cbe} gives an interrupt acknowledge, which this bus does not have',
  },
  {
    name: 'dual-address',
    when: (t) => t.command !== null,
    holds: (t) => t.addressHigh === null,
    says: () => '{cbe} gives a dual address cycle, which this bus does not have',
  },
  {
    name: 'dual-address-repeated',
    when: (t) => t.addressHigh !== null && t.command !== null,
    holds: (t) => t.command !== 'dual-address-cycle',
    says: () => 'the second address phase repeats the dual address command instead of giving the real one',
  },
  {
    name: 'dual-address-zero',
    when: (t) => t.addressHigh !== null && t.addressHighUnknown === 0,
    holds: (t) => t.addressHigh !== 0,
    says: () => 'the high address of a dual address cycle is zero; a single address phase must be used',
  },
  {
    name: 'reserved-burst-order',
    commands: isMemory,
    when: (t) => known(t, 1) && (t.address & 1) === 1 && t.data.length > 0 && t.wordsBefore === 0,
    holds: (t) => t.data.length === 1,
    says: (t) => `a second word moved in a burst with ${lowBits(t)}, which is a reserved order`,
    at: (t) => t.data[1].time,
  },
  {
    name: 'invalidate-order',
    commands: isInvalidate,
    when: (t) => known(t, 3),
    holds: (t) => (t.address & 3) === 0,
    says: (t) => `write and invalidate with ${lowBits(t)}; only linear order, 00, is allowed`,
  },
  {
    name: 'invalidate-byte-enables',
    commands: isInvalidate,
    when: (t) => t.data.length > 0,
    holds: (t) => partialWord(t) === undefined,
    says: () => 'a word of a write and invalidate leaves bytes disabled',
    at: (t) => partialWord(t)?.time ?? t.start,
  },
  {
    name: 'invalidate-unaligned',
    commands: isInvalidate,
    when: (t) => known(t, 0x3fc),
    holds: (t, _, line) => (t.address >>> 2) % line === 0,
    says: (_t, _, line) => `write and invalidate starts in the middle of a cache line of ${line} words`,
  },
  {
    name: 'invalidate-partial-line',
    commands: isInvalidate,
    when: (t) => t.termination === 'normal',
    holds: (t, _, line) => words(t) % line === 0,
    says: (t, _, line) =>
      `the master ended a write and invalidate after ${words(t)} words, within a cache line of ${line}`,
    at: (t) => t.end,
  },
  {
    name: 'io-byte-below-address',
    commands: isIo,
    when: hasIoLanes,
    holds: (t) => ioLanes(t) === 0 || lowestBit(ioLanes(t)) >= (t.address & 3),
    says: (t) =>
      `byte ${lowestBit(ioLanes(t))} is enabled, below the one addressed by ${lowBits(t)}` +
      (t.data.length > 0 ? '; the target moved data instead of aborting' : ''),
  },
  {
    name: 'io-addressed-byte-off',
    commands: isIo,
    when: hasIoLanes,
    holds: (t) => ioLanes(t) === 0 || lowestBit(ioLanes(t)) <= (t.address & 3),
    says: (t) => `the lowest byte enabled is ${lowestBit(ioLanes(t))}, but the address has ${lowBits(t)}`,
  },
  {
    name: 'config-type-reserved',
    commands: isConfig,
    when: (t) => known(t, 2),
    holds: (t) => (t.address & 2) === 0,
    says: (t) => `a configuration cycle has ${lowBits(t)}, which is neither type 0 nor type 1`,
  },
  {
    name: 'config-type1-reserved-bits',
    commands: isConfig,
    when: (t) => known(t, 0xff000003) && (t.address & 3) === 1,
    holds: (t) => t.address >>> 24 === 0,
    says: (t) => `a type 1 configuration cycle has ${hex(t.address >>> 24, 2)} in {ad}[31:24], which must be zero`,
  },
  {
    name: 'special-cycle-claimed',
    commands: (command) => command === 'special-cycle',
    when: claimIsKnown,
    holds: (t) => !wasClaimed(t),
    says: () => '{devsel} claimed a special cycle, which is a broadcast',
  },
  {
    name: 'reserved-command-claimed',
    commands: isReserved,
    when: claimIsKnown,
    holds: (t) => !wasClaimed(t),
    says: (t) => `{devsel} claimed the command ${t.command}`,
  },
  {
    name: 'back-to-back-after-read',
    when: (t, before) => t.backToBack && (isRead(before.command) || isWrite(before.command)),
    holds: (_, before) => isWrite(before.command),
    says: (_, before) => `a transaction follows a ${before.command} with no idle clock for {ad} to turn around`,
  },
  {
    name: 'back-to-back-other-master',
    when: (t, before) => t.backToBack && !before.headless && (t.master !== null || before.master !== null),
    holds: (t, before) => t.master === before.master,
    says: () => "a transaction follows another master's with no idle clock between them",
  },
  {
    name: 'back-to-back-other-target',
    commands: isConfig,
    when: (t, before) =>
      t.backToBack &&
      isType0(t) &&
      isType0(before) &&
      known(t, DEVICE_SELECT_BITS) &&
      known(before, DEVICE_SELECT_BITS) &&
      wasClaimed(t) &&
      wasClaimed(before) &&
      ((t.address ^ before.address) & DEVICE_SELECT_BITS) !== 0,
    holds: (t) => t.devselClocks !== 1,
    says: () => 'a different target asserted {devsel} on the first clock of a fast back-to-back cycle',
  },
];
