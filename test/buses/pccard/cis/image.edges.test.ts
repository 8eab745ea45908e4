import { expect, it } from 'vitest';
import { isBinaryCis, isUnpacked } from '../../../../src/buses/pccard/cis/image.js';
import { networkCard } from './images.js';

const ascii = (text) => [...Buffer.from(text)];

it.each([
  ['a card', networkCard(), true],
  ['a card after filler', [0, 0, 0x15, 0x40], true],
  ['a blank card', [0xff, 0xff], true],
  ['a MANFID, whose code is a space', [0x20, 4], true],
  ['a FUNCE of 8 bytes', [0x22, 8], true],
  ['a DEVICE_GEO_A, whose code begins gzip', [0x1f, 6], true],
  ["a DEVICE with gzip's second byte", [0x01, 0x8b], true],
  ["a DEVICE with UTF-16's second byte", [0x01, 0xfe], true],
  ['nothing', [], false],
  ['filler only', [0, 0, 0], false],
  ['an unknown code', [0x0a, 2], false],
  ['gzip', [0x1f, 0x8b, 8], false],
  ['UTF-16', [0xff, 0xfe, 0x24, 0], false],
  ['UTF-16 without a mark', [0x23, 0, 0x20, 0], false],
  ['an indented VCD', ascii(' $date'), false],
  ['a VCD indented by a tab', ascii('\t$date'), false],
  ['a quoted heading', ascii('"Time"'), false],
  ['a heading with a tab', ascii('A\tB'), false],
])('a file with %s is a binary CIS or not', (_, bytes, expected) => {
  expect(isBinaryCis(Uint8Array.from(bytes))).toBe(expected);
});

it('a binary has at most 64 KiB', () => {
  expect([0x10000, 0x10001].map((size) => isBinaryCis(new Uint8Array(size).fill(1)))).toEqual([true, false]);
});

const dump = (bytes, odd) => bytes.flatMap((byte, index) => [byte, odd(byte, index)]);
const cycling = (values) => Array.from({ length: 16 }, (_, index) => index % values);

it.each([
  ['a packed card', networkCard(), false],
  ['odd bytes that repeat the even ones', dump(networkCard(), (byte) => byte), true],
  ['odd bytes that float', dump(networkCard(), () => 0xff), true],
  ['one odd byte of its own', dump(networkCard(), (byte, index) => (index === 15 ? 0xaa : byte)), false],
  ['16 pairs of four values', dump(cycling(4), (byte) => byte), true],
  ['16 pairs of three values', dump(cycling(3), (byte) => byte), false],
  ['15 pairs', dump(cycling(4).slice(1), (byte) => byte), false],
])('a file with %s is an unpacked dump or not', (_, bytes, expected) => {
  expect(isUnpacked(Uint8Array.from(bytes))).toBe(expected);
});
