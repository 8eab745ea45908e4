import { describe, expect, it } from 'vitest';
import * as cycles from '../../../src/model/facets/cardbus/cycles.js';

describe('a forwarded cycle', () => {
  const word = (value, more = {}) => ({ value, unknown: 0, byteEnables: 15, badParity: false, ...more });
  const cycle = (more = {}) => ({
    command: 'memory-write',
    address: 0x10,
    addressUnknown: 0,
    wordsBefore: 0,
    data: [word(1)],
    offered: word(1),
    termination: 'normal',
    ...more,
  });
  const BURST = { data: [word(1), word(2)] };

  it.each([
    [{}, true],
    [{ address: 0x11 }, true],
    [BURST, true],
    [{ ...BURST, address: 0x11, command: 'io-write' }, true],
    [{ ...BURST, address: 0x11 }, false],
    [{ command: null }, false],
    [{ addressUnknown: 1 }, false],
    [{ faulted: true }, false],
    [{ truncated: true }, false],
    [{ badAddressParity: true }, false],
    [{ termination: 'broken' }, false],
  ])('with %j is legible: %s', (more, expected) => expect(cycles.isLegible(cycle(more))).toBe(expected));

  it.each([
    [{}, { address: 0x14 }, false],
    [{}, { command: 'memory-read' }, false],
    [{}, { offered: word(2) }, false],
    [{}, { offered: word(1, { byteEnables: 1 }) }, false],
    [{}, { offered: word(2, { unknown: 3 }) }, true],
    [{}, { offered: word(2, { badParity: true }) }, true],
    [{}, { offered: word(2, { byteEnables: null }) }, true],
    [{ offered: word(2, { byteEnables: null }) }, {}, true],
    [{}, { offered: word(2), wordsBefore: 1 }, true],
    [{}, { offered: null }, true],
    [{ offered: null }, {}, true],
    [{ command: 'memory-read' }, { command: 'memory-read-line', offered: word(2) }, true],
    [{ command: 'io-read' }, { command: 'io-read', offered: word(1, { byteEnables: 1 }) }, false],
  ])('with %j may be repeated with %j: %s', (first, again, expected) => {
    expect(cycles.isRepeat(cycle(first), cycle(again))).toBe(expected);
  });

  it('is final once it has moved data or been aborted', () => {
    const empty = ['retry', 'master-abort', 'target-abort'].map((termination) => cycle({ data: [], termination }));
    expect([cycle(), ...empty].map(cycles.isFinal)).toEqual([true, false, true, true]);
  });

  it('has an address for each word, and a clock period', () => {
    const late = { address: 0x13, wordsBefore: 2 };
    expect([cycles.addressOf(cycle(late), 1), cycles.addressOf(cycle({ ...late, command: 'io-read' }), 1)]).toEqual([
      0x1c, 0x13,
    ]);
    expect([1, 4].map((clocks) => cycles.clockPeriod({ start: 10, end: 100, clocks }))).toEqual([90, 30]);
  });

  it('is told by a word with five bits of each level', () => {
    const values = [0xf, 0x1f, ~0x1f, ~0xf];
    expect(values.map((value) => cycles.isTelltale(word(value), word(value)))).toEqual([false, true, true, false]);
    expect(cycles.isTelltale(word(0x1f), word(0x3f))).toBe(false);
    expect([word(0xff), word(0xff, { byteEnables: 1 })].map(cycles.isAllOnes)).toEqual([false, true]);
  });

  it('is put into words', () => {
    expect(cycles.cycleStory({ when: String }, cycle({ bus: 'cardbus-b', start: 5 }))).toBe(
      'the memory-write 0x00000010 on CardBus B at 5',
    );
    expect([3, null].map((byteEnables) => cycles.wordText(word(1, { byteEnables })))).toEqual(
      ['0x3', '0xx'].map((lanes) => `0x00000001 with byte enables ${lanes}`),
    );
    expect(cycles.adSignals('pci', 0x1f2)).toEqual([1, 4, 5, 6].map((bit) => `pci.ad[${bit}]`));
  });

  it('is of type 1 only as a configuration cycle whose low address bits are 01', () => {
    const isType1 = (command) => [0, 1, 2, 3].map((address) => cycles.isType1({ command, address }));
    expect(isType1('config-write')).toEqual([false, true, false, false]);
    expect(isType1('io-write')).toEqual([false, false, false, false]);
  });

  it('is not told by bits that either word may not have carried', () => {
    const [whole, part] = [word(0x1f00), word(0x1f00, { byteEnables: 1 })];
    expect([cycles.isTelltale(whole, part), cycles.isTelltale(part, whole)]).toEqual([false, false]);
  });

  it('has no lanes to differ in where a word is missing', () => {
    expect([cycles.lanesDiffer(null, word(1)), cycles.lanesDiffer(word(1), null)]).toEqual([false, false]);
  });
});
