import { CONFIG, ID_WORD, SIGNATURE } from '../config/space.js';
import type { Transfer } from '../registers/file.js';

const VENDOR_BITS = 0xffff;

/** The PCI1131, PCI1420 and PCI1620: real chips whose ID is one bit from the PCI1520's. */
const NEIGHBOUR_IDS: readonly number[] = [0xac15104c, 0xac51104c, 0xac54104c];

export const hasSeveralBits = (bits: number): boolean => (bits & (bits - 1)) !== 0;

/** The bits that a read shows to differ from the PCI1520's fixed bits. */
export function wrongFixedBits({ word, value, lanes, unknown }: Transfer): number {
  const { defaults, fixed } = CONFIG.words[word];
  return (value ^ defaults) & fixed & lanes & ~unknown;
}

/** Whether a read shows the PCI1520's device ID, with nothing against it in the vendor ID. */
export function showsOurId(read: Transfer): boolean {
  const seen = read.lanes & ~read.unknown;
  return read.word === ID_WORD && (seen | VENDOR_BITS) === -1 && wrongFixedBits(read) === 0;
}

/** Whether a read plainly comes from another kind of device. One wrong bit is more likely a fault. */
export function showsAnotherDevice(read: Transfer): boolean {
  const wrong = wrongFixedBits(read);
  if (read.word !== ID_WORD)
    return SIGNATURE.some(({ word, mask }) => word === read.word && hasSeveralBits(wrong & mask));
  const seen = read.lanes & ~read.unknown;
  // TRUE_VAL makes a PCI1520 read all ones.
  if ((~read.value & seen) === 0) return false;
  return hasSeveralBits(wrong) || (wrong !== 0 && NEIGHBOUR_IDS.some((id) => ((id ^ read.value) & seen) === 0));
}
