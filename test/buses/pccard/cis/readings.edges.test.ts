import { describe, expect, it } from 'vitest';
import { readingsOf, readsOf, TARGET, tuple, u32 } from './images.js';

const CARD = [...tuple(0x20, 1, 2, 3, 4), 0xff];
const at = (address, byte) => ['attribute', address, byte];
const inCommon = (address, byte) => ['common', address, byte];

/** Each card's bytes, by address. */
const held = ({ all }, space = 'attribute') => all.map(({ bytes }) => Object.fromEntries(bytes[space]));

it('begins a card with its first read of attribute memory', () => {
  const readings = readingsOf([inCommon(0, 9), at(2, 4), inCommon(1, 8)]);
  expect(readings).toMatchObject({ overflowed: false, all: [{ source: 'capture', start: 1, conflict: undefined }] });
  expect([held(readings), held(readings, 'common')]).toEqual([[{ 2: 4 }], [{ 1: 8 }]]);
});

it('takes a register that changes for the same card', () => {
  expect(held(readingsOf([at(0, 0xff), at(0x200, 1), at(0x200, 2)]))).toEqual([{ 0: 0xff, 512: 2 }]);
});

describe('a byte of the chain that reads differently', () => {
  const after = (...reads) => readingsOf([...readsOf(CARD), ...reads]);

  it('begins another card, and says why', () => {
    expect(after(at(6, 7)).all[1]).toMatchObject({ start: 7, conflict: 'attribute 0x0006 read 0x02 and later 0x07' });
  });

  it('brings along what the same pass read below it, and nothing else', () => {
    const readings = after(at(0, 0x20), inCommon(0, 9), inCommon(4, 9), at(2, 4), at(10, 4), at(6, 7));
    expect(held(readings)[1]).toEqual({ 0: 0x20, 2: 4, 6: 7 });
    expect(held(readings)[0][6]).toBe(2);
  });

  it('in common memory brings along the whole pass', () => {
    const linked = [...readsOf(CARD), ...readsOf(TARGET, 'common')];
    const readings = readingsOf([...linked, ...readsOf(CARD), inCommon(1, 4)]);
    expect(held(readings)[1]).toEqual(held(readings)[0]);
    expect(held(readings, 'common')[1]).toEqual({ 1: 4 });
  });
});

describe('after a removal', () => {
  const swapped = (...reads) => {
    const readings = readingsOf(readsOf(CARD));
    readings.remove();
    return readingsOf(reads, readings);
  };

  it('the same bytes are another card', () => {
    expect(held(swapped(inCommon(0, 1), at(2, 4)))).toMatchObject([{ 0: 0x20 }, { 2: 4 }]);
  });

  it("the old card's chain places nothing", () => {
    expect(held(swapped(at(6, 1), at(6, 2))).slice(1)).toEqual([{ 6: 2 }]);
  });
});

it.each([
  [64, false],
  [65, true],
])('keeps 64 of %i cards', (count, overflowed) => {
  const readings = readingsOf(Array.from({ length: count }, (_, index) => at(0, 0x80 + index)));
  expect([readings.all.length, readings.overflowed, held(readings)[63]]).toEqual([64, overflowed, { 0: 0xbf }]);
});

it('keeps only so much of a large memory, but still takes a chain in it', () => {
  const data = readsOf(Array(0x4001).fill(1), 'common');
  const chain = [...readsOf([...tuple(0x12, ...u32(0x9000)), 0xff]), inCommon(0x9000, 0x13)];
  const { common } = readingsOf([at(0, 0x12), ...data, ...chain, inCommon(5, 2)]).all[0].bytes;
  expect([0x3fff, 0x4000, 0x9000, 5].map((address) => common.get(address))).toEqual([1, undefined, 0x13, 2]);
});
