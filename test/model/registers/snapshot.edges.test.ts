import { describe, expect, it } from 'vitest';
import { seedConfig, stateOfDump } from '../../../src/model/initial-state.js';
import { snapshot } from '../../../src/model/snapshot.js';
import { RegisterState } from '../../../src/model/state.js';
import { windowsOf } from '../../../src/model/windows.js';

const AXIS = { base: 'time', ns: 1, per: 1 };

/** Each write is `[space, offset, value, bytes, socket]`. */
function written(...writes) {
  const state = new RegisterState();
  for (const [space, offset, value, bytes = 1, socket = 0] of writes) {
    const shift = 8 * (offset % 4);
    const lanes = (2 ** (8 * bytes) - 1) << shift;
    state.files[space].write({ socket, word: offset >> 2, time: 5, value: value << shift, lanes, unknown: 0 });
  }
  return state;
}

describe('a register in a snapshot', () => {
  const shown = (state, name, more = {}) =>
    snapshot(state, { includes: (socket, item) => socket === 0 && item.name === name, ...more })[0].registers[0];

  it('gives its value, the known bits, its origin and its fields', () => {
    expect(shown(written(['config', 0xa4, 3]), 'PM control/status', { axis: AXIS })).toStrictEqual({
      ...{ space: 'config', offset: '0xa4', name: 'PM control/status', value: '0xxx03', known: '0x7eff' },
      origin: 'written at 5 ns',
      fields: [
        { name: 'PMESTAT', bits: '15', value: 'x', meaning: 'A wake event happened' },
        { name: 'PME_EN', bits: '8', value: 'x', meaning: 'Allow PME#' },
        { name: 'PWR_STATE', bits: '1:0', value: '0x3', code: 'D3hot', meaning: 'Power state' },
      ],
    });
  });

  it('names no code that is not known', () => {
    expect(shown(written(), 'PM control/status').fields[2]).not.toHaveProperty('code');
  });

  it('has no origin without a time axis, or if nothing changed it', () => {
    expect(shown(written(['config', 0x0c, 8]), 'Cache line size')).not.toHaveProperty('origin');
    expect(shown(written(), 'Cache line size', { axis: AXIS })).not.toHaveProperty('origin');
  });

  it('does not repeat an address as a field', () => {
    expect(shown(written(['config', 0x10, 0x5000, 4]), 'Socket/ExCA base').fields).toEqual([]);
  });
});

describe('a snapshot', () => {
  it('lists both functions, with their own windows and without reserved offsets', () => {
    const functions = snapshot(written(), {});
    expect(functions.map((each) => [each.function, each.socket, each.windows.length])).toEqual([
      [0, 'a', 13],
      [1, 'b', 12],
    ]);
    const { registers } = functions[1];
    expect([...new Set(registers.map(({ space }) => space))]).toEqual(['config', 'socket', 'exca']);
    expect(registers.filter(({ name }) => name === 'Reserved')).toEqual([]);
  });

  it('leaves out a function with no register chosen, and a window unless all its registers are', () => {
    const chosen = /^(Memory base|Memory limit 1|ExCA window enable|ExCA I\/O window 0)/;
    const functions = snapshot(written(), { includes: (socket, { name }) => socket === 1 && chosen.test(name) });
    expect(functions.map(({ windows }) => windows.map(({ name }) => name))).toEqual([
      ["socket B's CardBus memory window 1", "socket B's ExCA I/O window 0"],
    ]);
  });
});

describe('a window in a snapshot', () => {
  const windows = (writes) => snapshot(written(...writes), { includes: (_, item) => !item.name.startsWith('S') })[0];
  const shown = (name, ...writes) => windows(writes).windows.find((window) => window.name.endsWith(name));
  const pair = (offset, base, limit) => [
    ['config', offset, base, 4],
    ['config', offset + 4, limit, 4],
  ];

  it('is null where it is not known', () => {
    expect(shown('CardBus I/O window 0')).toEqual({
      ...{ name: "socket A's CardBus I/O window 0", kind: 'cardbus', space: 'io' },
      ...{ enabled: null, first: null, last: null, notes: [] },
    });
  });

  it.each([
    ['I/O window 0', pair(0x2c, 0xff00, 0xfffc), '0xff00', '0xffff'],
    ['I/O window 0', pair(0x2c, 0x1_0000, 0xfc), '0x00010000', '0x000100ff'],
    ['memory window 0', pair(0x1c, 0x1000, 0x1000), '0x00001000', '0x00001fff'],
  ])('has four digits only in the first 64 KB of I/O space: %s', (name, writes, first, last) => {
    expect(shown(`CardBus ${name}`, ...writes)).toMatchObject({ enabled: true, first, last });
  });

  const command = (bits) => ['config', 0x04, bits];
  const prefetch = (bits) => ['config', 0x3f, bits];
  const io = (start, end, offset) => [
    ['exca', 0x0c, start, 2],
    ['exca', 0x0e, end, 2],
    ...(offset === undefined ? [] : [['exca', 0x38, offset, 2]]),
  ];
  const memory = (start, page = 0) => [
    ['exca', 0x18, start, 2],
    ['exca', 0x1a, 0x0d3, 2],
    ['exca', 0x41, page],
  ];
  const offset = (value) => ['exca', 0x1c, value, 2];

  it.each([
    ['CardBus memory window 0', pair(0x1c, 0x2000, 0x1000), ['empty']],
    ['CardBus memory window 0', [prefetch(1)], ['prefetchable']],
    ['CardBus memory window 1', [prefetch(1)], []],
    ['CardBus memory window 1', [prefetch(2)], ['prefetchable']],
    ['CardBus I/O window 0', [prefetch(3)], []],
    ['ExCA memory window 0', [prefetch(3)], []],
    ['CardBus memory window 0', [command(1)], ['shut by MEM_EN = 0']],
    ['CardBus I/O window 0', [command(1)], []],
    ['CardBus I/O window 0', [command(2)], ['shut by IO_EN = 0']],
    ['CardBus I/O window 0', [command(2), ...pair(0x2c, 0, 0)], []],
    ['CardBus I/O window 1', [['exca', 0x07, 0x30]], []],
    ['data ports', [command(2)], []],
    ['ExCA I/O window 1', io(0x300, 0x300), []],
    ['ExCA I/O window 1', io(0x300, 0x2ff), ['empty']],
    ['ExCA I/O window 1', io(0x300, 0x31f, 0x20), ['to I/O 0x0320']],
    ['ExCA I/O window 1', io(0x300, 0x31f, 0xff00), ['to I/O 0x0200']],
    ['ExCA I/O window 1', [['exca', 0x38, 0x20, 2]], []],
    ['ExCA I/O window 1', [['exca', 0x07, 0x30]], ['sized by IOIS16#']],
    ['ExCA I/O window 1', [['exca', 0x07, 0x12]], ['16-bit']],
    ['ExCA I/O window 1', [['exca', 0x07, 0x01]], ['8-bit']],
    ['ExCA memory window 1', memory(0x80d0), ['16-bit']],
    ['ExCA memory window 1', [...memory(0x0d0), offset(0x3f34)], ['to common memory 0x0004000', '8-bit']],
    ['ExCA memory window 1', [...memory(0x0d0, 0x81), offset(0x4000)], ['to attribute memory 0x10d0000', '8-bit']],
    ['ExCA memory window 1', [offset(0x8000)], ['write-protected']],
  ])('%s, after %j, has the notes %j', (name, writes, notes) => {
    expect(shown(name, ...writes).notes).toEqual(notes);
  });

  it('does not guess at a width or a kind of memory', () => {
    const state = written(['exca', 0x07, 0x10], ...memory(0x0d0), offset(0));
    state.files.exca.forget(0, 1, 0x2000_0000);
    state.files.exca.forget(0, 7, 0x4000);
    const notes = (name) => snapshot(state, {})[0].windows.find((window) => window.name.endsWith(name)).notes;
    expect(['ExCA I/O window 1', 'ExCA memory window 1'].map(notes)).toEqual([
      [],
      ['to card memory 0x00d0000', '8-bit'],
    ]);
  });
});

describe('the windows', () => {
  it('are decoded anew only when a register changes', () => {
    const state = written();
    const before = windowsOf(state);
    expect(windowsOf(state)).toBe(before);
    state.files.config.write({ socket: 0, word: 4, time: 1, value: 0x5000, lanes: -1, unknown: 0 });
    expect(windowsOf(state)[1]).toMatchObject({ kind: 'registers', space: 'memory', range: { first: 0x5000 } });
  });

  it('name the registers that govern them, known or not', () => {
    for (const state of [written(), written(['config', 0x44, 0x3e0, 4])]) {
      expect(windowsOf(state)[0]).toMatchObject({ space: 'io', governors: [{ name: 'Legacy base' }] });
    }
  });

  it.each([
    [0x1c, 0x1000, true],
    [0x20, 0x1000, true],
    [0x1c, 0, undefined],
  ])('to CardBus are on once either bound is not 0: offset %i is %i', (offset, value, enabled) => {
    expect(windowsOf(written(['config', offset, value, 4]))[2]).toMatchObject({ enabled, range: undefined });
  });
});

describe('a dump', () => {
  /** Bytes by offset, in a function that has no others. */
  const dump = (words) => {
    const bytes = [];
    for (const [offset, value] of Object.entries(words))
      for (const lane of [0, 1, 2, 3]) bytes[Number(offset) + lane] = (value >>> (8 * lane)) & 0xff;
    return bytes;
  };

  it('seeds the writable bits that hardware leaves alone', () => {
    const { config } = new RegisterState().files;
    const bytes = dump({ 4: 0xffff_ffff, 176: 0x00a0_1234, 256: 1 });
    bytes[0x0c] = undefined;
    seedConfig(config, [undefined, bytes]);
    const seeded = (socket, word) => config.known(socket, word) & ~config.space.words[word].fixed;
    expect([seeded(1, 1), seeded(0, 1), seeded(1, 3), seeded(0, 44) >>> 0]).toEqual([0x167, 0, 0, 0x84ff_ff00]);
    expect([config.value(1, 1), config.sure(1, 1) & 0x167, config.value(0, 44)]).toEqual([0x0210_0167, 3, 0xa0_1200]);
    expect(config.origin(1, 1, 1)).toEqual({ how: 'dump', time: Number.NEGATIVE_INFINITY });
  });

  it('is shown as it stands, each function by itself', () => {
    const remarks = [];
    const state = stateOfDump([dump({ 4: 0x2210_0007, 140: 0x1022 })], (text) => remarks.push(text));
    const { config } = state.files;
    expect([config.value(0, 1), config.known(0, 1), config.sure(0, 1)]).toEqual([0x2210_0007, -1, -1]);
    expect([config.known(0, 4), config.known(1, 35) >>> 0, remarks]).toEqual([0xfff, 0xf000_0000, []]);
  });

  it('draws a remark for each register with a confirmed read-only bit that is wrong', () => {
    const remarks = [];
    const bytes = dump({ 8: 0x0607_0003, 60: 0x0350_020b, 128: 0x00c4_9060 });
    stateOfDump([undefined, bytes], (text) => remarks.push(text));
    expect(remarks).toEqual([
      'function 1: Revision ID (08h) is 0x03, where a PCI1520 reads 0x01',
      'function 1: Bridge control (3Eh) is 0x0350, where a PCI1520 reads 0x0340',
    ]);
  });
});
