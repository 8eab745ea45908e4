import { type CisSpace, CODE, isKnownCode } from './codes.js';

/** What is known of a card's memory. */
export interface CisImage {
  readonly source: 'binary' | 'capture';
  /** Bytes by their address on the card. */
  readonly bytes: Readonly<Record<CisSpace, ReadonlyMap<number, number>>>;
}

/** No CIS comes near this size. */
export const LARGEST_BINARY = 0x10000;

const TAB = 0x09;
const SPACE = 0x20;

/** Whether a file begins as a tuple chain does, and as no text, archive or other capture would. */
export function isBinaryCis(file: Uint8Array): boolean {
  const start = file.findIndex((byte) => byte !== CODE.NULL);
  if (start < 0 || file.length > LARGEST_BINARY) return false;
  const [code, length] = file.subarray(start, start + 2);
  const isGzip = code === 0x1f && length === 0x8b;
  const isUtf16 = code === 0xff && length === 0xfe;
  if (!isKnownCode(code) || isGzip || isUtf16) return false;
  return code === CODE.END || (code < SPACE && code !== TAB) || (length > 0 && length < TAB);
}

const SAMPLED_PAIRS = 16;
const LEAST_VARIETY = 4;

/** Whether it is a dump of attribute memory, odd addresses and all: those repeat the even byte, or float. */
export function isUnpacked(file: Uint8Array): boolean {
  if (file.length < 2 * SAMPLED_PAIRS) return false;
  const even = Array.from({ length: SAMPLED_PAIRS }, (_, index) => file[2 * index]);
  const odd = even.map((_, index) => file[2 * index + 1]);
  if (new Set(even).size < LEAST_VARIETY) return false;
  return new Set(odd).size === 1 || odd.every((byte, index) => byte === even[index]);
}

/** The image of a file that holds attribute memory's even bytes, one after the other. */
export function packedImage(file: Uint8Array): CisImage {
  const attribute = new Map(Array.from(file, (byte, index) => [2 * index, byte]));
  return { source: 'binary', bytes: { attribute, common: new Map() } };
}
