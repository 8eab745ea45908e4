import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseCis } from '../../../../src/buses/pccard/cis/cis.js';
import { packedImage } from '../../../../src/buses/pccard/cis/image.js';
import { CisTracker } from '../../../../src/buses/pccard/cis/tracker.js';
import { networkCard, readsOf, TARGET, tuple, twoFunctions, u32 } from './images.js';

function after(reads, tracker = new CisTracker()) {
  for (const read of reads) tracker.read(...read);
  return tracker;
}

it('names a tuple from its code byte on, and follows a host that skips bodies', () => {
  const reads = readsOf(networkCard());
  const tracker = after([reads[0]]);
  expect(tracker.tupleAt('attribute', 0)).toBe('DEVICE');
  after([reads[1], reads[7]], tracker);
  expect([4, 5, 14, 18].map((at) => tracker.tupleAt('attribute', at))).toEqual([
    'DEVICE',
    undefined,
    'VERS_1',
    undefined,
  ]);
});

it('gives the slowest device only once DEVICE is whole, and forgets it at a reset', () => {
  const reads = readsOf(networkCard());
  const tracker = after(reads.slice(0, 6));
  expect(tracker.commonSpeed()).toBeUndefined();
  expect(after(reads, tracker).commonSpeed()).toBe(200);
  tracker.reset();
  expect([tracker.commonSpeed(), tracker.tupleAt('attribute', 0)]).toEqual([undefined, undefined]);
  expect(after(readsOf(tuple(0x01, 0x67, 0x6a, 0, 0xff))).commonSpeed()).toBe(600);
  expect(after(readsOf(tuple(0x01, 0, 0xff))).commonSpeed()).toBeUndefined();
});

it('starts again when the card answers differently', () => {
  const tracker = after([['attribute', 0, 0xff], ...readsOf(networkCard())]);
  expect([tracker.tupleAt('attribute', 0), tracker.commonSpeed()]).toEqual(['DEVICE', 200]);
  expect(after([['attribute', 4, 0x54]], tracker).commonSpeed()).toBeUndefined();
});

it('follows a link into common memory, but takes no other data there for tuples', () => {
  const linked = [...TARGET, ...tuple(0x21, 1, 0), 0xff];
  const tracker = after([...readsOf([...tuple(0x12, ...u32(0x9000)), 0xff]), ...readsOf(linked, 'common', 0x9000)]);
  expect(tracker.tupleAt('common', 0x9007)).toBe('FUNCID');
  expect(after([['attribute', 0, 0xff], ...readsOf([1, 2, 3], 'common')]).tupleAt('common', 0)).toBeUndefined();
});

it('agrees with the parser, in whatever order the bytes are read', () => {
  for (const bytes of [networkCard(), twoFunctions(1), twoFunctions(2)]) {
    const { tuples } = parseCis(packedImage(Uint8Array.from(bytes)));
    const agrees = (reads) => {
      const tracker = after(reads);
      for (const { address, name } of tuples) expect(tracker.tupleAt('attribute', Number(address))).toBe(name);
    };
    fc.assert(fc.property(fc.shuffledSubarray(readsOf(bytes), { minLength: bytes.length }), agrees), { numRuns: 30 });
  }
});
