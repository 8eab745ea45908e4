import { describe, expect, it } from 'vitest';
import { repeats } from '../../../src/model/facets/pccard/match.js';
import { BY_CARD, RETRY, socketRig } from './socket.js';

const UNSEEN = { value: 0, unknown: 0xff };

/** Serves a read by cycles, each `[address, data]`. */
function served(s, address, value, bytes, ...cycles) {
  s.delayedRead(address, value, bytes, () => cycles.map((cycle) => s.cardRead(...cycle)));
  return s;
}

it('a sound read passes every check once, as soon as its word has moved', () => {
  const s = socketRig();
  s.read(0xd0024, 0, 1, RETRY);
  s.cardRead(0x1024, 0x61);
  expect(s.said()).toEqual(['uncaused passes', 'address passes', 'space passes', 'width passes']);
  const [{ time }] = s.read(0xd0024, 0x61).data;
  s.tick(time);
  expect(s.said()).toEqual([]);
  s.tick(time + 1);
  expect(s.said()).toEqual(['missing passes', 'read-data passes']);
});

describe('read data', () => {
  const [PASSES, FAILS] = [['read-data passes'], ['read-data at 10520']];

  it.each([
    ['a word', {}, 2, [0x34, 0x12], PASSES],
    ['a wrong even byte', {}, 2, [0x35, 0x12], FAILS],
    ['a wrong odd byte', {}, 2, [0x34, 0x13], FAILS],
    ['two wrong bytes', {}, 2, [0x12, 0x34], FAILS],
    ['a byte that was not asked for', {}, 1, [0x34, 0xff], PASSES],
    ['an odd byte of attribute memory', { attribute: true }, 2, [0x34, 0xff], PASSES],
    ['an even byte of attribute memory', { attribute: true }, 2, [0xff, 0x12], FAILS],
    ['an odd byte of what may be attribute memory', { unset: [0x15] }, 2, [0x34, 0xff], PASSES],
    ['a word that was not seen', {}, 2, [UNSEEN, UNSEEN], []],
    ['a byte of which some pins were seen', {}, 2, [UNSEEN, { value: 0x02, unknown: 0xf0 }], PASSES],
  ])('is compared where it can be: %s', (_, options, bytes, data, expected) => {
    const s = served(socketRig({ wide: true, ...options }), 0xd0026, 0x1234, bytes, [0x1026, data]);
    s.tick();
    expect(s.said('read-data')).toEqual(expected);
  });

  it('is compared by what the last attempt showed', () => {
    const s = socketRig();
    s.read(0xd0024, 0, 1, { ...RETRY, word: { unknown: -1 } });
    s.cardRead(0x1024, 0x61);
    s.read(0xd0024, 0x60);
    expect(s.complaints()).toEqual(['read-data fails']);
  });

  it('is compared in a read that is held in wait states', () => {
    const s = socketRig();
    s.read(0xd0024, 0x60, 1, { length: 500, word: { time: 10_500 } });
    s.cardRead(0x1024, 0x61, { start: 10_100 });
    s.tick();
    expect(s.said('read-data|missing')).toEqual(['missing passes', 'read-data at 10500']);
  });

  it('is the latest that the card gave', () => {
    const s = served(socketRig(), 0xd0024, 2, 1, [0x1024, 1], [0x1024, 2]);
    expect(s.complaints()).toEqual([]);
  });

  it.each([false, null])('takes the odd byte of an 8-bit port from its second cycle: IOIS16# %s', (iois16) => {
    const cycles = [
      [0x310, [0x34, 0xff], { iois16 }],
      [0x311, 0x12],
    ];
    expect(served(socketRig(BY_CARD), 0x300, 0x1234, 2, ...cycles).complaints()).toEqual([]);
    expect(served(socketRig(BY_CARD), 0x300, 0xff34, 2, ...cycles).complaints()).toEqual(['read-data fails']);
  });
});

it('a memory read may fetch more of its doubleword, but an I/O read may not', () => {
  expect(served(socketRig(), 0xd0024, 1, 1, [0x1024, 1], [0x1027, 2]).complaints()).toEqual([]);
  expect(served(socketRig(), 0xd0024, 1, 1, [0x1024, 1], [0x1028, 2]).complaints()).toEqual(['uncaused fails']);
  expect(served(socketRig(), 0x300, 1, 1, [0x310, 1], [0x311, 2]).complaints()).toEqual(['uncaused fails']);
});

it('a read that is over explains no further cycle', () => {
  const s = served(socketRig(), 0xd0024, 1, 1, [0x1024, 1]);
  s.cardRead(0x1024, 1);
  expect(s.complaints()).toEqual(['uncaused fails']);
});

it('a misplaced read is one finding, even if its cycles go on after its end', () => {
  const s = served(socketRig(), 0xd0024, 0x0201, 2, [0x2024, 1]);
  s.cardRead(0x2025, 2);
  expect(s.complaints()).toEqual(['address fails']);
});

describe('a retried access', () => {
  it.each([
    [{}, true],
    [{ value: 0x101 }, true],
    [{ value: 2 }, false],
    [{ completed: 5 }, false],
    [{ address: 8 }, false],
    [{ command: 'memory-write' }, false],
    [{ lanes: 3 }, false],
  ])('is repeated by a write of the same bytes only: %j', (more, expected) => {
    const attempt = { address: 4, command: 'io-write', lanes: 1, write: true, value: 1 };
    expect(repeats(attempt, { ...attempt, ...more })).toBe(expected);
  });

  it('is one access, however often it is tried', () => {
    const s = socketRig();
    s.write(0x300, 1, 1, RETRY);
    s.write(0x300, 1, 1, RETRY);
    s.cardWrite(0x310, 1);
    s.write(0x300, 1, 1, RETRY);
    s.write(0x300, 1);
    s.cardWrite(0x310, 1);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });

  it('owes nothing if it never completes', () => {
    const s = socketRig().power();
    s.read(0xd0024, 0, 1, RETRY);
    s.idle();
    expect(s.cut().said()).toEqual([]);
  });

  it.each([
    [2_000_000, 'uncaused passes'],
    [2_000_001, 'uncaused at 2010001'],
  ])('is given up after 2 ms: a cycle after %i ns', (delay, expected) => {
    const s = socketRig();
    s.read(0xd0024, 0, 1, RETRY);
    s.cardRead(0x1024, 0, { start: 10_000 + delay });
    expect(s.said('uncaused')).toEqual([expected]);
  });

  it('is given up along with its neighbours', () => {
    const s = socketRig();
    for (const address of [0xd0020, 0xd0024]) s.read(address, 0, 1, RETRY);
    s.wait(3e6).cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });

  it('is kept for as long as it is tried', () => {
    const s = socketRig();
    s.read(0xd0024, 0, 1, RETRY);
    s.cardRead(0x1024, 1);
    s.wait(1.5e6).read(0xd0024, 0, 1, RETRY);
    s.wait(1.5e6).read(0xd0024, 1);
    expect(s.complaints()).toEqual([]);
  });

  it.each([
    ['nothing', () => {}, 'read-data fails'],
    ['a garbled access', (s) => s.write(0xd0028, 0, 1, { faulted: true }), 'read-data doubts'],
    ['a change of power', (s) => s.exca(0x02, 0x90), 'read-data doubts'],
  ])('is judged by its data unless it was disturbed: after %s', (_, disturb, expected) => {
    const s = socketRig();
    s.delayedRead(0xd0024, 0x60, 1, () => [s.cardRead(0x1024, 0x61), disturb(s)]);
    expect(s.complaints()).toEqual([expected]);
  });

  it.each([
    [RETRY, 'missing doubts'],
    [{}, 'missing fails'],
  ])('stays in doubt after a garbled access, unlike a completed one: %j', (fields, expected) => {
    const s = socketRig().power();
    s.read(0xd0024, 0, 1, fields);
    s.write(0xd0028, 0, 1, { faulted: true });
    if (fields === RETRY) s.read(0xd0024, 0);
    expect(s.complaints()).toEqual([expected]);
  });
});

describe('with few address pins', () => {
  const NO_A0 = { addressPins: 0xffe };
  const NO_A1 = { addressPins: 0xffd };

  it.each([NO_A0, NO_A1, { addressPins: 0 }])('the bytes of a read are taken in order: %j', (options) => {
    const cycles = [0, 1, 2, 3].map((lane) => [0x1024 + lane, lane + 1]);
    const s = served(socketRig(options), 0xd0024, 0x0403_0201, 4, ...cycles);
    s.tick();
    expect(s.said('read-data|missing')).toEqual(['missing passes', 'read-data passes']);
  });

  it.each([
    [NO_A0, 0x1025],
    [NO_A1, 0x1026],
  ])('a cycle is taken for the byte that was asked for, but a difference is in doubt: %j', (options, place) => {
    const read = (value) => served(socketRig(options), 0xc_f000 + place, value, 1, [place, 7]);
    const s = read(7);
    s.tick();
    expect(s.said('read-data')).toEqual(['read-data passes']);
    expect(read(8).complaints()).toEqual(['read-data doubts']);
  });

  it('a difference is certain if only one byte of a port can be meant', () => {
    expect(served(socketRig(NO_A0), 0x301, 8, 1, [0x311, 7]).complaints()).toEqual(['read-data fails']);
  });

  it('written bytes are told apart by their data', () => {
    const s = socketRig(NO_A1);
    s.write(0xd0024, 0x0403_0201, 4);
    for (const lane of [2, 3, 0, 1]) s.cardWrite(0x1024 + lane, lane + 1);
    expect(s.complaints()).toEqual([]);
  });

  it.each([
    [NO_A1, 'missing fails'],
    [NO_A0, 'missing doubts'],
  ])('a lost half of a write is certain only if the lanes were seen: %j', (options, expected) => {
    const s = socketRig(options);
    s.write(0xd0024, 0x0403_0201, 4);
    s.cardWrite(0x1024, 1);
    s.cardWrite(0x1025, 2);
    expect(s.complaints()).toEqual([expected]);
  });

  it('a byte that two writes could own stays open to both', () => {
    const s = socketRig(NO_A1);
    s.write(0xd0024, 7);
    s.write(0xd0026, 7);
    for (const place of [0x1024, 0x1026, 0x1026]) s.cardWrite(place, 7);
    expect(s.complaints()).toEqual([]);
  });

  it.each([
    [{}, ['missing fails']],
    [NO_A1, ['missing doubts']],
    [NO_A0, ['missing doubts']],
    [{ addressPins: 3 }, ['missing fails']],
  ])('of two like writes, a lost one is certain only if the pins show their bytes: %j', (options, expected) => {
    const s = socketRig(options);
    s.write(0xd0024, 7);
    s.write(0xd0024, 7);
    s.cardWrite(0x1024, 7);
    expect(s.complaints()).toEqual(expected);
  });

  it('a cycle that two reads could own proves nothing about either', () => {
    const s = socketRig({ addressPins: 3 });
    s.read(0x300, 0, 1, RETRY);
    s.read(0x304, 0, 1, RETRY);
    s.cardRead(0x314, 2);
    s.cardRead(0x310, 1);
    s.read(0x300, 1);
    s.read(0x304, 2);
    expect(s.complaints()).toEqual(['read-data doubts', 'read-data doubts']);
  });
});

it.each([
  ['ce2', 0xd0024, 0x1024],
  ['ce2', 0xd0026, 0x1026],
  ['ce1', 0xd0026, 0x1027],
])('without %s, one cycle may have moved the whole word at %i', (pin, from, to) => {
  const s = socketRig({ wide: true, lacks: [pin], roles: ['pccard-b.ce2'] });
  s.write(from, 0x0707, 2);
  s.cardWrite(to, 7);
  s.idle();
  expect(s.said('missing')).toEqual(['missing passes']);
});
