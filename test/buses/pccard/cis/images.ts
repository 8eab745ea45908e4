import { parseCis } from '../../../../src/buses/pccard/cis/cis.js';
import { packedImage } from '../../../../src/buses/pccard/cis/image.js';
import { Readings } from '../../../../src/buses/pccard/cis/readings.js';

export const tuple = (code, ...body) => [code, body.length, ...body];
export const text = (...strings) => strings.flatMap((string) => [...Buffer.from(string, 'latin1'), 0]);
export const u32 = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 255);
export const TARGET = tuple(0x13, 0x43, 0x49, 0x53);
export const NO_LINK = tuple(0x14);

/** A network card with 150 ns flash and 200 ns SRAM. */
export const networkCard = (product = 'Net') => [
  ...tuple(0x01, 0x53, 0x38, 0x62, 0x00, 0xff),
  ...tuple(0x15, 4, 1, ...text('Example', product, ''), 0xff),
  ...tuple(0x20, 0x34, 0x12, 0x78, 0x56),
  ...tuple(0x21, 6, 1),
  ...tuple(0x22, 4, 6, 2, 0, 0, 0xaa, 0xbb, 0xcc),
  ...tuple(0x1a, 0x01, 5, 0x00, 0x02, 0x03),
  ...tuple(0x1b, 0xc5, 0x41, 0x19, 0x01, 0xb5, 0x1e, 0xea, 0x60, 0x80, 0x02, 0x0f, 0x30, 0x28, 0x04),
  ...tuple(0x80, 0xde, 0xad),
  ...NO_LINK,
  0xff,
];

/** A serial port and a disk, whose chains lie at bytes 0x40 and 0x20. A link is that offset times `scale`. */
export function twoFunctions(scale) {
  const padded = (bytes) => [...bytes, ...Array(0x20 - bytes.length).fill(0x55)];
  return [
    ...padded([...tuple(0x01, 0, 0xff), ...tuple(0x06, 2, 0, ...u32(0x40 * scale), 0, ...u32(0x20 * scale)), 0xff]),
    ...padded([...TARGET, ...tuple(0x21, 4, 0), ...tuple(0x22, 1, 1), 0xff]),
    ...padded([...TARGET, ...tuple(0x21, 2, 0), ...tuple(0x22, 0, 2, 0x0c, 0x1c), 0xff]),
  ];
}

/** The reads of a host that takes every byte in turn. */
export const readsOf = (bytes, space = 'attribute', base = 0) =>
  bytes.map((byte, index) => [space, base + index * (space === 'attribute' ? 2 : 1), byte]);

export const parse = (bytes) => parseCis(packedImage(Uint8Array.from(bytes)));

/** Each read's time is its place in the list. */
export function readingsOf(reads, readings = new Readings()) {
  for (const [time, read] of reads.entries()) readings.read(time, ...read);
  return readings;
}

export const cardsIn = (reads) => readingsOf(reads).all.map(parseCis);

/** One tuple as a host read it; `undefined` is a byte that it skipped. */
export function decoded(code, body, before = []) {
  const reads = readsOf([...before, ...tuple(code, ...body), 0xff]);
  const [{ tuples, remarks }] = cardsIn(reads.filter(([, , byte]) => byte !== undefined));
  return { ...tuples.at(-2), remarks };
}
