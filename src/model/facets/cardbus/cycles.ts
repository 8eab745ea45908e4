import {
  isConfig,
  isMemory,
  isMemoryRead,
  isWrite,
  type PciTransaction,
  type PciWord,
} from '../../../buses/pci/transaction.js';
import { toNs } from '../../../capture/capture.js';
import { laneMask } from '../../../common/bits.js';
import { hex } from '../../../common/text.js';
import type { Chip } from '../../chip.js';

/** Its command, address and words are what was really on the bus. */
export const isLegible = (record: PciTransaction): boolean =>
  record.command !== null &&
  record.addressUnknown === 0 &&
  !(record.faulted || record.truncated || record.badAddressParity) &&
  record.termination !== 'broken' &&
  // Only linear order says where a second word goes.
  !(isMemory(record.command) && record.address & 3 && record.data.length > 1);

export const isAborted = ({ termination }: PciTransaction): boolean =>
  termination === 'master-abort' || termination === 'target-abort';

/** The master need not come back. */
export const isFinal = (record: PciTransaction): boolean => record.data.length > 0 || isAborted(record);

export const isSameKind = (a: PciTransaction, b: PciTransaction): boolean =>
  a.command === b.command || (isMemoryRead(a.command) && isMemoryRead(b.command));

export const addressOf = ({ command, address, wordsBefore }: PciTransaction, word = 0): number =>
  isMemory(command) ? address - (address & 3) + 4 * (wordsBefore + word) : address;

/** In ticks. */
export const clockPeriod = ({ start, end, clocks }: PciTransaction): number => (end - start) / Math.max(1, clocks - 1);

/** The bits that a word certainly carried. */
export const carriedBits = (word: PciWord): number =>
  word.byteEnables === null || word.badParity ? 0 : laneMask(word.byteEnables) & ~word.unknown;

export const comparableBits = (a: PciWord, b: PciWord): number => carriedBits(a) & carriedBits(b);

export const differingBits = (a: PciWord, b: PciWord): number => (a.value ^ b.value) & comparableBits(a, b);

export const lanesDiffer = (a: PciWord | null, b: PciWord | null): boolean =>
  a?.byteEnables != null && b?.byteEnables != null && a.byteEnables !== b.byteEnables;

export const isSameWord = (a: PciWord, b: PciWord): boolean => !lanesDiffer(a, b) && differingBits(a, b) === 0;

export const isAllOnes = (word: PciWord): boolean => (~word.value & carriedBits(word)) === 0;

const bitsIn = (mask: number): number[] =>
  Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);

/** The same word, and one that two masters would hardly both write by chance. */
export const isTelltale = (a: PciWord, b: PciWord): boolean =>
  isSameWord(a, b) && [a.value, ~a.value].every((bits) => bitsIn(bits & comparableBits(a, b)).length >= 5);

/** The first few of these AD lines, to be drawn under a finding. */
export const adSignals = (bus: string, bits: number): string[] =>
  bitsIn(bits)
    .slice(0, 4)
    .map((bit) => `${bus}.ad[${bit}]`);

export const handshake = (bus: string): string[] =>
  ['clk', 'frame', 'irdy', 'trdy', 'devsel', 'stop'].map((role) => `${bus}.${role}`);

export const busName = (bus: string): string => (bus === 'pci' ? 'PCI' : `CardBus ${bus.slice(-1).toUpperCase()}`);

export const cycleName = (record: PciTransaction): string => `${record.command} ${hex(record.address, 8)}`;

export const wordText = (word: PciWord): string =>
  `${hex(word.value, 8, word.unknown)} with byte enables ${hex(word.byteEnables ?? 0, 1, word.byteEnables === null ? -1 : 0)}`;

/** `the memory-read 0x20000010 on PCI at 1.2 µs` */
export const cycleStory = (chip: Chip, record: PciTransaction): string =>
  `the ${cycleName(record)} on ${busName(record.bus)} at ${chip.when(record.start)}`;

/** What a master asks for is the same, so it may be a repeat after a retry. */
export function isRepeat(a: PciTransaction, b: PciTransaction): boolean {
  if (a.address !== b.address || !isSameKind(a, b)) return false;
  if (b.wordsBefore > 0 || !a.offered || !b.offered) return true;
  return isWrite(a.command) ? isSameWord(a.offered, b.offered) : !lanesDiffer(a.offered, b.offered);
}

export const isType1 = ({ command, address }: PciTransaction): boolean => isConfig(command) && (address & 3) === 1;

export function linkToOrigin(chip: Chip, effect: PciTransaction, cause: PciTransaction): void {
  if (!chip.context.annotate || effect.annotations?.some(({ fields }) => 'origin' in fields)) return;
  effect.annotations ??= [];
  effect.annotations.push({
    lines: [`forwarded from ${cycleStory(chip, cause)}`],
    fields: { origin: { bus: cause.bus, start: toNs(chip.context.axis, cause.start) } },
  });
}
