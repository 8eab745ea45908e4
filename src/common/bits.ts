/** The lowest `width` bits, up to all 32. */
export const lowBits = (width: number): number => (width >= 32 ? -1 : ((1 << width) - 1) | 0);

/** The position of the lowest set bit. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** 1 if an odd number of bits is set. */
export function oddParity(bits: number): number {
  let folded = bits ^ (bits >>> 16);
  folded ^= folded >>> 8;
  folded ^= folded >>> 4;
  return (0x6996 >>> (folded & 15)) & 1;
}

/** Widens four byte enables to a 32-bit mask. */
export const laneMask = (byteEnables: number): number =>
  (byteEnables & 1 ? 0xff : 0) |
  (byteEnables & 2 ? 0xff00 : 0) |
  (byteEnables & 4 ? 0xff0000 : 0) |
  (byteEnables & 8 ? 0xff000000 : 0);
