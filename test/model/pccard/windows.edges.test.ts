import { describe, expect, it } from 'vitest';
import { pccardFacets } from '../../../src/model/facets/pccard/facets.js';
import { configWrite, excaWrite } from '../driver.js';
import { rig } from '../rig.js';
import { BY_CARD, RETRY, socketRig } from './socket.js';

const [FOLLOWED, EXCUSED, UNCAUSED] = [[], ['uncaused doubts'], ['uncaused fails']];

it.each([[[], 0], [['pccard-a.ce1'], 0], ...['a.oe', 'a.we', 'b.iord', 'b.iowr'].map((pin) => [[`pccard-${pin}`], 1])])(
  'sockets are followed only with a strobe: %j',
  (roles, count) => {
    expect(pccardFacets(rig({ roles }).chip)).toHaveLength(count);
  },
);

it.each([
  ['oe', (s) => s.read(0xd0024, 0)],
  ['we', (s) => s.write(0xd0024, 0)],
  ['iord', (s) => s.read(0x300, 0)],
  ['iowr', (s) => s.write(0x300, 0)],
])('an access is awaited only if %s has a channel', (pin, act) => {
  const awaited = (lacks) => {
    const s = socketRig({ lacks }).power();
    act(s);
    return s.complaints();
  };
  expect([awaited([pin]), awaited([])]).toEqual([[], ['missing fails']]);
});

describe('a write on PCI', () => {
  it.each([
    [{}, FOLLOWED],
    [{ termination: 'disconnect-with-data' }, FOLLOWED],
    [{ termination: null }, FOLLOWED],
    [{ command: 'memory-write-invalidate' }, FOLLOWED],
    [{ address: 0xd0026 }, FOLLOWED],
    [{ termination: 'master-abort' }, UNCAUSED],
    [{ addressHigh: 1 }, UNCAUSED],
    [{ command: 'config-write' }, UNCAUSED],
    [{ bus: 'cardbus-b' }, UNCAUSED],
    [{ address: 0xc_fffc }, UNCAUSED],
    [{ address: 0xd_1000 }, UNCAUSED],
    [{ command: null }, EXCUSED],
    [{ dataKnown: false }, EXCUSED],
    [{ faulted: true }, EXCUSED],
    [{ truncated: true }, EXCUSED],
    [{ continued: true }, EXCUSED],
    [{ termination: 'broken' }, EXCUSED],
    [{ termination: 'target-abort' }, EXCUSED],
    [{ addressUnknown: 4 }, EXCUSED],
    [{ address: 0xe0024, addressUnknown: 0x1_0000 }, EXCUSED],
    [{ badAddressParity: true }, EXCUSED],
    [{ word: { badParity: true } }, EXCUSED],
    [{ word: { byteEnables: null } }, EXCUSED],
    [{ ...RETRY, offered: null }, EXCUSED],
  ])('with %j leaves its cycle with %j', (fields, expected) => {
    const s = socketRig();
    s.write(0xd0024, 0x61, 1, fields);
    s.cardWrite(0x1024, 0x61);
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    [{ enables: 0x40 }, UNCAUSED],
    [{ unset: [0x06] }, EXCUSED],
    [{ unset: [0x40] }, EXCUSED],
    [{ unset: [0x15] }, EXCUSED],
    [{ enables: 0x43 }, FOLLOWED],
  ])('through windows with %j leaves its cycle with %j', (options, expected) => {
    const s = socketRig(options);
    s.write(0xd0024, 0x61);
    s.cardWrite(0x1024, 0x61);
    expect(s.complaints()).toEqual(expected);
  });

  const secondWindow = [excaWrite(0, 0x18, 0x00d0_00d0, 4), excaWrite(0, 0x1c, 0x3f31, 2), excaWrite(0, 0x41, 0)];

  it.each([
    ['MEM_EN is clear', [configWrite(0, 0x04, 5, 2)], EXCUSED],
    ['two windows hold it', [...secondWindow, excaWrite(0, 0x06, 3)], EXCUSED],
    ['only the second window holds it', [...secondWindow, excaWrite(0, 0x06, 2)], FOLLOWED],
    ['a CardBus window holds it too', [configWrite(0, 0x1c, 0xd0000), configWrite(0, 0x20, 0xd0000)], FOLLOWED],
    ['the registers lie there', [configWrite(0, 0x10, 0xd0000)], UNCAUSED],
  ])('where %s', (_, steps, expected) => {
    const s = socketRig();
    s.steps(steps);
    s.write(0xd0124, 0x61);
    s.cardWrite(0x1124, 0x61);
    expect(s.complaints()).toEqual(expected);
  });

  it('is not excused by an unknown I/O window, nor a write to a port by an unknown memory window', () => {
    const memory = socketRig({ enables: 0x80 });
    memory.write(0xd0024, 1);
    memory.cardWrite(0x1024, 1);
    const port = socketRig({ enables: 0x02 });
    port.write(0x300, 1);
    port.cardWrite(0x310, 1);
    expect([memory.complaints(), port.complaints()]).toEqual([UNCAUSED, UNCAUSED]);
  });

  it.each([
    [0x301, 1, FOLLOWED],
    [0x301, 2, FOLLOWED],
    [0x302, 1, FOLLOWED],
    [0x302, 2, ['uncaused doubts', 'uncaused doubts']],
    [0x303, 1, UNCAUSED],
    [0x300, 1, UNCAUSED],
  ])('to port %i, of %i bytes, with a window from 0x301 to 0x302', (port, bytes, expected) => {
    const s = socketRig();
    s.exca(0x08, 0x0302_0301, 4);
    s.write(port, 0, bytes);
    for (let index = 0; index < bytes; index++) s.cardWrite(port + 0x10 + index, 0);
    expect(s.complaints()).toEqual(expected);
  });

  it('is not followed if it enables a byte below its window', () => {
    const s = socketRig();
    s.exca(0x08, 0x0302_0301, 4);
    s.write(0x301, 0, 1, { word: { byteEnables: 3 } });
    s.cardWrite(0x311, 0);
    expect(s.complaints()).toEqual(EXCUSED);
  });
});

describe('a burst', () => {
  const bytes = (...values) => values.map((value) => ({ value, byteEnables: 1 }));

  it.each([
    ['memory-write', 0xd0024, 0, [0x1024, 0x1028], FOLLOWED],
    ['memory-write', 0xd0024, 3, [0x1030, 0x1034], FOLLOWED],
    ['memory-write', 0xd0026, 0, [0x1024, 0x1020], [...EXCUSED, ...EXCUSED]],
    ['memory-write', 0xd0026, 3, [0x1020], EXCUSED],
    ['memory-write', 0xd0ffc, 0, [0x1ffc, 0x2000], EXCUSED],
    ['io-write', 0x301, 0, [0x310, 0x314], FOLLOWED],
  ])('of %s at %i, after %i words, to %j', (command, address, wordsBefore, places, expected) => {
    const s = socketRig();
    s.transaction(command, address, bytes(...places.keys()), { wordsBefore });
    for (const [value, place] of places.entries()) s.cardWrite(place, value);
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    ['read', 0xd0024, 0x1024, 'disconnect-without-data', EXCUSED],
    ['read', 0xd0024, 0x1024, 'disconnect-with-data', UNCAUSED],
    ['write', 0x300, 0x310, 'disconnect-without-data', EXCUSED],
    ['write', 0xd0024, 0x1024, 'disconnect-without-data', UNCAUSED],
  ])('may have begun on a refused word, unless posted: %s of %i at %i, %s', (way, from, to, termination, expected) => {
    const s = socketRig();
    const cycle = way === 'read' ? s.cardRead : s.cardWrite;
    s[way](from, 1, 1, RETRY);
    cycle(to, 1);
    s[way](from, 1, 1, { termination });
    cycle(to + 4, 2);
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    [1024, 'uncaused passes'],
    [1025, 'uncaused doubts'],
  ])('is given up once it is longer than any buffer: %i words', (length, expected) => {
    const s = socketRig();
    s.exca(0x12, 0xd1, 2);
    s.transaction('memory-write', 0xd0000, bytes(...Array(length).fill(0)));
    s.cardWrite(0x1000, 0);
    expect(s.said('uncaused')).toEqual([expected]);
  });
});

describe('two sockets', () => {
  const roles = ['ce1', 'ce2', 'we'].map((pin) => `pccard-b.${pin}`);
  const B = { bus: 'pccard-b' };

  it('are not taken for each other', () => {
    const s = socketRig({ roles });
    s.write(0xd0024, 0x61);
    s.cardWrite(0x1024, 0x61, B);
    s.cardWrite(0x1024, 0x61);
    expect(s.findings()).toMatchObject([{ rule: 'pccard-uncaused', bus: 'pccard-b', time: 10_160 }]);
  });

  it('each get what their own windows hold', () => {
    const s = socketRig({ socket: 1, roles: ['pccard-a.we'] });
    s.write(0xd0024, 0x61);
    s.cardWrite(0x1024, 0x61);
    expect(s.complaints()).toEqual([]);
  });

  it('are excused only by their own unknown windows', () => {
    const s = socketRig({ roles });
    s.write(0xe0124, 0x61);
    s.cardWrite(0x1124, 0x61, B);
    s.cardWrite(0x1124, 0x61);
    expect(s.complaints()).toEqual([...EXCUSED, ...UNCAUSED]);
  });

  it('need not both be captured', () => {
    const s = socketRig({ roles, lacks: ['oe', 'we', 'iord', 'iowr'] }).power();
    s.write(0xd0024, 0x61);
    expect(s.complaints()).toEqual([]);
  });
});

describe('the width of a cycle', () => {
  const [PASSES, FAILS] = [['width passes'], ['width at 10160']];
  const [WORD, WIDE] = [[0, 0], { wide: true }];

  it.each([
    [{}, 0xd0024, 2, 0x1024, 0, PASSES],
    [{}, 0xd0024, 2, 0x1024, WORD, FAILS],
    [WIDE, 0xd0024, 2, 0x1024, WORD, PASSES],
    [WIDE, 0xd0024, 2, 0x1024, 0, FAILS],
    [WIDE, 0xd0026, 2, 0x1026, 0, FAILS],
    [WIDE, 0xd0024, 1, 0x1024, 0, []],
    [WIDE, 0xd0024, 1, 0x1024, WORD, []],
    [WIDE, 0xd0024, 3, 0x1026, 0, []],
    [{ ...WIDE, attribute: true }, 0xd0024, 2, 0x1024, 0, []],
    [{ ...WIDE, lacks: ['ce1'] }, 0xd0024, 2, 0x1025, 0, []],
    [{ addressPins: 0xffd }, 0xd0024, 4, 0x1024, WORD, []],
    [{}, 0x300, 2, 0x310, WORD, FAILS],
    [{ ioControl: 1 }, 0x300, 2, 0x310, 0, FAILS],
    [{ unset: [0x07] }, 0x300, 2, 0x310, 0, []],
  ])('with %j, for a read of %i of %i bytes, at %i with %j', (options, from, bytes, to, data, expected) => {
    const s = socketRig(options);
    s.read(from, 0, bytes, RETRY);
    s.cardRead(to, data);
    expect(s.said('width')).toEqual(expected);
  });

  it.each([
    [2, true, 0x310, WORD, PASSES],
    [2, true, 0x310, 0, FAILS],
    [2, true, 0x311, 0, []],
    [1, true, 0x310, 0, []],
    [2, false, 0x310, 0, []],
    [2, false, 0x310, WORD, []],
    [2, null, 0x310, 0, []],
  ])('under IOSIS16W, for %i bytes, with IOIS16# %s, at %i with %j', (bytes, iois16, to, data, expected) => {
    const s = socketRig(BY_CARD);
    s.read(0x300, 0, bytes, RETRY);
    s.cardRead(to, data, { iois16 });
    expect(s.said('width')).toEqual(expected);
  });

  it.each([
    ['IOSIS16W', 0x07, 0x0200_0000, 0x300, 0x310],
    ['DATASIZE', 0x10, 0x8000, 0xd0024, 0x1024],
  ])('is not judged while %s alone is unknown', (_, offset, bit, from, to) => {
    const s = socketRig();
    s.chip.files.exca.forget(0, offset >> 2, bit);
    s.read(from, 0, 2, RETRY);
    s.cardRead(to, WORD);
    expect(s.said('width')).toEqual([]);
  });

  it('is free for a byte of a word that has been read already', () => {
    const s = socketRig(WIDE);
    s.read(0xd0026, 0, 2, RETRY);
    s.cardRead(0x1026, WORD);
    s.cardRead(0x1027, 0);
    expect(s.said('width')).toEqual(PASSES);
  });
});
